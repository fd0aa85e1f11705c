"""Hunspell itself as the judge of an imported dictionary.

Its library is asked, since its command splits words at signs such as the apostrophe. It is given the
dictionary without the rules that join or break words, so that what it accepts are the simple words.
"""

import ctypes
import ctypes.util
import random
import re
import subprocess
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from shutil import which
from tempfile import TemporaryDirectory
from typing import NamedTuple

import morphdex
from morphdex.indexer.query.inner import InnerIndex

LIBRARY = ctypes.util.find_library("hunspell-1.7")
DICTIONARIES = Path("/usr/share/hunspell")
_JOINING = re.compile(rb"^(?:COMPOUND(?:FLAG|BEGIN|MIDDLE|END|FIRST|LAST|RULE)|BREAK)\b.*", re.MULTILINE)
_NUMBER = re.compile(r"\d+(?:[.,-]\d+)*[.,-]?")


class Hunspell:
    """A dictionary, loaded by libhunspell."""

    def __init__(self, dic: Path) -> None:
        self._library = library = ctypes.CDLL(LIBRARY)
        library.Hunspell_create.restype = ctypes.c_void_p
        library.Hunspell_get_dic_encoding.restype = ctypes.c_char_p
        with TemporaryDirectory() as folder:
            aff = Path(folder, "simple.aff")
            aff.write_bytes(_JOINING.sub(b"", dic.with_suffix(".aff").read_bytes()) + b"\nBREAK 0\n")
            self._handle = ctypes.c_void_p(library.Hunspell_create(bytes(aff), bytes(dic)))
        self.encoding = library.Hunspell_get_dic_encoding(self._handle).decode().removeprefix("microsoft-")

    def accepts(self, word: str) -> bool:
        try:
            return bool(self._library.Hunspell_spell(self._handle, word.encode(self.encoding)))
        except UnicodeError:
            return False

    def __del__(self) -> None:
        self._library.Hunspell_destroy(self._handle)


class Comparison(NamedTuple):
    """`refused` are our forms; only Hunspell accepts the `missing` words, and only we the `extra`."""

    forms: int
    refused: list[str]
    candidates: int
    accepted: int
    missing: list[str]
    extra: list[str]


def compare(dic: Path, index_path: Path, size: int = 20_000, unmunched: int = 100_000) -> Comparison:
    """Try a sample of our forms; and both judges on near misses of those and some of `unmunch`'s output."""
    peer, chance = Hunspell(dic), random.Random(1)
    with morphdex.open(index_path) as index:
        inner = InnerIndex.of(index)
        share = min(1, 1.1 * size / inner.counts.forms)
        forms = [
            x
            for batch in inner.form_batches()
            for x in batch.take(_some(len(batch), share, chance)).to_pylist()
        ]
        forms = chance.sample(forms, min(size, len(forms)))
        listed = _unmunched(dic, peer.encoding) if unmunched else []
        words = {*near_misses(forms, chance), *chance.sample(listed, min(unmunched, len(listed)))}
        # Hunspell passes numbers, and drops the dots after a word.
        words = {x for x in words if x == x.strip().rstrip(".") != "" and not _NUMBER.fullmatch(x)}
        accepted, found = set(filter(peer.accepts, words)), {word for word in words if word in index}
    refused = [form for form in forms if not peer.accepts(form)]
    return Comparison(
        len(forms), refused, len(words), len(accepted), sorted(accepted - found), sorted(found - accepted)
    )


def near_misses(forms: list[str], chance: random.Random) -> Iterator[str]:
    """Each form with a letter less, more or changed, with another's beginning or end, and in capitals."""
    for form in forms:
        other, at, cut = chance.choice(forms), chance.randrange(len(form)), chance.randint(1, 4)
        letter = chance.choice(other)
        yield from (
            form[:at] + form[at + 1 :],
            form[:at] + letter + form[at:],
            form[:at] + letter + form[at + 1 :],
        )
        yield from (
            form[:-1],
            form[:-cut] + other[-cut:],
            form + other[-cut:],
            other[:cut] + form,
            form[cut:],
        )
        yield from (form.lower(), form[0].upper() + form[1:], form.upper())


def _some(count: int, share: float, chance: random.Random) -> Iterable[int]:
    return chance.sample(range(count), max(1, round(count * share)))


def _unmunched(dic: Path, encoding: str) -> list[str]:
    """The first few million lines, as it never ends for some dictionaries."""
    command = [which("unmunch") or "unmunch", dic, dic.with_suffix(".aff")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        lines = list(islice(process.stdout or (), 5_000_000))
        process.kill()
    return [line.partition(b"/")[0].decode(encoding, "ignore").strip() for line in lines]
