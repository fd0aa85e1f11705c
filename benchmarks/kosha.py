"""vidyut's kosha, the peer of the Sanskrit index, made from the same rows."""

import shutil
import time
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import pyarrow as pa
from vidyut.kosha import Builder, DhatuEntry, Kosha, PadaEntry, PratipadikaEntry
from vidyut.prakriya import Dhatu, Gana, Lakara, Linga, Pratipadika, Prayoga, Purusha, Vacana, Vibhakti

from morphdex.indexer.format.store import Store
from morphdex.lexicon.model import split_feats

CASES = dict(zip(["Nom", "Acc", "Ins", "Dat", "Abl", "Gen", "Loc", "Voc"], Vibhakti.choices(), strict=True))
GENDERS = {"Masc": Linga.Pum, "Fem": Linga.Stri, "Neut": Linga.Napumsaka}
NUMBERS = {"Sing": Vacana.Eka, "Dual": Vacana.Dvi, "Plur": Vacana.Bahu}
PERSONS = {"3": Purusha.Prathama, "2": Purusha.Madhyama, "1": Purusha.Uttama}
LAKARAS = {"Imp": Lakara.Lot, "Opt": Lakara.VidhiLin, "Past": Lakara.Lit, "Fut": Lakara.Lrt}

_features = cache(split_feats)


def kosha_folder(store: Store) -> Path:
    """Where the kosha of an index is kept."""
    return store.path.with_name(f"kosha-{store.file.signature:x}")


def opened_kosha(store: Store) -> Kosha:
    """The kosha of an index. It is made if it is not there yet."""
    if not kosha_folder(store).exists():
        pack_kosha(store)
    return Kosha(kosha_folder(store))


def pack_kosha(store: Store) -> tuple[float, float]:
    """Seconds for the entries, and in the builder. A participle goes in as a plain stem, the cheapest."""
    folder = kosha_folder(store).with_suffix(".partial")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    builder, making, inserting = Builder(folder), 0.0, 0.0
    for table in store.batches():
        forms, *columns = (table[name].cast(pa.string()).to_pylist() for name in ("form", "lemma", "feats"))
        calls, insert = list(map(_call, *columns)), builder.insert
        start = time.process_time()
        entries = [call() for call in calls]
        made = time.process_time()
        for form, entry in zip(forms, entries, strict=True):
            insert(form, entry)
        making, inserting = making + made - start, inserting + time.process_time() - made
    start = time.process_time()
    builder.finish()
    inserting += time.process_time() - start
    shutil.rmtree(kosha_folder(store), ignore_errors=True)
    folder.rename(kosha_folder(store))
    return making, inserting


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
