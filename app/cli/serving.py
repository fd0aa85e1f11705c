"""`serve`."""

import socket
from contextlib import suppress

import click

import morphdex
from morphdex.cli.options import notify
from morphdex.lexicon.errors import MorphdexError


@click.command()
@click.argument("indexes", metavar="INDEX...", nargs=-1, required=True)
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, help="0 takes a free one. [default: 8000]"
)
@click.option("--host", default="127.0.0.1", help="The address to listen on. [default: this computer only]")
def serve(indexes: tuple[str, ...], port: int, host: str) -> None:
    """Explore indexes in a browser: words, paradigms, derivations and a reader."""
    try:
        import uvicorn

        from morphdex.web.site import make_site
    except ImportError:
        raise MorphdexError("the explorer needs an extra: pip install 'morphdex[web]'") from None
    site = make_site([morphdex.open(index) for index in indexes], host)
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, UnicodeError, TypeError) as error:
        raise MorphdexError(f"cannot listen on {host} port {port}: {error}; try another --port") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    for explorer in site.state.explorers.values():
        explorer.warm()
    name = f"[{host}]" if ":" in host else host
    notify(f"The explorer is at http://{name}:{listener.getsockname()[1]}/  (Ctrl-C stops it)")
    settings = uvicorn.Config(
        site, log_level="warning", limit_concurrency=200, server_header=False, lifespan="off"
    )
    with suppress(KeyboardInterrupt):
        uvicorn.Server(settings).run([listener])
