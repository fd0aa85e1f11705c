"""Score a segmentation of Tibetan, and a check of its particles, against the SOAS corpus."""

import io
import json
import random
import re
import tempfile
from collections.abc import Iterable, Sequence
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

import morphdex
from benchmarks.tibetan_core import GoldWord
from morphdex.lexicon.languages.xct.particles import FAMILIES, ending
from morphdex.outputs.spelling.checking import Unknown

Sentences = Sequence[list[GoldWord]]
Tagged = tuple[str, str]
"""A token and its part of speech."""

_PARTICLES = ("ADP", "SCONJ", "PART")
_NOT_A_LETTER = re.compile("[^\u0f40-\u0fbc]")
_SIBLINGS = {
    lemma: sorted({x for x in family.forms.values() if x[0] != "འ"}) for lemma, family in FAMILIES.items()
}


class Scores(NamedTuple):
    """F1 in percent: of the words' spans, and of the spans with their parts of speech."""

    words: float
    tagged: float


def text_of(sentences: Sentences) -> str:
    return "".join("".join(word.written for word in words) + "\n" for words in sentences)


def scores(sentences: Sentences, found: Iterable[Tagged]) -> Scores:
    gold = _spans((word.written, word.upos) for words in sentences for word in words)
    ours = _spans(found)
    if max(gold)[1] != max(ours)[1]:
        raise ValueError("the tokens do not have the letters of the text")
    both = gold.keys() & ours.keys()
    agreed = sum(gold[span] == ours[span] for span in both)
    return Scores(*(200 * right / (len(gold) + len(ours)) for right in (len(both), agreed)))


def _spans(words: Iterable[Tagged]) -> dict[tuple[int, int], str]:
    """Words by their places, counted in letters. Punctuation has none."""
    sized = [(size, upos) for token, upos in words if (size := len(_NOT_A_LETTER.sub("", token)))]
    ends = accumulate(size for size, _ in sized)
    return {(end - size, end): upos for end, (size, upos) in zip(ends, sized, strict=True)}


def tagged(index: morphdex.Index, text: str, model: Path | str | None) -> list[Tagged]:
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "text.txt"), Path(folder, "words.jsonl")
        source.write_text(text, "utf-8")
        morphdex.tag(index, [source], output, model=model)
        rows = map(json.loads, output.read_text("utf-8").splitlines())
        return [(row["token"], row["upos"]) for row in rows]


def particles(words: list[GoldWord]) -> list[int]:
    """The positions of the particles that have siblings and stand as a syllable of their own."""
    return [
        position
        for position, word in enumerate(words[1:], 1)
        if _family(word) and words[position - 1].written != words[position - 1].letters
    ]


def _family(word: GoldWord) -> str:
    if word.upos in _PARTICLES or word.feats in ("Mood=Qot", "PronType=Ind"):
        return next((lemma for lemma, forms in _SIBLINGS.items() if word.letters in forms), "")
    return ""


def false_alarms(checker: morphdex.Checker, sentences: Sentences) -> float:
    """All that `check` says about agreement, for every hundred particles. Most is the scribes' fault."""
    alarms = sum("(rule " in found.problem for found in _checked(checker, sentences))
    return 100 * alarms / sum(word.upos in _PARTICLES for words in sentences for word in words)


def swapped(sentences: Sentences) -> list[tuple[list[GoldWord], int]]:
    """For each particle, its sentence with a wrong sibling in its place, and its position."""
    choose, cases = random.Random(0), []
    for words in sentences:
        for position in particles(words):
            word, lemma = words[position], _family(words[position])
            before = "".join(earlier.written for earlier in words[:position]).rstrip("་༌")
            right = (word.letters, FAMILIES[lemma].forms.get(ending(before)))
            if wrong := [form for form in _SIBLINGS[lemma] if form not in right]:
                changed = word._replace(written=word.written.replace(word.letters, choose.choice(wrong)))
                cases.append(([*words[:position], changed, *words[position + 1 :]], position))
    return cases


def swaps_found(checker: morphdex.Checker, sentences: Sentences) -> float:
    """The percentage of wrong siblings that are flagged where they stand."""
    cases = swapped(sentences)
    flagged = {(found.line, found.column) for found in _checked(checker, [words for words, _ in cases])}
    columns = (1 + sum(len(word.written) for word in words[:position]) for words, position in cases)
    return 100 * len(flagged.intersection(enumerate(columns, 1))) / len(cases)


def _checked(checker: morphdex.Checker, sentences: Sentences) -> Iterable[Unknown]:
    return checker.check([io.BytesIO(text_of(sentences).encode())])
