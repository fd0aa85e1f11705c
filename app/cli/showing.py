"""`paradigm` and `derive`."""

from functools import cache
from itertools import groupby
from textwrap import fill

import click

import morphdex
from morphdex.cli.options import index_argument, json_option, print_json, script_option
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError
from morphdex.outputs.display.derivations import derivation_json, derivation_lines
from morphdex.outputs.display.labels import description, label
from morphdex.outputs.display.paradigms import MARKS, table_lines, tables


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
        gloss = cache(InnerIndex.of(opened).backend.path_gloss)
        for lexeme, _, analyses, sublexemes in opened.paradigm(lemma, stem):
            shown = [analysis for analysis in analyses if not standard or analysis.variant == "standard"]
            if as_json:
                head = {
                    "lexeme": lexeme.name,
                    "lemma": lexeme.lemma,
                    "gloss": lexeme.gloss,
                    "upos": lexeme.upos,
                }
                rows = [analysis._asdict() for analysis in shown]
                print_json({**head, "stem": stem, "analyses": rows, "sublexemes": sublexemes})
                continue
            shown = [analysis for analysis in shown if postfixes or "=" not in analysis.path]
            heading = (
                lexeme.lemma,
                lexeme.gloss and f"‘{lexeme.gloss}’",
                label("", lexeme.upos),
                gloss(stem) or stem,
            )
            print(*filter(None, heading), f"[{lexeme.name}]\n", sep="  ")
            for table in tables(shown, gloss):
                print(*table_lines(table), "", sep="\n")
            if marked := sorted({analysis.variant for analysis in shown} - {"standard"}, reverse=True):
                print(*(f"{MARKS[variant]} {variant}" for variant in marked), sep="   ")
            if sublexemes:
                print(
                    fill(f"More with --stem: {' '.join(sublexemes)}", 100, subsequent_indent="  "), end="\n\n"
                )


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
            near = opened.suggest(word)
            raise MorphdexError(
                f"'{word}' is not in this index" + (f"; did you mean {', '.join(near)}?" if near else "")
            )
    if as_json:
        for derivation in derivations:
            print_json(derivation_json(derivation))
        return
    for _, alike in groupby(derivations, lambda derivation: (derivation.start, derivation.steps)):
        for derivation in alike:
            form, _, lemma, gloss, path, *_ = analysis = derivation.analysis
            print(form, lemma, *filter(None, (gloss and f"‘{gloss}’", path, description(analysis))), sep="  ")
        print(*(f"  {line}" for line in derivation_lines(derivation)), "", sep="\n")
