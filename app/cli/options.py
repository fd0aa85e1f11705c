"""Options that several commands take, and the two ways in which commands print."""

import json
import sys

import click

index_argument = click.argument("index", metavar="INDEX")
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
script_option = click.option(
    "--script", metavar="NAME", help="The script of question and answer, such as iast, slp1 or wylie."
)


def print_json(value: object) -> None:
    """One result, as a line of standard output."""
    sys.stdout.write(json.dumps(value, ensure_ascii=False) + "\n")


def notify(message: str) -> None:
    """A notice, on standard error."""
    click.echo(message, err=True)
