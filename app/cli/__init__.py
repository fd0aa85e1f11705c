"""The command line. Each module holds a group of commands, and is imported only when one of them runs."""

import io
import os
import signal
import sys
from importlib import import_module
from keyword import iskeyword

import click

from morphdex.lexicon.errors import MorphdexError, unknown

COMMANDS = {
    "building": ("build", "generate", "index", "fetch"),
    "importing": ("import",),
    "looking": ("lookup", "info", "verify"),
    "showing": ("paradigm", "derive"),
    "spelling": ("search", "check"),
    "tagging": ("tag", "learn", "evaluate"),
    "reading": ("explain", "sandhi"),
    "exporting": ("export",),
    "authoring": ("new", "test", "diff"),
    "serving": ("serve",),
}
_MODULES = {command: module for module, commands in COMMANDS.items() for command in commands}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            raise unknown("command", cmd_name, _MODULES)
        function = cmd_name + "_" * iskeyword(cmd_name)
        command: click.Command = getattr(import_module(f"{__name__}.{_MODULES[cmd_name]}"), function)
        return command


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(package_name="morphdex", prog_name="morphdex")
def morphdex() -> None:
    """List every word that a grammar allows, and search the list.

    LANG is xto, san, bo, dz or the folder of your own grammar. INDEX is an index file, or a language code for
    your last default build of it.
    """


def main() -> None:
    """Run a command. A mistake in the input is one message and exit status 2."""
    for stream in (sys.stdout, sys.stderr):
        # Results are UTF-8 whatever the console's code page, which cannot hold these scripts.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    _tidy_up_when_terminated()
    try:
        try:
            morphdex(prog_name="morphdex", windows_expand_args=False)
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except MorphdexError as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(2)
    except OSError as error:
        click.echo(
            f"Error: {f'{error.filename}: ' if error.filename else ''}{error.strerror or error}", err=True
        )
        sys.exit(2)


def _tidy_up_when_terminated() -> None:
    """Leave as after Ctrl-C, so that unfinished files are removed. Workers still end at once."""
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    if sys.platform != "win32":
        os.register_at_fork(after_in_child=lambda: signal.signal(signal.SIGTERM, signal.SIG_DFL))
