"""The Sanskrit Hunspell dictionary on printed text that nothing was learned from, with and without sandhi."""

import lzma
import random
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import morphdex
from benchmarks.measure import SHARED, Result, built
from benchmarks.spelling import hunspell
from morphdex.lexicon.languages.san.meeting import System as Meeting
from morphdex.lexicon.languages.san.sounds import CONSONANTS
from morphdex.lexicon.languages.san.writing import System as Writing

_SLIPS = 2_000


def run() -> Iterator[Result]:
    for lexicon in ("full", "core"):
        for script in ("iast", "devanagari"):
            right, wrong = tokens(SHARED / "reference/san/dcs-dev.conllu.xz", script)
            with morphdex.open(built("san", lexicon), script) as index:
                plain, running = (
                    flagged(index, running_text, right, wrong) for running_text in (False, True)
                )
            title, peer = f"Hunspell, {lexicon} lexicon in {script}", "without --running-text"
            yield Result(f"{title}: correct tokens flagged", "%", running[0], peer, plain[0], True)
            yield Result(f"{title}: changed tokens flagged", "%", running[1], peer, plain[1])


def tokens(corpus: Path, script: str) -> tuple[list[str], list[str]]:
    """All tokens as the script prints them, and a seeded sample with one consonant changed."""
    writing, chance = Writing({}), random.Random(3)
    with lzma.open(corpus, "rt", encoding="utf-8") as lines:
        text = "\n".join(x.removeprefix("# text = ").strip() for x in lines if x.startswith("# text = "))
    text = writing.read(text, "iast")
    right = (Meeting(writing).closed_up(text) if script == "devanagari" else text).split()
    wrong = []
    for token in chance.sample([x for x in right if set(x) & set(CONSONANTS)], _SLIPS):
        place = chance.choice([place for place, letter in enumerate(token) if letter in CONSONANTS])
        other = chance.choice(CONSONANTS.replace(token[place], ""))
        wrong.append(token[:place] + other + token[place + 1 :])
    return [writing.write(x, script) for x in right], [writing.write(x, script) for x in wrong]


def flagged(index: morphdex.Index, running_text: bool, *lists: list[str]) -> list[float]:
    """The percentage of each list that `hunspell` rejects."""
    with TemporaryDirectory() as folder:
        dictionary = morphdex.export(index, "hunspell", folder, running_text=running_text)[0].with_suffix("")
        rejected = set(hunspell(dictionary, "-L", {token for some in lists for token in some}))
    return [100 * sum(token in rejected for token in some) / len(some) for some in lists]
