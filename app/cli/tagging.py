"""`tag`, `learn` and `evaluate`."""

import sys

import click

import morphdex
from morphdex.cli.options import index_argument, json_option, model_option, notify, print_json, script_option
from morphdex.lexicon.errors import MorphdexError
from morphdex.outputs.display.columns import aligned

_gold = click.argument("gold", metavar="GOLD.conllu...", nargs=-1, required=True)


@click.command()
@index_argument
@click.argument("files", metavar="FILE...", nargs=-1)
@click.option(
    "--format",
    type=click.Choice(["conllu", "tsv", "jsonl", "parquet"]),
    help="[default: the output's suffix, or conllu]",
)
@click.option("-o", "--output", metavar="FILE", help="[default: standard output]")
@model_option
@script_option
@json_option
def tag(
    index: str,
    files: tuple[str, ...],
    format: str | None,
    output: str | None,
    model: str | None,
    script: str | None,
    as_json: bool,
) -> None:
    """Tag plain text, CoNLL-U or a folder of them; with no FILE, standard input."""
    if format == "parquet" and not output:
        raise MorphdexError("Parquet needs a file: give one with -o")
    with morphdex.open(index, script) as opened:
        sources = [sys.stdin.buffer if file == "-" else file for file in files or "-"]
        format = format or ("jsonl" if as_json else None)
        words, known, guessed, commonest = morphdex.tag(
            opened, sources, output or sys.stdout.buffer, format, model=model
        )
    notify(
        f"{words:,} words: {known / (words or 1):.1%} known, {words - known:,} "
        f"unknown, {guessed:,} of them guessed"
    )
    if commonest:
        notify(
            "Commonest unknown: " + ", ".join(f"{word[:40]} ({count:,})" for word, count in commonest[:10])
        )


@click.command()
@index_argument
@_gold
@click.option("-o", "--output", metavar="MODEL", required=True, help="The model file to write.")
@script_option
def learn(index: str, gold: tuple[str, ...], output: str, script: str | None) -> None:
    """Count lemmas, features and their neighbours in an annotated corpus, for --model."""
    with morphdex.open(index, script) as opened:
        notify(f"Learned from {morphdex.learn(opened, gold, output):,} words: {output}")


@click.command()
@index_argument
@_gold
@model_option
@script_option
@json_option
def evaluate(index: str, gold: tuple[str, ...], model: str | None, script: str | None, as_json: bool) -> None:
    """Show the coverage and accuracy of tagging on an annotated corpus."""
    with morphdex.open(index, script) as opened:
        scores = morphdex.evaluate(opened, gold, model=model)._asdict()
    if as_json:
        print_json(scores)
    else:
        rows = [
            (name.replace("_", " "), f"{n:,}" if name == "words" else f"{n:.1%}")
            for name, n in scores.items()
        ]
        print(*aligned(rows), sep="\n")
