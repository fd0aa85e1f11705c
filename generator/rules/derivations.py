"""The plain engine's outcomes, as derivations for a reader."""

import unicodedata

from morphdex.generator.rules import plain
from morphdex.generator.rules.features import inflected
from morphdex.generator.rules.paths import Morphs, Path, laid_out, word_of
from morphdex.generator.rules.word import Draft
from morphdex.lexicon.grammar.entries import Headword
from morphdex.lexicon.grammar.load import Grammar
from morphdex.lexicon.model import VARIANTS, Analysis, Derivation, Rule, Segment, Step

IRREGULAR = Rule("irregular", "The lexicon gives this form in place of the regular one.")


def derivations(grammar: Grammar, headword: Headword, path: Path, lemma: str) -> list[Derivation]:
    """One for each form of a path, the most standard first, then those that a rule forbids, with no form."""
    morphs = laid_out((*headword.morphs, *path.morphs))
    start, variant = word_of(morphs), max(path.variant, headword.variant)
    upos, feats = inflected(headword.upos, headword.feats, path)

    def derivation(
        form: str, variant: int, steps: tuple[Step, ...], segments: tuple[Segment, ...]
    ) -> Derivation:
        analysis = Analysis(
            form, headword.name, lemma, headword.gloss, path.name, upos, feats, VARIANTS[variant]
        )
        return Derivation(analysis, _spelled(start), steps, segments)

    if (given := dict(headword.irregular).get(path.name)) is not None:
        name = "+".join(morph.name for morph in morphs)
        return [
            derivation(form, variant, (Step(IRREGULAR, (form,)),), (Segment(form, name, headword.gloss),))
            for form in given
        ]
    found: dict[object, Derivation] = {}
    for outcome in plain.derive(grammar.rewrites, start, variant, f"{headword.name} {path.name}".strip()):
        form = "" if outcome.forbidden else unicodedata.normalize("NFC", "".join(outcome.word.letters))
        key = form or (outcome.steps[-1].rewrite if outcome.steps else None)
        if key not in found:
            shapes = zip(_spelled(outcome.word), morphs, strict=True)
            segments = tuple(Segment(letters, morph.name, morph.gloss) for letters, morph in shapes)
            found[key] = derivation(form, outcome.variant, _steps(start, outcome, morphs), segments)
    return list(found.values())


def _steps(word: Draft, outcome: plain.Outcome, morphs: Morphs) -> tuple[Step, ...]:
    """A rule that applies at several places is one step."""
    steps: list[Step] = []
    before = word
    for number, (rewrite, new, declined) in enumerate(outcome.steps, 1):
        if (
            steps
            and steps[-1].rule is rewrite.rule
            and not declined
            and not outcome.steps[number - 2].declined
        ):
            steps.pop()
        else:
            before = word
        word = new
        notes = [
            f"{morph.name} is now {' '.join(sorted(tags - old))}"
            for morph, old, tags in zip(morphs, before.tags, word.tags, strict=True)
            if tags - old
        ]
        if declined:
            notes.append(f"not applied, which is {VARIANTS[rewrite.declined or 0]}")
        elif outcome.forbidden and number == len(outcome.steps):
            notes.append("forbidden")
        elif rewrite.declined is not None:
            notes.append(
                VARIANTS[rewrite.applied]
                if rewrite.applied
                else "preferred"
                if rewrite.declined
                else "optional"
            )
        steps.append(Step(rewrite.rule, _spelled(word), "; ".join(notes)))
    return tuple(steps)


def _spelled(word: Draft) -> tuple[str, ...]:
    return tuple(map("".join, word.shapes))
