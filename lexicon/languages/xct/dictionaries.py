"""The full lexicon: what Botok's word lists and two dictionaries of verbs add to the core tables."""

import unicodedata
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.tables import Row, read_table
from morphdex.lexicon.language import SourceFile
from morphdex.lexicon.languages.xct.verbs import Verb, database_verbs, hill_verbs, merged, stems_of

PARTS_OF_SPEECH = {
    **dict.fromkeys(("noun", "mass-noun", "relator"), "NOUN"),
    **dict.fromkeys(("adjective", "ordinal"), "ADJ"),
    **dict.fromkeys(("verb", "plain-verb", "verbal-noun"), "VERB"),
    **{"name": "PROPN", "adverb": "ADV", "pronoun": "PRON", "determiner": "DET"},
    **{"numeral": "NUM", "interjection": "INTJ"},
}
"""The categories of the open classes. A lexeme is named by its part of speech and its lemma."""

_CATEGORIES = {
    **{"NOUN": "noun", "PROPN": "name", "ADJ": "adjective", "ADV": "adverb", "PRON": "pronoun"},
    **{"DET": "determiner", "NUM": "numeral", "INTJ": "interjection", "VERB": "plain-verb"},
}
_PARTICLES = ("ADP", "SCONJ", "PART", "AUX")

# Ranks come in bands, after the core lexicon's. Within a band, rarer words come later.
_SPLIT_LIST, _LABELLED, _UNLABELLED, _VERB = 20, 30, 40, 25
"""Botok's list that keeps compounds apart, as the corpus does; words with a part of speech; the rest."""

_NOMINALISERS = ("་པ", "་བ")
_AFFIXES = ("འི", "འོ", "ར", "ས")


class _Listed(NamedTuple):
    """A line of one of Botok's word lists."""

    form: str
    upos: str
    frequency: int
    place: Place


def read(files: Sequence[SourceFile]) -> list[list[Row]]:
    """The files are the three core tables, Botok's four lists, the verbs database and Hill's lexicon."""
    closed, core_verbs, words, *lists, database, hill = files
    core = [
        row for file in (closed, core_verbs, words) for row in read_table(file.data, file.label, ["stem"])
    ]
    verbs = _verbs(core, hill, database)
    stems = {form for verb in verbs for forms in verb.stems for form in forms}
    stems.update(row["stem"] for row in core if row["category"] in ("plain-verb", "copula"))
    names = _Names({row["lexeme"] for row in core})
    plain = {row["stem"] for row in core if row["category"] in ("plain-verb", "copula")}
    verb_rows = [_verb_row(verb, names) for verb in verbs if verb.name or verb.lemma not in plain]
    return [verb_rows, list(_word_rows(lists, core, stems, names))]


class _Names:
    """Gives out `NOUN_ཁ`, then `NOUN_ཁ_2`."""

    def __init__(self, taken: set[str]) -> None:
        self._taken = taken

    def new(self, category: str, lemma: str) -> str:
        first = name = f"{PARTS_OF_SPEECH[category]}_{lemma}"
        number = 1
        while name in self._taken:
            number += 1
            name = f"{first}_{number}"
        self._taken.add(name)
        return name


def _verbs(core: list[Row], hill: SourceFile, database: SourceFile) -> list[Verb]:
    """A verb of the core keeps its name and its stems, and gains the others' stems and Hill's meanings."""
    rows = [row for row in core if row["category"] == "verb"]
    own = [Verb(x["lemma"], stems_of(x["stem"]), x.place(), [], x["lexeme"], x["rank"]) for x in rows]
    verbs = merged(chain(own, hill_verbs(hill), database_verbs(database)))
    for verb, row in zip(own, rows, strict=True):
        verb.meanings.insert(0, row["gloss"])
    return verbs


def _verb_row(verb: Verb, names: _Names) -> Row:
    cells = {
        "lexeme": verb.name or names.new("verb", verb.lemma),
        "stem": verb.entry,
        "lemma": verb.lemma,
        "category": "verb",
        "gloss": verb.gloss,
        "rank": verb.rank or str(_VERB),
    }
    return Row(cells, verb.place.file, verb.place.line)


def _word_rows(lists: list[SourceFile], core: list[Row], stems: set[str], names: _Names) -> Iterator[Row]:
    """The words that the core lacks. Where lists disagree on a word, the first decides."""
    known = {row["stem"] for row in core}
    listed = [list(_listed_words(file)) for file in lists]
    counts = Counter[str]()
    for word in chain(*listed):
        counts[word.form] = max(counts[word.form], word.frequency)
    kept_apart = {word.form for word in listed[0]}
    for word in sorted(chain(*listed), key=lambda word: word.upos not in _CATEGORIES):
        if word.form in known or word.upos in _PARTICLES or _is_inflected(word, stems, counts):
            continue
        known.add(word.form)
        category = _category(word, stems)
        band = (
            _SPLIT_LIST if word.form in kept_apart else _LABELLED if word.upos in _CATEGORIES else _UNLABELLED
        )
        rank = band + _rarity(counts[word.form])
        cells = {"lexeme": names.new(category, word.form), "stem": word.form, "category": category}
        yield Row(cells | {"rank": str(rank)}, word.place.file, word.place.line)


def _listed_words(file: SourceFile) -> Iterator[_Listed]:
    for number, line in enumerate(file.data.decode().split("\n"), 1):
        if not line.strip() or line.lstrip("\ufeff").startswith("#"):
            continue
        form, upos, _, _, count, *_ = *map(str.strip, line.split("\t")), *[""] * 4
        if not form or not (count or "0").isdigit():
            cause = "this is not a line of Botok's word list; fetch the file again"
            raise MorphdexError(cause, Place(file.label, number))
        form = unicodedata.normalize("NFC", form).strip("་")
        yield _Listed(form, upos, int(count or 0), Place(file.label, number))


def _is_inflected(word: _Listed, stems: Container[str], forms: Container[str]) -> bool:
    """Whether the grammar makes the word: from a verb, or (in old spellings) with an affixed particle."""
    stem = word.form[:-2] if word.form.endswith(_NOMINALISERS) else word.form
    if stem in stems and (word.upos == "VERB" or word.upos not in _CATEGORIES):
        return True
    return any(word.form.endswith("འ" + affix) and word.form[: -len(affix)] in forms for affix in _AFFIXES)


def _category(word: _Listed, stems: Container[str]) -> str:
    """Most words have no part of speech in the lists. They count as nouns or verbal nouns."""
    is_nominalised = word.form.endswith(_NOMINALISERS)
    if word.upos in _CATEGORIES:
        return "verbal-noun" if word.upos == "VERB" and is_nominalised else _CATEGORIES[word.upos]
    return "verbal-noun" if is_nominalised and word.form.split("་")[-2] in stems else "noun"


def _rarity(count: int) -> int:
    """0 for a word that Botok's corpus has 10,000 times, 4 for one that it has once, and 5 for the rest."""
    return max(0, 5 - len(str(count))) if count else 5
