"""`tag` from start-up to the end, in CPU time on one core, on texts that do not repeat."""

import io
import lzma
import os
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import morphdex
from benchmarks.measure import MORPHDEX, SHARED, Result, built, run_measured

REFERENCE = SHARED / "reference"
TEI_BYTES = 100_000_000


def run() -> Iterator[Result]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        for title, index, text, format in texts():
            (folder / "in.txt").write_text(text, encoding="utf-8")
            words, seconds = _tagged(index, folder / "in.txt", folder / f"out.{format}")
            yield Result(f"Tagging {words:,} {title} to {format}", "a second", words / seconds)
        yield large_tei(folder)
    with morphdex.open(built("xto")) as index:
        found = morphdex.tag(index, REFERENCE / "documents/titus-lines.txt", io.BytesIO())
    title = f"Known of TITUS's {found.words:,} whole words ({found.damaged} more are damaged)"
    yield Result(title, "%", 100 * found.known / found.words, "target", 90)


def texts() -> Iterator[tuple[str, Path, str, str]]:
    """What is counted, an index, a text and a format."""
    sanskrit = "".join(re.findall("(?m)^# text = (.*\n)", _unpacked("san/dcs-dev.conllu.xz")))
    yield "Sanskrit words", built("san"), sanskrit, "conllu"
    kangyur = _unpacked("bo/kangyur-001.txt.xz")
    for format in ("conllu", "parquet"):
        yield "Tibetan syllables", built("bo", "core"), kangyur, format
    rows = [line.split("\t") for line in (REFERENCE / "xto/corpus.tsv").read_text("utf-8").splitlines()[1:]]
    yield "Tocharian words", built("xto"), "".join(f"{row[-1]}\n" for row in rows), "conllu"


def large_tei(folder: Path) -> Result:
    """The cantos of a SARIT edition over and over. Another language's index keeps the reader's time out."""
    text = (REFERENCE / "documents/asvaghosa-buddhacarita.xml").read_bytes().replace(b"sa-Latn", b"xto")
    start, end = text.index(b"<div "), text.rindex(b"</div>") + len(b"</div>")
    cantos = text[start:end] * -(-TEI_BYTES // (end - start))
    (folder / "in.xml").write_bytes(text[:start] + cantos + text[end:])
    index = str(built("xto", "core"))
    _, peak = run_measured(
        [*MORPHDEX, "tag", index, f"{folder}/in.xml", "-o", f"{folder}/out.xml", "-j", "1"]
    )
    return Result("Memory for tagging 100 MB of TEI", "MB", peak, "target", 1000, lower_is_better=True)


def _tagged(index: Path, source: Path, output: Path) -> tuple[int, float]:
    """The number of words, and the shorter time of two runs."""
    times = []
    for _ in range(2):
        start = sum(os.times()[2:4])
        command = [*MORPHDEX, "tag", str(index), str(source), "-o", str(output), "--jobs", "1"]
        summary = subprocess.run(command, check=True, capture_output=True).stderr.decode()
        times.append(sum(os.times()[2:4]) - start)
    return int(summary.split()[0].replace(",", "")), min(times)


def _unpacked(name: str) -> str:
    return lzma.decompress((REFERENCE / name).read_bytes()).decode()
