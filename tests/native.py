"""For tests that compiled code answers as its plain Python does."""

import importlib.util
from functools import cache
from pathlib import Path

import pytest


@cache
def plain(module):
    """A module as it runs without a compiler. The modules that it imports stay as they are."""
    source = Path(module.__file__).with_name(module.__name__.rpartition(".")[2] + ".py")
    spec = importlib.util.spec_from_file_location(module.__name__, source)
    loaded = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(loaded)
    return loaded


def both_ways(module):
    """Parameters for a test or fixture: the module compiled, if it is, and plain."""
    skip = pytest.mark.skipif(module.__file__.endswith(".py"), reason="Morphdex is installed uncompiled")
    return [pytest.param(module, id="compiled", marks=skip), pytest.param(plain(module), id="plain")]
