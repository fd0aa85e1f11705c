"""One form a line, in the language's alphabetical order."""

from pathlib import Path

from morphdex.outputs.exports.lines import joined, write_in_order
from morphdex.outputs.exports.selection import Selection


def write(selection: Selection, folder: Path) -> None:
    """Write NAME.txt and NAME.license."""
    lines = (
        joined(selection.sort_keys(forms), "\t", selection.written(forms)) for forms in selection.forms()
    )
    write_in_order(selection, lines, folder / f"{selection.name}.txt")
    selection.write_notice(folder)
