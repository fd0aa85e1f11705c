"""`check` beside `hunspell -l` with hunspell-bo, on ten copies of a Kangyur volume. Start-up is included."""

import lzma
import re
import subprocess
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import morphdex
from benchmarks.measure import MORPHDEX, SHARED, Result, best_time, built
from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.reading.running import RunningText
from morphdex.outputs.reading.tokens import WORD

COPIES = 10


def run() -> Iterator[Result]:
    path, volume = (
        built("bo", "core"),
        lzma.decompress((SHARED / "reference/bo/kangyur-001.txt.xz").read_bytes()),
    )
    with TemporaryDirectory() as folder, morphdex.open(path) as index:
        text = Path(folder, "kangyur.txt")
        text.write_bytes(volume * COPIES)
        ours, our_time = _flagged([*MORPHDEX, "check", str(path), "--suggestions", "0", str(text)], 5)
        theirs, their_time = _flagged(["hunspell", "-l", "-i", "utf-8", "-d", "bo", str(text)], 2)
        syllables = COPIES * int(
            (RunningText(InnerIndex.of(index)).cut(volume.decode()).tokens.kinds == WORD).sum()
        )
        differing = [
            word
            for word in (ours - theirs) + (theirs - ours)
            if {analysis.variant for analysis in index.lookup(word)} != {"marginal"}
        ]
    if differing:
        raise AssertionError(f"check and hunspell disagree on {', '.join(differing)}")
    yield Result(
        "Checking Tibetan", "syllables/s", syllables / our_time, "hunspell -l", syllables / their_time
    )
    yield Result(
        "Syllables flagged; only marginal ones differ", "", ours.total(), "hunspell -l", theirs.total()
    )


def _flagged(command: list[str], repeats: int) -> tuple[Counter[str], float]:
    """The first Tibetan word of each line that a command prints, and its time."""
    outputs = []
    seconds = best_time(
        lambda: outputs.append(subprocess.run(command, stdout=subprocess.PIPE).stdout), repeats
    )
    return Counter(re.findall("(?m)^.*?([\u0f00-\u0fff]+)", outputs[0].decode())), seconds
