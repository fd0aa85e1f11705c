"""The exhaustive Sanskrit build, at about a tenth of its size and at all of it. It takes some minutes."""

from pathlib import Path
from tempfile import TemporaryDirectory

import morphdex
from benchmarks.measure import BUILDS, MORPHDEX, SHARED, run_measured
from morphdex.indexer.query.inner import InnerIndex


def _thinned(folder: Path, step: int) -> Path:
    """Sources with every so manyth word."""
    (folder / "san").mkdir(parents=True)
    for source in (SHARED / "sources" / "san").iterdir():
        header, *rows = source.read_bytes().splitlines(keepends=True)
        whole = source.name in ("verb-prefixes.csv", "sutrapatha.tsv")
        (folder / "san" / source.name).write_bytes(b"".join([header, *rows[:: 1 if whole else step]]))
    return folder


def main() -> None:
    print("| Analyses | Generation | Packing | Peak memory | Shards | Index |\n|---|---|---|---|---|---|")
    BUILDS.mkdir(parents=True, exist_ok=True)
    # The core lexicon is always there, so a tenth of the analyses is a 24th of the dictionary.
    for step in (24, 1):
        with TemporaryDirectory(dir=BUILDS) as folder:
            options = [
                "--lexicon",
                "full",
                "--profile",
                "exhaustive",
                "--data",
                str(_thinned(Path(folder, "data"), step)),
            ]
            made = run_measured([*MORPHDEX, "generate", "san", *options, "-o", folder])
            packed = run_measured([*MORPHDEX, "index", folder])
            shards = sum(file.stat().st_size for file in Path(folder).glob("shards/*.parquet"))
            with morphdex.open(folder) as index:
                rows, size = InnerIndex.of(index).counts.analyses, InnerIndex.of(index).file.size
            times = f"{made[0]:,.0f} s | {packed[0]:,.0f} s | {max(made[1], packed[1]):,.0f} MB"
            print(f"| {rows:,} | {times} | {shards / 1e6:,.0f} MB | {size / 1e6:,.1f} MB |", flush=True)


if __name__ == "__main__":
    main()
