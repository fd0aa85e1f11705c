"""Fixtures for all tests: the reference data, the command line, and indexes that are built once a run."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

settings.register_profile("quick", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--thorough", action="store_true", help="run the slow tests too")


def pytest_runtest_setup(item):
    wanted = item.config.getoption("--thorough") or os.environ.get("MORPHDEX_SHARED")
    if item.get_closest_marker("thorough") and not wanted:
        pytest.skip("slow: run make test-all")


def pytest_make_parametrize_id(val, argname):
    """Workers must agree on the names of tests, and an archive's bytes hold the time."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(scope="session", autouse=True)
def own_home(tmp_path_factory):
    """No test touches the user's default builds or downloads."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MORPHDEX_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture(scope="session")
def shared():
    """The folder with `sources/` and `reference/`, which may not be redistributed."""
    if not (folder := os.environ.get("MORPHDEX_SHARED")):
        pytest.skip("set MORPHDEX_SHARED to the folder with the full lexicons and the reference data")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def run():
    """Run the real command in a process of its own, and check its exit status."""

    def run(*arguments, status=0, stdin=None, env=None, cwd=None):
        done = subprocess.run(
            [sys.executable, "-m", "morphdex", *map(str, arguments)],
            input=stdin.encode() if isinstance(stdin, str) else stdin or b"",
            capture_output=True,
            env={**os.environ, **(env or {})},
            cwd=cwd,
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == status, done.stderr or done.stdout
        return done

    return run


@pytest.fixture(scope="session")
def built(request, run, tmp_path_factory):
    """`built("xto")` or `built("xto", "full")` is the path of an index, with its `shards/` beside it.

    MORPHDEX_TEST_BUILDS names a folder in which they are kept from one run to the next.
    """
    base = tmp_path_factory.getbasetemp()
    root = Path(
        os.environ.get("MORPHDEX_TEST_BUILDS") or (base.parent if base.name.startswith("popen-") else base)
    )

    def built(language, lexicon="core"):
        data = ["--data", request.getfixturevalue("shared") / "sources"] if lexicon == "full" else []
        folder = root / f"{language}-{lexicon}"
        index = folder / f"{language}.mdex"
        with FileLock(f"{folder}.lock"):
            if not index.exists():
                run("build", language, "--lexicon", lexicon, *data, "-o", folder)
        return index

    return built


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import expect, sync_playwright

    if not (chromium := shutil.which("chromium")) and "MORPHDEX_SHARED" not in os.environ:
        pytest.skip("needs Chromium")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--no-proxy-server"])
