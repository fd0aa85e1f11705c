"""Use an installed Morphdex in an empty folder, and print what it answers.

    python smoke.py compiled|uncompiled [FOLDER]

It fails unless the installation is of that kind, and both kinds must print the same. FOLDER keeps the two
large indexes from one run to the next.
"""

import hashlib
import json
import os
import subprocess
import sys
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

import morphdex


def run(*arguments: str, expect: str = "") -> str:
    done = subprocess.run(
        [sys.executable, "-m", "morphdex", *arguments], capture_output=True, encoding="utf-8"
    )
    if done.returncode or expect not in done.stdout:
        sys.exit(f"morphdex {' '.join(arguments)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def main(kind: str, large: Path) -> None:
    run("new", "mine")
    print(run("test", "mine"))
    for language in ("mine", "dz"):
        run("build", language, "-o", f"{language}-built")
        (index,) = Path(f"{language}-built").glob("*.mdex")
        print(index.name, hashlib.sha256(index.read_bytes()).hexdigest())
    if (found := json.loads(run("info", "dz-built", "--json"))["code"]) != kind:
        sys.exit(f"Morphdex is {found}, not {kind}")
    print(run("lookup", "dz-built", "རྫོང", "rdzong", "rdzongg", expect="rdzong\n"))
    run("export", "dz-built", "--to", "hunspell", "-o", "spelling")

    xto, san = str(large / "xto"), str(large / "san")
    for folder in (xto, san):
        if not Path(folder).exists():
            run("build", Path(folder).name, "-o", folder)
    print(run("lookup", xto, "lkeñc", "lkenc", "tsar", expect="PRS+3+PL+ACT"))
    print(run("search", xto, "*ä?ym*", "--limit", "20", expect="kälym"))
    print(run("derive", san, "gacchati"), run("explain", san, "rāmastīram", expect="shore"))
    with morphdex.open(san) as opened:
        print(opened.lookup_many(["रामः", None, "dharmmaḥ", "xyz"]).to_pylist())
    for name in ("py.typed", "web/templates/word.html"):
        files("morphdex").joinpath(name).read_bytes()


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")
    started = Path.cwd()
    with TemporaryDirectory() as scratch:
        os.environ["MORPHDEX_HOME"] = scratch
        os.chdir(scratch)
        try:
            main(sys.argv[1], Path(started, sys.argv[2]) if len(sys.argv) > 2 else Path(scratch))
        finally:
            os.chdir(started)
