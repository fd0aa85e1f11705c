"""What a student is told of a language: its `terms.tsv`, with the columns `kind`, `key` and `text`."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from morphdex.lexicon.files.tables import read_table
from morphdex.lexicon.grammar_files import BUNDLED, TERMS
from morphdex.lexicon.language import SourceFile
from morphdex.lexicon.model import Rule

if TYPE_CHECKING:
    from morphdex.indexer.query.inner import InnerIndex


class Terms:
    """The rows by kind. docs/explorer.md says what each kind does."""

    def __init__(self, index: "InnerIndex") -> None:
        self._index = index
        self._rows: dict[str, dict[str, str]] = {}
        for file in _files(index):
            for row in read_table(file.data, file.label, ["kind", "key"]):
                self._rows.setdefault(row["kind"], {})[row["key"]] = row["text"]

    def of(self, kind: str) -> dict[str, str]:
        """The texts of one kind, by key, in the table's order."""
        return self._rows.get(kind, {})

    def explained(self, texts: Iterable[str]) -> list[tuple[str, str]]:
        """The terms and signs that some texts use, each with its explanation."""
        text = "\n".join(texts)
        words = {word.casefold() for word in re.findall(r"\w+", text)}
        terms = [
            (term, meaning)
            for term, meaning in self.of("term").items()
            if words & {term.casefold(), f"{term.casefold()}s"}
        ]
        return terms + [(sign, meaning) for sign, meaning in self.of("sign").items() if sign in text]

    def classes(self, lexeme: str) -> list[str]:
        """The inflection classes of a lexeme, as its name or the tags of its morphemes show them."""
        found = [text for ending, text in self.of("class").items() if lexeme.endswith(ending)]
        headwords = getattr(getattr(self._index.backend, "grammar", None), "headwords", {})
        tags = (
            {tag for morph in headwords[lexeme].morphs for tag in morph.tags} if lexeme in headwords else ()
        )
        return found + [text for tag, text in self.of("class").items() if tag in tags]

    def quoted(self, text: str, script: str) -> str:
        """Words of the language that the grammar quotes, such as the name of an affix, in a script."""
        writing, stored = self._index.writing, self.of("quotes").get("script")
        return writing.write(writing.read(text, stored), script) if stored and stored != script else text

    def rule(self, rule: Rule, script: str) -> Rule:
        """A rule whose statement begins with its own text in the language, as a sūtra's does, in a script."""
        if not self.of("quotes") or not rule.source or not rule.statement.startswith(rule.source):
            return rule
        source = self.quoted(rule.source, script)
        return Rule(rule.name, source + rule.statement.removeprefix(rule.source), source)


def _files(index: "InnerIndex") -> list[SourceFile]:
    """An index from before there were terms takes those of the bundled grammars that it credits."""
    if stored := index.language.files(TERMS):
        return stored
    paths = {f"{path.parent.name} grammar": path for path in BUNDLED.glob(f"*/{TERMS}")}
    credited = (paths[credit.part] for credit in index.credits if credit.part in paths)
    return [SourceFile(TERMS, path.read_bytes()) for path in credited]
