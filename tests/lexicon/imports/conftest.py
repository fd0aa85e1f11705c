import pytest

import morphdex
from morphdex.indexer.query.inner import InnerIndex


@pytest.fixture
def imported(tmp_path):
    """`imported({"a.dic": ..., "a.aff": ...})` writes the files, imports the first, and opens the index."""
    opened = []

    def imported(files, **options):
        for name, content in files.items():
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        folder = tmp_path / f"index-{len(opened)}"
        opened.append(morphdex.open(morphdex.import_source(tmp_path / next(iter(files)), folder, **options)))
        return opened[-1]

    yield imported
    for index in opened:
        index.close()


@pytest.fixture
def rows():
    """All analyses of an index, each cut down to some fields."""

    def rows(index, *fields):
        found = [row for table in InnerIndex.of(index).batches() for row in table.to_pylist()]
        cut = {tuple(row[field] for field in fields) for row in found}
        return {row[0] for row in cut} if len(fields) == 1 else cut

    return rows
