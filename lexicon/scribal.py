"""Undo the slips of scribes, which a manifest lists as `[form, slip, left context, right context]`."""

import re
from collections.abc import Iterable, Sequence


class Scribe:
    """Each of the four parts of a slip is text with spaces between its items.

    The form and the slip pair off item by item, and `∅` is nothing. In a context an item is letters, several
    with `|` between them, `V` for a vowel, `C` for any other letter, or `#` for the edge of the word.
    """

    def __init__(self, slips: Sequence[Sequence[str]], vowels: str) -> None:
        vowel = f"[{re.escape(''.join(vowels.split()))}]" if vowels.split() else "(?!)"
        special = {"V": vowel, "C": f"(?!{vowel})[^#]"}

        def context(text: str) -> str:
            items = ("|".join(special.get(x, re.escape(x)) for x in item.split("|")) for item in text.split())
            return "".join(f"(?:{item})" for item in items)

        self._slips = []
        for forms, written, left, right in ((*slip, "", "")[:4] for slip in slips):
            before, after = re.compile(context(left) + r"\Z"), re.compile(context(right))
            for form, slip in zip(forms.split(), written.split(), strict=True):
                self._slips.append((form.strip("∅"), slip.strip("∅"), left and before, after))

    def originals(self, words: Iterable[str]) -> tuple[str, ...]:
        """The forms that are one slip away. Two slips away, about half of what a real text finds is wrong."""
        found: dict[str, None] = {}
        for word in words:
            text = f"#{word}#"
            for form, slip, before, after in self._slips:
                at = text.find(slip, 1)
                while 0 < at < len(text):
                    if after.match(text, at + len(slip)) and (not before or before.search(text, 0, at)):
                        found[text[1:at] + form + text[at + len(slip) : -1]] = None
                    at = text.find(slip, at + 1)
        return tuple(found)
