"""Apply rules without a compiler: each change is tried on a whole batch of words with a few array operations.

It is equal to `plain.py` because it takes the same steps, side by side. The central loop is `_pass`.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from morphdex.generator.rules.batch import Array, Batch, Kinds
from morphdex.generator.rules.matching import Cursors, Matcher
from morphdex.generator.rules.plain import too_long, too_many_variants
from morphdex.generator.rules.sites import sites
from morphdex.lexicon import limits
from morphdex.lexicon.grammar import syntax as s

_CROWD = 100_000


class _Matches(NamedTuple):
    """At most one match in each row. `spans` has the first column, the end and the morpheme of each piece."""

    rows: Array
    sites: Array
    spans: list[tuple[Array, Array, Array]]


class Cascade:
    """Applies rules to one batch. `label` names the word of a first row, for messages.

    When all words of a batch multiply past the limit of variants, they would fill the memory before one of
    them reaches it. So once the batch is crowded, `probe` is given the word with most variants to try alone.
    """

    def __init__(
        self,
        batch: Batch,
        kinds: Kinds,
        codes: dict[str, int],
        label: Callable[[int], str],
        probe: Callable[[int], object],
    ) -> None:
        self._batch, self._kinds, self._codes, self._label, self._probe = batch, kinds, codes, label, probe
        self._crowd = batch.size + _CROWD

    def run(self, rewrites: Sequence[s.Rewrite]) -> Iterator[s.Rewrite]:
        """Apply the rules in order, and yield each one that matched somewhere."""
        numbers = count(1)
        for rewrite in rewrites:
            matched = False
            for change, number in zip(rewrite.changes, numbers, strict=False):
                matched |= self._is_possible(change) and self._pass(rewrite, change, number)
            if matched:
                yield rewrite

    def _is_possible(self, change: s.Change) -> bool:
        """Most rules name a morpheme that is nowhere in the batch."""
        return all(self._may_match(piece.target) for piece in change.pieces if piece.target) and all(
            any(self._may_match(left) and self._may_match(right) for left, right in context.sides)
            for context in change.contexts
            if context.wanted
        )

    def _may_match(self, pattern: s.Pattern) -> bool:
        match pattern:
            case s.Morpheme(test) | s.Letter(owner=test) if test:
                return bool(self._kinds.passing(test)[1])
            case s.Series(items):
                return all(map(self._may_match, items))
        return True

    def _pass(self, rewrite: s.Rewrite, change: s.Change, number: int) -> bool:
        """Take one change through every word, in rounds, and say whether it matched anywhere.

        Invariant: at the start of a round, `found` has the next match of each row that still has one, and
        all sites before it, in the rule's direction, are done. So a change never meets its own output.

        An optional change first copies the row; the copy declines, and goes on from the next site. With an
        optional `a -> e`, and a dot where each row goes on:

            before round 1    .asa
            before round 2    e.sa   a.sa
            at the end        ese.   ase.   esa.   asa.
        """
        batch, direction = self._batch, rewrite.direction
        found = self._find(change, direction, None, None)
        matched = bool(len(found.rows))
        while len(found.rows):
            rows, resume = [], []
            if rewrite.declined is not None:
                copies = batch.copy_rows(found.rows)
                batch.variants[copies] = np.maximum(batch.variants[copies], rewrite.declined)
                batch.forks[copies] = number
                batch.variants[found.rows] = np.maximum(batch.variants[found.rows], rewrite.applied)
                rows.append(copies)
                resume.append(found.sites + direction)
                self._check_variants(rewrite)
            if change.forbids:
                batch.remove(found.rows)
            else:
                rows.append(found.rows)
                resume.append(self._apply(rewrite, change, found))
            if not rows:
                break
            found = self._find(change, direction, np.concatenate(rows), np.concatenate(resume))
        if matched and rewrite.declined is not None:
            self._merge_crowded()
        return matched

    def _counts(self) -> Array:
        batch = self._batch
        return np.bincount(batch.origins[: batch.size], weights=batch.kinds[: batch.size, 1] != 0)

    def _check_variants(self, rewrite: s.Rewrite) -> None:
        if (counts := self._counts()).max() > limits.PATH_VARIANTS:
            raise too_many_variants(rewrite, self._label(int(counts.argmax())))
        if self._batch.size > self._crowd and len(counts) > 1:
            self._crowd *= 2
            self._probe(int(counts.argmax()))

    def _merge_crowded(self) -> None:
        """Equal variants are rare, and harmless until a word has many."""
        batch = self._batch
        (rows,) = (self._counts() > 16)[batch.origins[: batch.size]].nonzero()
        if len(rows):
            batch.merge(rows)

    def _find(self, change: s.Change, direction: int, rows: Array | None, resume: Array | None) -> _Matches:
        """The first match in every row, or in each of `rows` from its `resume` on."""
        matcher = Matcher(self._batch, self._kinds, self._codes)
        first, *others = (piece.target for piece in change.pieces)
        row, site = sites(matcher, change, slice(self._batch.size) if rows is None else rows)
        if rows is not None and resume is not None:
            (ahead,) = ((site - resume[row]) * direction >= 0).nonzero()
            row, site = rows[row[ahead]], site[ahead]
        # Each site is an attempt. Those that fail a piece or a context drop out of `right`.
        left, right = _starts(matcher, first, row, site)
        ends = [right]
        for target in filter(None, others):
            ends.append(matcher.ends(target, ends[-1], s.RIGHT))
        right = ends[-1]
        for context in change.contexts:
            holds = np.zeros(len(right.gap), bool)
            for before, after in context.sides:
                (tried,) = (matcher.holds(after, right.gap, right.slot, s.RIGHT) & ~holds).nonzero()
                attempt = right.attempt[tried]
                holds[tried] = matcher.holds(before, left.gap[attempt], left.slot[attempt], s.LEFT)
            right = right.where(holds == context.wanted)
        # Attempts are in the order of rows and sites, so the first of each row is where the row changes.
        attempts = right.attempt[::direction]
        attempts = attempts[np.diff(row[attempts], prepend=-1) != 0]
        row, start = row[attempts], left.gap[attempts]
        spans = []
        for end in ends:
            at = np.searchsorted(end.attempt, attempts)
            slot = end.slot[at] if first else left.slot[attempts]
            spans.append(
                (start - row * matcher.width, end.gap[at] - row * matcher.width, slot - row * matcher.slots)
            )
            start = end.gap[at]
        return _Matches(row, site[attempts], spans)

    def _apply(self, rewrite: s.Rewrite, change: s.Change, found: _Matches) -> Array:
        """Make the change, and give the site from which each row goes on."""
        batch, rows, spans = self._batch, found.rows, found.spans
        for piece, (_, _, slot) in reversed(list(zip(change.pieces, spans, strict=True))):
            if piece.retag:
                old, which = np.unique(batch.kinds[rows, slot], return_inverse=True)
                new = [self._kinds.number(piece.retag(self._kinds.tags[kind])) for kind in old]
                batch.kinds[rows, slot] = np.array(new)[which]
        growth = np.zeros(len(rows), np.intp)
        if edited := [n for n, piece in enumerate(change.pieces) if piece.output != (n,)]:
            part = range(edited[0], edited[-1] + 1)
            outputs = [self._output(change.pieces[n], n, found) for n in part]
            grown = [
                (spans[n][2], np.count_nonzero(new, axis=1) - (spans[n][1] - spans[n][0]))
                for n, new in zip(part, outputs, strict=True)
            ]
            growth = np.sum([amount for _, amount in grown], axis=0)
            if all(new.shape[1] == 1 and new.all() for new in outputs) and not any(
                amount.any() for _, amount in grown
            ):
                for n, letters in zip(part, outputs, strict=True):
                    batch.letters[rows, spans[n][0]] = letters[:, 0]
            else:
                if (lengths := batch.starts[rows, -1] - 1 + growth).max() > limits.WORD_LETTERS:
                    raise too_long(rewrite, self._label(int(batch.origins[rows[lengths.argmax()]])))
                batch.shift(rows, grown)
                joined = [(letters, spans[n][2]) for n, letters in zip(part, outputs, strict=True)]
                batch.splice(rows, spans[part[0]][0], spans[part[-1]][1], joined)
        first = change.pieces[0].target
        if rewrite.direction == s.LEFT:
            return found.sites - 1
        return spans[-1][2] + 1 if isinstance(first, s.Morpheme) else spans[-1][1] + growth + (first is None)

    def _output(self, piece: s.Piece, index: int, found: _Matches) -> Array:
        """The new letters of a piece in each row, with zeros as holes."""
        letters, rows = self._batch.letters, found.rows
        parts = [np.zeros((len(rows), 0), letters.dtype)]
        for part in piece.output:
            if isinstance(part, str):
                parts.append(np.full((len(rows), 1), self._codes[part], letters.dtype))
            elif isinstance(part, int):
                start, end, _ = found.spans[part]
                columns = start[:, None] + np.arange((end - start).max())
                parts.append(letters[rows[:, None], columns * (columns < end[:, None])])
            else:
                table = np.zeros((len(self._codes) + 1, max(map(len, part.values()))), letters.dtype)
                for old, new in part.items():
                    table[self._codes[old], : len(new)] = [self._codes[letter] for letter in new]
                parts.append(table[letters[rows, found.spans[index][0]]])
        return np.hstack(parts)


def _starts(
    matcher: Matcher, first: s.Letter | s.Morpheme | None, row: Array, site: Array
) -> tuple[Cursors, Cursors]:
    """The position before the first piece at every site, and the one after it where it matches."""
    attempt = np.arange(len(row))
    if isinstance(first, s.Morpheme):
        slot = row * matcher.slots + site
        right = Cursors(attempt, matcher.edge(slot, s.RIGHT), slot)
        return Cursors(attempt, matcher.edge(slot, s.LEFT), slot), right.where(
            matcher.passes(first.test, slot)
        )
    gap = row * matcher.width + site
    if first:
        left = Cursors(attempt, gap, row * matcher.slots + matcher.owners[gap])
        if first.owner or first.repeated:
            return left, matcher.ends(first, left, s.RIGHT)
        return left, left._replace(gap=gap + 1)
    after, before = gap - (matcher.letters[gap] == 0), gap - (site > 1)
    return Cursors(attempt, gap, matcher.owner(after)), Cursors(attempt, gap, matcher.owner(before))
