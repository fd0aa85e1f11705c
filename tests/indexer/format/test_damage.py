"""A file that is not as it was written is refused with its cause, and never gives a wrong answer."""

import os
import random
import struct
import zlib
from contextlib import suppress
from itertools import islice

import pytest

import morphdex
from morphdex import MorphdexError
from morphdex.indexer.format import container, tables
from morphdex.indexer.format.container import Container, write_container
from morphdex.indexer.query.inner import InnerIndex
from tests.indexer.toy import packed, row

WORDS = [first + second + third for first in "käpty" for second in "aäiou" for third in "kmnrsṣ"]


@pytest.fixture(scope="module")
def intact(tmp_path_factory):
    rows = [row(word + ending, word, ending.upper()) for word in WORDS for ending in ("", "äs", "i")]
    rows += [
        row("lkeñc", "läk", gloss="see"),
        *(row(x, gloss=f'"{x}"', lexeme=x.upper()) for x in WORDS[:30]),
    ]
    return packed(tmp_path_factory.mktemp("intact"), rows, writing={"also_written": [["ä", "a"]]})


def sections_of(path):
    file = Container(path)
    return {name: bytes(file.section(name)) for name in file.sizes()}


def exercise(path):
    """Ask everything of a file. Any error but our own is a fault of the reader."""
    with suppress(MorphdexError), morphdex.open(path) as index:
        for ask in (
            lambda: [(index.lookup(word), word in index) for word in (*WORDS, "lkeñc", "Lkeñc")],
            lambda: index.lookup_many([*WORDS, "lkeñc", "Lkeñc"]).validate(full=True),
            lambda: index.suggest("lkenc"),
            lambda: list(islice(index.search("*ä?"), 1000)),
            lambda: list(index.search(lemma="läk", gloss="see", features="NOUN")),
            InnerIndex.of(index).verify,
        ):
            with suppress(MorphdexError):
                ask()


def altered(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice([1, 1, 2, 8])):
        place = chance.choice([chance.randrange(len(data)), chance.randrange(min(24, len(data)))])
        data[chance.choice([place, -1 - place])] = chance.choice([0, 1, 255, *b'"[\\', chance.randrange(256)])
    if chance.random() < 0.1:
        del data[chance.randrange(len(data)) :]
    return bytes(data)


def mutated(sections, chance):
    """One section altered. A table is mostly altered unpacked, or else zlib would refuse it."""
    name = chance.choice([*sections, "forms", "forms", "recipes", "bundles", "groups", "edits"])
    data = sections[name]
    if chance.random() < 0.05:
        data = chance.choice(list(sections.values()))
    elif name in ("about", "forms", "language") or chance.random() < 0.2:
        data = altered(data, chance)
    else:
        count, per_block, _ = struct.unpack_from("<IIQ", data)  # These tables have one block.
        data = tables._section(count, per_block, [zlib.compress(altered(zlib.decompress(data[16:]), chance))])
    return {**sections, name: data}


def test_a_thousand_bit_flips_and_truncations_are_all_refused(intact, tmp_path):
    chance, path = random.Random(8), tmp_path / "damaged.mdex"
    for trial in range(1000):
        data = bytearray(intact.read_bytes())
        if trial % 4:
            data[chance.randrange(len(data))] ^= 1 << chance.randrange(8)
        else:
            del data[chance.randrange(len(data)) :]
        path.write_bytes(data)
        with pytest.raises(MorphdexError, match=r"damaged\.mdex: this (index is damaged|is not a Morphdex)"):
            morphdex.open(path)


@pytest.mark.thorough
def test_altered_content_under_right_checksums_raises_only_our_error(intact, tmp_path):
    chance, sections = random.Random(8), sections_of(intact)
    for _ in range(int(os.environ.get("MORPHDEX_FUZZ", 200))):
        write_container(tmp_path / "x.mdex", mutated(sections, chance))
        exercise(tmp_path / "x.mdex")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda data: b"", "is empty"),
        (lambda data: b"form\tlemma\n", "not a Morphdex index"),
        (lambda data: data[:-1], r"has [\d,]+ bytes instead of"),
        (lambda data: data + b"\0", r"has [\d,]+ bytes instead of"),
        (lambda data: data[:20], "header is cut short"),
        (lambda data: data[:-1] + bytes([data[-1] ^ 1]), "checksum of its section 'language'"),
        (lambda data: data.replace(b"\r\n", b"\n"), "copied as text"),
        (lambda data: data.replace(b"\n", b"\r\n"), "copied as text"),
    ],
)
def test_the_cause_is_named(intact, tmp_path, change, cause):
    (tmp_path / "x.mdex").write_bytes(change(intact.read_bytes()))
    with pytest.raises(MorphdexError, match=cause):
        morphdex.open(tmp_path / "x.mdex")


def test_a_newer_format_is_refused_whatever_follows_its_version(tmp_path):
    start = container.MAGIC + struct.pack("<I", container.FORMAT + 1)
    (tmp_path / "x.mdex").write_bytes(start + struct.pack("<I", zlib.crc32(start)) + b"anything")
    with pytest.raises(MorphdexError, match=f"format {container.FORMAT + 1}, which needs a newer Morphdex"):
        morphdex.open(tmp_path / "x.mdex")


def test_verify_finds_forms_that_were_swapped_for_others(intact, tmp_path):
    other = sections_of(packed(tmp_path, [row("a")]))
    write_container(tmp_path / "x.mdex", {**sections_of(intact), "forms": other["forms"]})
    with pytest.raises(MorphdexError, match="holds 1 forms instead of 451"):
        InnerIndex.of(morphdex.open(tmp_path / "x.mdex")).verify()
