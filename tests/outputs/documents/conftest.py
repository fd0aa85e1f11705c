import pytest

from tests.indexer.toy import packed, row


@pytest.fixture(scope="package")
def plain(tmp_path_factory):
    """An index of a language that has no conventions of its own."""
    forms = ["rāmaḥ", "tadvān", "ñom", "iti", "ca", "well-known", "gacchati"]
    return packed(tmp_path_factory.mktemp("plain"), list(map(row, forms)))
