"""AT&T text: a line for each arc (from, to, input, output, weight) and final state (state, weight)."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.imports.source import Skipped
from morphdex.lexicon.imports.streams import Input
from morphdex.lexicon.imports.transducers.analyses import TAG
from morphdex.lexicon.imports.transducers.flags import FLAG
from morphdex.lexicon.imports.transducers.graph import Arc, Graph

_NAMED = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_NAMED |= dict.fromkeys(("@0@", "@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>"), "")
_ANY_LETTER = ("@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@", "<ANY_CHAR>", "<ANY_TAG>")
_WEIGHT = re.compile(r"[-+]?(?:\d[\d.,]*(?:e[-+]?\d+)?|inf(?:inity)?)?", re.IGNORECASE)


class Transducer(NamedTuple):
    """`is_lttoolbox` says that `lt-print` wrote it, whose lines end in a tab and whose empty symbol is ε."""

    graph: Graph
    is_lttoolbox: bool
    surface: str


def read_att(file: Input, surface: str | None, skipped: Skipped) -> Transducer:
    """The union of the file's transducers, which `--` divides. `surface` is the side with the forms."""
    lines: list[tuple[int, int, tuple[str, str]]] = []
    numbers: dict[tuple[int, str], int] = {}
    pairs: dict[tuple[str, str], tuple[str, str]] = {}
    starts: dict[int, int] = {}
    finals, is_lttoolbox = set(), False
    for section, cells in _cells(file):
        source = numbers.setdefault((section, cells[0]), len(numbers) + 1)
        starts.setdefault(section, source)
        if len(cells) < 3:
            finals.add(source)
            continue
        is_lttoolbox |= len(cells) == 6
        pair = cells[2], cells[3 if len(cells) > 3 else 2]
        target = numbers.setdefault((section, cells[1]), len(numbers) + 1)
        lines.append((source, target, pairs.setdefault(pair, pair)))
    symbols = {symbol for pair in pairs for symbol in pair}
    is_lttoolbox |= "ε" in symbols and "@0@" not in symbols and any(x[0] + x[-1] == "<>" for x in symbols)
    texts = {symbol: _text(symbol, is_lttoolbox and "@0@" not in symbols) for symbol in symbols}
    surface = surface or _surface(Counter(pair for _, _, pair in lines), texts, is_lttoolbox)
    arcs: list[list[Arc]] = [[] for _ in range(len(numbers) + 1)]
    arcs[0] = [Arc("", "", start) for start in starts.values()]
    for source, target, pair in lines:
        if pair[0] in _ANY_LETTER or pair[1] in _ANY_LETTER:
            skipped.add("arcs that stand for any letter", ":".join(pair))
            continue
        form, analysis = (texts[symbol] for symbol in (pair if surface == "input" else pair[::-1]))
        flags = tuple(dict.fromkeys(symbol for symbol in pair if symbol[0] == "@" and FLAG.fullmatch(symbol)))
        arcs[source].append(Arc(form.removeprefix(TAG), analysis, target, flags))
    return Transducer(Graph(arcs, finals), is_lttoolbox, surface)


def line_cells(line: str) -> list[str] | None:
    """The cells of an arc or a final state, or None. In a line with tabs, a space is a symbol."""
    cells = line.split("\t") if "\t" in line else line.split()
    while cells and not cells[-1] and len(cells) != 6:
        cells.pop()
    if not cells or not cells[0].strip().isdecimal():
        return None
    if len(cells) < 3:
        return cells if _WEIGHT.fullmatch("".join(cells[1:]).strip()) else None
    is_arc = cells[1].isdecimal() and all(cells[2:4]) and _WEIGHT.fullmatch("".join(cells[4:]).strip())
    return cells if is_arc else None


def _cells(file: Input) -> Iterator[tuple[int, list[str]]]:
    """A line that is lost would change the words of the others, so a faulty one ends the import."""
    section = 0
    for lines, _ in file.blocks():
        # Symbols are not composed: a lone accent is one.
        for number, line in enumerate(lines.text.split("\n"), lines.first):
            if cells := line_cells(line):
                yield section, [cells[0].strip(), *cells[1:]]
            elif line.strip() == "--":
                section += 1
            elif line.strip():
                cause = "expected an arc (two states and two symbols) or a final state"
                raise MorphdexError(cause, Place(str(file.path), number))


def _text(symbol: str, has_epsilon: bool) -> str:
    """What a symbol writes. Of longer ones, `ch` is a letter, and `+Pl` and `PL` are tags."""
    if symbol in _NAMED or FLAG.fullmatch(symbol) or (has_epsilon and symbol == "ε"):
        return _NAMED.get(symbol, "")
    is_letter = all(unicodedata.category(x)[0] in "LM" or x in "'’" for x in symbol) and not symbol.isupper()
    return symbol if len(symbol) == 1 or is_letter else TAG + symbol.replace("@_SPACE_@", " ")


def _surface(pairs: Counter[tuple[str, str]], texts: dict[str, str], is_lttoolbox: bool) -> str:
    """The side with fewer tags. Without any, foma and HFST have forms as output, and lttoolbox as input."""
    tags = [
        sum(count for pair, count in pairs.items() if texts[pair[side]].startswith((TAG, "+", "<", "[")))
        for side in (0, 1)
    ]
    return "input" if tags[0] < tags[1] or (tags[0] == tags[1] and is_lttoolbox) else "output"
