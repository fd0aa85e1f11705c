"""Read an `.aff` file.

It is split as bytes, as Hunspell does: a flag is a byte unless `FLAG` says otherwise, even in a UTF-8 file,
and real files have flags and comments that are not valid in the encoding that they name.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.text import encoding_of

Flags = frozenset[str]

_ENCODINGS = {"microsoft-cp1251": "cp1251", "tis620-2533": "tis-620"}
_OLD_NAMES = {"PSEUDOROOT": "NEEDAFFIX"}
_TABLES = ("AF", "AM", "BREAK", "ICONV", "OCONV")
_PLACE = re.compile(r"\[[^\]]*\]|.", re.DOTALL)
_NUMBER = re.compile(rb"\s*\+?(\d{1,9})")


@dataclass(eq=False, slots=True)
class Affix:
    """One `PFX` or `SFX` rule. `flags` are those after its slash: what it allows, and what it needs."""

    is_prefix: bool
    flag: str
    crosses: bool
    strip: str
    add: str
    flags: Flags
    condition: tuple[str, ...]
    """What it asks of each letter, as written: `[^aeiou]` and `y`."""
    fields: str
    source: str
    number: int = 0
    """Its place, from 1, in the order in which Hunspell tries rules."""


@dataclass
class AffixFile:
    """With `COMPLEXPREFIXES` all letters are stored backwards, so that its two prefixes are two suffixes."""

    encoding: str = "iso8859-1"
    settings: dict[str, bytes] = field(default_factory=dict)
    tables: dict[str, list[list[bytes]]] = field(default_factory=dict)
    affixes: list[Affix] = field(default_factory=list)
    _flags: dict[bytes, Flags] = field(default_factory=dict)

    @property
    def is_backwards(self) -> bool:
        return "COMPLEXPREFIXES" in self.settings

    @property
    def is_utf8(self) -> bool:
        return self.encoding == "utf-8"

    def text(self, data: bytes) -> str:
        return data.decode(self.encoding, "replace")

    def setting(self, name: str) -> str:
        return self.text(self.settings.get(name, b""))

    def pairs(self, table: str) -> list[tuple[str, str]]:
        """The rows of `ICONV` or `OCONV`."""
        return [(self.text(row[0]), self.text(row[1])) for row in self.tables.get(table, ()) if len(row) > 1]

    def flag(self, setting: str) -> str:
        """The flag that a setting such as `NEEDAFFIX` names. If there is none, "", which nothing has."""
        return next(iter(self.split_flags(self.settings.get(setting, b""))), "")

    def split_flags(self, data: bytes) -> list[str]:
        match self.settings.get("FLAG", b"").lower():
            case b"long":
                return [data[at : at + 2].decode("latin-1") for at in range(0, len(data) - 1, 2)]
            case b"num":
                return [str(number(part)) for part in data.split(b",") if part]
            case b"utf-8":
                return list(data.decode("utf-8", "replace"))
        return list(data.decode("latin-1"))

    def flags(self, data: bytes) -> Flags:
        """What follows a slash: flags, or the number of an `AF` line."""
        if (flags := self._flags.get(data)) is None:
            listed = b"".join(self._alias("AF", data)[:1]) if "AF" in self.tables else data
            flags = self._flags[data] = frozenset(self.split_flags(listed))
        return flags

    def fields(self, parts: list[bytes]) -> str:
        """Morphological fields such as `po:noun`, or the number of an `AM` line; without a comment."""
        if parts and "AM" in self.tables:
            parts = self._alias("AM", parts[0])
        return self.text(b" " + b" ".join(parts)).partition(" #")[0].strip()

    def _alias(self, table: str, data: bytes) -> list[bytes]:
        rows, place = self.tables[table], number(data)
        return rows[place - 1] if 0 < place <= len(rows) else []


def number(data: bytes) -> int:
    """The number that some bytes begin with, or 0."""
    return int(found[1]) if (found := _NUMBER.match(data)) else 0


def saved_lines(data: bytes) -> tuple[list[bytes], bool]:
    """The lines of a file, and whether an editor has marked it as Unicode. They are then in UTF-8."""
    encoding = encoding_of(data)
    if encoding != "utf-8":
        data = data.decode(encoding, "surrogateescape" if "8" in encoding else "replace").encode(
            "utf-8", "surrogateescape"
        )
    return data.splitlines(), encoding != "utf-8"


def read_affix_file(data: bytes, file: str, encoding: str | None = None) -> AffixFile:
    """`encoding` is for a file that has no `SET`."""
    lines, is_unicode = saved_lines(data)
    rows = [(line, parts) for line, text in enumerate(lines, 1) if (parts := text.split())]
    aff = AffixFile()
    for _, (key, *values) in rows:
        if (name := key.decode("latin-1")) in aff.tables:
            aff.tables[name].append(values)
        elif name in _TABLES:
            aff.tables[name] = []  # The first line of a table only counts the others.
        elif name.isupper():
            aff.settings.setdefault(_OLD_NAMES.get(name, name), b"".join(values[:1]))
    named = aff.settings.get("SET", b"").decode("latin-1").lower()
    try:
        aff.encoding = "utf-8" if is_unicode else _ENCODINGS.get(named, named) or encoding or aff.encoding
        b"a".decode(aff.encoding)
    except (LookupError, ValueError):
        line = next(line for line, parts in rows if parts[0] == b"SET")
        raise MorphdexError(
            f"the encoding '{named}' is unknown; save both files as UTF-8", Place(file, line)
        ) from None
    affixes = list(_affixes(aff, iter([row for row in rows if row[1][0] in (b"PFX", b"SFX")]), file))
    # Hunspell tries shorter affixes first, and of equal ones the later in the file.
    aff.affixes = sorted(affixes, key=lambda affix: -len(affix.add))[::-1]
    for place, affix in enumerate(aff.affixes, 1):
        affix.number = place
    return aff


def _affixes(aff: AffixFile, rows: Iterator[tuple[int, list[bytes]]], file: str) -> Iterator[Affix]:
    """A class is a heading such as `SFX S Y 2`, then that many rules such as `SFX S y ies [^aeiou]y`."""
    ignored = dict.fromkeys(map(ord, aff.setting("IGNORE")))
    step = -1 if aff.is_backwards else 1
    for start, heading in rows:
        if len(heading) < 4 or not heading[3][:1].isdigit() or not (flag := aff.split_flags(heading[1])[:1]):
            cause = "expected a heading such as 'SFX A Y 2'; does the one above count all its rules?"
            raise MorphdexError(cause, Place(file, start))
        for _ in range(number(heading[3])):
            line, parts = next(rows, (start, []))
            if len(parts) < 4 or aff.split_flags(parts[1])[:1] != flag:
                cause = f"line {start} announces {number(heading[3])} rules such as 'SFX A y ies [^aeiou]y'"
                raise MorphdexError(f"{cause}, but fewer follow", Place(file, line))
            added, _, flags = parts[3].partition(b"/")
            strip, add = ("" if part == b"0" else aff.text(part)[::step] for part in (parts[2], added))
            condition = aff.text(b"".join(parts[4:5]))
            yield Affix(
                (heading[0] == b"PFX") != aff.is_backwards,
                flag[0],
                heading[2].startswith(b"Y"),
                strip,
                add.translate(ignored),
                aff.flags(flags),
                tuple(_PLACE.findall(condition * (condition != ".")))[::step],
                aff.fields(parts[5:]),
                aff.text(b" ".join(parts[:5])),
            )
