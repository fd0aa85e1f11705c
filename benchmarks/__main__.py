"""Run every `bench_NAME.py`, or the named ones, and print one table. A ratio above 1 favours us."""

import sys
from importlib import import_module
from pathlib import Path

from benchmarks.measure import SHARED, Result


def _figure(value: float, unit: str) -> str:
    return f"{value:,.0f} {unit}" if value >= 100 else f"{value:.3g} {unit}"


def _line(result: Result) -> str:
    cells = [result.name, _figure(result.ours, result.unit), "", "", ""]
    if result.peer:
        ours, theirs = result.ours, result.theirs
        ratio = theirs / ours if result.lower_is_better else ours / theirs
        cells[2:] = result.peer, _figure(theirs, result.unit), f"{ratio:,.2f}"
    return f"| {' | '.join(cells)} |"


def main() -> None:
    if not (SHARED / "reference").is_dir():
        sys.exit("Set MORPHDEX_SHARED to the folder with the full lexicons and the reference data.")
    every = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    if wrong := set(sys.argv[1:]) - set(every):
        sys.exit(f"No benchmark {', '.join(wrong)}; choose from {', '.join(every)}.")
    print("| Measure | Morphdex | Peer or target | Its figure | Ratio |\n|---|---|---|---|---|")
    for name in sys.argv[1:] or every:
        for result in import_module(f"benchmarks.bench_{name}").run():
            print(_line(result), flush=True)


if __name__ == "__main__":
    main()
