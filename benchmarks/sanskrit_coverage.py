"""How much of four annotated sets a Sanskrit index has: `python -m benchmarks.sanskrit_coverage`."""

import csv
import lzma
from pathlib import Path

import morphdex
from benchmarks.measure import SHARED, built
from benchmarks.sanskrit_corpus import count_words

CASES = ("Nom", "Acc", "Ins", "Dat", "Abl", "Gen", "Loc", "Voc")
NUMBERS = {"s": "Sing", "d": "Dual", "p": "Plur"}
GENDERS = {"m": "Masc", "f": "Fem", "n": "Neut"}
Rows = list[tuple[str, set[str]]]


def _fields(file: Path) -> list[list[str]]:
    return [
        line.split("\t") for line in lzma.decompress(file.read_bytes()).decode().splitlines() if "\t" in line
    ]


def _inflection(feats: str) -> set[str]:
    return {feature for feature in feats.split("|") if feature.startswith(("Case", "Number", "Person"))}


def classical(folder: Path, only_fitting: bool = False) -> Rows:
    """The held-out part of the Digital Corpus of Sanskrit, in SLP1."""
    words = count_words(folder / "dcs-dev.conllu.xz").elements()
    return [
        (x.form, {"Compound=Yes"} if "Case=Cpd" in x.feats else _inflection(x.feats))
        for x in words
        if x.fits or not only_fitting
    ]


def classical_as_printed(folder: Path) -> Rows:
    """Those of its words whose restored form fits the text."""
    return classical(folder, only_fitting=True)


def vedic(folder: Path) -> Rows:
    words = (x for x in _fields(folder / "vedic-dev.conllu.xz") if x[0].isdecimal() and x[1] != "_")
    return [(x[1], _inflection(x[5])) for x in words]


def unimorph(folder: Path) -> Rows:
    known = {case.upper(): f"Case={case}" for case in CASES} | {
        "SG": "Number=Sing",
        "DU": "Number=Dual",
        "PL": "Number=Plur",
    }
    return [
        (form, {known[x] for x in tags.split(";") if x in known})
        for _, form, tags in _fields(folder / "unimorph-nominals.tsv.xz")
    ]


def irregular(folder: Path, names: str = "*-inflected.csv") -> Rows:
    """In SLP1."""
    rows = (
        row for file in sorted(folder.glob(names)) for row in csv.DictReader(file.read_text().splitlines())
    )
    return [
        (
            x["form"],
            {f"Case={CASES[int(x['case']) - 1]}", f"Number={NUMBERS[x['number']]}"}
            | {f"Gender={GENDERS[g]}" for g in GENDERS if g == x["form_gender"]},
        )
        for x in rows
    ]


def shares(index: morphdex.Index, rows: Rows) -> tuple[float, float]:
    """Found, and found with the features."""
    found = [(index.lookup(form), wanted) for form, wanted in rows]
    right = sum(any(wanted <= set(x.feats.split("|")) for x in analyses) for analyses, wanted in found)
    return sum(bool(analyses) for analyses, _ in found) / len(rows), right / len(rows)


def main() -> None:
    for lexicon in ("core", "full"):
        for read in (classical, classical_as_printed, vedic, unimorph, irregular):
            script = "slp1" if read in (classical, classical_as_printed, irregular) else None
            rows = read(SHARED / "reference" / "san")
            found, right = shares(morphdex.open(built("san", lexicon), script), rows)
            print(f"| {read.__name__} | {len(rows):,} | {lexicon} | {found:.2%} | {right:.2%} |")


if __name__ == "__main__":
    main()
