"""The forms that a written word can stand for, when each rule may apply or not."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations

from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.orthography.matching import RuleSet
from morphdex.lexicon.orthography.rules import Replacement, replacing

APOSTROPHES = replacing("’>' ‘>' ʼ>' '>’ ‘>’ ʼ>’ '>ʼ ’>ʼ")
"""Word processors curl an apostrophe, either way, and keyboards lack the one that is a letter."""


def variants(
    word: str, rules: RuleSet, *, once: bool = False, begins: Callable[[str], bool] | None = None
) -> Iterator[str]:
    """The word, and what any replacements that do not overlap make of it; or, with `once`, exactly one.

    With the rules ts > z and u > ᵤ, *tsu* gives *tsu*, *zu*, *tsᵤ* and *zᵤ*. Their number doubles with each
    replacement that fits, so `begins` may tell which beginnings are worth going on with. Without it,
    replacements that only insert are left out, as they could repeat without end.
    """
    matches: Iterable[tuple[int, int, str]] = rules.matches(word)
    if not once:
        yield word
        matches = [match for match in matches if begins or match[0] < match[1]]
    # Each item is a variant of word[:place].
    pending, seen = [("", 0)], set()
    while pending:
        made, place = pending.pop()
        for start, end, new in matches:
            if start < place:
                continue
            head = made + word[place:start]
            if begins and not begins(head):
                break
            if (head + new, end) not in seen:
                seen.add((head + new, end))
                yield head + new + word[end:]
                if not once and len(head) < WORD_LETTERS:
                    pending.append((head + new, end))


def omitted_marks(marks: str, characters: str) -> list[Replacement]:
    """Rules that put back the marks that a word leaves out, in an index that has these characters.

    A mark is inserted where it stands alone. Where Unicode composes it, the letter is replaced: a > à.
    """
    rules = [Replacement("", mark) for mark in marks]
    loose = [character for character in characters if unicodedata.combining(character)]
    for character in characters:
        base, *own = list(unicodedata.normalize("NFD", character))
        optional = [mark for mark in own if mark in marks]
        for count in range(1, len(optional) + 1):
            for omitted in combinations(optional, count):
                bare = base + "".join(mark for mark in own if mark not in omitted)
                # A mark that ọ cannot take may compose with o: ó can stand for ọ́.
                for tail in ("", *loose):
                    rules.append(Replacement(unicodedata.normalize("NFC", bare + tail), character + tail))
    return rules
