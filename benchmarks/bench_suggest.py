"""Suggestions for seeded one-letter typos, beside hunspell on our own export."""

import random
import subprocess
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import morphdex
from benchmarks.measure import MORPHDEX, Result, best_time, built

TYPOS = 1000


def run() -> Iterator[Result]:
    for language, script in (("xto", "native"), ("san", "iast")):
        path = built(language)
        with TemporaryDirectory() as folder, morphdex.open(path, script) as index:
            export = ["export", str(path), "--to", "hunspell", "--script", script, "-o", folder]
            subprocess.run([*MORPHDEX, *export], check=True, stdout=subprocess.DEVNULL)
            yield from compare(index, next(Path(folder).glob("*.dic")).with_suffix(""))


def compare(index: morphdex.Index, dictionary: Path) -> Iterator[Result]:
    """How often the intended word is among the first five, and the time for a word."""
    typos, title = _typos(index), index.store.manifest.title
    ours, theirs = [], []
    our_time = best_time(lambda: ours.extend(map(index.suggest, typos)), 1)
    their_time = best_time(lambda: theirs.extend(_hunspell(dictionary, list(typos))), 1)
    shares = [
        100 * sum(meant in found[:5] for meant, found in zip(typos.values(), answers, strict=True)) / TYPOS
        for answers in (ours, theirs)
    ]
    yield Result(f"{title}: intended word among five suggestions", "%", shares[0], "hunspell", shares[1])
    our_time, their_time = our_time * 1e3 / TYPOS, their_time * 1e3 / TYPOS
    yield Result(f"{title}: suggestions for a word", "ms", our_time, "hunspell", their_time, True)


def _typos(index: morphdex.Index) -> dict[str, str]:
    """Unknown words, each with the random form in which a letter was dropped, added, replaced or swapped."""
    chance, store, words = random.Random(5), index.store, []
    for batch in store.form_batches():
        count = min(len(batch), 1 + 3 * TYPOS * len(batch) // store.counts.forms)
        forms = batch.take(chance.sample(range(len(batch)), count)).to_pylist()
        words += [store.writing.write(form, index.script) for form in forms if len(form) > 2]
    letters, typos = sorted(set("".join(words))), {}
    while len(typos) < TYPOS:
        word, letter = chance.choice(words), chance.choice(letters)
        place = chance.randrange(len(word))
        head, tail = word[:place], word[place:]
        typo = head + chance.choice([tail[1:], letter + tail, letter + tail[1:], tail[1::-1] + tail[2:]])
        if typo not in index:
            typos[typo] = word
    return typos


def _hunspell(dictionary: Path, words: list[str]) -> list[list[str]]:
    command = ["hunspell", "-a", "-i", "utf-8", "-d", str(dictionary)]
    lines = "".join(f"^{word}\n" for word in words)
    done = subprocess.run(command, input=lines, capture_output=True, encoding="utf-8", check=True)
    answers: list[list[str]] = [[]]
    for line in done.stdout.splitlines()[1:]:
        if not line:
            answers.append([])
        elif line.startswith("&"):
            answers[-1] += line.partition(": ")[2].split(", ")
    return answers[:-1]
