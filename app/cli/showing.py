"""`paradigm` and `derive`."""

from collections.abc import Iterator
from functools import cache
from itertools import groupby
from textwrap import fill

import click

import morphdex
from morphdex.cli.options import index_argument, json_option, print_json, script_option
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.model import Derivation, Paradigm
from morphdex.outputs.display.columns import aligned
from morphdex.outputs.display.derivations import derivation_json, derivation_lines
from morphdex.outputs.display.labels import description, label
from morphdex.outputs.display.paradigms import MARKS, table_lines, tables
from morphdex.outputs.display.terms import Terms


@click.command()
@index_argument
@click.argument("lemma")
@click.option("--stem", default="", metavar="PATH", help="Show this sublexeme, such as a participle.")
@click.option("--standard", is_flag=True, help="Leave out verse and marginal forms.")
@click.option("--postfixes", is_flag=True, help="Show the forms with a postfix too.")
@script_option
@json_option
def paradigm(
    index: str, lemma: str, stem: str, standard: bool, postfixes: bool, script: str | None, as_json: bool
) -> None:
    """Show the tables of a word. LEMMA may also be a lexeme's name, or any of its forms."""
    with morphdex.open(index, script) as opened:
        for found in opened.paradigm(lemma, stem):
            shown = [x for x in found.analyses if not standard or x.variant == "standard"]
            if as_json:
                print_json(_paradigm_json(found._replace(analyses=tuple(shown))))
                continue
            shown = [analysis for analysis in shown if postfixes or "=" not in analysis.path]
            print(*_paradigm_lines(InnerIndex.of(opened), found._replace(analyses=tuple(shown))), sep="\n")


@click.command()
@index_argument
@click.argument("word")
@click.option("--accents", is_flag=True, help="End with the accented form, where the grammar gives one.")
@script_option
@json_option
def derive(index: str, word: str, accents: bool, script: str | None, as_json: bool) -> None:
    """Show how a word is made: each rule, its statement, and the form after it."""
    with morphdex.open(index, script) as opened:
        if not (derivations := opened.derive(word, accents)):
            near = ", ".join(map(InnerIndex.of(opened).writing.shown, opened.suggest(word)))
            raise MorphdexError(f"'{word}' is not in this index" + (near and f"; did you mean {near}?"))
        if as_json:
            for derivation in derivations:
                print_json(derivation_json(derivation))
        else:
            print(*_derivations_lines(InnerIndex.of(opened), word, derivations), sep="\n")


def _paradigm_json(found: Paradigm) -> dict[str, object]:
    name, lemma, gloss, upos, _ = found.lexeme
    return {
        "lexeme": name,
        "lemma": lemma,
        "gloss": gloss,
        "upos": upos,
        "stem": found.stem,
        "analyses": [analysis._asdict() for analysis in found.analyses],
        "sublexemes": found.sublexemes,
    }


def _paradigm_lines(index: InnerIndex, found: Paradigm) -> Iterator[str]:
    lexeme, stem, analyses, sublexemes = found
    gloss, terms, shown = cache(index.backend.path_gloss), Terms(index), index.writing.shown
    heading = (
        shown(lexeme.lemma),
        lexeme.gloss and f"‘{lexeme.gloss}’",
        label("", lexeme.upos),
        gloss(stem) or stem,
    )
    yield "  ".join([*filter(None, heading), f"[{lexeme.name}]"])
    if note := terms.of("note").get(lexeme.upos):
        yield fill(note, 100)
    yield ""
    for table in tables(analyses, gloss, terms.of("columns")):
        yield from (*table_lines(table, shown), "")
    if marked := sorted({analysis.variant for analysis in analyses} - {"standard"}, reverse=True):
        yield "   ".join(f"{MARKS[variant]} {variant}" for variant in marked)
    if sublexemes:
        yield fill(f"More with --stem: {' '.join(sublexemes)}", 100, subsequent_indent="  ") + "\n"


def _derivations_lines(index: InnerIndex, word: str, derivations: tuple[Derivation, ...]) -> Iterator[str]:
    """Analyses that are made in the same way share one derivation. The grammar's terms are explained last."""
    terms, shown, script = Terms(index), index.writing.shown, index.script_of(word)
    telling = index.writing.telling([derivation.analysis for derivation in derivations])
    derivations = tuple(derivation for derivation in derivations if derivation.analysis in telling)
    for _, alike in groupby(derivations, lambda derivation: (derivation.start, derivation.steps)):
        for derivation in alike:
            form, _, lemma, gloss, path, *_ = analysis = derivation.analysis
            facts = shown(form), shown(lemma), gloss and f"‘{gloss}’", path, description(analysis)
            yield "  ".join(filter(None, facts))
        yield from (
            f"  {x}" for x in derivation_lines(derivation, shown, lambda rule: terms.rule(rule, script))
        )
        yield ""
    steps = [step for derivation in derivations for step in derivation.steps]
    yield from aligned(
        terms.explained(text for step in steps for text in (step.rule.statement, *step.morphemes))
    )
