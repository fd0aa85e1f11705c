"""Check the `[writing]` table of a manifest."""

from collections.abc import Callable, Container, Mapping
from math import prod
from typing import Any

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.limits import PLAIN_RULES
from morphdex.lexicon.manifest import check_settings, setting_place


def _texts(item: object, sizes: Container[int]) -> bool:
    return isinstance(item, list) and len(item) in sizes and all(isinstance(x, str) for x in item)


def _is_pair(item: Any) -> bool:
    return _texts(item, [2]) and all(item)


def _is_slip(item: Any) -> bool:
    return _texts(item, [2, 3, 4]) and len(item[0].split()) == len(item[1].split())


_TEXTS = ("system", "alphabet", "vowels", "optional_marks")
_LISTS: dict[str, tuple[Callable[[Any], bool], str]] = {
    "confusions": (lambda item: isinstance(item, str), '"s ş"'),
    "also_written": (_is_pair, '["z", "ts"]'),
    "shown": (_is_pair, '["z", "ts"]'),
    "capitals": (lambda item: _texts(item, [2]) and len(item[0]) == 1, '["I", "ı"]'),
    "scribal": (_is_slip, '["p t", "b d"]'),
    "cited": (_is_slip, '["g d", "k t"]'),
}
"""For each list of settings, the test of an item and an example."""


def check_shapes(settings: Mapping[str, Any], text: str, file: str) -> None:
    """Refuse settings that are unknown or have the wrong shape. `text` is the manifest's, for the line."""
    check_settings(settings, dict.fromkeys(_TEXTS, str) | dict.fromkeys(_LISTS, list), text, file)
    for key, (fits, example) in _LISTS.items():
        if not all(map(fits, settings.get(key, ()))):
            raise MorphdexError(f"each item of '{key}' looks like {example}", setting_place(key, text, file))
    for key in ("scribal", "cited"):
        for forms, _, *contexts in settings.get(key, ()):
            choices = prod(item.count("|") + 1 for item in " ".join(contexts).split())
            if len(forms.split()) * choices > PLAIN_RULES:
                raise MorphdexError(
                    f"an item of '{key}' has more than {PLAIN_RULES:,} combinations of letters and contexts",
                    setting_place(key, text, file),
                )
