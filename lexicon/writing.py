"""How people write a language, as against how its grammar spells it.

Forms are stored in the grammar's own spelling, the *inner* one. A `Writing` reads what users type into it and
writes it back in their script. This plain one is driven by the manifest's `[writing]` table; a writing system
with several scripts subclasses it.

A subclass gives its scripts and spellings as data (see `orthography`) where it can, for then compiled lookups
and exported pages run them too. It may instead override `detect`, `cases` or `spellings`, and `read` and
`write` for a script that has no `conversion`. Lookups then call these, which is slower.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from importlib import import_module
from itertools import islice
from types import MappingProxyType
from typing import Any, NamedTuple, TypeVar

from morphdex.lexicon.errors import unknown
from morphdex.lexicon.manifest import setting_place
from morphdex.lexicon.model import Analysis, Lexeme
from morphdex.lexicon.orthography.matching import RuleSet
from morphdex.lexicon.orthography.rules import Replacement
from morphdex.lexicon.orthography.scribal import undoing
from morphdex.lexicon.orthography.scripts import Conversion
from morphdex.lexicon.orthography.settings import check_shapes
from morphdex.lexicon.orthography.variants import APOSTROPHES, omitted_marks, variants

SYSTEMS = {
    "sanskrit": "morphdex.lexicon.languages.san.writing",
    "tibetan": "morphdex.lexicon.languages.bo.writing",
    "tibetan-words": "morphdex.lexicon.languages.xct.writing",
    "dzongkha": "morphdex.lexicon.languages.dz.writing",
    "hunspell": "morphdex.lexicon.imports.hunspell.writing",
}
"""The writing systems that need code, each a module with a subclass named `System`."""

_MOST_SPELLINGS = 256
_Reading = TypeVar("_Reading", Analysis, Lexeme)


class Diagnosis(NamedTuple):
    """A word's named parts, as inner letters, and which constraint of the script it breaks, if any."""

    parts: tuple[tuple[str, str], ...]
    problem: str


class Spellings(NamedTuple):
    """The rules from a word that has been read to the forms of an index. A lookup tries them in turn."""

    exact: RuleSet
    """Other correct spellings, in any number."""
    everyday: RuleSet
    """If those find nothing: the same and looser ones. It is empty if there are no looser ones."""
    scribal: RuleSet
    """If those find nothing either: one slip in one of the word's `spellings`. It is `marginal`."""


