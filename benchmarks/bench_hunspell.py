"""Our dictionaries in the real `hunspell`. It stops if a form is rejected or a non-word accepted."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import morphdex
from benchmarks.measure import MORPHDEX, Result, best_time, built, run_measured
from benchmarks.spelling import forms_of, hunspell, typos_of

FULL_FORMS, NON_WORDS = 200_000, 20_000
DICTIONARIES = [
    *((language, "core", script) for language in ("bo", "dz") for script in ("tibetan", "wylie")),
    *(("xto", lexicon, "native") for lexicon in ("core", "full")),
    *(("san", lexicon, script) for lexicon in ("core", "full") for script in ("devanagari", "iast")),
]


def run() -> Iterator[Result]:
    for dictionary in DICTIONARIES:
        yield from measure(*dictionary)


def measure(language: str, lexicon: str, script: str) -> Iterator[Result]:
    """Export one dictionary, and give `hunspell` all forms of a core build or a sample of a full one."""
    path, title = built(language, lexicon), f"Hunspell, {language} {lexicon} in {script}"
    with TemporaryDirectory() as folder, morphdex.open(path, script) as index:
        export = ["export", str(path), "--to", "hunspell", "--script", script, "-o", folder]
        seconds, megabytes = run_measured([*MORPHDEX, *export])
        dictionary = next(Path(folder).glob("*.dic")).with_suffix("")
        forms, typos = forms_of(index, FULL_FORMS if lexicon == "full" else None), typos_of(index, NON_WORDS)
        if wrong := set(forms).difference(hunspell(dictionary, "-G", forms)):
            raise AssertionError(f"{title}: {len(wrong)} forms are not accepted, such as {min(wrong)}")
        # A typo can be a form that lookup misses: IAST writes d and h as it writes dh.
        wrong = set(typos).difference(hunspell(dictionary, "-l", typos))
        if wrong := wrong and wrong.difference(forms_of(index)):
            raise AssertionError(f"{title}: {len(wrong)} non-words are not rejected, such as {min(wrong)}")
        yield Result(f"{title}: forms tried and accepted", "", len(forms))
        if lexicon == "full":
            yield Result(f"{title}: export", "s", seconds)
            yield Result(f"{title}: memory of the export", "MB", megabytes)
            yield Result(f"{title}: size", "MB", sum(f.stat().st_size for f in Path(folder).iterdir()) / 1e6)
            loading = best_time(lambda: hunspell(dictionary, "-l", forms[:1]), 3)
            yield Result(f"{title}: loading", "s", loading, "target", 3, True)
