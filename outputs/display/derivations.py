"""A derivation as lines of text."""

from collections.abc import Callable, Iterator, Sequence

from morphdex.lexicon.model import Derivation, Rule
from morphdex.outputs.display.columns import aligned


def derivation_lines(
    derivation: Derivation, write: Callable[[str], str] = str, cite: Callable[[Rule], Rule] | None = None
) -> Iterator[str]:
    """The morphemes at the start, then a line for each rule: its name, the word after it, its statement.

    `write` spells the letters for people, and `cite` does so for a rule that quotes the language.
    """

    def joined(morphemes: Sequence[str]) -> str:
        return "-".join(write(letters) or "∅" for letters in morphemes)

    rows = [("", joined(derivation.start), " + ".join(segment.name for segment in derivation.segments))]
    for rule, morphemes, note in derivation.steps:
        rows.append(
            (
                rule.name,
                joined(morphemes),
                (cite(rule) if cite else rule).statement + (f" ({note})" if note else ""),
            )
        )
    return aligned(rows)


def derivation_json(derivation: Derivation) -> dict[str, object]:
    """A derivation for programs. `form` is the word after a step, and `morphemes` its parts."""
    steps = [
        {
            "rule": rule.name,
            "statement": rule.statement,
            "form": "".join(parts),
            "morphemes": parts,
            "note": note,
        }
        for rule, parts, note in derivation.steps
    ]
    segments = [segment._asdict() for segment in derivation.segments]
    return {
        "analysis": derivation.analysis._asdict(),
        "start": derivation.start,
        "steps": steps,
        "segments": segments,
    }
