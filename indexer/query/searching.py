"""Find analyses by a pattern of the form, by lemma, by gloss and by features."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from heapq import merge
from itertools import groupby

from morphdex.indexer.format.decoding import LIST_MASK
from morphdex.indexer.format.store import Store
from morphdex.indexer.query.inner import InnerIndex
from morphdex.indexer.query.sifting import Sieve
from morphdex.indexer.query.wildcards import WILDCARD, Pattern, starred
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import VARIANTS, Analysis, split_feats
from morphdex.lexicon.writing import Writing


def search(
    store: InnerIndex, script: str, pattern: str, lemma: str, gloss: str, features: str
) -> Iterator[Analysis]:
    """The analyses that meet each condition that is not empty. A mistake in one is raised at once."""
    if max(map(len, (pattern, lemma, gloss, features))) > WORD_LETTERS:
        raise MorphdexError(f"a search takes at most {WORD_LETTERS} characters for each condition")
    patterns = _patterns(store.writing, pattern if WILDCARD.search(pattern) else pattern + "*", script)
    tests: list[Callable[[Analysis], bool]] = []
    names: set[str] | None = None
    if lemma:
        lemmas, whole = _lemmas(store, lemma, script), {lemma} if store.catalogue.named(lemma) else set()
        if store.writing.settings.get("cited"):
            whole |= {lexeme.name for lexeme in store.lexemes_of_root(store.writing.read(lemma, script))}
        names = {name for text in lemmas for name in store.catalogue.lemmas[text]} | whole
        tests.append(lambda analysis: analysis.lemma in lemmas or analysis.lexeme in whole)
    if gloss:
        meant = _glossed(store, gloss)
        names = meant if names is None else names & meant
        tests.append(lambda analysis: analysis.lexeme in meant)
    entries = _entries(store, patterns, [("", None)] if names is None else store.catalogue.spans(names))
    if features.strip():
        tags = _tags(store, features)
        entries = _with_tags(store, entries, set(tags.values()))
        tests.append(lambda analysis: analysis[4:] in tags)
    return _analyses(store, entries, tests)


def _analyses(
    store: Store, entries: Iterable[tuple[str, int]], tests: list[Callable[[Analysis], bool]]
) -> Iterator[Analysis]:
    with store.file.reading():
        for form, value in entries:
            found: Iterable[Analysis] = store.assembler.analyses(form, value)
            for test in tests:
                found = filter(test, found)
            yield from found


def _patterns(writing: Writing, text: str, script: str) -> list[Pattern]:
    """A pattern in each of its spellings."""
    return [Pattern(spelling, writing) for spelling in writing.spellings(writing.read(text, script))]


def _entries(
    store: Store, patterns: list[Pattern], spans: Iterable[tuple[str, str | None]]
) -> Iterator[tuple[str, int]]:
    def matching(pattern: Pattern, start: str, stop: str | None) -> Iterator[tuple[str, int]]:
        by_range = pattern.is_prefix or (start, stop) != ("", None)
        found = store.entries(pattern.prefix, start, stop) if by_range else _sifted(store, pattern)
        return found if pattern.is_prefix else (entry for entry in found if pattern.matches(entry[0]))

    for span in spans:
        if len(patterns) == 1:
            yield from matching(patterns[0], *span)
        else:
            yield from (entry for entry, _ in groupby(merge(*(matching(p, *span) for p in patterns))))


def _sifted(store: Store, pattern: Pattern) -> Iterator[tuple[str, int]]:
    sieve = Sieve(store.automaton, pattern.text, pattern.joining)
    while found := sieve.take(64):
        yield from found


def _lemmas(store: Store, lemma: str, script: str) -> set[str]:
    known = store.catalogue.lemmas
    if not WILDCARD.search(lemma):
        return {text for text in store.writing.spellings(store.writing.read(lemma, script)) if text in known}
    return {
        text for pattern in _patterns(store.writing, lemma, script) for text in filter(pattern.matches, known)
    }


def _glossed(store: Store, gloss: str) -> set[str]:
    """The lexemes whose gloss has these whole words, in any case."""
    text = " ".join(unicodedata.normalize("NFC", gloss).casefold().split())
    stretches = [r"\w".join(map(re.escape, stretch.split("?"))) for stretch in text.split("*")]
    words = starred(stretches, r"\w")
    found = re.compile(rf"(?<!\w){words}(?!\w)").search
    return {lexeme.name for lexeme in store.lexemes() if lexeme.gloss and found(lexeme.gloss.casefold())}


def _tags(store: Store, features: str) -> dict[tuple[str, ...], int]:
    """The tags that meet all terms, with their numbers. Of the values in "Case=Nom,Acc" any one will do."""
    tags = {tag[:4]: number for number, tag in enumerate(store.decoder.tags)}
    known = set(VARIANTS)

    @cache
    def labels(text: str, is_feats: bool) -> frozenset[str]:
        if is_feats:
            pairs = [
                (name, value) for name, values in split_feats(text).items() for value in values.split(",")
            ]
            found = [label for name, value in pairs for label in (f"{name}={value}", value)]
        else:
            found = re.findall(r"[^+=]+", text)
        known.update(found)
        return frozenset(map(str.casefold, found))

    offered = {tag: [labels(text, field == 2) for field, text in enumerate(tag)] for tag in tags}
    folded = set(map(str.casefold, known))
    text = re.sub(r"\s*([=,])\s*", r"\1", unicodedata.normalize("NFC", features))
    for term in filter(None, re.split(r"[|+;\s]+|,(?=[^,|+;\s=]+=)", text)):
        name, equals, values = term.rpartition("=")
        choices = [name + equals + value for value in values.split(",")]
        for choice in choices:
            if choice.casefold() not in folded:
                raise unknown("feature", choice, known)
        wanted = frozenset(map(str.casefold, choices))
        tags = {tag: n for tag, n in tags.items() if not all(map(wanted.isdisjoint, offered[tag]))}
    return tags


def _with_tags(store: Store, entries: Iterable[tuple[str, int]], tags: set[int]) -> Iterator[tuple[str, int]]:
    """Pass over forms by their analysis list alone, which is much faster than decoding them."""
    decoder = store.decoder

    @cache
    def wanted(analysis_list: int) -> bool:
        return any(
            not tags.isdisjoint(decoder.tag_sets[number][2:])
            for number in decoder.analysis_lists[analysis_list]
        )

    return (entry for entry in (entries if tags else ()) if wanted(entry[1] & LIST_MASK))
