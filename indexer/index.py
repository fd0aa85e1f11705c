"""An index as its users see it: questions and answers in their own script and spelling."""

from collections.abc import Iterator
from fnmatch import fnmatchcase
from itertools import islice
from pathlib import Path
from typing import Self

from morphdex.indexer.store import Store
from morphdex.lexicon.errors import unknown
from morphdex.lexicon.model import Analysis, Derivation, Paradigm


class Index:
    """An open index file. `script` is that of questions and answers; without it each question shows its own."""

    def __init__(self, path: Path, script: str | None = None) -> None:
        self.store = Store(path)
        self.script = self.store.writing.check_script(script) if script else None

    def script_of(self, text: str) -> str:
        """The script in which a question is read and answered."""
        return self.script or self.store.writing.detect(text)

    def readings(self, word: str) -> tuple[Analysis, ...]:
        """What `lookup` finds, in the inner spelling."""
        store, writing = self.store, self.store.writing
        word = writing.read(word, self.script_of(word))
        found = [analysis for form in writing.spellings(word) for analysis in store.get(form)]
        if found:
            return tuple(sorted(found, key=store.order))
        for forms in writing.scribal(word):
            if found := [analysis for form in forms for analysis in store.get(form)]:
                return tuple(a._replace(variant="marginal") for a in sorted(found, key=store.order))
        return ()

    def written(self, analysis: Analysis, script: str) -> Analysis:
        """An analysis with its form and lemma in a script."""
        write = self.store.writing.write
        return analysis._replace(form=write(analysis.form, script), lemma=write(analysis.lemma, script))

    def lookup(self, word: str) -> tuple[Analysis, ...]:
        """The analyses of a word, best first; none if it is unknown."""
        script = self.script_of(word)
        return tuple(self.written(analysis, script) for analysis in self.readings(word))

    def __contains__(self, word: str) -> bool:
        return bool(self.readings(word))

    def suggest(self, word: str, limit: int = 5, variants: tuple[str, ...] = ()) -> tuple[str, ...]:
        """Words that a misspelt one may stand for, best first."""
        writing, script = self.store.writing, self.script_of(word)
        word = writing.read(word, script)
        near = (word[:n] + word[n + 1 :] for n in range(len(word)))
        return tuple(writing.write(form, script) for form in dict.fromkeys(near) if self.store.has(form))[
            :limit
        ]

    def search(
        self,
        pattern: str = "*",
        *,
        lemma: str = "",
        gloss: str = "",
        features: str = "",
        limit: int | None = None,
    ) -> Iterator[Analysis]:
        """The analyses that meet every condition that is given."""
        writing, script = self.store.writing, self.script_of(pattern + lemma)
        pattern, lemma = writing.read(pattern, script), writing.read(lemma, script)
        found = (
            self.written(a, script)
            for form in self.store.forms(pattern.replace("?", "*").partition("*")[0])
            if fnmatchcase(form, pattern)
            for a in self.store.get(form)
            if lemma in ("", a.lemma) and gloss in a.gloss and features in a.feats
        )
        return islice(found, limit)

    def paradigm(self, lemma: str, stem: str = "") -> tuple[Paradigm, ...]:
        """The paradigm of each lexeme with this lemma or name."""
        script = self.script_of(lemma)
        lexemes = self.store.lexemes_of(lemma) or self.store.lexemes_of(
            self.store.writing.read(lemma, script)
        )
        if not lexemes:
            raise unknown("lemma", lemma, ())
        return tuple(self.store.backend.paradigm(lexeme.name, stem) for lexeme in lexemes)

    def derive(self, word: str, accents: bool = False) -> tuple[Derivation, ...]:
        """How each reading of a word is made."""
        return tuple(self.store.backend.derive(analysis, accents) for analysis in self.readings(word))

    def close(self) -> None:
        """Release the file."""
        self.store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()
