"""Any back end, with the meanings that users' dictionaries gave its lexemes."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from morphdex.generator.backend import Backend, Task
from morphdex.lexicon.model import Analysis, Derivation, Lexeme, Paradigm

if TYPE_CHECKING:
    import pyarrow as pa

_OF_LEMMA = "\t"
"""Joins a lexeme's name and a lemma, for a meaning that only the rows with that lemma have."""


def glossable(backend: Backend) -> list[Lexeme]:
    """What a dictionary can give a meaning to. That is each lexeme, unless it stands for many words.

    In a grammar of syllables a lexeme is a stack of consonants, without a part of speech, and ཆ makes rows
    with the lemmas ཆུ 'water' and ཆོས 'teaching'. Each such lemma is listed in its place.
    """
    lexemes = list(backend.lexemes())
    stacks = {x.name: x for x in lexemes if x.upos == "X"}
    if not stacks or len({row.lemma for row in backend.paradigm(next(iter(stacks))).analyses}) < 2:
        return lexemes
    words = set[tuple[str, str]]()
    for task in backend.tasks():
        for table in backend.generate(task.name):
            pairs = table.unify_dictionaries().group_by(["lexeme", "lemma"]).aggregate([])
            words.update(zip(pairs["lexeme"].to_pylist(), pairs["lemma"].to_pylist(), strict=True))
    return [x for x in lexemes if x.name not in stacks] + [
        stacks[name]._replace(name=name + _OF_LEMMA + lemma, lemma=lemma)
        for name, lemma in sorted(words)
        if name in stacks
    ]


class GlossedBackend:
    """Replaces the gloss in all that a back end gives. `meanings` are those of a `Language`."""

    def __init__(self, backend: Backend, meanings: Iterable[tuple[str, str]]) -> None:
        self._backend = backend
        self._meanings = dict(meanings)
        self._by_lemma = any(_OF_LEMMA in name for name in self._meanings)

    def __getattr__(self, name: str) -> Any:
        """What has no gloss in it is the back end's own."""
        return getattr(self._backend, name)

    def tasks(self) -> Sequence[Task]:
        digest = hashlib.sha256(repr(self._meanings).encode()).hexdigest()
        return [task._replace(digest=task.digest + digest) for task in self._backend.tasks()]

    def generate(self, task: str) -> Iterator["pa.Table"]:
        import pyarrow as pa
        import pyarrow.compute as pc

        for table in self._backend.generate(task):
            for rows in table.to_batches():
                at = rows.schema.get_field_index("gloss")
                glosses = self._glosses(rows["lexeme"], rows["gloss"])
                if self._by_lemma:
                    texts = (rows[column].dictionary_decode() for column in ("lexeme", "lemma"))
                    names = pc.binary_join_element_wise(*texts, _OF_LEMMA)
                    glosses = self._glosses(names.dictionary_encode(), glosses)
                yield pa.Table.from_batches([rows.set_column(at, rows.schema.field(at), glosses)])

    def lexemes(self) -> Iterable[Lexeme]:
        return map(self._lexeme, self._backend.lexemes())

    def paradigm(self, lexeme: str, stem: str = "") -> Paradigm:
        made = self._backend.paradigm(lexeme, stem)
        return made._replace(lexeme=self._lexeme(made.lexeme), analyses=tuple(map(self._row, made.analyses)))

    def derive(self, analysis: Analysis, accents: bool = False) -> Derivation:
        made = self._backend.derive(analysis, accents)
        return made._replace(analysis=self._row(made.analysis))

    def _lexeme(self, lexeme: Lexeme) -> Lexeme:
        return lexeme._replace(gloss=self._meanings.get(lexeme.name, lexeme.gloss))

    def _row(self, analysis: Analysis) -> Analysis:
        gloss = self._meanings.get(analysis.lexeme, analysis.gloss)
        return analysis._replace(
            gloss=self._meanings.get(analysis.lexeme + _OF_LEMMA + analysis.lemma, gloss)
        )

    def _glosses(self, lexemes: "pa.DictionaryArray", old: "pa.DictionaryArray") -> "pa.DictionaryArray":
        """A column is numbers into a list of texts, so each lexeme is looked up once, not each row."""
        import pyarrow as pa
        import pyarrow.compute as pc

        new = pa.array(map(self._meanings.get, lexemes.dictionary.to_pylist()), pa.string())
        texts = pa.concat_arrays([new, old.dictionary]).dictionary_encode()
        of_new, of_old = texts.indices[: len(new)], texts.indices[len(new) :]
        numbers = pc.coalesce(of_new.take(lexemes.indices), of_old.take(old.indices))
        return pa.DictionaryArray.from_arrays(numbers, texts.dictionary)
