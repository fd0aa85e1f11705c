"""Put rows of output together from columns. `joining.pyx` does the same without an object for each row.

    joined(2, [numbers, "\\t", (["ca", "iti"], choices), "\\n"])        gives        b"1\\titi\\n2\\tca\\n"

A column is one text for all rows; or whole numbers; or a list of texts and each row's place there. A
negative number or place gives nothing.
"""

from collections.abc import Iterable, Sequence
from itertools import chain, repeat
from typing import Any

from numpy.typing import NDArray

Column = str | NDArray[Any] | tuple[Sequence[str], NDArray[Any]]


def joined(count: int, columns: Sequence[Column]) -> bytes:
    """`count` rows in UTF-8."""
    rows = zip(*(_texts(count, column) for column in columns), strict=True)
    return "".join(chain.from_iterable(rows)).encode(errors="replace")


def _texts(count: int, column: Column) -> Iterable[str]:
    if isinstance(column, str):
        return repeat(column, count)
    if isinstance(column, tuple):
        return map([*column[0], ""].__getitem__, column[1].astype(int).clip(-1).tolist())
    return [str(number) if number >= 0 else "" for number in column.tolist()]
