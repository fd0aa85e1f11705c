"""The colon-separated ITRANS word lists of Jim Funderburk's *explain*.

ashvaH : M a : REGULAR : horse
apa aa vRi : 5 U : REGULAR : open
cha : nipaata : and
"""

import re

from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.language import SourceFile
from morphdex.lexicon.languages.san.entries import Indeclinable, Nominal, word_name
from morphdex.lexicon.languages.san.lexicon import Lexicon
from morphdex.lexicon.languages.san.prefixes import plain_gati
from morphdex.lexicon.languages.san.words import slp1_word

_GENDERS = {"M": "M", "F": "F", "N": "N", "ADJ": "MFN", "PRON": "MFN"}
_INDECLINABLES = {"nipaata": "PART", "prep": "ADP", "upasarga": "ADP", "adverb": "ADV", "avyaya": "ADV"}
# His name for a declension: how the citation form ends, how the stem does, and our class where it is needed.
_STEMS = {
    "a": ("a[Hm]?", "a", ""),
    "aI": ("a[Hm]?", "a", ""),
    "i": ("iH?", "i", ""),
    "u": ("uH?", "u", ""),
    "ii": ("IH?", "I", ""),
    "uu": ("UH?", "U", ""),
    "Ri": ("[fA]", "f", ""),
    "Ri-A": ("[fA]", "f", ""),
    "Ri-R": ("[fA]", "f", "pitf"),
    "mat": ("at|An", "at", "vat"),
    "vat": ("at|An", "at", "vat"),
    "in": ("in|I", "in", ""),
    "an": ("an?|A", "an", ""),
    "vas": ("as|An", "as", "vas"),
    "iiyas": ("as|An", "as", ""),
    "1cons": ("H", "s", ""),
}


def is_funderburk(file: SourceFile) -> bool:
    """Whether the first line that is no comment has his shape."""
    lines = (line.strip() for line in file.data.decode(errors="replace").split("\n", 500)[:500])
    first = next((line for line in lines if line and line[0] not in ";#"), "")
    return bool(re.match(r"[\w~^. ]+:\s*(\d+\s*[PAU]\b|[MFN]\b|ADJ|PRON|[a-z]+( \d)?\s*:)", first))


def read_funderburk(file: SourceFile, lexicon: Lexicon) -> None:
    """Add the words of a file. Lines for one word are merged, as his lists repeat words."""
    for number, line in enumerate(file.data.decode().split("\n"), 1):
        if (line := line.strip()) and line[0] not in ";#":
            # Each line is a file of its own to `Lexicon.add`, so that a later one takes the place of an
            # earlier.
            _add([field.strip() for field in line.split(":")], Place(f"{file.label}:{number}"), lexicon)


def _add(fields: list[str], place: Place, lexicon: Lexicon) -> None:
    if len(fields) < 2 or not fields[0] or not fields[1] or re.search(r"[\0-\x08]", "".join(fields)):
        raise MorphdexError("a line looks like 'ashvaH : M a : REGULAR : horse'", place)
    *prefixes, word = (slp1_word(text, "itrans", place) for text in fields[0].split())
    kind, *form = fields[1].split()
    gloss = " ".join(fields[-1].split()) if len(fields) > 2 and fields[-1] != "REGULAR" else ""
    if verb := re.fullmatch(r"(10|[1-9])\s*([PAU])", fields[1]):
        root = lexicon.root(word, int(verb[1]), verb[2], place)
        lexicon.add_verb(root, tuple(map(plain_gati, prefixes)), gloss, None, place)
    elif prefixes:
        raise MorphdexError("only a verb has prefixes, and it needs a class and voice such as '1 P'", place)
    elif kind in _INDECLINABLES:
        upos = _INDECLINABLES[kind]
        name = word_name(upos, word)
        lexicon.add(Indeclinable(name, word, gloss, lexicon.rank(name), upos), place)
    elif kind in _GENDERS:
        _add_nominal(word, kind, form[0] if form else "", gloss, place, lexicon)
    else:
        raise unknown("kind of word", fields[1], [*_GENDERS, *_INDECLINABLES, "1 P"], place)


def _add_nominal(word: str, kind: str, form: str, gloss: str, place: Place, lexicon: Lexicon) -> None:
    citation, ending, declension = _STEMS.get(form, ("", "", ""))
    stem = re.sub(f"(?:{citation})$", ending, word, count=1)
    upos = "NUM" if form == "CARD" else {"ADJ": "ADJ", "PRON": "PRON"}.get(kind, "NOUN")
    # Pronouns and numerals are closed classes, which the core lexicon has with all their oddities.
    closed = [x for name in (f"P_{stem}", f"Q_{stem}", f"P_{stem[:-1]}d") if (x := lexicon.entries.get(name))]
    if closed and (upos in ("PRON", "NUM") or kind == "ADJ"):
        lexicon.entries[closed[0].name] = closed[0]._replace(gloss=gloss or closed[0].gloss)
        return
    if declension and not lexicon.grammar.declension(stem, _GENDERS[kind][0], declension):
        declension = ""
    if upos == "PRON" and stem.endswith("a"):
        declension = "sarva"
    feminines = (stem[:-1] + "I",) if form == "aI" else ()
    name = word_name(upos, stem)
    nominal = Nominal(name, stem, gloss, lexicon.rank(name), upos, _GENDERS[kind], declension, feminines)
    lexicon.add(nominal, place)
