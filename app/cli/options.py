"""Options that several commands take, and how commands read a pipe and print."""

import json
import sys
from collections.abc import Iterable, Iterator
from glob import glob
from pathlib import Path
from typing import BinaryIO

import click

from morphdex.lexicon.files.codepages import checked_encoding
from morphdex.lexicon.files.text import text_blocks

STDIN = "standard input"

index_argument = click.argument("index", metavar="INDEX")
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
model_option = click.option(
    "--model",
    metavar="FILE|none",
    help="A model from learn, or none to rank without one. [default: the language's own, if it has one]",
)
encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    callback=lambda context, option, name: name and checked_encoding(name),
    help="The code page of files that are not Unicode, such as windows-1250.",
)
markup_option = click.option(
    "--markup",
    type=click.Choice(["auto", "none", "tei", "html", "latex"]),
    default="auto",
    help="How a text file is marked up. [default: auto]",
)
script_option = click.option(
    "--script", metavar="NAME", help="The script of question and answer, such as iast, slp1 or wylie."
)


def expand_wildcards(
    context: click.Context, option: click.Parameter, names: Iterable[str]
) -> tuple[str, ...]:
    """The callback of arguments that name files: the shells of Windows leave `*.txt` to the program.

    A name that matches nothing stays, so that the command reports it.
    """
    files: list[str] = []
    for name in names:
        is_pattern = not Path(name).exists() and ("*" in name or "?" in name)
        # On Windows, brackets are ordinary letters of a name.
        matches = sorted(glob(name.replace("[", "[[]"))) if is_pattern else []  # noqa: PTH207
        files += matches or [name]
    return tuple(files)


files_argument = click.argument("files", metavar="FILE...", nargs=-1, callback=expand_wildcards)


def sources_of(files: Iterable[str]) -> list[str | BinaryIO]:
    """What a command reads: standard input for `-`, and if no file is named."""
    return [sys.stdin.buffer if file == "-" else file for file in files or "-"]


def print_json(value: object) -> None:
    """One result, as a line of standard output."""
    sys.stdout.write(json.dumps(value, ensure_ascii=False) + "\n")


def notify(message: str) -> None:
    """A notice, on standard error."""
    click.echo(message, err=True)


def piped_lines(encoding: str | None = None, letters: Iterable[str] = ()) -> Iterator[str]:
    """The lines of standard input. What has been printed is sent on before more is waited for."""
    for block in (
        text_blocks(sys.stdin.buffer, STDIN, encoding=encoding, letters=letters) if sys.stdin else ()
    ):
        yield from block.removesuffix("\n").split("\n")
        sys.stdout.flush()
