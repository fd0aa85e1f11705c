"""How a dictionary makes a word, for `derive`: the affixes that its path names are taken off again."""

from collections.abc import Iterator, Sequence

from morphdex.lexicon.imports.hunspell.affix_file import Affix, AffixFile
from morphdex.lexicon.imports.hunspell.conditions import AffixClass
from morphdex.lexicon.imports.hunspell.labels import label
from morphdex.lexicon.imports.hunspell.spelling import Spelling
from morphdex.lexicon.model import Analysis, Derivation, Rule, Segment, Step


class Steps:
    """The rules of an `.aff` file, by their labels in paths."""

    def __init__(self, aff: AffixFile) -> None:
        self._aff, self._spelling = aff, Spelling(aff)
        self._step = -1 if aff.is_backwards else 1
        self._labelled: dict[str, list[Affix]] = {}
        for affix in aff.affixes:
            self._labelled.setdefault(label(affix), []).append(affix)

    def derive(self, analysis: Analysis) -> Derivation | None:
        """The stem, then a step for each affix. None if the word has no affix."""
        labels = [part for part in analysis.path.split("+") if part in self._labelled][:: self._step]
        prefixes = [part for part in labels if self._labelled[part][0].is_prefix]
        outside_in = prefixes + [part for part in reversed(labels) if part not in prefixes]
        form, lemma = (self._spelling.inner(text)[:: self._step] for text in (analysis.form, analysis.lemma))
        ways = list(self._undone(form, outside_in))
        if not labels or not ways:
            return None
        stem, affixes = min(ways, key=lambda way: way[0] != lemma)
        pieces, names, steps = [stem], ["stem"], []
        for affix in affixes:
            pieces = _stripped(pieces, len(affix.strip), affix.is_prefix)
            place = 0 if affix.is_prefix else len(pieces)
            pieces.insert(place, affix.add)
            names.insert(place, label(affix))
            steps.append(Step(self._rule(affix), self._typed(pieces)))
        segments = map(Segment, self._typed(pieces), names[:: self._step])
        return Derivation(analysis, self._typed([stem]), tuple(steps), tuple(segments))

    def rule(self, name: str) -> Rule | None:
        """A rule by the name that its step gives it."""
        return next((self._rule(x) for x in self._aff.affixes if x.source == name), None)

    def _undone(self, word: str, labels: Sequence[str]) -> Iterator[tuple[str, list[Affix]]]:
        """Each stem from which affixes with these labels make the word, and those affixes, inner first."""
        if not labels:
            yield word, []
            return
        for affix in self._labelled[labels[0]]:
            if affix.is_prefix and word.startswith(affix.add):
                before = affix.strip + word.removeprefix(affix.add)
            elif not affix.is_prefix and word.endswith(affix.add):
                before = word.removesuffix(affix.add) + affix.strip
            else:
                continue
            if AffixClass([affix], self._aff).fitting(before):
                yield from ((stem, [*inner, affix]) for stem, inner in self._undone(before, labels[1:]))

    def _typed(self, pieces: Sequence[str]) -> tuple[str, ...]:
        return tuple(self._spelling.typed(piece[:: self._step]) for piece in pieces[:: self._step])

    def _rule(self, affix: Affix) -> Rule:
        (strip,), (add,) = self._typed([affix.strip]), self._typed([affix.add])
        end = "start" if affix.source.startswith("PFX") else "end"
        if strip:
            statement = f"At the {end}, {strip} " + (f"becomes {add}" if add else "is dropped")
        else:
            statement = f"At the {end}, {add or 'nothing'} is added"
        return Rule(affix.source, statement, f"{affix.source} {affix.fields}".strip())


def _stripped(pieces: list[str], count: int, at_start: bool) -> list[str]:
    """Morphemes without some letters at one end. These may reach past the outermost."""
    left = []
    for piece in pieces if at_start else reversed(pieces):
        left.append(piece[count:] if at_start else piece[: max(0, len(piece) - count)])
        count = max(0, count - len(piece))
    return left if at_start else left[::-1]
