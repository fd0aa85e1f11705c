"""The part of speech and features of a word, from its morphemes."""

from morphdex.generator.rules.paths import Path
from morphdex.lexicon.model import join_feats, split_feats


def inflected(upos: str, feats: str, path: Path) -> tuple[str, str]:
    """A later feature wins over an earlier one. A morpheme with a part of speech starts a new word."""
    for morph in path.morphs:
        if "postfix" in morph.tags:
            feats += f"|{morph.postfix_feats}"
        elif morph.upos:
            upos, feats = morph.upos, morph.feats
        else:
            feats += f"|{morph.feats}"
    return upos, join_feats(split_feats(feats))
