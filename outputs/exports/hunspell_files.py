"""What every Hunspell dictionary of ours has: classes of endings under flags, and the two files.

Hunspell tries every suffix rule whose letters end a word, so each ending has just one rule. Endings that are
in the same classes share a flag, and a class is an alias (`AF`) for the flags of its endings.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path

import pyarrow as pa

from morphdex.indexer.arrays import changes
from morphdex.outputs.exports.affixes import Paradigms
from morphdex.outputs.exports.hunspell_letters import table
from morphdex.outputs.exports.lines import differs, gathered, joined
from morphdex.outputs.exports.selection import Selection

NEED_AFFIX, KEEP_CASE, FIRST_FLAG, _LAST_FLAG = 1, 2, 3, 65_000


def add_paradigms(paradigms: Paradigms, lexemes: pa.Array, words: pa.Array) -> None:
    """Add some words, each with the number of its lexeme."""
    rows = pa.table({"lexeme": lexemes, "word": words})
    rows = rows.sort_by([("lexeme", "ascending"), ("word", "ascending")])
    words, firsts = rows["word"].combine_chunks(), changes(rows["lexeme"].to_numpy())
    kept = firsts | differs(words)
    for forms in gathered(joined("\n", words.filter(kept)), firsts[kept]).to_pylist():
        paradigms.add(forms)


def flagged_classes(paradigms: Paradigms, first: int) -> tuple[dict[int, list[int]], dict[int, list[str]]]:
    """The flags of each class, and the endings of each flag. Flags are numbered from `first`."""
    strictness = 1
    while len(groups := _grouped(classes := paradigms.classes(strictness))) > _LAST_FLAG - first:
        strictness *= 2
    flags = {fork: [NEED_AFFIX] * ("" not in endings) for fork, endings in classes.items()}
    for flag, forks in enumerate(groups, first):
        for fork in forks:
            flags[fork].append(flag)
    return flags, dict(enumerate(groups.values(), first))


def write_files(
    selection: Selection,
    folder: Path,
    settings: Sequence[str],
    aliases: Iterable[Iterable[int]],
    rules: Sequence[str],
    entries: Collection[str],
) -> None:
    """Write NAME.aff, NAME.dic and NAME.license."""
    lines = [
        *(f"# {line}".rstrip() for line in selection.notice()),
        *("", "SET UTF-8", "FLAG num", f"NEEDAFFIX {NEED_AFFIX}", f"KEEPCASE {KEEP_CASE}", "BREAK 0"),
        *settings,
        *table("AF", [",".join(map(str, alias)) for alias in aliases]),
        *rules,
    ]
    (folder / f"{selection.name}.aff").write_bytes("\n".join([*lines, ""]).encode())
    with (folder / f"{selection.name}.dic").open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(f"{line}\n" for line in (max(1, len(entries)), *sorted(entries)))
    selection.write_notice(folder)


def _grouped(classes: Mapping[int, list[str]]) -> dict[tuple[int, ...], list[str]]:
    """Endings, grouped by the classes that have them."""
    owners: dict[str, list[int]] = {}
    for fork, endings in classes.items():
        for ending in filter(None, endings):
            owners.setdefault(ending, []).append(fork)
    groups: dict[tuple[int, ...], list[str]] = {}
    for ending in sorted(owners, key=lambda ending: -len(owners[ending])):
        groups.setdefault(tuple(owners[ending]), []).append(ending)
    return groups
