"""Read a `.dic` file: a count, then lines such as `mice/M st:mouse is:plural`."""

import re
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.imports.hunspell.affix_file import AffixFile, Flags, saved_lines
from morphdex.lexicon.imports.source import Skipped

_FIELDS = re.compile(rb"\t|[ \t]+(?=..:)")
"""Fields begin at a tab, or at spaces before a name such as `po:`. Other spaces belong to the word."""
_SLASH = re.compile(rb"(?<=[^\\])/")
_STEM_FIELD = re.compile(r"(?:^| )st:(\S+)")


class Stem(NamedTuple):
    """A line of the dictionary. Of two lines with the same word, Hunspell tries the earlier first."""

    word: str
    flags: Flags
    fields: str
    line: int


def read_stems(data: bytes, file: str, aff: AffixFile, skipped: Skipped) -> dict[str, list[Stem]]:
    """The stems of each lemma. The lemma is the word itself, unless a field `st:` names another."""
    lines, is_unicode = saved_lines(data)
    encoding = "utf-8" if is_unicode else aff.encoding
    ignored = dict.fromkeys(map(ord, aff.setting("IGNORE")))
    step = -1 if aff.is_backwards else 1
    lemmas: dict[str, list[Stem]] = {}
    counted = bool(lines) and lines[0].lstrip()[:1].isdigit()
    for line, text in enumerate(lines[counted:], 1 + counted):
        fields = ""
        if (b":" in text or b"\t" in text) and (found := _FIELDS.search(text)):
            text, fields = text[: found.start()], aff.fields(text[found.end() :].split())
        letters, flags = (
            (text[: at.start()], text[at.end() :]) if (at := _SLASH.search(text)) else (text, b"")
        )
        if not letters.strip() or letters.startswith(b"#"):
            continue
        try:
            word = letters.decode(encoding).replace("\\/", "/")
        except UnicodeError:
            skipped.add(f"lines that are not in {encoding}", letters.decode(encoding, "replace"), line)
            continue
        lemma = word
        if named := fields and _STEM_FIELD.search(fields):
            lemma, fields = named[1], _STEM_FIELD.sub("", fields).strip()
        if ignored:
            word, lemma = word.translate(ignored), lemma.translate(ignored)
        lemmas.setdefault(lemma, []).append(Stem(word[::step], aff.flags(flags), fields, line))
    if (unread := sum(skipped.counts.values())) > len(lines) // 100:
        line, _ = min(skipped.examples.values())
        cause = f"{unread:,} lines are not in {encoding}, the encoding that SET names in the .aff file"
        raise MorphdexError(cause, Place(file, line))
    return lemmas
