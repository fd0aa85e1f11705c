"""The rules that read Wylie or ACIP. At each place the longest rule wins: bsgrubs is bsgr + u + b + s.

Tibetan letters do not write the vowel a, so thmas would pass for thams. Where that vowel is missing or out of
place, the rules leave a `STRAY` in the word. Then no index has it, and `diagnose` can say what is wrong.
"""

from collections.abc import Iterator
from itertools import product

from morphdex.lexicon.languages.bo.latin import CARRIER, STACKS, Romanisation, onsets, subjoined
from morphdex.lexicon.languages.bo.syllable import AMBIGUOUS, PREFIXES, SUFFIXES, TSHEG
from morphdex.lexicon.orthography.rules import Context, Replacement

STRAY = "a"

_APOSTROPHES, _WILDCARDS = "'’‘ʼ", "?*"
_CAPITALS = "BCGJKLMPSZ"
"""They may begin a name in Wylie. Other capitals are other letters: Sangs, but not Tshe."""

_LONGEST_ONSET = 6
"""In Latin letters: brtsw."""


class LatinRules:
    """With `clusters`, consonants between two vowels are one stack even without a +, as in padma."""

    def __init__(self, latin: Romanisation, *, clusters: bool) -> None:
        self._latin, self._clusters = latin, clusters
        self._letters = {name: letter for letter, name in latin.consonants.items()} | latin.also_read
        self._stacks = {latin.spelled(stack): stack for stack in STACKS}
        self._is_acip = bool(latin.carrier)
        if self._is_acip:
            self._stacks |= {name.replace("V", "W"): stack for name, stack in self._stacks.items()}
        self._a = latin.vowels[""]
        consonants = "".join(sorted(set("".join(self._letters) + _CAPITALS) - set("'-")))
        vowels = "".join(sorted({name[-1] for name in latin.vowels.values()}))
        letters = consonants + vowels + _APOSTROPHES + "".join(latin.signs.values()) + _WILDCARDS + "+"
        # After a vowel, M is the anusvāra.
        self._consonant = _without(Context(consonants), set(latin.signs.values()))
        self._vowel = Context(vowels)
        self._consonant_or_achung = Context(self._consonant.characters + _APOSTROPHES)
        self._before_vowel = Context(consonants + _APOSTROPHES + _WILDCARDS)
        self._letter, self._edge = Context(letters), Context(letters, negated=True)
        # Before a syllable. A full stop or hyphen may be inside one: g.yag.
        self._start = Context(letters + latin.apart, negated=True)
        # After a stack: a vowel, another letter of the stack, or a wildcard for either.
        self._stack_end = Context(vowels + (_APOSTROPHES if self._is_acip else "-") + _WILDCARDS + "+")

    def __iter__(self) -> Iterator[Replacement]:
        parts = (self._misplaced, self._onsets, self._consonants, self._vowels, self._marks)
        for rule in (rule for part in parts for rule in part()):
            for apostrophe in _APOSTROPHES if "'" in rule.old else "'":
                yield rule._replace(old=rule.old.replace("'", apostrophe))
            yield from self._capitalised(rule)

    def _misplaced(self) -> Iterator[Replacement]:
        a, start, edge, consonant = self._a, (self._start,), self._edge, self._consonant_or_achung
        for prefix, radicals in PREFIXES.items():
            first = self._latin.spelled(prefix)
            for radical in radicals:
                second, letters = self._latin.spelled(radical), prefix + STRAY + radical
                # bsa for bas: of two letters the first has the vowel.
                if radical in SUFFIXES:
                    yield Replacement(first + second + a, letters, start, (edge,))
                # badg for bdag: of more, the second has it. But the g of gang is part of ng.
                joining = {name[len(second)] for name in self._letters if name[:-1] == second}
                if prefix + radical + "ས" in AMBIGUOUS:
                    joining.add(self._latin.spelled("ས"))
                third = _without(consonant, joining)
                for more in range(3):
                    yield Replacement(first + a + second, letters, start, (third, *[consonant] * more, edge))

    def _onsets(self) -> Iterator[Replacement]:
        for prefix, stack in onsets():
            letters = prefix + stack
            yield Replacement(self._latin.spelled(letters), letters, (self._start,), (self._stack_end,))
        if self._is_acip:
            yield Replacement("GA-Y", "གཡ", (self._start,))
        # thmas, sngs: no onset is before the a, or there is no vowel at all. In ACIP, any cluster is a stack.
        edge = Context(self._edge.characters + "-", negated=True)
        endings = [edge] if self._is_acip else [edge, Context(self._a)]
        for name, letter in self._letters.items():
            longer = {other[len(name)] for other in self._letters if other[:-1] == name}
            second = _without(self._consonant, longer)
            yield Replacement(name, letter + STRAY, (self._start,), (Context(edge.characters + ".", True),))
            for size, ending in product(range(_LONGEST_ONSET), endings):
                after = (second, *[self._consonant] * size, ending)
                yield Replacement(name, letter + STRAY, (self._start,), after)

    def _consonants(self) -> Iterator[Replacement]:
        consonant, end = self._consonant, self._stack_end
        under: list[tuple[Context, ...]]
        if self._is_acip:
            under = [(consonant,)]
        else:
            under = [(self._vowel, *[consonant] * size) for size in (1, 2, 3) if self._clusters]
        for name, stack in self._stacks.items():
            for before in ((Context("+"),), *under):
                yield Replacement(name, subjoined(stack), before, (end,))
            yield Replacement(name, stack, (), (end,))
        for name, letter in self._letters.items():
            fixed = {"W": "ྺ", "Y": "ྻ"}.get(name) if not self._is_acip else None
            yield Replacement(name, fixed or subjoined(letter), (Context("+"),))
            for before, size in product(under if name != "'" else (), range(3)):
                yield Replacement(name, subjoined(letter), before, (*[consonant] * size, end))
            yield Replacement(name, letter)

    def _vowels(self) -> Iterator[Replacement]:
        carrier = self._latin.carrier
        for sign, name in self._latin.vowels.items():
            if name.startswith("'"):
                # In ACIP, K'A has a long vowel, but KA'A has the letter འ.
                yield Replacement(name, sign, (self._consonant,))
            else:
                yield Replacement(name, sign, (self._before_vowel,))
                yield Replacement(name, sign or subjoined(CARRIER), (Context("+"),))
                yield Replacement(name, CARRIER + sign)
            if carrier:
                yield Replacement(carrier + name, CARRIER + sign, (self._start,))
            elif name.isalpha():
                # Unicode puts the vowel before the sign that makes f of ph and v of b.
                yield from (Replacement(x + name, y + sign + "\u0f39") for x, y in ("fཕ", "vབ"))

    def _marks(self) -> Iterator[Replacement]:
        letter = (self._letter,)
        yield from (Replacement(name, sign, letter) for sign, name in self._latin.signs.items())
        yield from (Replacement(joiner, "", letter, letter) for joiner in ("+", self._latin.apart))
        yield Replacement(" ", TSHEG, letter, letter)

    def _capitalised(self, rule: Replacement) -> Iterator[Replacement]:
        name = rule.old.capitalize()
        may_begin = not rule.before or rule.before == (self._start,)
        if may_begin and rule.old[0] in _CAPITALS.lower() and not name.startswith("Sh") and not self._is_acip:
            yield rule._replace(old=name[0] + rule.old[1:], before=(self._start,))


def _without(context: Context, characters: set[str]) -> Context:
    return Context("".join(character for character in context.characters if character not in characters))
