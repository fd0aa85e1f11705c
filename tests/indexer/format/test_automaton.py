"""The walker reads what ducer writes, compiled or not, and stays within any bytes."""

import random

import ducer
import pytest

from morphdex.indexer.format import automaton
from tests.native import both_ways


@pytest.fixture(params=both_ways(automaton))
def walker(request):
    return request.param.Automaton


def sample():
    """Keys that need every kind of node: chains, a few transitions, more than 32, and all 256."""
    chance = random.Random(1)
    keys = {bytes(chance.choices(b"teZ\xc3\xa4", k=chance.randrange(9))) for _ in range(300)}
    keys |= {b"w" + bytes([byte]) for byte in range(256)} | {b"x" + bytes([byte]) for byte in range(70)}
    keys |= {word.encode() for word in ("a long chain", "käṣṣi", "𑀥𑀫")}
    return {key: chance.getrandbits(chance.choice([1, 8, 24, 40, 50])) for key in sorted(keys)}


def listed(walk, node, key=b"", value=0):
    if walk.final(node) >= 0:
        yield key, value + walk.final(node)
    for number in range(walk.transition_count(node)):
        byte, target, output = walk.transition(node, number)
        assert walk.step(node, byte) == (target, output)
        yield from listed(walk, target, key + bytes([byte]), value + output)


def test_it_lists_and_finds_what_was_stored(walker):
    stored = sample()
    walk = walker(bytes(ducer.Map.build(":memory:", stored.items())))
    assert list(listed(walk, walk.root)) == list(stored.items())
    assert walk.size == len(stored)
    for key in [*stored, *(key + b"e" for key in stored), *(key[:-1] for key in stored)]:
        assert walk.get(key) == stored.get(key, -1)


@pytest.mark.parametrize("word", ["käṣṣi", "𑀥𑀫"])
def test_a_character_is_one_step(walker, word):
    walk = walker(bytes(ducer.Map.build(":memory:", sample().items())))
    node, value = walk.root, 0
    for character in word:
        node, output = walk.step_character(node, ord(character))
        value += output
    assert value + walk.final(node) == sample()[word.encode()]
    assert walk.step_character(node, 0xD800) == (-1, 0)


def test_any_bytes_lead_downwards_or_nowhere(walker):
    chance = random.Random(2)
    data = bytearray(ducer.Map.build(":memory:", sample().items()))
    data[16:-20] = chance.randbytes(len(data) - 36)
    walk = walker(bytes(data))
    for node in range(-2, len(data) + 2):
        assert walk.final(node) >= -1
        assert -1 <= walk.step(node, chance.randrange(256))[0] < max(node, 0)
        assert -1 <= walk.transition(node, walk.transition_count(node) - 1)[1] < max(node, 0)
