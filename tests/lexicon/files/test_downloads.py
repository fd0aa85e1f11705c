import hashlib
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

import morphdex
from morphdex.lexicon.files import downloads
from morphdex.lexicon.folders import read_layers
from tests.generator.rules import toy

WORDS = b"stem\tcategory\ntalu\tnoun\n"


@pytest.fixture
def served(tmp_path, monkeypatch):
    """A grammar whose full lexicon is on a local server, and the list of what that does at each request."""
    script = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            action = script.pop(0)
            time.sleep(0.5 * (action == "stall"))
            self.send_response(action if isinstance(action, int) else 200)
            self.send_header("Content-Length", str(len(WORDS)))
            self.end_headers()
            self.wfile.write({"cut": WORDS[:5], "altered": WORDS.upper()}.get(action, WORDS))

        def log_message(self, *arguments):
            pass

    monkeypatch.setattr(downloads, "_PAUSES", (0, 0, 0))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        download = (
            f'file = "w.tsv", url = "http://127.0.0.1:{server.server_port}/w", '
            f'sha256 = "{hashlib.sha256(WORDS).hexdigest()}"'
        )
        manifest = (
            toy.FILES["language.toml"] + f'[lexicons.full]\nlicence = "CC0"\ndownloads = [{{{download}}}]\n'
        )
        yield toy.write(tmp_path / "toy", language=manifest), script
        server.shutdown()


def test_fetch_shows_the_licence_and_is_not_repeated(served, run, tmp_path):
    grammar, script = served
    script.append("whole")
    assert (
        "run 'morphdex fetch toy'"
        in run("build", grammar, "--lexicon", "full", "--data", tmp_path / "d", status=2).stderr
    )
    assert "Licence: CC0" in run("fetch", grammar, "--data", tmp_path / "d").stdout
    assert "up to date" in run("fetch", grammar, "--data", tmp_path / "d").stderr
    assert "talular" in morphdex.open(
        morphdex.build(grammar, tmp_path / "out", lexicons=["full"], data=tmp_path / "d")
    )


@pytest.mark.parametrize("faults", [[503, "cut"], ["stall", "altered"]])
def test_passing_faults_are_retried(served, tmp_path, faults):
    grammar, script = served
    script += [*faults, "whole"]
    morphdex.fetch(grammar, tmp_path / "d", timeout=0.3)
    assert (tmp_path / "d/toy/w.tsv").read_bytes() == WORDS and not script


@pytest.mark.parametrize(
    ("faults", "cause"), [([404], "404"), (["altered"] * 3, "wrong SHA-256"), (["stall"] * 3, "timed out")]
)
def test_a_failure_leaves_no_file(served, tmp_path, faults, cause):
    grammar, script = served
    script += faults
    with pytest.raises(morphdex.MorphdexError, match=cause):
        morphdex.fetch(grammar, tmp_path / "d", timeout=0.3)
    assert not list((tmp_path / "d/toy").iterdir())


@pytest.mark.parametrize("language", ["xto", "san"])
def test_the_pinned_sums_are_those_of_the_published_files(shared, language):
    for download in read_layers(language)[0].settings["lexicons"]["full"]["downloads"]:
        content = (shared / "sources" / language / download["file"]).read_bytes()
        assert hashlib.sha256(content).hexdigest() == download["sha256"]
