"""Tables of Sanskrit words: the core lexicon, and what users add to it."""

import re
from collections.abc import Iterator

from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.tables import Row, read_table
from morphdex.lexicon.language import SourceFile
from morphdex.lexicon.languages.san import entries, roots
from morphdex.lexicon.languages.san.entries import Indeclinable, Irregular, Nominal, Root
from morphdex.lexicon.languages.san.lexicon import Lexicon
from morphdex.lexicon.languages.san.prefixes import plain_gati
from morphdex.lexicon.languages.san.sounds import CONSONANTS, VOWELS
from morphdex.lexicon.languages.san.writing import System
from morphdex.lexicon.limits import WORD_LETTERS

HEADWORDS = ("lemma", "stem", "root", "word")
_COLUMNS = (
    *HEADWORDS,
    *("category", "upos", "gender", "class", "voice", "prefixes", "feminine", "gloss", "dhatu", "group"),
    *("feats", "rank", "lexeme", "irregular", "script", "variant"),
)
_CATEGORIES = {
    "verb": "VERB",
    "noun": "NOUN",
    "name": "PROPN",
    "adjective": "ADJ",
    "pronoun": "PRON",
    "numeral": "NUM",
    "adverb": "ADV",
    "indeclinable": "ADV",
    "particle": "PART",
    "conjunction": "CCONJ",
    "subjunction": "SCONJ",
    "preposition": "ADP",
    "interjection": "INTJ",
}
_GENDERS = {"masculine": "m", "feminine": "f", "neuter": "n", "masc": "m", "fem": "f", "neut": "n"}
_VOICES = {"p": "P", "para": "P", "active": "P", "a": "A", "ā": "A", "atma": "A", "middle": "A"}
_VOICES |= {"parasmaipada": "P", "ātmanepada": "A", "u": "U", "both": "U", "ubhayapada": "U", "": ""}
_WORD = re.compile(f"[{VOWELS}{CONSONANTS}MH]{{1,{WORD_LETTERS}}}")
_WRITING = System({})


def read_words(file: SourceFile, lexicon: Lexicon) -> None:
    """Add the rows of a table."""
    rows = _rows(file)
    for column in rows[0].cells if rows else ():
        _check_column(column, rows[0])
    for row in rows:
        column = next((column for column in HEADWORDS if row[column]), "lemma")
        lemma, upos = _word(row[column], row, column), _upos(row)
        if not re.fullmatch("[0-9]{0,2}", row["rank"]):
            raise MorphdexError("the rank must be a number from 0 to 99", row.place("rank"))
        rank = int(row["rank"]) if row["rank"] else None
        if not re.fullmatch(r"(\w+=[\w,]+(\||$))*", row["feats"]):
            raise MorphdexError("features look like PronType=Dem|Poss=Yes", row.place("feats"))
        name = row["lexeme"] or entries.word_name(upos, lemma)
        common = name, lemma, row["gloss"], lexicon.rank(name, rank), upos
        if upos == "VERB":
            _add_verbs(row, lemma, rank, lexicon)
        elif upos in ("NOUN", "PROPN", "ADJ", "PRON", "DET") or (upos == "NUM" and row["gender"]):
            feminines = tuple(_word(x, row, "feminine") for x in re.findall(r"[^\s,;]+", row["feminine"]))
            nominal = Nominal(
                *common, _genders(row, upos), row["class"], feminines, row["feats"], _irregular(row)
            )
            lexicon.add(nominal, row.place())
        else:
            lexicon.add(Indeclinable(*common, row["feats"], _irregular(row)), row.place())


def slp1_word(text: str, script: str, place: Place) -> str:
    """One word of a lexicon in SLP1, or an error."""
    word = _WRITING.read(text, script or _WRITING.detect(text))
    # In IAST a capital inside a word is a sign of another scheme, which would be read wrongly.
    if not _WORD.fullmatch(word) or (not script and re.search("[a-z][A-Z]|aa|ii|uu|[fqwxz]", text)):
        expected = script or "Devanagari or IAST; name any other scheme in a 'script' column"
        raise MorphdexError(f"'{text[:40]}' is not one Sanskrit word in {expected}", place)
    if not re.match(f"[{CONSONANTS}]*[{VOWELS}]", word):
        raise MorphdexError(f"'{text[:40]}' lacks a vowel in its first syllable", place)
    return word


def _rows(file: SourceFile) -> list[Row]:
    for column in HEADWORDS:
        try:
            return read_table(file.data, file.label, [column])
        except MorphdexError as error:
            if "header" not in error.cause:
                raise
    raise MorphdexError(f"no header row with one of the columns {', '.join(HEADWORDS)}", Place(file.label, 1))


