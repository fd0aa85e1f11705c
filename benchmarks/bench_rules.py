"""Whole builds of rule grammars on one core, in CPU time, beside foma and beside the first release.

Each side is a command, timed from its start to its end. Both must make the same forms, or the run fails.
"""

import io
import os
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from pyarrow import csv

from benchmarks.measure import MORPHDEX, SHARED, Result, build_command, run_measured
from morphdex.indexer.format.store import Store

RELEASE = "a73e8bf"


def run() -> Iterator[Result]:
    for race in (_beside_foma, _beside_the_release):
        with TemporaryDirectory() as folder:
            yield from race(Path(folder))


def _beside_foma(folder: Path) -> Iterator[Result]:
    source = SHARED / "reference" / "agglutinative"
    ours, memory = _cpu([*MORPHDEX, "build", str(source / "grammar"), "--jobs", "1", "-o", str(folder)])
    for name in ("g.foma", "g.lexc"):
        shutil.copyfile(source / name, folder / name)
    theirs, _ = _cpu(["foma", "-l", "g.foma", "-e", "print pairs > pairs.tsv", "-s"], folder)
    names, tabs = csv.ReadOptions(column_names=["analysis", "form"]), csv.ParseOptions(delimiter="\t")
    listed = csv.read_csv(folder / "pairs.tsv", names, tabs, csv.ConvertOptions(include_columns=["form"]))
    store = Store(folder / "sc.mdex")
    forms = pa.chunked_array(store.form_batches()).cast(pa.string())
    if len(listed) != store.counts.analyses or not forms.equals(
        pa.chunked_array([pc.unique(listed["form"]).sort()])
    ):
        sys.exit("Morphdex and foma make different forms")
    yield Result("Build of 15 million analyses, CPU", "s", ours, "foma: compile, print pairs", theirs, True)
    yield Result("Its memory", "MB", memory, "target", 1_000, lower_is_better=True)


def _beside_the_release(folder: Path) -> Iterator[Result]:
    new, old = ([*build_command("xto", "full", folder / name), "--jobs", "1"] for name in ("new", "old"))
    _unpack_release(folder / "morphdex")
    # `python -m` looks in the working folder first, and so finds the release there.
    (ours, _), (theirs, _) = _cpu(new), _cpu(old, folder)
    if not _rows(folder / "new").equals(_rows(folder / "old")):
        sys.exit(f"The Tocharian rows differ from those of {RELEASE}")
    yield Result("Build of xto, full, CPU", "s", ours, f"Commit {RELEASE}", theirs, lower_is_better=True)
    sizes = [(folder / name / "xto.mdex").stat().st_size for name in ("new", "old")]
    yield Result("Its index", "bytes", sizes[0], f"Commit {RELEASE}", sizes[1], lower_is_better=True)


def _cpu(command: list[str], folder: Path | None = None) -> tuple[float, float]:
    """CPU seconds and peak megabytes."""
    before = os.times()
    _, memory = run_measured(command, folder)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system, memory


def _unpack_release(package: Path) -> None:
    """The release as it is installed: `app` is the package, and the other folders are inside it."""
    for name in ("app", "lexicon", "generator", "indexer", "outputs"):
        archive = subprocess.check_output(["git", "archive", "--format=zip", f"{RELEASE}:{name}"])
        zipfile.ZipFile(io.BytesIO(archive)).extractall(package if name == "app" else package / name)


def _rows(build: Path) -> pa.Table:
    """All but the glosses and lemmas, which belong to the lexicon and may have been corrected since."""
    columns = ["lexeme", "path", "form", "variant"]
    return pq.read_table(build / "shards", columns=columns).sort_by([(name, "ascending") for name in columns])
