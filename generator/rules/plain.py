"""The plain way to apply rules: one word, one place at a time, with every step recorded.

This defines what a rule does. `derive` shows its steps, and the fast cascade is tested against it.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from morphdex.generator.rules.word import Draft, Position
from morphdex.lexicon import limits
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.grammar import syntax as s


class Applied(NamedTuple):
    """A step: the rule, and the word after it. A rule is recorded as `declined` where that marks the word."""

    rewrite: s.Rewrite
    word: Draft
    declined: bool = False


class Outcome(NamedTuple):
    """A word, its variant and how it came about. The last step of a `forbidden` one is what forbade it."""

    word: Draft
    variant: int
    steps: tuple[Applied, ...] = ()
    forbidden: bool = False


class _Span(NamedTuple):
    start: int
    end: int
    slot: int


def derive(rewrites: Sequence[s.Rewrite], word: Draft, variant: int = 0, label: str = "") -> list[Outcome]:
    """Every outcome of a word, each by its most standard derivation, and the forbidden ones after them."""
    outcomes, forbidden = [Outcome(word, variant)], []
    for rewrite in rewrites:
        for change in rewrite.changes:
            best: dict[object, Outcome] = {}
            for outcome in _pass(rewrite, change, outcomes, label):
                if outcome.forbidden:
                    forbidden.append(outcome)
                    continue
                key = (
                    (outcome.word.shapes, outcome.word.tags)
                    if len(outcomes) > 1 or rewrite.declined is not None
                    else None
                )
                if key not in best or _cost(outcome) < _cost(best[key]):
                    best[key] = outcome
            outcomes = list(best.values())
    return sorted(outcomes, key=_cost) + forbidden


def _cost(outcome: Outcome) -> tuple[int, int]:
    return outcome.variant, len(outcome.steps)


def too_many_variants(rewrite: s.Rewrite, label: str) -> MorphdexError:
    cause = f"rule {rewrite.rule.name} gives {label} more than {limits.PATH_VARIANTS:,} variants"
    return MorphdexError(f"{cause}; narrow its context, or make it obligatory", rewrite.place)


def too_long(rewrite: s.Rewrite, label: str) -> MorphdexError:
    cause = f"rule {rewrite.rule.name} makes {label} longer than {limits.WORD_LETTERS} letters"
    return MorphdexError(cause, rewrite.place)


def _pass(rewrite: s.Rewrite, change: s.Change, outcomes: list[Outcome], label: str) -> Iterator[Outcome]:
    """Go through each word once. A change sees what the pass has done so far, and never its own output."""
    pending: list[tuple[Outcome, int | None]] = [(outcome, None) for outcome in reversed(outcomes)]
    count = len(pending)
    while pending:
        outcome, resume = pending.pop()
        word, variant, steps, _ = outcome
        if not (found := _next_match(change, word, resume, rewrite.direction)):
            yield outcome
            continue
        site, spans = found
        if rewrite.declined is not None:
            if (count := count + 1) > limits.PATH_VARIANTS:
                raise too_many_variants(rewrite, label)
            marked = (Applied(rewrite, word, declined=True),) * bool(rewrite.declined)
            pending.append(
                (Outcome(word, max(variant, rewrite.declined), steps + marked), site + rewrite.direction)
            )
        if change.forbids:
            yield Outcome(word, variant, (*steps, Applied(rewrite, word)), forbidden=True)
            continue
        new = _changed(change, word, spans)
        if len(new.letters) > limits.WORD_LETTERS:
            raise too_long(rewrite, label)
        if (new.shapes, new.tags) != (word.shapes, word.tags):
            steps += (Applied(rewrite, new),)
        first = change.pieces[0].target
        if rewrite.direction == s.LEFT:
            resume = site - 1
        elif isinstance(first, s.Morpheme):
            resume = spans[-1].slot + 1
        else:
            resume = spans[-1].end + len(new.letters) - len(word.letters) + (first is None)
        pending.append((Outcome(new, max(variant, rewrite.applied), steps), resume))


def _next_match(
    change: s.Change, word: Draft, resume: int | None, direction: int
) -> tuple[int, list[_Span]] | None:
    """The first site from `resume` on at which a change applies. A site is a morpheme, a letter or a gap."""
    first = change.pieces[0].target
    if isinstance(first, s.Morpheme):
        sites = [slot for slot in range(len(word.tags)) if word.passes(first.test, slot)]
    elif first:
        sites = [n for n, letter in enumerate(word.letters) if not first.letters or letter in first.letters]
    else:
        sites = list(range(len(word.letters) + 1)) if word.letters else []
    for site in sites[::direction]:
        if (resume is None or (site - resume) * direction >= 0) and (spans := _match(change, word, site)):
            return site, spans
    return None


def _match(change: s.Change, word: Draft, site: int) -> list[_Span] | None:
    first, *others = (piece.target for piece in change.pieces)
    right: Position
    if isinstance(first, s.Morpheme):
        left, right = (word.starts[site], site), (word.starts[site + 1], site)
    elif first:
        left, right = (site, word.owners[site]), (site + 1, word.owners[site])
        if not word.ends(first, left, s.RIGHT):
            return None
    else:
        # New letters join the morpheme after the gap, or the one before it at the end of the word.
        left, right = (
            (site, word.owners[min(site, len(word.owners) - 1)]),
            (site, word.owners[max(site - 1, 0)]),
        )
    spans = [_Span(left[0], right[0], left[1])]
    for target in filter(None, others):
        if not (ends := word.ends(target, right, s.RIGHT)):
            return None
        start, right = right[0], ends.pop()
        spans.append(_Span(start, *right))
    for context in change.contexts:
        holds = any(word.ends(y, right, s.RIGHT) and word.ends(x, left, s.LEFT) for x, y in context.sides)
        if holds != context.wanted:
            return None
    return spans


def _changed(change: s.Change, word: Draft, spans: list[_Span]) -> Draft:
    shapes, tags = [list(shape) for shape in word.shapes], list(word.tags)
    for piece, (start, end, slot) in reversed(list(zip(change.pieces, spans, strict=True))):
        letters: list[str] = []
        for part in piece.output:
            if isinstance(part, str):
                letters.append(part)
            elif isinstance(part, int):
                letters += word.letters[spans[part].start : spans[part].end]
            else:
                letters += part[word.letters[start]]
        shapes[slot][start - word.starts[slot] : end - word.starts[slot]] = letters
        if piece.retag:
            tags[slot] = piece.retag(tags[slot])
    return Draft(tuple(map(tuple, shapes)), tuple(tags))
