"""A transducer in AT&T text as a source."""

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.imports.source import Options, Skipped, Source, too_large
from morphdex.lexicon.imports.streams import Input
from morphdex.lexicon.imports.transducers.att import read_att
from morphdex.lexicon.imports.transducers.flags import without_flags
from morphdex.lexicon.imports.transducers.graph import Graph
from morphdex.lexicon.imports.transducers.loops import cut, looping_states, without_silent_loops
from morphdex.lexicon.imports.transducers.paths import Paths
from morphdex.lexicon.limits import WORD_LETTERS

_ENDLESS = (
    "this transducer is cyclic, so its words are endless; add --depth N to keep the words that pass through "
    "a loop up to N letters, or --depth 0 to keep only the others"
)


def load(file: Input, options: Options) -> Source:
    """Read a transducer and count its paths. One with loops needs a depth."""
    skipped = Skipped()
    graph, is_lttoolbox, surface = read_att(file, options.surface, skipped)
    notices = [f"The forms are taken from the {surface} side"]
    try:
        # Apertium's loops are patterns for numbers and addresses, which lt-expand does not list either.
        paths = Paths(_finite(without_flags(graph), options.depth, is_lttoolbox, notices))
    except MorphdexError as error:
        raise MorphdexError(error.cause, file.place) from None
    if not paths.count and options.depth is None and len(notices) > 1:
        raise MorphdexError(_ENDLESS, file.place)
    if paths.count > options.limit:
        raise too_large(paths.count, options.limit, str(file.path), "lower --depth" * bool(options.depth))
    return Source("transducer", paths.pieces(), paths, paths.count, notices=notices, skipped=skipped)


def _finite(graph: Graph, depth: int | None, needs_no_depth: bool, notices: list[str]) -> Graph:
    if not (looping := looping_states(graph)):
        return graph
    sounding = without_silent_loops(graph)
    if sounding != graph:
        notices.append("This transducer has cycles that add no letter to a form; they are cut at depth 0")
        looping = looping_states(sounding)
    if not looping:
        return sounding
    if depth is None and not needs_no_depth:
        raise MorphdexError(_ENDLESS)
    depth = min(depth or 0, WORD_LETTERS)
    kept = f"listed up to {depth} letters" if depth else "not listed; --depth N lists them up to N letters"
    notices.append(
        f"This transducer is cyclic, and is cut at depth {depth}: words that pass through a loop are {kept}"
    )
    return cut(sounding, looping, depth)
