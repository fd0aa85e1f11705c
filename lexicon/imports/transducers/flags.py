"""Flag diacritics, as Beesley and Karttunen define them.

`@P.CASE.gen@` sets a feature, and `@N.CASE.gen@` sets it to "anything but"; `@C.CASE@` clears it.
`@R.CASE.gen@` requires a value, `@D.CASE.gen@` disallows it, and without a value both speak of any.
`@U.CASE.gen@` sets a value unless another is set. foma's `@E.CASE.OTHER@` requires that two features are
equal.
"""

import re
from collections.abc import Iterator
from functools import cache

from morphdex.lexicon.imports.transducers.graph import Arc, Graph, explored, reached, sources, trimmed

FLAG = re.compile(r"@([PNRDCUE])\.([^.@]+)(?:\.([^@]+))?@")
_Values = frozenset[tuple[str, tuple[str, bool]]]
"""Each feature that is set: its value, and whether it is that value or anything but."""


def without_flags(graph: Graph) -> Graph:
    """The paths that the flags allow. A state forgets the features that nothing after it asks about."""
    if not any(arc.flags for arcs in graph.arcs for arc in arcs):
        return trimmed(graph)
    asked = _asked(graph)

    @cache
    def after(values: _Values, flags: tuple[str, ...], needed: frozenset[str]) -> _Values | None:
        features = dict(values)
        if not all(_apply(flag, features) for flag in flags):
            return None
        return frozenset(item for item in features.items() if item[0] in needed)

    def onward(state: tuple[int, _Values]) -> Iterator[tuple[Arc, tuple[int, _Values]]]:
        for arc in graph.arcs[state[0]]:
            if (values := after(state[1], arc.flags, asked[arc.target])) is not None:
                yield arc, (arc.target, values)

    return explored((0, _Values()), onward, lambda state: state[0] in graph.finals)


def _apply(flag: str, features: dict[str, tuple[str, bool]]) -> bool:
    """Change the features as a flag says, and tell whether the path may go on."""
    operation, name, value = _parts(flag)
    known = features.get(name)
    fits = known is not None and (known[0] == value) == known[1]
    match operation:
        case "R":
            return known == (value, True) if value else known is not None
        case "D":
            return not fits if value else known is None
        case "E":
            return known == features.get(value)
        case "C":
            features.pop(name, None)
        case "U" if known and not fits:
            return False
        case _:
            features[name] = value, operation != "N"
    return True


def _parts(flag: str) -> tuple[str, str, str]:
    operation, name, value = FLAG.findall(flag)[0]
    return operation, name, value


def _asked(graph: Graph) -> list[frozenset[str]]:
    """For each state, the features that some later arc tests."""
    testing: dict[str, set[int]] = {}
    for state, arcs in enumerate(graph.arcs):
        for operation, name, value in (_parts(flag) for arc in arcs for flag in arc.flags):
            for feature in (name, value) if operation == "E" else (name,) if operation in "RDU" else ():
                testing.setdefault(feature, set()).add(state)
    asked = [frozenset[str]()] * len(graph.arcs)
    links = sources(graph) if testing else []
    extended = cache(lambda features, feature: features | {feature})
    for feature, states in testing.items():
        for state in reached(links, states, set()):
            asked[state] = extended(asked[state], feature)
    return asked
