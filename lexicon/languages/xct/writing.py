"""Words are written as the syllables of `bo` are, but they may be Sanskrit."""

from collections.abc import Callable, Iterator, Sequence

from morphdex.lexicon.languages.bo import writing
from morphdex.lexicon.languages.xct.agreement import disagreements
from morphdex.lexicon.languages.xct.loans import is_sanskrit
from morphdex.lexicon.model import Analysis
from morphdex.lexicon.writing import Diagnosis


class System(writing.System):
    """Forms are stored with a tsheg between their syllables."""

    has_agreement = True
    mere_upos = "X"

    advice = ""

    _several_syllables = ""

    def passes(self, token: str) -> bool:
        return is_sanskrit(token)

    def disagreements(
        self, words: Sequence[tuple[str, Analysis | None]], lookup: Callable[[str], Sequence[Analysis]]
    ) -> Iterator[tuple[int, str, str]]:
        return disagreements(words, lookup)

    def _diagnose(self, text: str) -> Diagnosis:
        found = super()._diagnose(text)
        return found._replace(problem="") if is_sanskrit(text) else found
