"""Fetch the lexicons that we may not, or need not, bundle."""

import hashlib
import time
from collections.abc import Callable
from http.client import HTTPException
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import urlopen

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.storage import replacing
from morphdex.lexicon.folders import read_layers
from morphdex.lexicon.language import Credit

_PAUSES = (0, 1, 3)
_MOST_BYTES = 1 << 30


def fetch_lexicons(
    language: str | Path, data: Path, timeout: float, notify: Callable[[str], object]
) -> list[Credit]:
    """Put each download of a language at `data/CODE/FILE`, unless it is there and whole. Say whose it is."""
    credits = []
    for folder, settings in read_layers(language):
        for name, lexicon in settings.get("lexicons", {}).items():
            for download in lexicon.get("downloads", ()):
                file, url = download["file"], download["url"]
                if Path(file).name != file or not url.startswith(("https://", "http://")):
                    cause = f"the download '{file}' needs a bare file name and an http or https address"
                    raise MorphdexError(cause, Place(str(folder / "language.toml")))
                target = data / settings["name"] / file
                if target.is_file() and _sum(target) == download["sha256"].lower():
                    notify(f"{target} is up to date")
                    continue
                target.parent.mkdir(parents=True, exist_ok=True)
                _fetch(url, download["sha256"].lower(), target, timeout)
                notify(f"Fetched {target}")
            if lexicon.get("downloads"):
                terms = (lexicon.get(key, "") for key in ("credit", "licence", "url"))
                credits.append(Credit(f"{settings['name']} {name} lexicon", *terms))
    return credits


def _fetch(url: str, sha256: str, target: Path, timeout: float) -> None:
    for pause in _PAUSES:
        time.sleep(pause)
        try:
            content = _download(url, timeout)
        except HTTPError as error:
            cause = f"the server says {error.code} {error.reason}"
            if error.code < 500 and error.code not in (408, 429):
                break
        except (OSError, HTTPException, ValueError) as error:
            cause = str(getattr(error, "reason", error))
        else:
            if hashlib.sha256(content).hexdigest() == sha256:
                with replacing(target) as partial:
                    partial.write_bytes(content)
                return
            cause = "what came has the wrong SHA-256 sum"
    raise MorphdexError(f"cannot fetch {url}: {cause}", Place(str(target)))


def _download(url: str, timeout: float) -> bytearray:
    """`timeout` bounds each wait. A server that only drips has twenty times as long in all."""
    content, deadline = bytearray(), time.monotonic() + 20 * timeout
    with urlopen(url, timeout=timeout) as response:
        while chunk := response.read1(1 << 16):
            content += chunk
            if time.monotonic() > deadline or len(content) > _MOST_BYTES:
                raise TimeoutError("the download does not end")
    return content


def _sum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
