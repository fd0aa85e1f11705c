"""An .aff and .dic pair for running text: words as sandhi leaves them, and compounds.

Each shape of a word (`joined_shapes.py`) is a Hunspell word whose flags say where in a compound it may stand.
To keep that small, the last letters of each form are replaced by one *sign* that stands for all their shapes.
Stems and classes of endings are then found as usual, and each ending is spelled out once, as suffix rules:

    rAmaH  ->  rAm + sign  ->  rAm + aH, o, a, aS, as, ...
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import changes
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.meeting import meeting_for
from morphdex.lexicon.model import Analysis
from morphdex.outputs.exports.affixes import BARE, Paradigms
from morphdex.outputs.exports.hunspell_files import (
    FIRST_FLAG,
    KEEP_CASE,
    NEED_AFFIX,
    add_paradigms,
    flagged_classes,
    write_files,
)
from morphdex.outputs.exports.hunspell_letters import is_cased, letter_settings, listed_spellings, table
from morphdex.outputs.exports.joined_shapes import Role, Shapes
from morphdex.outputs.exports.letter_by_letter import LetterByLetter
from morphdex.outputs.exports.lines import differs, joined
from morphdex.outputs.exports.selection import Selection, encoded
from morphdex.outputs.exports.spellings import respelled

_BEGIN, _MIDDLE, _END, _PERMIT, _ONLY_JOINED, _STARTS, _FIRST_CLASS = range(FIRST_FLAG, FIRST_FLAG + 7)
_SETTINGS = (
    *(f"COMPOUNDBEGIN {_BEGIN}", f"COMPOUNDMIDDLE {_MIDDLE}", f"COMPOUNDEND {_END}", "COMPOUNDMIN 1"),
    *(f"COMPOUNDPERMITFLAG {_PERMIT}", f"ONLYINCOMPOUND {_ONLY_JOINED}", "MAXCPDSUGS 1", "FULLSTRIP"),
)
_TAIL, _FIRST_SIGN = 2, 0xE000
_JOINING = {1: 0, 2: 45, 3: 600, 4: 3_000}
"""How many of the commonest forms of each length may join others. Rare short ones would let any slip pass."""
_CLINGING = ("PRON", "PART", "CCONJ", "SCONJ")
_OPEN_CLASSES = ("NOUN", "PROPN", "ADJ", "VERB")


def write(selection: Selection, folder: Path) -> None:
    """Write NAME.aff, NAME.dic and NAME.license."""
    index = selection.inner
    meeting = meeting_for(index.manifest, selection.writing)
    if not meeting.merges:
        raise MorphdexError(
            f"words of {selection.title} do not change where they meet; leave out --running-text"
        )
    shapes = Shapes(meeting, index.characters)
    script, words = LetterByLetter(selection, shapes.letters), _Words(selection, shapes)
    classes, flags = flagged_classes(words.paradigms, _FIRST_CLASS + len(words.signs))
    common = [_STARTS] if is_cased(selection) else [_STARTS, KEEP_CASE]
    aliases: dict[tuple[int, ...], int] = {}

    def alias(*some: int) -> str:
        return f"/{aliases.setdefault(some, len(aliases) + 1)}" if some else ""

    rules = [
        f"PFX {_STARTS} {script.write(old)} {script.write(new)}"
        f"{alias(_PERMIT) if spaced else alias(_PERMIT, _ONLY_JOINED)} ."
        for (old, new), spaced in sorted(shapes.starts().items())
    ]
    rules[:0] = ["", f"PFX {_STARTS} Y {len(rules)}"]
    # A stem that ends in a sign is a whole form. It gets the class that has that sign as its only ending.
    sign_flags = {sign: flag for flag, sign in enumerate(words.signs, _FIRST_CLASS)}
    for flag, endings in [*((flag, [sign]) for sign, flag in sign_flags.items()), *flags.items()]:
        lines = [
            f"SFX {flag} 0 {script.write(ending[:-1] + tail) or 0}{alias(*_flags_of(role))} ."
            for ending in endings
            for tail, role in words.signs[ending[-1]]
        ]
        rules += ["", f"SFX {flag} Y {len(lines)}", *lines]
    stems = [(shape, alias(*common, *_flags_of(role))) for shape, role in words.listed()]
    marks = {fork: alias(*common, *some) for fork, some in classes.items()}
    for stem, fork in words.paradigms.stems(classes):
        if fork == BARE:
            stems.append((stem[:-1], alias(*common, NEED_AFFIX, sign_flags[stem[-1]])))
        else:
            stems.append((stem, marks[fork]))
    entries = {script.write(x) + mark for stem, mark in stems for x in (stem, meeting.alternative(stem))}
    letters = Counter(script.write("".join(words.short) + shapes.letters))
    settings = [
        *_SETTINGS,
        *letter_settings(selection, letters, script.reading),
        *table("OCONV", map(" ".join, sorted(script.writing.items()))),
        *table("CHECKCOMPOUNDPATTERN", map(" ".join, script.never_side_by_side(shapes.seams()))),
    ]
    write_files(selection, folder, settings, aliases, rules, entries)


class _Words:
    """The forms of a selection. Short ones and those of closed classes are treated one by one."""

    def __init__(self, selection: Selection, shapes: Shapes) -> None:
        self.paradigms, self._shapes, self._index = Paradigms(), shapes, selection.inner
        self.signs: dict[str, tuple[tuple[str, Role], ...]] = {}
        self.short = defaultdict[str, list[Analysis]](list)
        self._sign = cache(self._make_sign)
        pairs = listed_spellings(selection)
        for rows in selection.tables():
            is_short = pc.less_equal(pc.utf8_length(rows["form"]), max(_JOINING))
            singly = pc.or_(is_short, pc.invert(pc.is_in(rows["upos"], pa.array(_OPEN_CLASSES))))
            for row in rows.filter(singly).to_pylist():
                self.short[row["form"]].append(Analysis(**row))
            if len(rows := rows.filter(pc.invert(singly))):
                self._add(rows, pairs)

    def listed(self) -> Iterator[tuple[str, Role]]:
        """Each shape of the forms that are treated one by one, with all its roles."""
        roles = defaultdict(lambda: Role(0), dict[str, Role]())
        taken = Counter[int]()
        for form in sorted(self.short, key=self._rarity):
            taken[len(form)] += 1
            joins = taken[len(form)] <= _JOINING.get(len(form), len(self.short))
            lemmas = [row.lemma for row in self.short[form]]
            for is_member in {"Compound=Yes" in row.feats for row in self.short[form]}:
                for shape, role in self._shapes.ends(form, lemmas, is_member, joins).items():
                    roles[shape] |= role
        return iter(roles.items())

    def _rarity(self, form: str) -> tuple[bool, tuple[int, int]]:
        """Pronouns and particles come first: they are the short words that texts run together."""
        return min((row.upos not in _CLINGING, self._index.order(row)) for row in self.short[form])

    def _add(self, rows: pa.Table, pairs: list[tuple[str, str]]) -> None:
        forms, feats = rows["form"].combine_chunks(), encoded(rows["feats"])
        lexemes = encoded(rows["lexeme"]).indices.to_numpy()
        members = np.array(pc.match_substring(feats.dictionary, "Compound=Yes"))[feats.indices.to_numpy()]
        kept = differs(forms) | changes(lexemes) | changes(members)
        words, spelt = respelled(forms.filter(kept), pairs)
        tails = encoded(pc.utf8_slice_codeunits(words, -_TAIL))
        signs = [self._sign(tail, is_member) for tail in tails.dictionary.to_pylist() for is_member in (0, 1)]
        chosen = pa.array(signs).take(2 * tails.indices.to_numpy() + members[kept][spelt])
        signed = joined(pc.utf8_slice_codeunits(words, 0, -_TAIL), chosen)
        add_paradigms(self.paradigms, pa.array(lexemes[kept][spelt]), signed)

    def _make_sign(self, tail: str, is_member: int) -> str:
        """The dot keeps a tail from being taken for a word that the rules single out."""
        ends = self._shapes.ends(f".{tail}", (), bool(is_member), joins=True)
        sign = chr(_FIRST_SIGN + len(self.signs))
        self.signs[sign] = tuple((shape[1:], role) for shape, role in sorted(ends.items()))
        return sign


def _flags_of(role: Role) -> list[int]:
    earlier = [_BEGIN, _MIDDLE, _PERMIT] if Role.EARLIER in role else []
    return earlier + [_END] * (Role.LAST in role) + [_ONLY_JOINED] * (Role.ALONE not in role)
