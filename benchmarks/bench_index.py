"""The full Sanskrit index beside vidyut's kosha, on the same rows and one core.

Kosha gets its rows sorted and in memory. It is timed with the making of its entries, and without. Our time
includes reading and sorting the shards. Its `get` returns opaque entries, so it is also timed with their
fields read.
"""

import random
import subprocess
import time
from collections.abc import Callable, Container, Iterator
from functools import cache, partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import pyarrow as pa
from vidyut.kosha import Builder, DhatuEntry, Kosha, PadaEntry, PratipadikaEntry
from vidyut.prakriya import Dhatu, Gana, Lakara, Linga, Pratipadika, Prayoga, Purusha, Vacana, Vibhakti

import morphdex
from benchmarks.measure import MORPHDEX, Result, best_time, built
from morphdex.indexer.format.store import Store
from morphdex.indexer.packing.pack import pack
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.model import split_feats

ROUNDS, WORDS = 15, 20_000

CASES = dict(zip(["Nom", "Acc", "Ins", "Dat", "Abl", "Gen", "Loc", "Voc"], Vibhakti.choices(), strict=True))
GENDERS = {"Masc": Linga.Pum, "Fem": Linga.Stri, "Neut": Linga.Napumsaka}
NUMBERS = {"Sing": Vacana.Eka, "Dual": Vacana.Dvi, "Plur": Vacana.Bahu}
PERSONS = {"3": Purusha.Prathama, "2": Purusha.Madhyama, "1": Purusha.Uttama}
LAKARAS = {"Imp": Lakara.Lot, "Opt": Lakara.VidhiLin, "Past": Lakara.Lit, "Fut": Lakara.Lrt}

_features = cache(split_feats)


def run() -> Iterator[Result]:
    path = built("san")
    with TemporaryDirectory(dir=path.parent) as folder, morphdex.open(path, script="slp1") as index:
        store, rows = InnerIndex.of(index), InnerIndex.of(index).counts.analyses
        making, inserting = _pack_kosha(store, Path(folder))
        size = sum(file.stat().st_size for file in Path(folder).iterdir())
        shards, backend = sorted(path.parent.glob("shards/*.parquet")), store.backend
        packing = partial(pack, shards, store.language, backend, Path(folder, "x"))
        one, two = (best_time(partial(packing, jobs=jobs), 2) for jobs in (1, 2))
        yield _less("Packing Sanskrit, two cores", "s", two, "kosha.Builder", making + inserting)
        yield _less("Packing Sanskrit, one core", "s", one, "kosha.Builder", making + inserting)
        yield _less("Packing Sanskrit, one core", "s", one, "the same, entries ready-made", inserting)
        yield _less("Sanskrit index, an analysis", "bytes", path.stat().st_size / rows, "kosha", size / rows)
        ours, theirs = best_time(lambda: morphdex.open(path).close()), best_time(lambda: Kosha(folder), 2)
        yield _less("Opening the index", "ms", ours * 1e3, "kosha", theirs * 1e3)
        words = _random_forms(store)
        yield from _lookups(path, Kosha(folder), words)
        command = [*MORPHDEX, "lookup", str(path), store.writing.write(words[0], store.writing.scripts[0])]
    ours = best_time(lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=True), 10)
    yield _less("`morphdex lookup`, start to end", "ms", ours * 1e3, "target", 100)


def _less(name: str, unit: str, ours: float, peer: str, theirs: float) -> Result:
    return Result(name, unit, ours, peer, theirs, lower_is_better=True)


