"""How much of three annotated sets a Sanskrit index has: `python -m benchmarks.sanskrit_coverage`."""

import csv
import lzma
from pathlib import Path

import morphdex
from benchmarks.measure import SHARED, built

CASES = ("Nom", "Acc", "Ins", "Dat", "Abl", "Gen", "Loc", "Voc")
NUMBERS = {"s": "Sing", "d": "Dual", "p": "Plur"}
GENDERS = {"m": "Masc", "f": "Fem", "n": "Neut"}
Rows = list[tuple[str, set[str]]]


def _fields(file: Path) -> list[list[str]]:
    return [
        line.split("\t") for line in lzma.decompress(file.read_bytes()).decode().splitlines() if "\t" in line
    ]


def vedic(folder: Path) -> Rows:
    words = (x for x in _fields(folder / "vedic-dev.conllu.xz") if x[0].isdecimal() and x[1] != "_")
    return [(x[1], {f for f in x[5].split("|") if f.startswith(("Case", "Number", "Person"))}) for x in words]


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
        for read, script in ((vedic, None), (unimorph, None), (irregular, "slp1")):
            rows = read(SHARED / "reference" / "san")
            found, right = shares(morphdex.open(built("san", lexicon), script), rows)
            print(f"| {read.__name__} | {len(rows):,} | {lexicon} | {found:.1%} | {right:.1%} |")


if __name__ == "__main__":
    main()
