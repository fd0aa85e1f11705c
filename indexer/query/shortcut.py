"""The fast path of `lookup` and `in`. There is little to gain without a compiler: see `shortcut.pyx`."""

from morphdex.indexer.query.finding import Finder
from morphdex.lexicon.model import Analysis

COMPILED = False


class Shortcut:
    """The same answers as a finder gives."""

    def __init__(self, finder: Finder) -> None:
        self.finder = finder

    def lookup(self, word: str) -> tuple[Analysis, ...]:
        return self.finder.lookup(word)

    def contains(self, word: str) -> bool:
        finder = self.finder
        script = finder.script_of(word)
        if word not in finder.writing.ruled_out and finder.has(finder.writing.read(word, script)):
            return True
        return bool(finder.readings(word))

    def close(self) -> None:
        """Let go of the file."""
