"""Seeded words and spellings on which an exported page is compared with `lookup`."""

import random
import unicodedata
from itertools import islice

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex

Question = tuple[str, str | None]
"""A word, and its script if one is named."""


def questions(index: Index, count: int, seed: int = 1) -> list[Question]:
    """Forms from all over an index, in all its scripts: as they are, respelt by its rules, and mistyped."""
    inner, chance = InnerIndex.of(index), random.Random(seed)
    writing, fences = inner.writing, inner.catalogue.fences()
    rules = [rule for some in writing.spelling_rules(inner.characters) for rule in some.rules]
    starts = chance.sample(fences, min(len(fences), 200))
    forms = [form for start in starts for form in islice(inner.forms(start=start), 2048)]

    def respelt(form: str) -> str:
        fitting = [rule for rule in rules if rule.new in form]
        rule = chance.choice(fitting) if fitting else None
        return rule.old.join(form.rsplit(rule.new, 1)) if rule and rule.new else form

    def mistyped(form: str) -> str:
        place = chance.randrange(len(form))
        return form[:place] + chance.choice(["", *inner.characters]) + form[place + 1 :]

    def closed(word: str) -> str:
        return word + chance.choice(writing.closers or [""])

    def decomposed(word: str) -> str:
        return unicodedata.normalize("NFD", word)

    found = []
    for form in chance.choices(forms, k=count):
        script = chance.choice([*writing.scripts[:2] * 3, *writing.scripts])
        word = writing.write(chance.choice([str, str, str, respelt, respelt, mistyped])(form), script)
        typed = chance.choice(
            [str, str, str, str, writing.shown, str.capitalize, str.upper, decomposed, closed]
        )
        found.append((typed(word), script if chance.random() < 0.7 else None))
    return found
