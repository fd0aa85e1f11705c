"""The Digital Corpus of Sanskrit as a reader meets it: in either script, and with slips of the pen."""

import lzma
import re
from pathlib import Path
from random import Random
from typing import NamedTuple

import morphdex
from morphdex.lexicon.languages.san.sounds import CONSONANTS
from morphdex.lexicon.languages.san.writing import System

_TEXT = re.compile(r"(?m)^(# text = )(.*)$")
_WRITING = System({})


class Checked(NamedTuple):
    """Shares of tokens: right ones flagged; wrong ones flagged; and of those, mended by the first of five."""

    false_alarms: float
    caught: float
    mended_first: float
    mended_in_five: float


def corpus(path: Path) -> str:
    return (lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()).decode()


def lines(conllu: str) -> list[str]:
    """Each sentence as it is printed."""
    return [found[2] for found in _TEXT.finditer(conllu)]


def in_script(line: str, script: str) -> str:
    """Devanagari has no space after a consonant or before an avagraha."""
    inner = _WRITING.read(line, "iast")
    if script == "devanagari":
        inner = re.sub(f"(?<=[{CONSONANTS}]) | (?=')", "", inner)
    return _WRITING.write(inner, script)


def with_text_in(conllu: str, script: str) -> str:
    return _TEXT.sub(lambda found: found[1] + in_script(found[2], script), conllu)


def checked(index: morphdex.Index, text: list[str], script: str, folder: Path, mends: int = 300) -> Checked:
    """Check a text; and again with one consonant of one token in each line changed to any other."""
    random, right = Random(1), [in_script(line, script) for line in text]
    wrong, slips = [], {}
    for number, line in enumerate(right, 1):
        tokens = line.split()
        which = random.randrange(len(tokens))
        inner = _WRITING.read(meant := tokens[which], script)
        if places := [at for at, letter in enumerate(inner) if letter in CONSONANTS]:
            at = random.choice(places)
            other = random.choice(CONSONANTS.replace(inner[at], ""))
            tokens[which] = _WRITING.write(inner[:at] + other + inner[at + 1 :], script)
            slips[number, tokens[which]] = meant
        wrong.append(" ".join(tokens))

    def flagged(some: list[str], suggestions: int) -> dict[tuple[int, str], tuple[str, ...]]:
        (folder / "text.txt").write_text("\n\n".join(some), encoding="utf-8")
        found = morphdex.Checker(index, suggestions=suggestions).check([folder / "text.txt"])
        return {((x.line + 1) // 2, x.word): x.suggestions for x in found}

    advice = [(slips[place], x) for place, x in flagged(wrong[:mends], 5).items() if place in slips]
    return Checked(
        len(flagged(right, 0)) / sum(len(line.split()) for line in right),
        len(slips.keys() & flagged(wrong, 0).keys()) / len(slips),
        sum(meant in suggestions[:1] for meant, suggestions in advice) / len(advice),
        sum(meant in suggestions for meant, suggestions in advice) / len(advice),
    )
