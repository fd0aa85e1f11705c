"""Imports of Debian's dictionaries: exactness by their own tools, time, and `check` afterwards."""

import random
import re
import subprocess
import unicodedata
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow.parquet as pq

import morphdex
from benchmarks.hunspell_peer import DICTIONARIES, compare
from benchmarks.measure import MORPHDEX, Result, best_time, run_measured
from benchmarks.spelling import forms_of, typos_of

NAMES = ("en_US", "es_ES", "de_DE", "pl_PL", "sv_SE", "uk_UA", "fr")
APERTIUM = Path("/usr/share/apertium/apertium-urd/apertium-urd.urd.dix")
TEXT_WORDS = 5_000_000


def run() -> Iterator[Result]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        for dictionary in NAMES:
            if (dic := DICTIONARIES / f"{dictionary}.dic").exists():
                yield from _hunspell(dic, folder / dictionary)
        if APERTIUM.exists():
            ours, theirs = apertium_pairs(APERTIUM, folder)
            yield Result("Apertium Urdu: pairs", "", len(ours), "lt-expand", len(theirs))
            yield Result("Apertium Urdu: pairs that only one has", "", len(ours ^ theirs))


def _hunspell(dic: Path, folder: Path) -> Iterator[Result]:
    seconds, megabytes = run_measured([*MORPHDEX, "import", str(dic), "-o", str(folder)])
    targets = ("target", 30, True), ("target", 2000, True)
    yield Result(f"Import {dic.stem}", "s", seconds, *targets[0] * (dic.stem == "pl_PL"))
    yield Result(f"Import {dic.stem}: memory", "MB", megabytes, *targets[1] * (dic.stem == "pl_PL"))
    found = compare(dic, folder)
    yield Result(f"{dic.stem}: of {found.forms:,} forms, hunspell refuses", "", len(found.refused))
    yield Result(f"{dic.stem}: of {found.accepted:,} words that it accepts, we lack", "", len(found.missing))
    if dic.stem in NAMES[:4]:
        yield checking(dic, folder)


def checking(dic: Path, folder: Path, words: int = TEXT_WORDS) -> Result:
    """Both commands on one made-up text: forms by Zipf's law, one word in a hundred a typo. With start-up."""
    chance, text = random.Random(1), folder / "text.txt"
    with morphdex.open(folder) as index:
        forms = [form for form in forms_of(index, 300_000) if form.isalpha()]
        typos = list(typos_of(index, 5_000))
    forms.sort(key=lambda form: len(form) + chance.uniform(0, 12))  # Common words tend to be short.
    tokens = chance.choices(
        forms, cum_weights=list(accumulate(1 / n for n in range(1, len(forms) + 1))), k=words
    )
    tokens[::100] = chance.choices(typos, k=len(tokens[::100]))
    text.write_text("".join(" ".join(tokens[at : at + 12]) + ".\n" for at in range(0, words, 12)), "utf-8")

    def speed(command: list[str], repeats: int) -> float:
        return words / best_time(lambda: subprocess.run([*command, text], stdout=subprocess.DEVNULL), repeats)

    ours = speed([*MORPHDEX, "check", str(folder), "--suggestions", "0"], 3)
    theirs = speed(
        ["env", "LC_ALL=C.UTF-8", "hunspell", "-l", "-i", "utf-8", "-d", str(dic.with_suffix(""))], 1
    )
    return Result(f"Checking with {dic.stem}", "words/s", ours, "hunspell -l", theirs)


def apertium_pairs(dix: Path, folder: Path) -> tuple[set[str], set[str]]:
    """Our pairs from a dictionary's compiled analyser, and `lt-expand`'s for that direction."""
    compiled, att, expanded = (folder / f"apertium.{suffix}" for suffix in ("bin", "att", "txt"))
    for command in (
        ["lt-comp", "lr", dix, compiled],
        ["lt-print", compiled, att],
        ["lt-expand", dix, expanded],
    ):
        subprocess.run(command, check=True, capture_output=True)
    rows = pq.read_table(morphdex.import_source(att, folder / "apertium").parent / "shards").to_pylist()
    lines = unicodedata.normalize("NFC", expanded.read_text("utf-8")).splitlines()
    theirs = {
        re.sub(r"\\(.)", r"\1", x.replace(":>:", ":")) for x in lines if not re.search(":<:|__REGEXP__", x)
    }
    return {f"{row['form']}:{row['lemma']}{row['path']}" for row in rows}, theirs