class Writing:
    """One script, with the manifest's alphabet, other spellings, confusions and scribal variants."""

    scripts: tuple[str, ...] = ("native",)
    """The names that `--script` takes. The first is the default for output."""

    inner = "native"
    """The script in which forms are stored."""

    script_signs: tuple[tuple[str, str, str], ...] = ()
    """A question is in the first of these scripts of which it has a character, from the first to the last."""

    usual_script = ""
    """The script of any other question, unless that is the first of `scripts`."""

    has_capitals = True
    """Whether an inner word may be a form written with capitals."""

    has_agreement = False
    """Whether `disagreements` can find any."""

    closers: tuple[str, ...] = ()
    """Signs that may follow a headword in the inner script, such as the Tibetan tsheg."""

    mere_upos = ""
    """The part of speech of readings that only say that a word is well formed, if there is one."""

    ruled_out: Mapping[str, str] = MappingProxyType({})
    """Questions that say more than their inner letters do, each with the lexeme that it cannot be."""

    def __init__(self, settings: Mapping[str, Any]) -> None:
        self.settings = settings
        self.alphabet: tuple[str, ...] = tuple(settings.get("alphabet", "").split())
        self.also_written: tuple[tuple[str, str], ...] = tuple(map(tuple, settings.get("also_written", ())))
        """Pairs of inner letters and another correct way to write them."""
        self.confusions: tuple[tuple[str, ...], ...] = tuple(
            tuple(group.split()) for group in settings.get("confusions", ())
        )
        """Groups of inner letters that people mistake for one another."""
        self.showing = RuleSet(Replacement(*pair) for pair in settings.get("shown", ()))
        """From the inner spelling to that of editions, where they differ."""
        self._capitals = str.maketrans(dict(settings.get("capitals", ())))
        self._conversions: dict[str, Conversion | None] = {}

    # Scripts

    def check_script(self, script: str) -> str:
        """The name of a script as this class knows it, or an error."""
        if script.lower() not in self.scripts:
            raise unknown("script", script, self.scripts)
        return script.lower()

    def detect(self, text: str) -> str:
        """The script of a question that names none."""
        for script, search in self._signs:
            if search(text):
                return script
        return self.usual_script or self.scripts[0]

    def detect_sentence(self, text: str) -> str:
        """The script of a whole sentence, which may show more than a word, and need not be spelled right."""
        return self.detect(text)

    def conversion(self, script: str) -> Conversion | None:
        """All that `read` and `write` do for a script, unless that takes code."""
        if script not in self._conversions:
            self._conversions[script] = self.make_conversion(script)
        return self._conversions[script]

    def make_conversion(self, script: str) -> Conversion | None:
        """`conversion`, when it is first needed."""
        return None if self.overrides("read") or self.overrides("write") else Conversion()

    def read(self, text: str, script: str) -> str:
        """Text in the inner spelling, letter for letter. Spaces, digits and wildcards pass through."""
        return (self.conversion(script) or _AS_STORED).read(text)

    def write(self, text: str, script: str) -> str:
        """Inner text in a script."""
        return (self.conversion(script) or _AS_STORED).write(text)

    def shown(self, text: str) -> str:
        """What `write` gave, as people are shown it: in the spelling of editions. A lookup reads it back."""
        return self.showing.convert(text)

    # Spellings

    def exact_rules(self) -> Iterable[Replacement]:
        """From other correct spellings to the stored one."""
        pairs = (*self.also_written, *self.settings.get("shown", ()))
        return [*(Replacement(written, letters) for letters, written in pairs), *APOSTROPHES]

    def everyday_rules(self) -> Iterable[Replacement]:
        """From spellings that count only for a word that is not found without them."""
        return ()

    def spelling_rules(self, characters: str) -> Spellings:
        """All rules for an index whose forms have these characters."""
        stored = set(characters)
        marks = "".join(self.settings.get("optional_marks", "").replace("◌", "").split())

        def useful(rules: Iterable[Replacement]) -> list[Replacement]:
            return [rule for rule in rules if stored.issuperset(rule.new)]

        exact = useful([*self.exact_rules(), *(omitted_marks(marks, characters) if marks else ())])
        everyday, slips = useful(self.everyday_rules()), useful(self._undoing("scribal"))
        return Spellings(RuleSet(exact), RuleSet(everyday and exact + everyday), RuleSet(slips))

    def lowered(self, word: str) -> str:
        """An inner word in small letters."""
        return word.translate(self._capitals).lower()

    def cases(self, word: str) -> tuple[str, ...]:
        """A word that has capitals, and the forms that it may be with other capitals or none."""
        found = [word, self.lowered(word)]
        if word.isupper():
            found.append(word[0] + self.lowered(word[1:]))
        return tuple(dict.fromkeys(found))

    def bases(self, word: str) -> tuple[str, ...]:
        """The words to which a lookup applies `spelling_rules`."""
        if self.overrides("spellings"):
            return self.spellings(word)
        return self._cased(word)

    def spellings(self, word: str) -> tuple[str, ...]:
        """A word that has been read, then the other forms of which it is a correct spelling, up to 256."""
        found = (form for case in self._cased(word) for form in variants(case, self._exact))
        return tuple(dict.fromkeys(islice(found, _MOST_SPELLINGS)))

    @cached_property
    def citing(self) -> RuleSet:
        """From a root as dictionaries cite it to the root in a lexeme's name."""
        return RuleSet([*self.exact_rules(), *self._undoing("cited")])

    def telling(self, readings: Sequence[_Reading]) -> Sequence[_Reading]:
        """The analyses or lexemes that people are shown: those of `mere_upos` only if there are no others."""
        if not self.mere_upos:
            return readings
        return [reading for reading in readings if reading.upos != self.mere_upos] or readings

    # Checking

    def diagnose(self, word: str) -> Diagnosis | None:
        """What the script alone tells of an inner word, where it tells anything."""
        return None

    def passes(self, token: str) -> bool:
        """Whether an inner token that is no form of the index is well spelled all the same."""
        return False

    def disagreements(
        self, words: Sequence[tuple[str, Analysis | None]], lookup: Callable[[str], Sequence[Analysis]]
    ) -> Iterator[tuple[int, str, str]]:
        """Each word whose shape does not suit its neighbours: its position, the right shape, and the rule.

        `words` are inner tokens with their readings, and `lookup` gives the analyses of an exact form.
        """
        return iter(())

    # Letters

    def letters(self, form: str) -> list[str]:
        """An inner form as the letters in which edits, wildcards and alphabetical order are counted."""
        return self._letter.findall(form)

    def sort_key(self, form: str) -> bytes:
        """Bytes that sort as the inner form does in the language's dictionaries."""
        order = self._order
        letters = self.letters(self.lowered(form))
        return "".join(order.get(letter) or "\u07ff" + letter for letter in letters).encode()

    def overrides(self, method: str) -> bool:
        """Whether a subclass has code of its own for a method."""
        return getattr(type(self), method) is not getattr(Writing, method)

    def _cased(self, word: str) -> tuple[str, ...]:
        return self.cases(word) if self.has_capitals and self.lowered(word) != word else (word,)

    def _undoing(self, setting: str) -> list[Replacement]:
        return undoing(self.settings.get(setting, ()), self.settings.get("vowels", ""))

    @cached_property
    def _exact(self) -> RuleSet:
        return RuleSet(self.exact_rules())

    @cached_property
    def _signs(self) -> list[tuple[str, Callable[[str], object]]]:
        return [(script, re.compile(f"[{first}-{last}]").search) for script, first, last in self.script_signs]

    @cached_property
    def _order(self) -> dict[str, str]:
        return {letter: chr(number) for number, letter in enumerate(self.alphabet, 1)}

    @cached_property
    def _letter(self) -> re.Pattern[str]:
        digraphs = sorted((letter for letter in self.alphabet if len(letter) > 1), key=len, reverse=True)
        return re.compile(f"(?:{'|'.join([*map(re.escape, digraphs), '.'])})[\u0300-\u036f]*", re.DOTALL)


_AS_STORED = Conversion()


def check_writing(settings: Mapping[str, Any], text: str, file: str) -> None:
    """Refuse a `[writing]` table that a `Writing` could not use."""
    check_shapes(settings, text, file)
    if (system := settings.get("system", "plain")) not in ("plain", *SYSTEMS):
        raise unknown("writing system", system, ["plain", *SYSTEMS], setting_place("system", text, file))


def writing_for(settings: Mapping[str, Any]) -> Writing:
    """The writing system that a manifest's `[writing]` table describes."""
    system = settings.get("system", "plain")
    if system == "plain":
        return Writing(settings)
    if system not in SYSTEMS:
        raise unknown("writing system", system, ["plain", *SYSTEMS])
    writing: Writing = import_module(SYSTEMS[system]).System(settings)
    return writing
