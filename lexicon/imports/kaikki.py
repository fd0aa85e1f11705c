"""Wiktionary as kaikki.org gives it: a JSON object on each line, with a word, its senses and its forms."""

import json
import unicodedata
from collections.abc import Iterator
from functools import cache, partial
from typing import TYPE_CHECKING, Any

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.imports.source import PLACEHOLDERS, REFERENCE, Options, Skipped, Source, table_of
from morphdex.lexicon.imports.streams import Input, Lines
from morphdex.lexicon.imports.stress import unmarking
from morphdex.lexicon.imports.tags import PARTS_OF_SPEECH, named_tags, path_name

if TYPE_CHECKING:
    import pyarrow as pa

_Row = tuple[str, ...]
_BOOKKEEPING = {"table-tags", "inflection-template", "class", "classifier", "counter", "auxiliary"}
_TRANSCRIPTIONS = {"romanization", "transliteration", "transcription", "Pinyin", "Jyutping"}
_NO_FORM = {"also", "error-unrecognized-form", "error-unknown-tag", "perfective", "imperfective"}
"""A row with only such tags is a label that was misread, or the verb of the other aspect."""
_DERIVED = {"agent", "diminutive", "augmentative", "relational", "abstract-noun", "demonym", "abbreviation"}
_MARGINAL = _DERIVED | {"alternative", "obsolete", "archaic", "dated", "rare", "nonstandard", "dialectal"}
_UNTOLD = {"canonical", "form-of", "error-unrecognized-form", "error-unknown-tag"}
_SPARSENESS = 4
"""Examples and etymologies make a row take that many times the bytes that it does in a table."""


def load(file: Input, options: Options) -> Source:
    languages = {_language(entry) for _, entry in _entries(file.head, Skipped()) if "word" in entry} - {""}
    if len(languages) > 1 and not options.language:
        some = ", ".join(sorted(languages)[:12])
        raise MorphdexError(
            f"this has several languages, such as {some}; choose one with --language", file.place
        )
    language = options.language or min(languages, default="")
    return Source(
        "Wiktionary extract",
        file.blocks(),
        partial(_read, language),
        file.rows // _SPARSENESS,
        locale=language if len(language) <= 3 else "",
        credit="The contributors to Wiktionary, as extracted by Tatu Ylonen's Wiktextract (kaikki.org)",
        licence="CC BY-SA 4.0",
    )


def _language(entry: dict[str, Any]) -> str:
    return str(entry.get("lang_code") or entry.get("lang") or "")


def _entries(lines: Lines, skipped: Skipped) -> Iterator[tuple[int, dict[str, Any]]]:
    for number, line in lines.numbered():
        try:
            entry = json.loads(line)
        except (ValueError, RecursionError):
            entry = None
        if isinstance(entry, dict):
            yield number, entry
        else:
            skipped.add("lines that are not a JSON object", line, number)


def _read(language: str, lines: Lines, skipped: Skipped) -> Iterator["pa.Table"]:
    rows: list[_Row] = []
    for number, entry in _entries(lines, skipped):
        if not isinstance(word := entry.get("word"), str) or not word.strip():
            skipped.add("lines without a word, such as redirects", str(entry.get("title", "")), number)
        elif _language(entry) and language not in (entry.get("lang_code"), entry.get("lang")):
            skipped.add(f"entries in other languages than {language}", word, number)
        else:
            try:
                own = list(_rows(entry, number, skipped))
                "".join(text for row in own for text in row[:4]).encode()  # JSON can hold half a letter.
                rows += own
            except (TypeError, AttributeError, KeyError, UnicodeError):
                skipped.add("entries that are not laid out as kaikki.org's are", ascii(word)[1:-1], number)
    yield table_of(rows)


def _rows(entry: dict[str, Any], line: int, skipped: Skipped) -> Iterator[_Row]:
    """A form with marks that only dictionaries write, such as fāmae, is given with and without them."""
    word, upos = _clean(entry["word"]), PARTS_OF_SPEECH.get(entry.get("pos", ""), "X")
    senses, listed = entry.get("senses") or (), entry.get("forms") or []
    cited = [_clean(x.get("form", "")) for x in listed if "canonical" in x.get("tags", ())]
    plain = unmarking(entry.get("lang_code", ""), word, cited)
    cited = [form for form in cited if plain(form) == word]
    forms = list(_forms(listed, line, skipped))
    inflects = any("alternative" not in tags for _, tags in forms)
    for sense in senses:
        tags = tuple(sense.get("tags", ()))
        for target in sense.get("form_of", ()) if _DERIVED.isdisjoint(tags) else ():
            lemma = plain(_clean(target["word"])) or word
            yield from (_row(form, lemma, REFERENCE, upos, tags) for form in (word, *cited))
    # A page that only says "plural of ..." is no lexeme. A participle with a table of its own is.
    meant = [x for x in senses if inflects or not x.get("form_of") or _DERIVED & set(x.get("tags", ()))]
    if senses and not meant:
        return
    gloss = "; ".join(dict.fromkeys(_clean(text) for x in meant for text in x.get("glosses", ())[-1:]))
    tagged: dict[str, set[tuple[str, ...]]] = {}
    for form, tags in [*forms, *((form, ()) for form in (word, *cited))]:
        for spelling in {form, plain(form)}:
            tagged.setdefault(spelling, set()).add(tags)
    for form, choices in tagged.items():
        # The headword line repeats some of the table with fewer tags.
        for tags in sorted(x for x in choices if not any(set(x) < set(other) for other in choices)):
            yield _row(form, word, gloss, upos, tags)


def _forms(
    listed: list[dict[str, Any]], line: int, skipped: Skipped
) -> Iterator[tuple[str, tuple[str, ...]]]:
    for item in listed:
        form, tags = _clean(item.get("form", "")), tuple(item.get("tags", ()))
        if not _BOOKKEEPING.isdisjoint(tags):
            skipped.add("rows in which a table describes itself", form, line)
        elif not _TRANSCRIPTIONS.isdisjoint(tags):
            skipped.add("romanizations", form, line)
        elif form in PLACEHOLDERS:
            skipped.add("empty cells of tables", form, line)
        elif " + " in form or "{{" in form or (tags and _NO_FORM.issuperset(tags)):
            skipped.add("cells that hold a remark or another word", form, line)
        elif "canonical" not in tags:
            yield form, tags


def _row(form: str, lemma: str, gloss: str, upos: str, tags: tuple[str, ...]) -> _Row:
    path, feats, variant = _described(tags)
    return form, lemma, gloss, path, upos, feats, variant


@cache
def _described(tags: tuple[str, ...]) -> tuple[str, str, str]:
    told = [tag for tag in tags if tag not in _UNTOLD]
    variant = "standard" if _MARGINAL.isdisjoint(tags) else "marginal"
    return "+".join(map(path_name, told)), named_tags(told)[1], variant


def _clean(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(text.split()))
