"""`new`, `test` and `diff`."""

import shlex
from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from morphdex import authoring
from morphdex.cli.options import encoding_option, json_option, notify, print_json
from morphdex.lexicon.model import Analysis, Derivation
from morphdex.outputs.display.derivations import derivation_lines

if TYPE_CHECKING:
    from morphdex.generator.trial import Report
    from morphdex.outputs.display.differences import Change


@click.command()
@click.argument("folder", metavar="DIR")
def new(folder: str) -> None:
    """Write a small working grammar, with comments, to make your own from."""
    files = authoring.new_grammar(folder)
    notify(f"Wrote {', '.join(file.name for file in files)} in {folder}")
    notify(f"Next: morphdex test {shlex.quote(folder)}")


@click.command()
@click.argument("language", metavar="LANG")
@encoding_option
@json_option
def test(language: str, encoding: str | None, as_json: bool) -> None:
    """Run a grammar's examples, and list the rules that never fire.

    Each failure comes with its derivation. The exit status is 1 if there is one.
    """
    report = authoring.try_grammar(language, encoding=encoding)
    for notice in report.notices:
        notify(notice)
    if as_json:
        for record in _report_records(report):
            print_json(record)
    else:
        print(*_report_lines(report), sep="\n")
    if report.failures:
        raise SystemExit(1)


@click.command()
@click.argument("old")
@click.argument("new")
@json_option
def diff(old: str, new: str, as_json: bool) -> None:
    """Show the forms that NEW adds (+), removes (-) or reanalyses (~).

    OLD and NEW are each an index or a grammar folder.
    """
    from morphdex.outputs.display.differences import KINDS

    counts = Counter[str]()
    for change in authoring.compare(old, new):
        counts[change.change] += 1
        if as_json:
            sides = {"old": [x._asdict() for x in change.old], "new": [x._asdict() for x in change.new]}
            print_json(change._asdict() | sides)
        else:
            print(*_change_lines(change), sep="\n")
    notify(", ".join(f"{counts[kind]:,} {kind}" for kind in KINDS))


def _report_lines(report: "Report") -> Iterator[str]:
    for example, problems, derivations in report.failures:
        subject = " ".join(filter(None, (example.lexeme, example.path)))
        yield ": ".join(filter(None, (str(example.place), subject, "; ".join(problems))))
        for derivation in derivations:
            yield from (f"  {line}" for line in derivation_lines(derivation))
            yield ""
    if report.unused:
        yield "Rules that never fire:"
        yield from (f"  {rule.name}  {rule.statement}".rstrip() for rule in report.unused)
    yield f"{report.examples - len(report.failures):,} passed, {len(report.failures):,} failed"


def _report_records(report: "Report") -> Iterator[dict[str, object]]:
    for example, problems, derivations in report.failures:
        yield {
            "kind": "failure",
            "file": example.place.file,
            "line": example.place.line,
            "lexeme": example.lexeme,
            "path": example.path,
            "problems": problems,
            "derivations": list(map(_derivation_record, derivations)),
        }
    for rule in report.unused:
        yield {"kind": "unused", "rule": rule.name, "statement": rule.statement}
    yield {"kind": "total", "passed": report.examples - len(report.failures), "failed": len(report.failures)}


def _derivation_record(derivation: Derivation) -> dict[str, object]:
    steps = [
        {"rule": rule.name, "morphemes": morphemes, "note": note}
        for rule, morphemes, note in derivation.steps
    ]
    return {"form": derivation.analysis.form, "start": derivation.start, "steps": steps}


def _change_lines(change: "Change") -> Iterator[str]:
    if change.change != "reanalysed":
        readings = "; ".join(map(_reading, change.old + change.new))
        yield f"{'+' if change.new else '-'} {change.form}  {readings}"
        return
    yield f"~ {change.form}"
    for word, analyses, others in (("was", change.old, change.new), ("now", change.new, change.old)):
        for analysis in analyses:
            yield f"    {word} {_reading(analysis)}{_details(analysis, others)}"


def _reading(analysis: Analysis) -> str:
    label = "" if analysis.variant == "standard" else f"({analysis.variant})"
    return " ".join(filter(None, (analysis.lexeme, analysis.path, label)))


def _details(analysis: Analysis, others: tuple[Analysis, ...]) -> str:
    """Where the other side has the same lexeme and path, the fields that tell the two apart."""
    twins = [x for x in others if (x.lexeme, x.path) == (analysis.lexeme, analysis.path)]
    fields = [
        x
        for x in ("lemma", "gloss", "upos", "feats")
        if twins and getattr(twins[0], x) != getattr(analysis, x)
    ]
    return "".join(f", {field} ‘{getattr(analysis, field)}’" for field in fields)
