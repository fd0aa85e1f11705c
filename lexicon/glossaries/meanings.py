"""Give the lexemes of a language the meanings that dictionaries have for them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from morphdex.lexicon.errors import notice
from morphdex.lexicon.glossaries.articles import Article, Glossary
from morphdex.lexicon.glossaries.formats import read_glossary
from morphdex.lexicon.glossaries.headwords import Headwords
from morphdex.lexicon.glossaries.prose import one_line, shortened
from morphdex.lexicon.language import Language
from morphdex.lexicon.model import Lexeme
from morphdex.lexicon.writing import writing_for

_MOST_HOMONYMS = 4
_KINDS = {"VERB": "VERB", "NOUN": "NOUN", "PROPN": "NOUN", "ADJ": "ADJ"}
_KINDS |= dict.fromkeys(("ADV", "PART", "CCONJ", "SCONJ", "ADP", "INTJ"), "ADV")
"""The parts of speech that a dictionary tells apart."""


def with_meanings(
    language: Language, lexemes: Sequence[Lexeme], paths: Sequence[Path], encoding: str | None
) -> Language:
    """The language with the `meanings` and the credits of these dictionaries. The user is told what matched.

    A lexeme's own gloss stays, and is followed by the meaning in the first dictionary that has one.
    """
    writing = writing_for(language.manifest.writing)
    headwords = Headwords(language, writing, lexemes)
    letters = {letter for lexeme in lexemes for letter in lexeme.lemma}
    meanings, credits = dict[str, str](), list(language.credits)
    for path in paths:
        glossary = read_glossary(path, writing, encoding, letters)
        romanisation = headwords.romanisation(glossary.articles)
        matched, missed = _matched(glossary.articles, headwords, romanisation)
        given = {
            lexeme: _after(lexeme.gloss, _joined(texts, glossary.letters))
            for lexeme, texts in _texts(matched, glossary).items()
            if texts and lexeme.name not in meanings
        }
        meanings |= {lexeme.name: gloss for lexeme, gloss in given.items()}
        credits += [glossary.credit] if given else []
        guessed = any(x.headwords[0].isascii() and not x.script for x in glossary.articles)
        scheme = f", reading Latin letters as {romanisation}" * (guessed and len(writing.scripts) > 1)
        total = len(glossary.articles)
        notice(
            f"{path.name}: matched {total - len(missed):,} of {total:,} entries{scheme}; "
            f"meanings added: {len(given):,} ({sum(not x.gloss for x in given):,} for words that had none)"
        )
        if missed:
            shown = ", ".join(shortened(one_line(word), 30) for word in missed[:: len(missed) // 5 + 1])
            notice(f"  Not in the lexicon{', for example' * (len(missed) > 4)}: {shown}")
    return replace(language, meanings=tuple(sorted(meanings.items())), credits=tuple(dict.fromkeys(credits)))


def _matched(
    articles: Iterable[Article], headwords: Headwords, romanisation: str
) -> tuple[dict[Lexeme, list[Article]], list[str]]:
    """The articles that fit each lexeme best, and the headwords that fit none."""
    candidates: dict[Lexeme, dict[tuple[int, bool], list[Article]]] = defaultdict(dict)
    missed = []
    for article in articles:
        matches = [x for x in headwords.matches(article, romanisation) if _may_mean(article, x.lexeme)]
        for lexeme, distance in matches:
            other_kind = article.upos != _KINDS.get(lexeme.upos)
            candidates[lexeme].setdefault((distance, other_kind), []).append(article)
        if not matches:
            missed.append(article.headwords[0])
    return {lexeme: found[min(found)] for lexeme, found in candidates.items()}, missed


def _may_mean(article: Article, lexeme: Lexeme) -> bool:
    """An adjective's article often treats the noun as well. A verb's never does."""
    kind = _KINDS.get(lexeme.upos)
    return not (article.upos and kind) or (article.upos == "VERB") == (kind == "VERB")


def _texts(matched: dict[Lexeme, list[Article]], glossary: Glossary) -> dict[Lexeme, list[str]]:
    """The articles as plain text. Among homonyms, the lexemes' own glosses tell which is whose.

    *vid* 'know' takes the article that has the word *know*, and then *vid* 'find' does not get that one.
    """
    texts = {
        lexeme: [text for text in dict.fromkeys(one_line(glossary.plain(x)) for x in articles) if text]
        for lexeme, articles in matched.items()
    }
    if not glossary.has_homonyms:
        return texts
    fitting = {
        lexeme: [text for text in found if own & _words(text[: glossary.letters])]
        for lexeme, found in texts.items()
        if (own := _words(lexeme.gloss))
    }

    def claim(lexeme: Lexeme, text: str) -> tuple[str, ...]:
        return matched[lexeme][0].headwords[0], lexeme.upos, text

    taken = {claim(lexeme, text) for lexeme, found in fitting.items() for text in found}

    def left_for(lexeme: Lexeme) -> list[str]:
        return [x for x in texts[lexeme] if not lexeme.gloss or claim(lexeme, x) not in taken]

    return {lexeme: (fitting.get(lexeme) or left_for(lexeme))[:_MOST_HOMONYMS] for lexeme in texts}


def _joined(texts: list[str], letters: int) -> str:
    """A long article does not crowd out the next."""
    if len(whole := "; ".join(texts)) <= letters:
        return whole
    share = letters // min(len(texts), _MOST_HOMONYMS) - len("; ")
    return shortened("; ".join(shortened(text, share) for text in texts), letters)


def _after(own: str, meaning: str) -> str:
    """`god` and `god, deity` make `god, deity`; `god` and `Gott` make `god; Gott`."""
    if re.match(rf"{re.escape(own)}\b", meaning) or not own:
        return meaning
    return own if meaning in re.split("[,;] ", own) else f"{own}; {meaning}"


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w{3,}", text.casefold())) - {"the", "and", "for", "with", "one"}
