"""A document for the reader. The browser sends the file and keeps its text; the server keeps nothing."""

from collections.abc import Iterable, Iterator
from textwrap import wrap

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request

from morphdex.lexicon.errors import MorphdexError
from morphdex.outputs.documents.uploads import upload_passages
from morphdex.web.visit import PASSAGE_LETTERS, Visit

_MOST_BYTES, _MOST_LETTERS = 20_000_000, 1_000_000
_PART_LETTERS = 1_500
_TOO_LONG = (
    "this document is too long for the reader; `morphdex tag` writes an interlinear text of any length"
)


async def document(request: Request) -> object:
    """The text of the file in the request's body, in parts that fit a page."""
    visit, data = Visit(request), bytearray()
    index, name = visit.explorer.index, visit["name"] or "the document"
    # A form on another site cannot send this type, so it cannot put the explorer to work.
    if request.headers.get("content-type") != "application/octet-stream":
        raise MorphdexError("send the file itself, as application/octet-stream")
    async for chunk in request.stream():
        data += chunk
        if len(data) > _MOST_BYTES:
            raise MorphdexError(_TOO_LONG)
    parts = await run_in_threadpool(lambda: list(_parts(upload_passages(index, bytes(data), name))))
    if not parts:
        raise MorphdexError(f"{name} has no text")
    return {"name": name, "parts": parts}


def _parts(passages: Iterable[tuple[str, str]]) -> Iterator[dict[str, str]]:
    """Whole passages, a line each, under the place of the first. Only an overlong one is cut."""
    first, part, letters = "", "", 0
    for place, passage in passages:
        if (letters := letters + len(passage)) > _MOST_LETTERS:
            raise MorphdexError(_TOO_LONG)
        # A browser sends each line end as two characters.
        for line in wrap(passage, PASSAGE_LETTERS - 2, break_on_hyphens=False):
            if part and len(part) + len(line) > _PART_LETTERS:
                yield {"place": first, "text": part}
                part = ""
            first, part = (first, f"{part}\n{line}") if part else (place, line)
    if part:
        yield {"place": first, "text": part}