def _lookups(path: Path, kosha: Kosha, words: list[str]) -> Iterator[Result]:
    """Each race has a freshly opened index and asks no word twice. The two sides take turns."""

    def race(ours: Callable[[list[str]], None], theirs: Callable[[list[str]], None], asked: list[str]):
        rounds = [asked[start : start + WORDS] for start in range(0, len(asked), WORDS)]
        times = [
            [best_time(partial(side, some), 1) / len(some) for side in (ours, theirs)] for some in rounds
        ]
        return [median(side) * 1e6 for side in zip(*times, strict=True)]

    def get(lookup: Callable[[str], object], asked: list[str]) -> None:
        for word in asked:
            lookup(word)

    def has(known: Container[str], asked: list[str]) -> None:
        for word in asked:
            word in known  # noqa: B015

    def decoded(word: str) -> object:
        return [
            (e.lemma, e.linga, e.vibhakti, e.vacana)
            if type(e) is PadaEntry.Subanta
            else (e.lemma, e.lakara, e.purusha, e.vacana)
            for e in kosha.get(word)
        ]

    for peer, theirs in (("Kosha.get", kosha.get), ("Kosha.get, fields read", decoded)):
        index = morphdex.open(path, script="slp1")
        ours, others = race(partial(get, index.lookup), partial(get, theirs), words)
        yield _less("`lookup`, all analyses decoded", "µs", ours, peer, others)
    for kind, asked in (("known", words), ("misspelt", [word[:-2] + "q" + word[-2:] for word in words])):
        ours, others = race(partial(has, index), partial(has, kosha), asked)
        yield _less(f"`in`, {kind} words", "µs", ours, "kosha", others)


def _random_forms(store: Store) -> list[str]:
    chance, forms = random.Random(3), []
    share = min(1, ROUNDS * WORDS / store.counts.forms)
    for batch in store.form_batches():
        forms += batch.take(chance.sample(range(len(batch)), max(1, int(share * len(batch))))).to_pylist()
    chance.shuffle(forms)
    # Words of a text lie side by side in memory, which the shuffled ones do not.
    return "\n".join(forms).split("\n")


def _pack_kosha(store: Store, folder: Path) -> tuple[float, float]:
    """Seconds for the entries, and in the builder. A participle goes in as a plain stem, the cheapest."""
    builder, making, inserting = Builder(folder), 0.0, 0.0
    for table in store.batches():
        forms, *columns = (table[name].cast(pa.string()).to_pylist() for name in ("form", "lemma", "feats"))
        calls, insert = list(map(_call, *columns)), builder.insert
        start = time.perf_counter()
        entries = [call() for call in calls]
        made = time.perf_counter()
        for form, entry in zip(forms, entries, strict=True):
            insert(form, entry)
        making, inserting = making + made - start, inserting + time.perf_counter() - made
    return making, inserting + best_time(builder.finish, 1)


def _call(lemma: str, feats: str) -> Callable[[], PadaEntry]:
    features = _features(feats)
    number = NUMBERS.get(features.get("Number"), Vacana.Eka)
    if "Mood" in features:
        return partial(
            PadaEntry.Tinanta,
            dhatu_entry=_root(lemma),
            prayoga=Prayoga.Karmani if features.get("Voice") == "Pass" else Prayoga.Kartari,
            lakara=LAKARAS.get(features["Mood"]) or LAKARAS.get(features.get("Tense"), Lakara.Lat),
            purusha=PERSONS.get(features.get("Person"), Purusha.Prathama),
            vacana=number,
        )
    gender = features.get("Gender") if features.get("Gender") in GENDERS else "Masc"
    case = CASES.get(features.get("Case"), Vibhakti.Prathama)
    stem = _stem(lemma, gender)
    return partial(
        PadaEntry.Subanta, pratipadika_entry=stem, linga=GENDERS[gender], vibhakti=case, vacana=number
    )


@cache
def _root(lemma: str) -> DhatuEntry:
    return DhatuEntry(dhatu=Dhatu.mula(_acceptable(lemma), Gana.Bhvadi), clean_text=lemma)


@cache
def _stem(lemma: str, gender: str) -> PratipadikaEntry:
    return PratipadikaEntry.Basic(pratipadika=Pratipadika.basic(_acceptable(lemma)), lingas=[GENDERS[gender]])


def _acceptable(lemma: str) -> str:
    """vidyut refuses a few letters of SLP1."""
    return "".join(letter if letter.isalpha() and letter not in "LZV" else "q" for letter in lemma)
