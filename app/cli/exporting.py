"""`export`."""

import click

import morphdex
from morphdex.cli.options import index_argument, json_option, print_json
from morphdex.outputs import exports


@click.command()
@index_argument
@click.option("--to", required=True, type=click.Choice(exports.FORMATS), help="The format.")
@click.option("-o", "--output", required=True, metavar="DIR", help="The folder for the files.")
@click.option("--script", metavar="NAME", help="The script, such as iast or wylie. [default: the usual one]")
@click.option(
    "--variant", multiple=True, metavar="NAME", help="Only standard, verse or marginal forms; repeatable."
)
@click.option("--upos", multiple=True, metavar="NAME", help="Only this part of speech; repeatable.")
@click.option("--running-text", is_flag=True, help="For hunspell and oxt: also accept sandhi and compounds.")
@json_option
def export(
    index: str,
    to: str,
    output: str,
    script: str | None,
    variant: tuple[str, ...],
    upos: tuple[str, ...],
    running_text: bool,
    as_json: bool,
) -> None:
    """Write a spelling dictionary, an offline dictionary, a web page, a database or a list."""
    with morphdex.open(index, script) as opened:
        files = exports.export(
            opened, to, output, variants=variant, upos=upos, progress=True, running_text=running_text
        )
    for file in files:
        if as_json:
            print_json({"file": str(file), "bytes": file.stat().st_size})
        else:
            print(file)
