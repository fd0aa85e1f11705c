"""Ask the automaton for forms: one, the beginning of one, or all that a word can stand for.

Uncompiled, ducer answers. `forms.pyx` walks the automaton itself, and tries spellings on its way.
"""

from typing import Any

import ducer

from morphdex.lexicon.orthography.matching import RuleSet
from morphdex.lexicon.orthography.variants import variants


class Forms:
    """The `forms` section of an index."""

    def __init__(self, data: bytes | memoryview) -> None:
        self._map: Any = ducer.Map(data)

    def value(self, form: str) -> int:
        """The number that the automaton holds for a form, or -1."""
        value: int | None = self._map.get(form.encode("utf-8", "surrogatepass"))
        return -1 if value is None else value

    def begins(self, prefix: str) -> bool:
        """Whether a form is, or begins with, this text."""
        start = prefix.encode("utf-8", "surrogatepass")
        return any(True for _ in self._map.range(ge=start, lt=start + b"\xff"))

    def spelled(self, word: str, rules: RuleSet, once: bool = False) -> dict[str, int]:
        """Those of a word's `variants` that are forms, with their values, in no particular order."""
        tried = variants(word, rules, once=once, begins=self.begins)
        return {form: value for form in tried if (value := self.value(form)) >= 0}
