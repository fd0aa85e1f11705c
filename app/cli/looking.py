"""`lookup`, `info` and `verify`."""

import sys

import click

import morphdex
from morphdex.cli.options import index_argument, json_option, print_json, script_option


@click.command()
@index_argument
@click.argument("words", metavar="[WORD]...", nargs=-1)
@script_option
@json_option
def lookup(index: str, words: tuple[str, ...], script: str | None, as_json: bool) -> None:
    """Show the analyses of words. With no WORD, read them from standard input."""
    with morphdex.open(index, script) as opened:
        for word in words or (word for line in sys.stdin for word in line.split()):
            analyses = opened.lookup(word)
            if as_json:
                print_json({"word": word, "analyses": [analysis._asdict() for analysis in analyses]})
            else:
                click.echo("\n".join("  ".join(analysis) for analysis in analyses) or f"{word}: not found")


@click.command()
@index_argument
def info(index: str) -> None:
    """Show what an index holds, and where its data comes from."""
    with morphdex.open(index) as opened:
        click.echo(f"{opened.store.counts} {opened.store.sizes()}")


@click.command()
@index_argument
def verify(index: str) -> None:
    """Read a whole index, and say whether it is intact."""
    with morphdex.open(index) as opened:
        opened.store.verify()
        click.echo(f"{opened.store.path}: intact")
