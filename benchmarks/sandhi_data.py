"""The two public sets of joined Sanskrit, in SLP1."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from morphdex.lexicon.languages.san.sounds import pausal, with_nasals
from morphdex.lexicon.languages.san.writing import System


def scharf(folder: Path) -> Iterator[tuple[str, str, str]]:
    """Peter Scharf's junctions: two words and their join.

    A line repeats one word, with another start each time.
    """
    sources, results = (
        (folder / f"scharf-compound-{side}.txt").read_text().split("\n") for side in ("in", "out")
    )
    for source, result in zip(sources, results, strict=True):
        if "-" in source:
            first, *rest = source.split()[-2].split("-")
            if first.startswith("k"):  # ka-akka-Akka
                starts, joins = (
                    [x[0] + "k" for x in rest],
                    re.findall("k[^k]*k", result.split()[-2])[: len(rest) - 1],
                )
            else:  # uk-kuuk-Kuuk
                starts = [x[0] + "u" for x in rest]
                joins = re.findall("[uU].*?u(?=[uU])", result.split()[-2])
            yield from ((first, start, joined) for start, joined in zip(starts, joins, strict=False))


def sandhikosh(folder: Path) -> Iterator[tuple[str, list[str]]]:
    """SandhiKosh: a joined word and its parts."""
    writing = System({})
    for line in (folder / "sandhikosh.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        joined, parts, _ = (writing.read(cell, "devanagari") for cell in line.split("\t"))
        yield joined.strip(), [part.strip() for part in parts.split("+") if part.strip()]


def solid(text: str) -> str:
    """Without spaces and avagrahas, and with one spelling for nasals."""
    return re.sub("M$", "m", with_nasals(re.sub("[ ']", "", text)))


def plain(words: Sequence[str]) -> tuple[str, ...]:
    """Words in one spelling."""
    return tuple(pausal(solid(word)) for word in words)
