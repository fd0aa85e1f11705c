"""Sanskrit generation beside two vidyut loops, on one core and the same rows: every sixteenth shard.

The plain loop makes a request for each cell, derives it and reads the texts; it asks for a participle by its
root and suffix. The other is the least that vidyut can take: its requests are ready-made, and it is told the
stem of each participle. Before that, the build of the core lexicon is timed, which the first use waits for.
"""

import time
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from vidyut.prakriya import Pada, Pratipadika, Vyakarana

from benchmarks.measure import SHARED, Result, build_command, run_measured
from morphdex.generator.paninian.backend import PaninianBackend
from morphdex.generator.paninian.forms import Call
from morphdex.generator.paninian.paradigms import Paradigms
from morphdex.generator.workers import make_shard
from morphdex.lexicon.folders import load_language
from morphdex.lexicon.languages.san.grammar import Grammar

STEP = 16


def _maker(first: Any, last: Any) -> Callable[[], Any]:
    """What makes the plain request for a word, from the first and the last of ours."""
    if isinstance(last, Pada.Subanta):
        stem = first if isinstance(first, Pratipadika) else last.pratipadika
        return partial(Pada.Subanta, stem, last.linga, last.vibhakti, last.vacana)
    if isinstance(last, Pada.Tinanta):
        fields = ("dhatu", "prayoga", "lakara", "purusha", "vacana", "dhatu_pada", "skip_at_agama")
        return partial(Pada.Tinanta, **{name: getattr(last, name) for name in fields})
    return lambda: last


def run() -> Iterator[Result]:
    with TemporaryDirectory() as folder:
        first_use, _ = run_measured(build_command("san", "core", Path(folder)))
    yield Result("First use of Sanskrit", "s", first_use, "target", 45, lower_is_better=True)
    language = load_language("san", ["full"], SHARED / "sources")
    backend, plain = PaninianBackend(language), Paradigms(Grammar(language), fast=False)
    derive, forms, seconds = Vyakarana(log_steps=False).derive, Counter[str](), Counter[str]()
    # A worker keeps the endings of each class from one task to the next.
    for task in backend.tasks()[1::STEP]:
        make_shard(backend, task.name)
    for task in backend.tasks()[::STEP]:
        start = time.perf_counter()
        forms["ours"] += make_shard(backend, task.name).rows
        seconds["ours"] += time.perf_counter() - start
        names = {
            name for table in backend.generate(task.name) for name in table["lexeme"].unique().to_pylist()
        }
        for name in names:
            form_sets = plain.form_sets(backend.entries[name], task.name.split("-")[0])
            trails = (
                [x.request for x in word.trail if isinstance(x, Call)]
                for b in form_sets
                for word in b.words()
            )
            cells = {id(trail[-1]): (trail[0], trail[-1]) for trail in trails if trail}.values()
            makers = [_maker(*cell) for cell in cells]
            for loop, requests in (("plain", (make() for make in makers)), ("least", (x for _, x in cells))):
                start = time.perf_counter()
                forms[loop] += sum(len([result.text for result in derive(request)]) for request in requests)
                seconds[loop] += time.perf_counter() - start
    rates = {name: forms[name] / seconds[name] for name in forms}
    for loop, peer in (("plain", "vidyut loop"), ("least", "the same, requests and stems ready-made")):
        yield Result("Sanskrit generation, one core", "forms/s", rates["ours"], peer, rates[loop])