def _check_column(column: str, row: Row) -> None:
    """Other columns are the user's notes, unless they look like a slip for one that counts."""
    from difflib import get_close_matches

    if column not in _COLUMNS and get_close_matches(column, set(_COLUMNS) - set(row.cells), cutoff=0.8):
        raise unknown("column", column, _COLUMNS, row.place(column)._replace(line=row.line - 1))


def _word(text: str, row: Row, column: str) -> str:
    try:
        script = row["script"] and _WRITING.check_script(row["script"])
    except MorphdexError as error:
        raise MorphdexError(error.cause, row.place("script")) from None
    return slp1_word(text.strip("√-"), script, row.place(column))


def _upos(row: Row) -> str:
    given = row["category"] or row["upos"]
    if not given:
        if row["gender"]:
            return "ADJ" if _genders(row, "") == "MFN" else "NOUN"
        if row["class"].isdecimal() or row["class"].lower().startswith("den") or row["root"]:
            return "VERB"
        raise MorphdexError("this row needs a gender, the class of a root, or a category", row.place())
    if (upos := _CATEGORIES.get(given.lower(), given.upper())) not in (*_CATEGORIES.values(), "DET"):
        raise unknown("category", given, _CATEGORIES, row.place("category" if row["category"] else "upos"))
    return upos


def _genders(row: Row, upos: str) -> str:
    words = re.findall(r"[^\s,;./]+", row["gender"].lower())
    letters = "".join(_GENDERS.get(word, word) for word in words) or (
        "" if upos in ("NOUN", "PROPN") else "mfn"
    )
    if not re.fullmatch("[mfn]{1,3}|-", letters):
        raise MorphdexError("a noun needs its gender: m, f, n, or several such as mn", row.place("gender"))
    return "".join(gender for gender in "MFN-" if gender.lower() in letters)


def _add_verbs(row: Row, lemma: str, rank: int | None, lexicon: Lexicon) -> None:
    if (voice := _VOICES.get(row["voice"].lower())) is None:
        raise unknown("voice", row["voice"], roots.VOICES, row.place("voice"))
    if row["group"] and row["group"] not in roots.GROUPS:
        raise unknown("group", row["group"], roots.GROUPS, row.place("group"))
    if row["class"].lower().startswith("den"):
        if not re.search(f"[{VOWELS}]", lemma.removesuffix("a")[:-1]):
            raise MorphdexError("a denominative is a noun with its suffix, such as putrīya", row.place())
        root = roots.denominative(lemma, voice or "P")
    elif row["class"] not in map(str, range(1, 12 if row["dhatu"] else 11)):
        raise MorphdexError("a root needs its class: 1 to 10, or denominative", row.place("class"))
    elif row["dhatu"]:
        if not re.fullmatch(rf"(?:[{CONSONANTS}MH]|[{VOWELS}]~?[\\^]?){{1,40}}", row["dhatu"]):
            raise MorphdexError("the dhatu is in SLP1, with ~, \\ and ^ for its marks", row.place("dhatu"))
        root = Root(lemma, row["dhatu"], int(row["class"]), row["group"])
    else:
        root = lexicon.root(lemma, int(row["class"]), voice, row.place())
    if row["variant"] not in ("", "standard", "marginal"):
        raise unknown("variant", row["variant"], ("standard", "marginal"), row.place("variant"))
    marginal = row["variant"] == "marginal"
    prefixed = list(_prefixed(row))
    if row["gloss"] or not prefixed:
        lexicon.add_verb(root, (), row["gloss"], rank, row.place(), marginal, row["lexeme"], _irregular(row))
    for prefixes, gloss in prefixed:
        lexicon.add_verb(
            root, prefixes, gloss, None if rank is None else rank + 1, row.place("prefixes"), marginal
        )


def _prefixed(row: Row) -> Iterator[tuple[tuple[str, ...], str]]:
    """`ā: come; sam ā: meet` is two verbs."""
    for item in filter(str.strip, row["prefixes"].split(";")):
        prefixes, _, gloss = item.partition(":")
        words = (_word(word, row, "prefixes") for word in re.findall(r"[^\s+-]+", prefixes))
        yield tuple(map(plain_gati, words)), gloss.strip()


def _irregular(row: Row) -> Irregular:
    found = []
    for item in filter(str.strip, row["irregular"].split(";")):
        path, colon, forms = item.partition(":")
        if not colon:
            raise MorphdexError(
                "irregular forms look like M+SG+NOM: one, other; M+SG+VOC:", row.place("irregular")
            )
        words = (_word(form, row, "irregular") for form in re.findall(r"[^\s,]+", forms))
        found.append(("".join(path.split()), tuple(words)))
    return tuple(found)
