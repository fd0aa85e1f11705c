"""Rules from a manifest's notation for the slips of scribes: `[form, slip, left context, right context]`.

Each of the four parts is text with spaces between its items. The form and the slip pair off item by item, and
`∅` is nothing. In a context an item is letters, several with `|` between them, `V` for a vowel, `C` for any
other letter, or `#` for the edge of the word.
"""

from collections.abc import Sequence
from itertools import chain, product

from morphdex.lexicon.orthography.rules import EDGE, Context, Replacement


def undoing(slips: Sequence[Sequence[str]], vowels: str) -> list[Replacement]:
    """The rules that turn each slip back into its form."""
    vowels = "".join(vowels.split())
    special = {"V": Context(vowels), "C": Context(vowels + EDGE, negated=True), "#": Context(EDGE)}

    def contexts(text: str) -> list[tuple[Context, ...]]:
        """One sequence of characters for each way to choose among the alternatives."""
        items = [
            [[special[x]] if x in special else list(map(Context, x)) for x in item.split("|")]
            for item in text.split()
        ]
        return [tuple(chain.from_iterable(chosen)) for chosen in product(*items)]

    rules = []
    for forms, written, left, right in ((*slip, "", "")[:4] for slip in slips):
        pairs = zip(forms.split(), written.split(), strict=True)
        for (form, slip), before, after in product(pairs, contexts(left), contexts(right)):
            rules.append(Replacement(slip.strip("∅"), form.strip("∅"), before, after))
    return rules
