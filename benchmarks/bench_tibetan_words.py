"""Classical Tibetan as words: each text of the SOAS corpus held out in turn, particles, speed, and Botok."""

import lzma
import re
import resource
import shutil
import subprocess
import tempfile
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

import morphdex
from benchmarks import tibetan_scoring as scoring
from benchmarks.measure import MORPHDEX, SHARED, Result, built
from benchmarks.tibetan_core import TEXTS, corpus_path, held_out_grammar, sentences

_SYLLABLE = re.compile("[\u0f40-\u0fbc]+")


def run() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        botok = _Botok(Path(folder, "botok"))
        for text in TEXTS:
            yield from held_out(text, Path(folder, text), botok)
        yield from particles()
        yield from speed(Path(folder), botok)


def held_out(text: str, folder: Path, botok: "_Botok") -> Iterator[Result]:
    """Neither the model nor the choice and ranks of the core lexicon have seen the text."""
    others = [other for other in TEXTS if other != text]
    grammar = held_out_grammar(others, folder / "xct")
    indexes = {
        lexicon: morphdex.build(
            grammar, folder / lexicon, lexicons=[lexicon], data=SHARED / "sources", jobs=1
        )
        for lexicon in ("full", "core")
    }
    gold, model = list(sentences(text)), folder / "model.mdm"
    with morphdex.open(indexes["full"]) as index:
        morphdex.learn(index, list(map(corpus_path, others)), model)
    theirs = scoring.scores(gold, botok.tagged(scoring.text_of(gold)))
    for lexicon, path in indexes.items():
        with morphdex.open(path) as index:
            ours = scoring.scores(gold, scoring.tagged(index, scoring.text_of(gold), model))
            checker = morphdex.Checker(index, suggestions=0, model=model)
            alarms, found = scoring.false_alarms(checker, gold), scoring.swaps_found(checker, gold[::2])
        title = f"{text} held out, {lexicon}"
        yield Result(f"{title}: word F1", "%", ours.words, "Botok", theirs.words)
        yield Result(f"{title}: F1 with the part of speech", "%", ours.tagged, "Botok", theirs.tagged)
        yield Result(f"{title}: particles flagged", "%", alarms, "target", 1, lower_is_better=True)
        yield Result(f"{title}: wrong siblings found", "%", found, "target", 90)


def particles() -> Iterator[Result]:
    """All three texts, with the bundled model."""
    gold = [words for text in TEXTS for words in sentences(text)]
    with morphdex.open(built("xct")) as index:
        checker = morphdex.Checker(index, suggestions=0)
        alarms, found = scoring.false_alarms(checker, gold), scoring.swaps_found(checker, gold[::10])
    yield Result("check xct: particles flagged", "%", alarms, "target", 1, lower_is_better=True)
    yield Result("check xct: wrong siblings found", "%", found, "target", 90)


def speed(folder: Path, botok: "_Botok") -> Iterator[Result]:
    """The whole command, start-up included, on a volume of the Kangyur and the three texts, each once."""
    kangyur = lzma.decompress((SHARED / "reference" / "bo" / "kangyur-001.txt.xz").read_bytes()).decode()
    text = kangyur + "".join(scoring.text_of(list(sentences(name))) for name in TEXTS)
    start = min(_tag_seconds("ངས་བྱས།", folder) for _ in range(3))
    yield Result("tag xct, start-up", "s", start, "Botok", botok.start_seconds, lower_is_better=True)
    rate = len(_SYLLABLE.findall(text)) / min(_tag_seconds(text, folder) for _ in range(3))
    yield Result("tag xct, one core", "syllables/s", rate, "Botok", botok.syllables / botok.seconds)


def _tag_seconds(text: str, folder: Path) -> float:
    (folder / "text.txt").write_text(text, "utf-8")
    command = [*MORPHDEX, "tag", built("xct"), folder / "text.txt", "-o", folder / "words.tsv", "--jobs", "1"]
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


class _Botok:
    """Botok with the word lists of our full lexicon, which are its own, and the particles of its package.

    The pack that it would download also has rules that adjust its words; they are not among our sources.
    """

    def __init__(self, folder: Path) -> None:
        import botok

        warnings.filterwarnings("ignore", module="botok")
        dictionary = folder / "general" / "dictionary"
        for part in (
            dictionary / "words",
            dictionary / "words_non_inflected",
            folder / "general" / "adjustments",
        ):
            part.mkdir(parents=True)
        for words in (SHARED / "sources" / "xct").glob("*.tsv"):
            shutil.copyfile(words, dictionary / "words" / words.name)
        shutil.copy(
            Path(botok.__file__).parent / "resources" / "particles.tsv", dictionary / "words_non_inflected"
        )
        config = botok.Config("general", folder)
        # The first start builds a trie and saves it; the one that is timed loads it.
        botok.WordTokenizer(config)
        start = time.process_time()
        self._tokenizer = botok.WordTokenizer(config)
        self.start_seconds = time.process_time() - start
        self.syllables, self.seconds = 0, 0.0

    def tagged(self, text: str) -> list[scoring.Tagged]:
        start = time.process_time()
        tokens = [token for line in text.splitlines() for token in self._tokenizer.tokenize(line)]
        self.seconds += time.process_time() - start
        self.syllables += len(_SYLLABLE.findall(text))
        return [(token.text, token.pos) for token in tokens]
