"""Hunspell's own library judges made-up dictionaries and Debian's."""

import random
from itertools import product

import pytest

import morphdex
from benchmarks.hunspell_peer import DICTIONARIES, LIBRARY, Hunspell, compare
from morphdex.lexicon.imports.formats import open_source
from morphdex.lexicon.imports.source import Options, Skipped
from morphdex.lexicon.imports.streams import Input

pytestmark = pytest.mark.skipif(not LIBRARY, reason="libhunspell is not installed")

SPECIAL = {"N": "NEEDAFFIX", "X": "CIRCUMFIX", "F": "FORBIDDENWORD", "O": "ONLYINCOMPOUND"}
LETTERS = "abé"
EVERY_WORD = ["".join(letters) for size in range(1, 7) for letters in product(LETTERS, repeat=size)]


def made_up(chance):
    """So few letters that words have many analyses, and every kind of flag meets every other."""

    def letters(*sizes):
        return "".join(chance.choices(LETTERS, k=chance.choice(sizes)))

    def flags(share):
        usual = [flag for flag in "PQRST" if chance.random() < share]
        found = "".join(usual + [flag for flag in SPECIAL if chance.random() < 0.15])
        return found and f"/{found}"

    lines = [f"SET {chance.choice(['UTF-8', 'ISO8859-1'])}", *(f"{name} {x}" for x, name in SPECIAL.items())]
    lines += [setting for setting in ("FULLSTRIP", "COMPLEXPREFIXES") if chance.random() < 0.25]
    for kind, flag in zip(("PFX", "PFX", "SFX", "SFX", chance.choice(["PFX", "SFX"])), "PQRST", strict=True):
        lines.append(f"{kind} {flag} {chance.choice('YYYN')} 3")
        for _ in range(3):
            condition = "".join(
                chance.choices([*LETTERS, ".", "[ab]", "[^é]", "[^a]"], k=chance.choice([0, 0, 1, 2]))
            )
            strip, add = letters(0, 0, 1) or 0, letters(0, 1, 1, 2) or 0
            lines.append(f"{kind} {flag} {strip} {add}{flags(0.3)} {condition or '.'}")
    stems = [letters(1, 2, 2, 3) + flags(0.5) for _ in range(7)]
    return "\n".join(lines) + "\n", "\n".join(["7", *stems]) + "\n"


def disagreements(seed, folder):
    aff, dic = made_up(random.Random(seed))
    for name, text in (("x.aff", aff), ("x.dic", dic)):
        (folder / name).write_bytes(text.encode("utf-8" if "UTF-8" in aff else "latin-1"))
    source, peer = open_source(Input(folder / "x.dic"), None, Options(10**6)), Hunspell(folder / "x.dic")
    tables = [table for piece, _ in source.pieces for table in source.reader(piece, Skipped())]
    ours = {form for table in tables for form in table["form"].to_pylist()}
    return ours ^ set(filter(peer.accepts, ours.union(EVERY_WORD)))


def test_made_up_dictionaries_give_the_words_that_hunspell_accepts(tmp_path):
    assert {seed: wrong for seed in range(200) if (wrong := disagreements(seed, tmp_path))} == {}


@pytest.mark.parametrize("name", ["de_DE"])
def test_debians_dictionaries(name, shared, tmp_path):
    if not (dic := DICTIONARIES / f"{name}.dic").exists():
        pytest.skip(f"{dic} is not installed")
    found = compare(dic, morphdex.import_source(dic, tmp_path), size=3_000, unmunched=10_000)
    assert (found.forms, found.refused, found.missing) == (3_000, [], [])
    assert found.accepted > 10_000 and len(found.extra) < 3
