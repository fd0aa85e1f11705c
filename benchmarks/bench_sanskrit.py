"""Sanskrit generation beside a plain vidyut loop, on one core and the same rows: every sixteenth shard.

The loop is given its requests ready-made, one for each row's cell, and only calls `derive` and
reads the texts.
A participle is asked for as a stem that is known already, which is much cheaper than from its root.
"""

import time
from collections.abc import Iterator

from vidyut.prakriya import Vyakarana

from benchmarks.measure import SHARED, Result
from morphdex.generator.paninian.backend import PaninianBackend
from morphdex.generator.paninian.paradigms import Paradigms
from morphdex.generator.paninian.words import Call
from morphdex.generator.workers import make_shard
from morphdex.lexicon.folders import load_language
from morphdex.lexicon.san.grammar import Grammar


def run() -> Iterator[Result]:
    language = load_language("san", ["full"], SHARED / "sources")
    backend, plain = PaninianBackend(language), Paradigms(Grammar(language), fast=False)
    derive, rows, forms, ours, theirs = Vyakarana(log_steps=False).derive, 0, 0, 0.0, 0.0
    for task in backend.tasks()[::16]:
        start = time.perf_counter()
        rows += make_shard(backend, task.name).rows
        ours += time.perf_counter() - start
        for name in {
            name for table in backend.generate(task.name) for name in table["lexeme"].unique().to_pylist()
        }:
            words = (
                word
                for block in plain.blocks(backend.entries[name], task.name.split("-")[0])
                for word in block.words()
            )
            last = ([link.request for link in word.trail if isinstance(link, Call)][-1:] for word in words)
            requests = {id(request): request for found in last for request in found}.values()
            start = time.perf_counter()
            forms += sum(len([result.text for result in derive(request)]) for request in requests)
            theirs += time.perf_counter() - start
    yield Result("Sanskrit generation, one core", "forms/s", rows / ours, "vidyut loop", forms / theirs)
