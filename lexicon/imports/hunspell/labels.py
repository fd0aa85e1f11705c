"""What an analysis says of a word: the flags of its affixes, and their morphological fields.

In the path `po:noun+S is:plural`, the stem has the field `po:noun`, and a suffix of class S has `is:plural`.
"""

from collections.abc import Sequence
from functools import lru_cache

from morphdex.lexicon.imports.hunspell.affix_file import Affix
from morphdex.lexicon.imports.tags import named_tags, path_name
from morphdex.lexicon.model import join_feats, split_feats


def label(affix: Affix) -> str:
    """An affix in a path. A hyphen follows the flag of a prefix."""
    name = path_name(affix.flag) + "-" * affix.source.startswith("PFX")
    return f"{name} {path_name(affix.fields)}".strip()


def described(stem_fields: str, labels: Sequence[str]) -> tuple[str, str, str]:
    """The path, part of speech and features of a stem with the affixes of these labels."""
    parts = [part for part in (path_name(stem_fields), *labels) if part]
    upos, features = "", dict[str, str]()
    for own, feats in map(_meaning, parts):  # The case of a suffix takes the place of the stem's.
        upos, features = own or upos, features | split_feats(feats)
    return "+".join(parts), upos, join_feats(features)


@lru_cache(1 << 16)
def _meaning(part: str) -> tuple[str, str]:
    """`po:` is a part of speech, and `is:` and `ts:` are inflections."""
    return named_tags(field[3:] for field in part.split() if field.startswith(("po:", "is:", "ts:")))
