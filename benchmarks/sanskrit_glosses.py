"""The glosses of the core Sanskrit lexicon: `python -m benchmarks.sanskrit_glosses [--list]`.

It measures how many words of held-out text have a gloss, and compares each gloss with Monier-Williams.
"""

import lzma
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

import morphdex
from benchmarks.measure import SHARED, built
from morphdex.generator.backend import load_backend
from morphdex.lexicon.folders import load_language
from morphdex.lexicon.languages.san.sounds import with_nasals
from morphdex.lexicon.model import Lexeme

_EMPTY_WORDS = {"a", "an", "the", "of", "to", "in", "on", "or", "and", "with", "for", "be", "as", "by", "s"}
_COMPARED_LETTERS = 4
"""Words count as the same if they begin alike, as *burn* and *burning* do."""


def corpus_words(file: Path) -> Counter[str]:
    """The words of a file of the Digital Corpus of Sanskrit, without sandhi."""
    text = lzma.decompress(file.read_bytes()).decode()
    return Counter(re.findall(r"\bUnsandhied=([^|\n]+)", text))


def glossed_share(index: morphdex.Index, words: Counter[str]) -> float:
    """The share of running words with an analysis that has a gloss."""
    glossed = (count for word, count in words.items() if any(x.gloss for x in index.lookup(word)))
    return sum(glossed) / words.total()


def compared(lexemes: Iterable[Lexeme], entries: Path) -> tuple[list[Lexeme], list[Lexeme]]:
    """Of the lexemes in the dictionary: those whose gloss shares a word with the entry, and the rest."""
    words: dict[str, set[str]] = defaultdict(set)
    for line in lzma.decompress(entries.read_bytes()).decode().splitlines():
        headword, *_, text = line.split("\t")
        # The dictionary marks a proper name with "N. of", and need not repeat it.
        words[with_nasals(headword)] |= _beginnings(text) | ({"NAME"} if "N. of" in text else set())
    agreeing, others = [], []
    for lexeme in lexemes:
        if entry := words.get(with_nasals(lexeme.lemma)):
            ours = _beginnings(lexeme.gloss) | ({"NAME"} if lexeme.gloss[:1].isupper() else set())
            (agreeing if ours & entry else others).append(lexeme)
    return agreeing, others


def _beginnings(text: str) -> set[str]:
    return {word[:_COMPARED_LETTERS] for word in re.findall(r"\w+", text.lower()) if word not in _EMPTY_WORDS}


def main() -> None:
    folder = SHARED / "reference" / "san"
    lexemes = list(load_backend(load_language("san")).lexemes())
    agreeing, others = compared(lexemes, folder / "mw-entries.tsv.xz")
    if "--list" in sys.argv:
        print(*(f"{x.name}\t{x.gloss}" for x in others), sep="\n")
        return
    print(f"{len(lexemes):,} lexemes, of which {len(agreeing) + len(others):,} are in Monier-Williams")
    print(f"{len(agreeing):,} glosses share a word with the entry; --list shows the other {len(others):,}")
    words = corpus_words(folder / "dcs-dev.conllu.xz")
    share = glossed_share(morphdex.open(built("san", "core")), words)
    print(f"{share:.1%} of {words.total():,} held-out words are found with a gloss")


if __name__ == "__main__":
    main()
