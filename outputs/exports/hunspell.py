"""An .aff and .dic pair that accepts exactly the selected forms."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import changes
from morphdex.lexicon.meeting import meeting_for
from morphdex.outputs.exports import hunspell_running
from morphdex.outputs.exports.affixes import BARE, Paradigms
from morphdex.outputs.exports.hunspell_files import (
    FIRST_FLAG,
    KEEP_CASE,
    add_paradigms,
    flagged_classes,
    write_files,
)
from morphdex.outputs.exports.hunspell_letters import is_cased, letter_settings, listed_spellings
from morphdex.outputs.exports.lines import content, differs
from morphdex.outputs.exports.selection import Selection, encoded
from morphdex.outputs.exports.spellings import respelled

_WORD_BYTES = 254
_IMPOSSIBLE = r"[\x00-\x1f]|\\/| ..:|^$"
"""Hunspell has no escape for these: it would read a field of another kind."""
_NOT_IN_ENDINGS = r"[/\\ 0]"


def write(selection: Selection, folder: Path) -> None:
    """Write NAME.aff, NAME.dic and NAME.license."""
    if selection.running_text:
        hunspell_running.write(selection, folder)
        return
    paradigms, whole, letters = _read(selection)
    classes, flags = flagged_classes(paradigms, FIRST_FLAG)
    common = [] if is_cased(selection) else [KEEP_CASE]
    aliases = {fork: common + some for fork, some in classes.items()}
    if common:
        aliases[BARE] = common
    rules = []
    for flag, endings in flags.items():
        rules += ["", f"SFX {flag} N {len(endings)}", *(f"SFX {flag} 0 {ending} ." for ending in endings)]
    marks = {BARE: ""} | {fork: f"/{number}" for number, fork in enumerate(aliases, 1)}
    entries = {stem + marks[fork] for stem, fork in paradigms.stems(classes)}
    entries.update(form.replace("/", r"\/") + ("" if form[-1] == "\\" else marks[BARE]) for form in whole)
    write_files(selection, folder, letter_settings(selection, letters), aliases.values(), rules, entries)


def _read(selection: Selection) -> tuple[Paradigms, list[str], Counter[str]]:
    """The paradigms, the forms that cannot be cut into stem and ending, and how common each character is."""
    paradigms, whole, letters, lost = Paradigms(), [], Counter[str](), 0
    for lexemes, words in _words(selection):
        unfit = pc.or_(
            pc.greater(pc.binary_length(words), _WORD_BYTES), pc.match_substring_regex(words, _IMPOSSIBLE)
        )
        lost += len(words.filter(unfit).unique())
        awkward = pc.match_substring_regex(words, _NOT_IN_ENDINGS)
        whole += words.filter(pc.and_not(awkward, unfit)).to_pylist()
        counts = np.bincount(np.frombuffer(content(words).decode().encode("utf-32-le"), np.uint32))
        letters.update({chr(code): int(counts[code]) for code in np.flatnonzero(counts)})
        usable = pc.invert(pc.or_(unfit, awkward))
        if usable.true_count:
            add_paradigms(paradigms, lexemes.filter(usable), words.filter(usable))
    selection.left_out(
        lost, f"Hunspell takes no word of more than {_WORD_BYTES} bytes, or with its own syntax"
    )
    return paradigms, whole, letters


def _words(selection: Selection) -> Iterator[tuple[pa.Array, pa.Array]]:
    """Numbers of lexemes, and their words. The forms of a stem are neighbours, so few span two batches."""
    pairs, meeting = listed_spellings(selection), meeting_for(selection.inner.manifest, selection.writing)
    for rows in selection.tables():
        forms, lexemes = rows["form"].combine_chunks(), encoded(rows["lexeme"]).indices.to_numpy()
        kept = differs(forms) | changes(lexemes)
        spellings, spelt = respelled(forms.filter(kept), pairs)
        numbers = pa.array(lexemes[kept][spelt])
        if meeting.gap_letter and not meeting.spaced:
            # Hunspell cannot find where such words end, so it gets their syllables.
            syllables = pc.split_pattern(spellings, meeting.gap_letter)
            numbers, spellings = numbers.take(syllables.value_parent_indices()), syllables.flatten()
        yield numbers, selection.written(spellings)
