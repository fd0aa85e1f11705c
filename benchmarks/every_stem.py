"""Compare the fast declension and conjugation with direct derivation, on every lexeme of the full lexicon."""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import cache

from tqdm import tqdm

from benchmarks.measure import SHARED
from morphdex.generator.paninian.backend import PaninianBackend
from morphdex.lexicon.folders import load_language


@cache
def _backend() -> PaninianBackend:
    return PaninianBackend(load_language("san", ["full"], SHARED / "sources"))


def _difference(lexeme: str) -> str:
    fast, plain = (
        {(x.form, x.path, x.variant) for x in _backend().analyses(lexeme, way)} for way in (True, False)
    )
    return (
        ""
        if fast == plain
        else f"{lexeme}: only fast {sorted(fast - plain)[:2]}, only plain {sorted(plain - fast)[:2]}"
    )


def main() -> None:
    """An argument such as N_ chooses the lexemes whose names start so."""
    names = [name for name in _backend().entries if name.startswith(tuple(sys.argv[1:]) or "")]
    with ProcessPoolExecutor() as pool:
        found = list(
            filter(None, tqdm(pool.map(_difference, names, chunksize=50), total=len(names), disable=None))
        )
    print(*found, f"{len(found):,} of {len(names):,} lexemes differ", sep="\n")
    sys.exit(bool(found))


if __name__ == "__main__":
    main()
