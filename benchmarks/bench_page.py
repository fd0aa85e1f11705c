"""The exported page of the full Sanskrit index in Chromium, from a file: address."""

import json
import shutil
import time
from collections.abc import Iterator
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

import morphdex
from benchmarks.measure import Result, built
from benchmarks.page_words import questions

_AWAITED = """async (selector) => {
    for (let tries = 6000; !document.querySelector(selector); tries--) {
        if (!tries) throw new Error(document.querySelector("main").textContent);
        await new Promise((resume) => setTimeout(resume, 5));
    }
}"""
_TIMED = """async (asked) => {
    const times = [];
    for (const [word, script] of JSON.parse(asked)) {
        const start = performance.now();
        await morphdex.lookup(word, script);
        times.push(performance.now() - start);
    }
    return times;
}"""


def run() -> Iterator[Result]:
    with (
        TemporaryDirectory() as folder,
        morphdex.open(built("san")) as index,
        sync_playwright() as playwright,
    ):
        (file,) = morphdex.export(index, "html", folder)
        yield Result("Page, full Sanskrit: size", "MB", file.stat().st_size / 1e6, "target", 40, True)
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        start = time.perf_counter()
        page.goto(f"{file.as_uri()}#q=gacchati")
        page.evaluate(_AWAITED, ".analyses")
        yield Result(
            "Page: from opening to the first answer", "s", time.perf_counter() - start, "target", 2, True
        )
        # So few words that most of them find their blocks still packed.
        times = sorted(page.evaluate(_TIMED, json.dumps(questions(index, 500))))
        yield Result("Page: a word, median", "ms", times[250], "target", 20, True)
        yield Result("Page: a word, slowest in a hundred", "ms", times[495], "target", 20, True)
        start = time.perf_counter()
        page.locator(".analyses a").first.dispatch_event("click")
        page.evaluate(_AWAITED, ".principal")
        yield Result("Page: the paradigm of gam", "s", time.perf_counter() - start)
