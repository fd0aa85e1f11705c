"""What the page says of the language and its lexemes."""

from collections.abc import Iterator
from itertools import islice

from morphdex.indexer.format.tables import Record
from morphdex.lexicon.model import Lexeme
from morphdex.outputs.display.labels import label
from morphdex.outputs.display.paradigms import NUMBERS
from morphdex.outputs.display.terms import Terms
from morphdex.outputs.exports.selection import Selection


def about(selection: Selection, terms: Terms) -> dict[str, object]:
    """The settings of the page."""
    index, notes = selection.inner, terms.of("note")
    lexemes = list(index.lexemes())
    usual_columns = (label(*across.partition("=")[::2]) for across in terms.of("columns").values())
    parts = {tag[1] for tag in index.decoder.tags} | {lexeme.upos for lexeme in lexemes}
    common = [x for x in _by_rank(lexemes, selection) if x.gloss and x.upos in ("NOUN", "VERB")][:400]
    examples = common or _by_rank(lexemes, selection)[:400]
    return {
        "title": selection.title,
        "language": index.manifest.locale.partition("_")[0],
        "script": index.script,
        "size": f"{index.counts.analyses:,} analyses of {index.counts.forms:,} forms",
        "filters": selection.filters,
        "compounds": index.manifest.compounds,
        "notes": notes,
        "parts": {upos: "syllable" if upos in notes else label("", upos) for upos in sorted(parts)},
        "columns": [*usual_columns, *NUMBERS],
        "principal": [(name, paths.split()) for name, paths in terms.of("principal").items()],
        "examples": [(x.name, x.lemma) for x in examples[:: max(1, len(examples) // 8)][:8]],
        # With these the page finds the block of a lexeme without unpacking any other.
        "fences": [x.name for x in islice(lexemes, 0, None, _lexemes_per_block(selection))],
    }


def headwords(selection: Selection, terms: Terms) -> Iterator[Record]:
    """The lexemes that no form leads to: one is found by its meaning, or by a root that is itself no word."""
    index = selection.inner
    for x in _by_rank(list(index.lexemes()), selection):
        if x.upos not in terms.of("note") and (x.gloss or not index.has(x.lemma)):
            classes = " · ".join(terms.classes(x.name)) if x.upos == "VERB" else ""
            yield x.name, x.lemma, x.gloss, x.upos, classes


def _by_rank(lexemes: list[Lexeme], selection: Selection) -> list[Lexeme]:
    parts = selection.filters["upos"]
    return sorted((x for x in lexemes if not parts or x.upos in parts), key=lambda x: (x.rank, len(x.gloss)))


def _lexemes_per_block(selection: Selection) -> int:
    return int.from_bytes(selection.inner.file.section("lexemes")[4:8], "little")
