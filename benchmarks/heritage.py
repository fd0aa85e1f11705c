"""Our verbs against Gérard Huet's Sanskrit Heritage tables, in both directions.

`python -m benchmarks.heritage` prints the shares, and with `--all` each cell that differs.
"""

import lzma
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from benchmarks.measure import SHARED
from morphdex.generator.paninian.backend import PaninianBackend
from morphdex.lexicon.folders import load_language
from morphdex.lexicon.languages.san.entries import Verb
from morphdex.lexicon.languages.san.sounds import pausal, with_nasals

TENSES = {"pr": "PRS", "im": "IPF", "ip": "IMP", "op": "OPT", "fut": "FUT", "prf": "PRF", "aor": "AOR"}
VOICES = {"P": "ACT", "A": "MID", "Q": "PASS"}
CELLS = [f"{person}+{number}" for person, number in product("321", ("SG", "DU", "PL"))]


def _key(text: str) -> str:
    return with_nasals(text).replace("cC", "C")


def their_cells(file: Path) -> dict[tuple[str, str, str], set[str]]:
    """By root, class (in the present system) and path."""
    cells = defaultdict(set)
    for line in lzma.decompress(file.read_bytes()).decode().splitlines():
        root, tense, gana, voice, forms = re.fullmatch(
            r"(\S+) (\w+) (\d*)_?([PAQ]):\[(.*)\]\s*", line
        ).groups()
        for cell, given in zip(CELLS, re.findall(r"\[[^]]*\]|\S+", forms), strict=False):
            gana = gana if tense in ("pr", "im", "ip", "op") else ""
            path = f"{TENSES[tense]}+{cell}+{VOICES[voice]}"
            words = (word for word in re.findall(r"[a-zA-Z]+", given) if word != "nil")
            cells[_key(root.partition("#")[0]), gana, path].update(_key(pausal(word)) for word in words)
    return {key: forms for key, forms in cells.items() if forms}


def compared(backend: PaninianBackend, file: Path) -> Iterator[tuple[str, str, set[str], set[str]]]:
    """For each cell of theirs: its root, its path, their forms, and ours.

    Marginal ones count only if they match.
    """
    verbs = defaultdict(list)
    for entry in backend.entries.values():
        if isinstance(entry, Verb) and not entry.prefixes:
            # They name a denominative after its noun.
            nouns = (
                [re.sub("[aAI]?ya$", end, entry.lemma) for end in ("", "a")]
                if entry.root.denominative
                else []
            )
            for name in {entry.lemma, *nouns}:
                verbs[_key(name)].append(entry)
    ours: dict[str, dict[str, list]] = {}
    for (root, gana, path), theirs in their_cells(file).items():
        if root not in ours:
            ours[root] = defaultdict(list)
            for verb in verbs[root]:
                for analysis in backend.paradigm(verb.name).analyses:
                    ours[root][analysis.path].append((verb.root.gana, _key(analysis.form), analysis.variant))
        rows = [row for row in ours[root][path] if gana in ("", "11", str(row[0]))]
        # Where they give no class, a root of class 10 is another verb than the one that they mean, if
        # there are both.
        if (
            not gana
            and any(row[0] != 10 for row in rows)
            and not any(row[0] == 10 and row[1] in theirs for row in rows)
        ):
            rows = [row for row in rows if row[0] != 10]
        yield (
            root,
            path,
            theirs,
            {form for _, form, variant in rows if variant == "standard" or form in theirs},
        )


def shares(
    cells: list[tuple[str, str, set[str], set[str]]],
) -> Iterator[tuple[str, int, float, float, float]]:
    """For each tense: cells; the share that we have; in those, their forms that we make, and ours that
    they list.
    """
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for _, path, theirs, ours in cells:
        # They do not list the imperative in -tāt (7.1.35).
        ours = {
            form for form in ours if form in theirs or not (path.startswith("IMP") and form.endswith("At"))
        }
        for name in (path.partition("+")[0], "all"):
            counts[name].update(cells=1)
            if ours:
                counts[name].update(shared=1, theirs=len(theirs), ours=len(ours), both=len(ours & theirs))
    for name, n in counts.items():
        yield name, n["cells"], n["shared"] / n["cells"], n["both"] / n["theirs"], n["both"] / n["ours"]


def main() -> None:
    backend = PaninianBackend(load_language("san", ["full"], SHARED / "sources"))
    cells = list(compared(backend, SHARED / "reference/san/heritage-verbs.txt.xz"))
    for root, path, theirs, ours in cells if "--all" in sys.argv else ():
        if theirs != ours:
            print(root, path, ",".join(sorted(theirs - ours)) or "-", ",".join(sorted(ours - theirs)) or "-")
    for name, count, *figures in shares(cells):
        print(f"| {name} | {count:,} |", *(f"{share:.1%} |" for share in figures))


if __name__ == "__main__":
    main()
