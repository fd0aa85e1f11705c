"""`search` and `check`."""

import sys
from itertools import islice
from pathlib import Path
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
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.files.storage import check_output
from morphdex.outputs.display.columns import aligned

_ALIGNED_TOGETHER = 1000


@click.command()
@index_argument
@click.argument("pattern", required=False, default="")
@click.option("--lemma", default="", metavar="PATTERN", help="Only forms of this lemma or lexeme.")
@click.option("--gloss", default="", metavar="WORDS", help="Only lexemes with these words in their meaning.")
@click.option("--features", default="", metavar="LIST", help="Only analyses such as 'NOUN Case=Nom Plur'.")
@click.option(
    "--limit", default=100, type=click.IntRange(0), metavar="N", help="Analyses; 0 for all. [default: 100]"
)
@script_option
@json_option
def search(index: str, limit: int, script: str | None, as_json: bool, **conditions: str) -> None:
    """Find analyses by form, lemma, gloss and features.

    In PATTERN, ? is one letter and * any number of them; quote it. A pattern with neither is a prefix.
    """
    if not any(map(str.strip, conditions.values())):
        raise MorphdexError("give a PATTERN, --lemma, --gloss or --features; '*' finds everything")
    with morphdex.open(index, script) as opened:
        found, count = opened.search(**conditions, limit=limit + 1 if limit else None), 0
        shown = islice(found, min(limit, sys.maxsize) or None)
        while page := list(islice(shown, _ALIGNED_TOGETHER)):
            count += len(page)
            if as_json:
                for analysis in page:
                    print_json(analysis._asdict())
            else:
                print(*aligned(list(map(_cells, page))), sep="\n")
        if next(found, None):
            notify(f"These are the first {limit:,}; --limit 0 shows all.")
        elif not count:
            notify("Nothing was found.")


@click.command()
@index_argument
@files_argument
@click.option("-o", "--output", metavar="FILE", help="A report: .html, .xlsx, .csv, .json or text.")
@click.option("--summary", is_flag=True, help="List each unknown word once, the most frequent first.")
@click.option(
    "--isolated", is_flag=True, help="Each token must be a form by itself: no sandhi, no compounds."
)
@click.option("--words", multiple=True, metavar="FILE", help="A personal list of words that pass.")
@click.option(
    "--variant",
    multiple=True,
    metavar="NAME",
    help="Pass only standard, verse or marginal forms; repeatable. [default: all]",
)
@click.option(
    "--suggestions", default=5, type=click.IntRange(0), metavar="N", help="0 is much faster. [default: 5]"
)
@model_option
@markup_option
@encoding_option
@script_option
@json_option
def check(
    index: str,
    files: tuple[str, ...],
    output: str | None,
    summary: bool,
    words: tuple[str, ...],
    variant: tuple[str, ...],
    script: str | None,
    as_json: bool,
    **options: Any,
) -> None:
    """List unknown words with their places and suggestions. The exit status is 1 if there are any.

    A FILE is plain text, Word, OpenDocument, TEI, HTML, EPUB, LaTeX or a folder of them. With no FILE, or
    for -, read standard input.
    """
    from morphdex.outputs.spelling.checking import Checker, read_word_list

    if output:
        check_output(Path(output), words)
    personal = [word for file in words for word in read_word_list(file, options["encoding"])]
    with morphdex.open(index, script) as opened:
        checker = Checker(opened, variants=variant, words=personal, **options)
        format = "jsonl" if as_json and not (output or "").lower().endswith(".json") else None
        count = checker.report(sources_of(files), output or sys.stdout.buffer, format, summary=summary)
    if output:
        notify(f"{count:,} flagged: {output}")
    sys.exit(bool(count))


def _cells(analysis: morphdex.Analysis) -> tuple[str, ...]:
    form, lexeme, lemma, gloss, path, upos, feats, variant = analysis
    label = "" if variant == "standard" else f"({variant})"
    return form, lemma, gloss and f"‘{gloss}’", upos, path, label, feats, lexeme
