"""A cascade as a foma script, which composes it into one transducer from words with spaces to joined text."""

from collections.abc import Iterator, Sequence

from morphdex.lexicon.languages.san.sandhi.compiler import Stage
from morphdex.lexicon.languages.san.sandhi.patterns import (
    Choice,
    Edge,
    Pattern,
    Repeat,
    Series,
    Sounds,
    literal,
)


def foma_script(stages: Sequence[Stage]) -> str:
    """Load it with `foma -l FILE`; then `apply down` joins."""
    lines, names = (
        ["# Sanskrit sandhi in SLP1, compiled by Morphdex. Input: words with one space between them."],
        [],
    )
    for number, stage in enumerate(stages, 1):
        if stage.rewrites:
            names.append(f"Stage{number}")
            lines.append("\n# " + " ".join(f"{stage.rule.name} {stage.rule.statement}".split()))
            lines.append(f"define {names[-1]} " + " ,,\n    ".join(_parallel(stage)) + " ;")
    return "\n".join([*lines, "", "regex " + ("\n    .o. ".join(names) or "?*") + " ;", ""])


def _parallel(stage: Stage) -> Iterator[str]:
    longest = max(len(rewrite.source) for rewrite in stage.rewrites)
    # Sources of several letters can overlap; then the leftmost and longest wins.
    arrow = "(->)" if stage.usual is not None else "@->" if longest > 1 else "->"
    contexts: dict[tuple[str, str], dict[str, list[str]]] = {}
    for source, target, left, right in stage.rewrites:
        sources = contexts.setdefault((_context(left), _context(right)), {}).setdefault(target, [])
        sources.append(_expression(literal(source)) if source else "[..]")
    for (left_context, right_context), targets in contexts.items():
        where = f" || {left_context} _ {right_context}" if left_context or right_context else ""
        # foma gets some parallel rules with one context wrong, so these are written as one rule of a
        # relation.
        pairs = [(_union(sources), _expression(literal(new))) for new, sources in targets.items()]
        if all(old != "[..]" for old, _ in pairs):
            options = [f"[[{old}] : [{new}]]" for old, new in pairs]
            # Where sources cannot overlap, to decline an option is to rewrite the source as itself.
            if arrow == "(->)" and longest == 1:
                yield f"[{' | '.join([*options, *(f'[{old}]' for old, _ in pairs)])}] ->{where}"
            else:
                yield f"[{' | '.join(options)}] {arrow}{where}"
        else:
            yield from (f"{old} {arrow} {new}{where}" for old, new in pairs)


def _union(sources: list[str]) -> str:
    return sources[0] if len(set(sources)) == 1 else f"[{' | '.join(dict.fromkeys(sources))}]"


def _context(pattern: Pattern) -> str:
    return "" if (text := _expression(pattern)) == "0" else text


def _expression(pattern: Pattern) -> str:
    match pattern:
        case Sounds(letters, negated):
            symbols = [x if x.isascii() and x.isalpha() else f"%{x}" for x in letters]
            listed = symbols[0] if len(symbols) == 1 else f"[{'|'.join(symbols)}]"
            return f"[? - [{'|'.join([*symbols, '.#.'])}]]" if negated else listed if symbols else "[? - ?]"
        case Edge():
            return ".#."
        case Series(items):
            return " ".join(map(_expression, items)) or "0"
        case Choice(options):
            return f"[{' | '.join(map(_expression, options))}]"
        case Repeat(item, least, most):
            one = f"[{_expression(item)}]"
            return (
                " ".join([one] * least + ([f"{one}*"] if most is None else [f"({one})"] * (most - least)))
                or "0"
            )
    return _expression(pattern.item)
