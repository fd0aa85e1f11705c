import io
import json
import subprocess
import sys
from math import exp

import pytest

import morphdex
from morphdex.outputs.reading.search import graph
from tests.generator.rules import toy
from tests.native import both_ways

UNCOMPILED = """
import importlib.machinery as machinery, sys
class Plain:
    def find_spec(name, path, target=None):
        if name.startswith("morphdex.outputs.reading.search."):
            return machinery.FileFinder(path[0], (machinery.SourceFileLoader, [".py"])).find_spec(name)
sys.meta_path.insert(0, Plain)
from morphdex.cli import main
main()
"""
COMPOUNDS = toy.FILES["language.toml"] + '[[compounds]]\nfirst = "SG NOM"\nlinks = ["", "s"]\n'


@pytest.mark.parametrize("module", both_ways(graph))
def test_chances_are_sums_over_paths(module):
    paths = module.Graph()
    for arc in ((0, 1, 1.0), (0, 2, 3.0), (1, 2, 1.0)):
        paths.add(*arc)
    paths.solve(3)
    assert exp(paths.arc_chance(1)) == pytest.approx(exp(3) / (exp(3) + exp(2)), abs=0.005)
    assert paths.best_path(3) == [1]


@pytest.mark.thorough
@pytest.mark.parametrize("options", [(), ("--model", "none")])
def test_plain_python_reads_as_compiled_code_does(built, run, options):
    arguments = [
        "explain",
        str(built("san")),
        "--json",
        *options,
        "tacchrutvā ṭebalaiḥ so 'py anṛtaṃ nāvadat",
    ]
    plain = subprocess.run([sys.executable, "-c", UNCOMPILED, *arguments], capture_output=True, check=True)
    assert json.loads(plain.stdout) == json.loads(run(*arguments).stdout)


@pytest.mark.thorough
@pytest.mark.parametrize(
    "text", ["a" * 3000, "ca " * 1000, "'", "o ' '' ḥ ṃ", "x\u0301 ā ā ā", "tac ch", "中 rāmo"]
)
def test_any_text_has_a_path(built, text):
    tokens = morphdex.Reader(morphdex.open(built("san"))).explain(text)
    assert all(token.readings[0] for token in tokens)
    assert (
        "".join(token.text for token in tokens).strip("'") == text.replace(" ", "").strip("'") or "'" in text
    )


def test_forms_with_spaces_and_declared_compounds_are_found_in_running_text(tmp_path):
    files = {"lexemes": "stem\tcategory\nkatak\tnoun\nasa\tnoun\nad kuk\tnoun\n", "language": COMPOUNDS}
    index = morphdex.open(morphdex.build(toy.write(tmp_path, **files), tmp_path / "out"))
    text, output = "asa ad kuklar kataksasalar. ad", io.StringIO()
    morphdex.tag(index, [io.StringIO(text)], output, "jsonl")
    rows = [json.loads(line) for line in output.getvalue().splitlines()]
    assert [(row["token"], row["lemma"]) for row in rows[:3]] == [
        ("asa", "asa"),
        ("ad kuklar", "ad kuk"),
        ("kataksasalar", "kataksasa"),
    ]
    assert [token.text for token in morphdex.Reader(index).explain(text)] == [
        "asa",
        "ad kuklar",
        "kataksasalar",
        "ad",
    ]
    assert [(x.word, x.column) for x in morphdex.Checker(index).check([io.StringIO(text)])] == [("ad", 29)]
    assert index.lookup("kataksasalar")[0].lexeme.count("+") == 1
