"""Number the distinct slices of a text. `slices.pyx` does the same without making a text for each slice."""

import numpy as np

from morphdex.outputs.documents.passages import Positions


def numbered_slices(text: str, starts: Positions, ends: Positions) -> tuple[Positions, list[str]]:
    """The number of each `text[start:end]`, and the distinct ones in the order in which they first come."""
    distinct: dict[str, int] = {}
    slices = map(text.__getitem__, map(slice, starts.tolist(), ends.tolist()))
    return np.array([distinct.setdefault(piece, len(distinct)) for piece in slices], np.int32), list(distinct)
