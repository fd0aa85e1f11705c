"""How the words of a language meet in running text. The reader is told this, and knows no language.

This plain `Meeting` has words that stand apart. Where they merge, or are written without spaces, a module
`meeting.py` beside the language's writing system has a subclass named `System`. An index names its writing
system, so one that was built before this module finds its way of meeting too.
"""

from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from morphdex.lexicon.manifest import Manifest
from morphdex.lexicon.model import Analysis
from morphdex.lexicon.writing import SYSTEMS, Writing

GAP, PAUSE = " ", "\n"
"""In the text that the reader sees, these follow a token: if another comes, and if none or a stop does."""

BOUND = "="
"""Before a word, this marks it as one that is written on to its host and never stands alone."""

LIBERTY = 2.5
"""The `rarity` of a junction that texts have, though the rules do not allow it."""

PREFIX = "prefix"

Lookup = Callable[[str], tuple[Analysis, ...]]


class Junction(NamedTuple):
    """One way to go from a word to the next: the text has `written`, then `ahead`, which stays to be read.

    The word before it ends in `end` instead, and the one after it begins with `start`:

        Junction("e", "", "a", "i")        ceti is ca + iti
        Junction("o ", "v", "aH", "")      rAmo vanam is rAmaH + vanam
        Junction("ས", " ", "", "=ས")       ངས is ང + ས

    It holds for words of one of `kinds`, or for all if there are none. `rarity` counts the options that went
    the less usual way.
    """

    written: str
    ahead: str = ""
    end: str = ""
    start: str = ""
    kinds: tuple[str, ...] = ()
    rarity: float = 0


class Derived(NamedTuple):
    """Analyses of a word that is made from a listed one. `process` names how, such as "prefix"."""

    process: str
    analyses: tuple[Analysis, ...]
    prefixes: tuple[str, ...] = ()


class Annotation(NamedTuple):
    """What a corpus says of a word, in the inner spelling. An empty field was left open."""

    form: str
    lemma: str
    upos: str
    feats: str


class Meeting:
    """Words stand apart. One may have spaces of its own, like *ad hoc*."""

    merges = False
    """Whether words change where they meet. Then a token is judged by its reading, and can be split."""

    spaced = True
    """Whether a gap between tokens is a gap between words. Between syllables it is not."""

    gap_letter = " "
    """What a stored form has where the text has a gap; nothing, if no word goes across one."""

    unknown_tokens = 1
    """How many tokens a word that nobody has listed may cover."""

    model: Path | None = None
    """The model that comes with the language."""

    privatives: Sequence[str] = ()
    """Prefixes that corpora count as words, and that a reader would rather see with their word."""

    slips: Sequence[str] = ()
    """Groups of letters, in which a careless hand may put one for another."""

    def __init__(self, writing: Writing, rules: Path | None = None) -> None:
        """`rules` is a user's own file of the rules by which words merge."""
        self.writing, self.rules = writing, rules

    def prefixes(self) -> Sequence[tuple[str, str]]:
        """How a productive word may begin: some letters, and those of the listed word that they hide."""
        return ()

    def endings(self) -> Sequence[tuple[str, str]]:
        """How a productive word may end: the last letters of a listed stem, and what is written instead."""
        return ()

    def junctions(self) -> Iterator[Junction]:
        """Every way in which a word can end."""
        yield from (Junction(GAP), Junction(PAUSE))

    def joins(self, words: Sequence[str], text: str) -> bool:
        """Whether the rules make this text of these words. They see more than a junction does."""
        return "".join(words) == text

    def opening(self, token: str) -> str:
        """The first token of a sentence, with what the end of the line before has taken from it."""
        return token

    def kinds(self, form: str, lemmas: Sequence[str]) -> tuple[str, ...]:
        """The kinds of word, as junctions name them, to which a form of these lemmas belongs."""
        return ()

    def alternative(self, token: str) -> str:
        """A token with another letter, as long in UTF-8, wherever a stored form may have that one instead."""
        other = token.swapcase()
        return other if len(other.encode(errors="replace")) == len(token.encode(errors="replace")) else token

    def key(self, form: str) -> str:
        """One spelling for all those of a word, under which a model counts it."""
        return form.lower()

    def analyses(self, form: str, lookup: Lookup) -> tuple[Analysis, ...]:
        """The analyses that a form, perhaps marked as `BOUND`, can have as one word of a text."""
        return lookup(form)

    def recast(self, form: str, analyses: tuple[Analysis, ...]) -> tuple[Analysis, ...]:
        """What a listed form can also be, in some contexts only."""
        return ()

    def derived(self, form: str, lookup: Lookup) -> Iterator[Derived]:
        """What a form can be by the processes that apply to any word, the likeliest first."""
        yield from ()

    def annotation(self, form: str, lemma: str, upos: str, feats: str) -> Annotation:
        """A word of a corpus, without the habits of notation that corpora of this language have."""
        return Annotation(form, lemma, upos, feats)

    def misprinted(self, word: Annotation) -> set[str]:
        """The forms that a corpus may have meant, where its own does not fit its text."""
        return set()

    def closed_up(self, text: str) -> str:
        """An inner text without the gaps that some editions leave out."""
        return text


def meeting_for(manifest: Manifest, writing: Writing, rules: Path | None = None) -> Meeting:
    """How the words of a language meet."""
    system = SYSTEMS.get(manifest.writing.get("system", ""), "")
    module = system.rpartition(".")[0] + ".meeting"
    kind: type[Meeting] = import_module(module).System if system and find_spec(module) else Meeting
    return kind(writing, rules)
