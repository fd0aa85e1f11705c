"""Seeded words and typos, and the real `hunspell` command, for the benchmarks and tests of spelling."""

import os
import random
import subprocess
from collections.abc import Iterable
from pathlib import Path

import morphdex
from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.exports import export


def exported(index: morphdex.Index, folder: Path) -> Path:
    """Export to Hunspell, and give the name that `hunspell -d` takes."""
    return export(index, "hunspell", folder)[0].with_suffix("")


def hunspell(dictionary: Path | str, option: str, lines: Iterable[str]) -> list[str]:
    """What `hunspell` prints. `-G` lists the words that it accepts, and `-l` those that it rejects."""
    done = subprocess.run(
        ["hunspell", option, "-i", "utf-8", "-d", str(dictionary)],
        input="".join(f"{line}\n" for line in lines),
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "LC_ALL": "C.UTF-8"},
    )
    if done.returncode or done.stderr:
        raise RuntimeError(f"hunspell complains: {done.stderr[:1000]}")
    return done.stdout.splitlines()


def forms_of(index: morphdex.Index, count: int | None = None) -> list[str]:
    """All forms in the script of the index, or a seeded sample of them."""
    store, chance, forms = InnerIndex.of(index), random.Random(5), []
    for batch in store.form_batches():
        if count is not None and count < store.counts.forms:
            share = -(-count * len(batch) // store.counts.forms)
            batch = batch.take(chance.sample(range(len(batch)), share))
        forms += batch.to_pylist()
    return store.writing.write("\n".join(forms), index.script or store.writing.scripts[0]).split("\n")


def typos_of(index: morphdex.Index, count: int) -> dict[str, str]:
    """Unknown words, each with the random form in which a letter was dropped, added, replaced or swapped."""
    chance, words = random.Random(5), [word for word in forms_of(index, 3 * count) if len(word) > 2]
    letters, typos = sorted(set("".join(words))), {}
    while len(typos) < count:
        word, letter = chance.choice(words), chance.choice(letters)
        place = chance.randrange(len(word))
        head, tail = word[:place], word[place:]
        typo = head + chance.choice([tail[1:], letter + tail, letter + tail[1:], tail[1::-1] + tail[2:]])
        if typo not in index and not typo.endswith("."):  # In Wylie that is a word and a full stop.
            typos[typo] = word
    return typos
