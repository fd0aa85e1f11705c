"""`tag`, `learn` and `evaluate`."""

import sys
from typing import Any

import click

import morphdex
from morphdex.cli.options import (
    encoding_option,
    files_argument,
    index_argument,
    json_option,
    markup_option,
    model_option,
    notify,
    print_json,
    script_option,
    sources_of,
)
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError
from morphdex.outputs.display.columns import aligned

_gold = click.argument("gold", metavar="GOLD.conllu...", nargs=-1, required=True)


@click.command()
@index_argument
@files_argument
@click.option(
    "--format",
    type=click.Choice(["conllu", "tsv", "csv", "xlsx", "jsonl", "json", "parquet", "html", "tei"]),
    help="[default: the output's suffix, or conllu]",
)
@click.option("-o", "--output", metavar="FILE", help="[default: standard output]")
@model_option
@markup_option
@encoding_option
@click.option(
    "-j", "--jobs", type=click.IntRange(1), help="Worker processes. [default: one a core, for a long text]"
)
@script_option
@json_option
def tag(
    index: str,
    files: tuple[str, ...],
    format: str | None,
    output: str | None,
    script: str | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Tag documents, CoNLL-U or folders of them; with no FILE, standard input.

    A document is plain text, Word, OpenDocument, TEI, HTML, EPUB or LaTeX. -o out.html writes an interlinear
    text, -o out.xlsx a workbook, and -o out.xml TEI.
    """
    if format in ("parquet", "xlsx") and not output:
        raise MorphdexError(
            f"{'Parquet' if format == 'parquet' else 'A workbook'} needs a file: give one with -o"
        )
    with morphdex.open(index, script) as opened:
        format = format or ("jsonl" if as_json and not (output or "").lower().endswith(".json") else None)
        found = morphdex.tag(opened, sources_of(files), output or sys.stdout.buffer, format, **options)
        writing = InnerIndex.of(opened).writing
    words, known, guessed, commonest = found
    notify(
        f"{words:,} words: {known / (words or 1):.1%} known, "
        + f"{found.doubtful:,} doubtful, " * bool(found.doubtful)
        + f"{words - known - found.doubtful:,} unknown, {guessed:,} of them guessed"
        + f"; {found.damaged:,} more with lost letters" * bool(found.damaged)
    )
    if commonest:
        shown = (f"{writing.shown(word)[:40]} ({count:,})" for word, count in commonest[:10])
        notify(f"Commonest unknown: {', '.join(shown)}")
    if advice := getattr(writing, "advice", ""):
        notify(advice)


@click.command()
@index_argument
@_gold
@click.option("-o", "--output", metavar="MODEL", required=True, help="The model file to write.")
@script_option
def learn(index: str, gold: tuple[str, ...], output: str, script: str | None) -> None:
    """Learn to split and tag from an annotated corpus, for --model."""
    with morphdex.open(index, script) as opened:
        notify(f"Learned from {morphdex.learn(opened, gold, output):,} words: {output}")


@click.command()
@index_argument
@_gold
@model_option
@script_option
@json_option
def evaluate(index: str, gold: tuple[str, ...], model: str | None, script: str | None, as_json: bool) -> None:
    """Split and tag the text of an annotated corpus, and show how much is right."""
    with morphdex.open(index, script) as opened:
        scores = morphdex.evaluate(opened, gold, model=model)._asdict()
    if as_json:
        print_json(scores)
    else:
        rows = [
            (name.replace("_", " "), f"{n:,}" if isinstance(n, int) else f"{n:.1%}")
            for name, n in scores.items()
        ]
        print(*aligned(rows), sep="\n")
