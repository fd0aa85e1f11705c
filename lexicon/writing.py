"""How people write a language, as against how its grammar spells it.

Forms are stored in the grammar's own spelling, the *inner* one. A `Writing` reads what users type into it and
writes it back in their script. This plain one is driven by the manifest's `[writing]` table; a writing system
with several scripts subclasses it.
"""

import re
import unicodedata
from collections.abc import Callable, Container, Iterator, Mapping
from functools import cached_property
from importlib import import_module
from itertools import islice, product
from typing import Any, NamedTuple

from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.manifest import check_settings, setting_place
from morphdex.lexicon.scribal import Scribe

SYSTEMS = {
    "sanskrit": "morphdex.lexicon.languages.san.writing",
    "tibetan": "morphdex.lexicon.languages.bo.writing",
    "tibetan-words": "morphdex.lexicon.languages.xct.writing",
    "dzongkha": "morphdex.lexicon.languages.dz.writing",
}
"""The writing systems that need code, each a module with a subclass named `System`."""

_MOST_SPELLINGS = 256
_SETTINGS = {
    **dict.fromkeys(("system", "alphabet", "vowels"), str),
    **dict.fromkeys(("also_written", "capitals", "confusions", "scribal"), list),
}


class Diagnosis(NamedTuple):
    """A word's named parts, as inner letters, and which constraint of the script it breaks, if any."""

    parts: tuple[tuple[str, str], ...]
    problem: str


class Writing:
    """One script, with the manifest's alphabet, other spellings, confusions and scribal variants."""

    scripts: tuple[str, ...] = ("native",)
    """The names that `--script` takes. The first is the default for output."""

    inner = "native"
    """The script in which forms are stored."""

    has_sandhi = False
    """Whether words change and merge where they meet, by the rules of `outputs.sandhi`."""

    rare_spelling = ""
    """If one stored form is a spelling of another, one of the two matches this pattern, if there is one.

    With it the packer lists such twins, and a lookup of any other stored form need not call `spellings`.
    """

    def __init__(self, settings: Mapping[str, Any]) -> None:
        self.settings = settings
        self.alphabet: tuple[str, ...] = tuple(settings.get("alphabet", "").split())
        self.also_written: tuple[tuple[str, str], ...] = tuple(map(tuple, settings.get("also_written", ())))
        """Pairs of inner letters and another correct way to write them."""
        self.confusions: tuple[tuple[str, ...], ...] = tuple(
            tuple(group.split()) for group in settings.get("confusions", ())
        )
        """Groups of inner letters that people mistake for one another."""
        self._capitals = str.maketrans(dict(settings.get("capitals", ())))

    def check_script(self, script: str) -> str:
        """The name of a script as this class knows it, or an error."""
        if script.lower() not in self.scripts:
            raise unknown("script", script, self.scripts)
        return script.lower()

    def detect(self, text: str) -> str:
        """The script of a question that names none."""
        return self.scripts[0]

    def detect_sentence(self, text: str) -> str:
        """The script of a whole sentence, which may show more than a word, and need not be spelled right."""
        return self.detect(text)

    def read(self, text: str, script: str) -> str:
        """Text in the inner spelling, letter for letter. Spaces, digits and wildcards pass through."""
        return unicodedata.normalize("NFC", text)

    def write(self, text: str, script: str) -> str:
        """Inner text in a script."""
        return text

    def spellings(self, word: str) -> tuple[str, ...]:
        """Every stored form that a word, once read, is a correct spelling of. A lookup tries them all."""
        cases = dict.fromkeys((word, word.translate(self._capitals).lower()))
        if word.isupper():
            cases[word[0] + word[1:].translate(self._capitals).lower()] = None
        if not self.also_written:
            return tuple(cases)
        return tuple(dict.fromkeys(form for case in cases for form in self._respelled(case)))

    def scribal(self, word: str) -> Iterator[tuple[str, ...]]:
        """Forms of which a word may be a scribe's variant, the nearest group first.

        They are tried only where no spelling is found, and what they find is `marginal`.
        """
        if self.settings.get("scribal"):
            yield self._scribe.originals(self.spellings(word))

    def diagnose(self, word: str) -> Diagnosis | None:
        """What the script alone tells of an inner word, where it tells anything."""
        return None

    def letters(self, form: str) -> list[str]:
        """An inner form as the letters in which edits, wildcards and alphabetical order are counted."""
        return self._letter.findall(form)

    def sort_key(self, form: str) -> bytes:
        """Bytes that sort as the inner form does in the language's dictionaries."""
        order = self._order
        letters = self.letters(form.translate(self._capitals).lower())
        return "".join(order.get(letter) or "\u07ff" + letter for letter in letters).encode()

    @cached_property
    def _order(self) -> dict[str, str]:
        return {letter: chr(number) for number, letter in enumerate(self.alphabet, 1)}

    @cached_property
    def _letter(self) -> re.Pattern[str]:
        digraphs = sorted((letter for letter in self.alphabet if len(letter) > 1), key=len, reverse=True)
        return re.compile(f"(?:{'|'.join([*map(re.escape, digraphs), '.'])})[\u0300-\u036f]*", re.DOTALL)

    @cached_property
    def _written(self) -> tuple[re.Pattern[str], dict[str, list[str]]]:
        inner: dict[str, list[str]] = {}
        for letters, written in self.also_written:
            inner.setdefault(written, [written]).append(letters)
        return re.compile(f"({'|'.join(map(re.escape, sorted(inner, key=len, reverse=True)))})"), inner

    def _respelled(self, word: str) -> Iterator[str]:
        pattern, inner = self._written
        choices = [inner[piece] if odd % 2 else [piece] for odd, piece in enumerate(pattern.split(word))]
        return map("".join, islice(product(*choices), _MOST_SPELLINGS))

    @cached_property
    def _scribe(self) -> Scribe:
        return Scribe(self.settings["scribal"], self.settings.get("vowels", ""))


def check_writing(settings: Mapping[str, Any], text: str, file: str) -> None:
    """Refuse a `[writing]` table that a `Writing` could not use."""
    check_settings(settings, _SETTINGS, text, file)

    def texts(item: object, sizes: Container[int]) -> bool:
        return isinstance(item, list) and len(item) in sizes and all(isinstance(x, str) for x in item)

    shapes: dict[str, tuple[Callable[[Any], object], str]] = {
        "confusions": (lambda x: isinstance(x, str), '"s ş"'),
        "also_written": (lambda x: texts(x, [2]) and all(x), '["z", "ts"]'),
        "capitals": (lambda x: texts(x, [2]) and len(x[0]) == 1, '["I", "ı"]'),
        "scribal": (
            lambda x: texts(x, [2, 3, 4]) and len(x[0].split()) == len(x[1].split()),
            '["p t", "b d"]',
        ),
    }
    for key, (fits, example) in shapes.items():
        if not all(map(fits, settings.get(key, ()))):
            raise MorphdexError(f"each item of '{key}' looks like {example}", setting_place(key, text, file))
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
