"""Options that several commands take, and how commands read a pipe and print."""

import json
import sys
from collections.abc import Iterator

import click

from morphdex.lexicon.files.text import text_blocks

STDIN = "standard input"

index_argument = click.argument("index", metavar="INDEX")
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
model_option = click.option(
    "--model", metavar="FILE", help="Choose readings in context, with a model from learn."
)
script_option = click.option(
    "--script", metavar="NAME", help="The script of question and answer, such as iast, slp1 or wylie."
)


def print_json(value: object) -> None:
    """One result, as a line of standard output."""
    sys.stdout.write(json.dumps(value, ensure_ascii=False) + "\n")


def notify(message: str) -> None:
    """A notice, on standard error."""
    click.echo(message, err=True)


def piped_lines() -> Iterator[str]:
    """The lines of standard input. What has been printed is sent on before more is waited for."""
    for block in text_blocks(sys.stdin.buffer, STDIN) if sys.stdin else ():
        yield from block.removesuffix("\n").split("\n")
        sys.stdout.flush()
