"""`build`, its halves `generate` and `index`, and `fetch`."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from morphdex import building
from morphdex.cli.options import encoding_option, expand_wildcards, notify
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.folders import read_layers


def _bytes(context: click.Context, option: click.Parameter, size: str) -> int:
    if not (found := re.fullmatch(r"(\d{1,6}(?:\.\d+)?) ?([KMGT])i?B?", size, re.IGNORECASE)):
        raise MorphdexError(f"--memory takes a size such as 500MB or 4GB, not '{size}'")
    memory = int(float(found[1]) * 1000 ** " KMGT".index(found[2].upper()))
    if memory < 1_000_000:
        raise MorphdexError("--memory must be at least 1MB")
    return memory


_language = click.argument("language", metavar="LANG")
_output = click.option(
    "-o", "--output", metavar="DIR", help="The build folder. [default: your default build]"
)
_data = click.option("--data", metavar="DIR", help="The folder of downloaded lexicons.")
_jobs = click.option("-j", "--jobs", type=click.IntRange(1), help="Worker processes. [default: one a core]")
_shards = click.option(
    "--shards", metavar="URI", help="Another place for the shards, such as s3://bucket/san."
)
_memory = click.option(
    "--memory", default="2GB", callback=_bytes, metavar="SIZE", help="Room for sorting. [default: 2GB]"
)


def _generating(command: Callable[..., None]) -> Callable[..., None]:
    lexicons = click.option(
        "--lexicon",
        "lexicons",
        multiple=True,
        callback=expand_wildcards,
        metavar="core|full|FILE",
        help="The words to use; repeat it to add your own. A file alone is added to core.",
    )
    glossaries = click.option(
        "--glossary",
        "glossaries",
        multiple=True,
        callback=expand_wildcards,
        metavar="FILE",
        help="Take meanings from a dictionary: StarDict, a two-column table, or Cologne's text. Repeatable.",
    )
    profile = click.option(
        "--profile",
        multiple=True,
        metavar="NAME",
        help="standard, exhaustive, or parts such as desiderative.",
    )
    scheduler = click.option("--scheduler", metavar="ADDRESS", help="Generate on this Dask cluster.")
    words = (encoding_option, glossaries, profile, _data, lexicons)
    for option in (_shards, scheduler, _jobs, *words, _output, _language):
        command = option(command)
    return command


@click.command()
@_generating
@_memory
def build(**options: Any) -> None:
    """Generate every form of a language, and pack them into an index.

    It writes DIR/shards/*.parquet and DIR/NAME.mdex. Run it again to go on after an interruption or an edit.
    """
    building.build(**options, progress=True)


@click.command()
@_generating
def generate(**options: Any) -> None:
    """Write the Parquet shards: the first half of build."""
    building.generate(**options, progress=True)


@click.command()
@click.argument("source", metavar="[DIR|LANG]", required=False)
@_output
@_jobs
@_shards
@_memory
def index(source: str | None, output: str | None, **options: Any) -> None:
    """Pack shards into an index: the second half of build.

    Name the build folder, or a language for its default build.
    """
    if source and not options["shards"]:
        if Path(source, "_manifest.json").is_file():
            options["shards"], output = source, output or str(Path(source).absolute().parent)
        elif Path(source, "shards").is_dir():
            options["shards"] = Path(source, "shards")
        elif not output and (not Path(source).is_dir() or Path(source, "language.toml").is_file()):
            output = str(building.default_folder(read_layers(source)[-1].settings["name"]))
    if not (folder := output or source):
        raise MorphdexError("name the build folder, or a language for its default build")
    building.pack(folder, **options, progress=True)


@click.command()
@_language
@_data
@click.option(
    "--timeout", default=30.0, type=click.FloatRange(0.1, 3600), help="Seconds to wait for the server."
)
def fetch(language: str, data: str | None, timeout: float) -> None:
    """Download the full public lexicon, check its sums, and show its licence."""
    credits = building.fetch(language, data, timeout=timeout, progress=True)
    for part, credit, licence, url in credits:
        print(part, *filter(None, (credit, licence and f"Licence: {licence}", url)), sep="\n  ")
    if not credits:
        notify(f"{language} has nothing to download; its lexicon comes with it")
