"""What only the rules can tell of a lexeme: the name that its morphemes spell, and its spelled parts."""

import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain

from morphdex.generator.rules import plain
from morphdex.generator.rules.paths import laid_out, word_of
from morphdex.lexicon.grammar.entries import Headword
from morphdex.lexicon.grammar.load import Grammar
from morphdex.lexicon.grammar.vocabulary import repeated


def spelled_out(grammar: Grammar) -> Grammar:
    """The grammar with every lexeme under its final name, and with its whole gloss."""
    headwords: dict[str, Headword] = {}
    for given in grammar.headwords.values():
        word = _spelled_out(given, grammar)
        if (earlier := headwords.setdefault(word.name, word)) is not word:
            raise repeated(word, earlier)
    return replace(grammar, headwords=headwords)


def _spelled_out(headword: Headword, grammar: Grammar) -> Headword:
    if not headword.nameless and not grammar.spelled:
        return headword
    morphs = laid_out(headword.morphs)
    word = plain.derive(grammar.rewrites, word_of(morphs), label=headword.name)[0].word
    name, glosses = headword.name, [headword.gloss]
    if headword.nameless:
        name = _text(word.shapes) or name
        glosses = [headword.gloss or " + ".join(morph.gloss for morph in morphs if morph.gloss)]
    for part, test in grammar.spelled.items():
        if letters := _text(shape for slot, shape in enumerate(word.shapes) if word.passes(test, slot)):
            glosses.append(f"{part} {letters}")
    return headword._replace(name=name, gloss="; ".join(filter(None, glosses)))


def _text(shapes: Iterable[Iterable[str]]) -> str:
    return unicodedata.normalize("NFC", "".join(chain.from_iterable(shapes)))
