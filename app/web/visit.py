"""One request: its checked parameters, and the links that keep its choice of script."""

import unicodedata
from collections.abc import Iterable, Mapping
from urllib.parse import quote, urlencode

from starlette.requests import Request

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import Analysis, Rule
from morphdex.web.explorer import Explorer, NotFound

PASSAGE_LETTERS = 5_000


class Visit:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.explorers: Mapping[str, Explorer] = request.app.state.explorers
        self.chosen = request.query_params.get("script", "")[:20].lower()
        name = request.path_params.get("index") or request.query_params.get("index", "")
        self.named: Explorer | None = self.explorers.get(name)
        self._name = name

    @property
    def explorer(self) -> Explorer:
        if not self.named:
            raise NotFound(
                f"there is no index '{self._name[:50]}' here; there are {', '.join(self.explorers)}"
            )
        return self.named

    def __getitem__(self, name: str) -> str:
        """A parameter of the path or the query."""
        text = self.request.path_params.get(name) or self.request.query_params.get(name, "")
        if len(text) > (most := PASSAGE_LETTERS if name == "text" else WORD_LETTERS):
            raise MorphdexError(f"'{name}' may have at most {most:,} characters")
        return unicodedata.normalize("NFC", text.replace("\0", "\ufffd")).strip()

    def script(self, explorer: Explorer) -> str:
        """The script of the page: the chosen one, or that of the question, or else the language's first."""
        if self.chosen in explorer.writing.scripts:
            return self.chosen
        asked = (self.request.query_params.get("q") or self.request.query_params.get("text", ""))[
            :WORD_LETTERS
        ]
        return explorer.writing.detect(asked) if asked and not self.chosen else explorer.writing.scripts[0]

    def write(self, explorer: Explorer, text: str) -> str:
        """An inner text as people are shown it: in the page's script, and the spelling of editions."""
        return explorer.writing.shown(explorer.writing.write(text, self.script(explorer)))

    def rule(self, explorer: Explorer, rule: Rule) -> Rule:
        return explorer.terms.rule(rule, self.script(explorer))

    def names(self, explorer: Explorer, morphemes: Iterable[str]) -> str:
        """The tradition's own names of some morphemes, such as laṭ for the present."""
        names = explorer.terms.of("name")
        return ", ".join(self.write(explorer, names[name]) for name in morphemes if name in names)

    def link(self, explorer: Explorer, page: str, name: str = "", **query: str) -> str:
        if len(explorer.writing.scripts) > 1:
            query["script"] = self.script(explorer)
        path = "/".join(quote(part, safe="") for part in (explorer.name, page, name) if part)
        return f"/{path}?{urlencode({key: value for key, value in query.items() if value})}".removesuffix("?")

    def word_link(self, explorer: Explorer, analysis: Analysis) -> str:
        return self.link(explorer, "word", analysis.form, lexeme=analysis.lexeme, path=analysis.path)

    def changed(self, **query: str) -> str:
        """This page with other parameters."""
        merged = {**self.request.query_params, **query}
        return "?" + urlencode({key: value for key, value in merged.items() if value})
