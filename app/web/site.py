"""The routes, and what every response has in common."""

from collections.abc import Callable, Sequence
from ipaddress import ip_address
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import BaseRoute, Route

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError
from morphdex.outputs.display import CONTROLS, STYLE
from morphdex.outputs.display.labels import description, label, short_gloss, short_parse
from morphdex.outputs.display.paradigms import MARKS
from morphdex.web import api, documents, pages
from morphdex.web.explorer import Explorer, NotFound
from morphdex.web.visit import PASSAGE_LETTERS, Visit

_HERE = Path(__file__).parent
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; frame-ancestors "
    "'none'; form-action 'self'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}
_STATIC = {
    STYLE: "text/css",
    CONTROLS: "text/javascript",
    _HERE / "static/explorer.js": "text/javascript",
    _HERE / "static/icon.svg": "image/svg+xml",
}
_TEMPLATES = Environment(
    loader=FileSystemLoader(_HERE / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.globals.update(
    description=description, label=label, short_gloss=short_gloss, short_parse=short_parse
)
_TEMPLATES.globals.update(marks=MARKS, longest=PASSAGE_LETTERS)
_TEMPLATES.tests["listed"] = lambda analysis, explorer: explorer.lists(analysis)
_Endpoint = Callable[[Request], Response]


def make_site(indexes: Sequence[Index], host: str = "127.0.0.1") -> Starlette:
    """The explorer as an ASGI application. It changes nothing, and keeps nothing that it is sent."""
    explorers: dict[str, Explorer] = {}
    for index in indexes:
        name = InnerIndex.of(index).name
        while name in (*explorers, "api", "static"):
            name += "_"
        explorers[name] = Explorer(index, name)
    calls = (api.lookup, api.search, api.paradigm, api.derive, api.rule, api.explain)
    routes: list[BaseRoute] = [
        Route("/", _page(pages.home)),
        Route("/search", _page(pages.search)),
        *(Route(f"/static/{file.name}", _static(file)) for file in _STATIC),
        Route("/api/indexes", _json(api.indexes)),
        Route("/api/complete", _json(api.complete)),
        *(Route(f"/api/{{index}}/{call.__name__}", _json(call)) for call in calls),
        Route("/api/{index}/document", _document, methods=["POST"]),
        Route("/{index}/word/{form:path}", _page(pages.word)),
        Route("/{index}/lexeme/{name:path}", _page(pages.lexeme)),
        Route("/{index}/rule/{name:path}", _page(pages.rule)),
        Route("/{index}/read", _page(pages.reader)),
    ]
    # A page of another site must not reach a local explorer by giving our address its own name.
    names = [host, "localhost", "127.0.0.1", "[::1]"] if _is_local(host) else ["*"]
    handlers = dict.fromkeys((MorphdexError, HTTPException), _refusal)
    site = Starlette(
        routes=routes, middleware=[Middleware(TrustedHostMiddleware, names)], exception_handlers=handlers
    )
    site.state.explorers = explorers
    return site


def _page(view: Callable[[Visit], pages.Page]) -> _Endpoint:
    def endpoint(request: Request) -> Response:
        template, shown = view(visit := Visit(request))
        return HTMLResponse(_TEMPLATES.get_template(template).render(shown, visit=visit), headers=_HEADERS)

    return endpoint


def _json(view: Callable[[Visit], object]) -> _Endpoint:
    return lambda request: JSONResponse(view(Visit(request)), headers=_HEADERS)


async def _document(request: Request) -> Response:
    return JSONResponse(await documents.document(request), headers=_HEADERS)


def _static(file: Path) -> _Endpoint:
    content = file.read_bytes()
    return lambda request: Response(content, media_type=_STATIC[file], headers=_HEADERS)


def _refusal(request: Request, error: Exception) -> Response:
    status = (
        error.status_code if isinstance(error, HTTPException) else 404 if isinstance(error, NotFound) else 400
    )
    # The place of an error is a path on this machine, which is no visitor's business.
    cause = (
        error.cause
        if isinstance(error, MorphdexError)
        else {404: "there is no such page"}.get(status, "the explorer only reads")
    )
    if request.scope["path"].startswith("/api/"):
        return JSONResponse({"error": cause}, status, _HEADERS)
    page = _TEMPLATES.get_template("refusal.html").render(
        visit=Visit(request), cause=cause, status=status, near=getattr(error, "near", ())
    )
    return HTMLResponse(page, status, _HEADERS)


def _is_local(host: str) -> bool:
    try:
        return ip_address(host).is_loopback and ":" not in host
    except ValueError:
        return host == "localhost"
