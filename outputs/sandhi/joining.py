"""Join words in the user's script."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.languages.san.sandhi.cascade import Cascade
from morphdex.lexicon.languages.san.sandhi.compiler import compile_rules
from morphdex.lexicon.languages.san.sounds import CONSONANTS
from morphdex.lexicon.languages.san.writing import System
from morphdex.lexicon.limits import PATH_VARIANTS, WORD_LETTERS
from morphdex.lexicon.model import Step
from morphdex.outputs.sandhi.foma import foma_script


class Joined(NamedTuple):
    """One outcome, and the rules that made it. Each step has the whole text as its one morpheme."""

    text: str
    steps: tuple[Step, ...]


class Sandhi:
    """The bundled rules of Sanskrit sandhi, or those of an XML file."""

    def __init__(self, rules: str | os.PathLike[str] | None = None) -> None:
        self._stages = compile_rules(None if rules is None else Path(rules))
        self._cascade, self._writing = Cascade(self._stages), System({})

    def join(
        self, words: Sequence[str], script: str | None = None, limit: int = PATH_VARIANTS
    ) -> tuple[Joined, ...]:
        """Every outcome, the usual one first, in the script of the words."""
        text = " ".join([words] if isinstance(words, str) else words)
        script = self._writing.check_script(script) if script else self._writing.detect(text)
        inner = self._writing.read(text, script).replace("+", " ").split()
        if len(inner) > WORD_LETTERS or any(len(word) > WORD_LETTERS for word in inner):
            raise MorphdexError(
                f"at most {WORD_LETTERS} words of {WORD_LETTERS} letters can be joined at once"
            )

        def written(text: str) -> str:
            # Devanagari leaves no space after a consonant or before an avagraha.
            text = re.sub(f"(?<=[{CONSONANTS}~]) | (?=')", "", text) if script == "devanagari" else text
            return self._writing.write(text, script)

        joined: dict[str, Joined] = {}
        for _, text, steps in self._cascade.join(inner, limit) if inner else ():
            shown = tuple(
                step._replace(morphemes=(self._writing.write(step.morphemes[0], script),)) for step in steps
            )
            joined.setdefault(written(text), Joined(written(text), shown))
        return tuple(joined.values())

    def foma(self) -> str:
        """The rules as a foma script."""
        return foma_script(self._stages)
