"""`import`."""

from typing import Any

import click

from morphdex.cli.building import _jobs, _memory
from morphdex.cli.options import encoding_option
from morphdex.importing import import_source
from morphdex.lexicon.imports.formats import FORMATS
from morphdex.lexicon.limits import IMPORTED_ROWS


@click.command("import")
@click.argument("source", metavar="SOURCE")
@click.option("-o", "--output", metavar="DIR", help="The build folder. [default: your default build of NAME]")
@click.option(
    "--from", "format", metavar="FORMAT", help=f"{', '.join(FORMATS)}. [default: what the file shows]"
)
@click.option("--name", metavar="NAME", help="The name of the index. [default: that of the file]")
@click.option("--language", metavar="CODE", help="Which of several in a kaikki file or an extension.")
@click.option(
    "--depth",
    type=click.IntRange(0),
    metavar="N",
    help="How often a word may go round a transducer's loops [default: 0], or its most Hunspell suffixes.",
)
@click.option(
    "--surface",
    type=click.Choice(["input", "output"]),
    help="The side of a transducer that has the forms. [default: the side without tags]",
)
@click.option(
    "--limit",
    type=click.IntRange(1),
    default=IMPORTED_ROWS,
    metavar="N",
    help=f"Refuse a source with more analyses. [default: {IMPORTED_ROWS}]",
)
@encoding_option
@_jobs
@_memory
def import_(**options: Any) -> None:
    """Make an index of a dictionary, table or transducer that you have.

    SOURCE is a Hunspell .dic or .oxt, a UniMorph table, kaikki.org's JSONL, a transducer as AT&T text, a
    table of forms, a word list or CoNLL-U. It writes DIR/shards/*.parquet and DIR/NAME.mdex.
    """
    import_source(**options, progress=True)
