"""Transducers, against the pairs that their own tools list."""

import random
import shutil
import subprocess

import pytest

from benchmarks.bench_imports import apertium_pairs
from morphdex import MorphdexError
from morphdex.lexicon.imports.transducers.flags import without_flags
from morphdex.lexicon.imports.transducers.graph import Arc, Graph
from morphdex.lexicon.imports.transducers.paths import Paths

needs_foma = pytest.mark.skipif(not shutil.which("foma"), reason="foma is not installed")
DIX = """<dictionary><alphabet/><sdefs><sdef n="n"/><sdef n="sg"/><sdef n="pl"/><sdef n="num"/></sdefs>
<pardefs><pardef n="s"><e><p><l/><r><s n="n"/><s n="sg"/></r></p></e>
<e><p><l>s</l><r><s n="n"/><s n="pl"/></r></p></e></pardef></pardefs>
<section id="main" type="standard"><e><i>cat</i><par n="s"/></e><e><i>ice<b/>cap</i><par n="s"/></e>
<e r="LR"><p><l>colour</l><r>color</r></p><par n="s"/></e></section>
<section id="final" type="inconditional"><e><re>[0-9]+</re><p><l/><r><s n="num"/></r></p></e></section>
</dictionary>"""


def att(*lines):
    return {"x.att": "".join(line.replace(" ", "\t") + "\n" for line in lines)}


def foma(regex, *commands):
    arguments = [part for command in (f"regex {regex};", *commands) for part in ("-e", command)]
    return subprocess.run(["foma", "-q", *arguments, "-s"], capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("swapped", [False, True])
def test_the_side_with_tags_is_the_analysis(imported, rows, swapped):
    arcs = [("a", "a"), ("@_SPACE_@", "@_SPACE_@"), ("ch", "ch"), ("+N", "@0@"), ("+Pl", "s")]
    lines = [f"{n} {n + 1} {' '.join(pair[:: -1 if swapped else 1])} 0.5" for n, pair in enumerate(arcs)]
    assert rows(imported(att(*lines, "4", "5 1.0")), "form", "lemma", "path", "upos", "feats") == {
        ("a ch", "a ch", "N", "NOUN", ""),
        ("a chs", "a ch", "N+Pl", "NOUN", "Number=Plur"),
    }


@needs_foma
def test_flags_are_obeyed(imported, rows):
    regex = '[{un} "@P.NEG.on@" | 0] [{kind} | "@D.NEG@" {red}] "+A":0 ["@R.NEG.on@" "+Cmp":{er} | 0]'
    assert rows(imported({"x.att": foma(regex, "write att")}), "form") == {
        "kind",
        "red",
        "unkind",
        "unkinder",
    }


@needs_foma
def test_any_three_flags_as_foma_obeys_them():
    flags = [f"@{x}.F{value}@" for x in "PNRDU" for value in (".a", ".b")] + ["@R.F@", "@D.F@", "@C.F@"]
    chance = random.Random(1)
    words = {f"w{number}": chance.choices(flags, k=3) for number in range(400)}
    regex = " | ".join(" ".join(f'"{flag}"' for flag in own) + f" {{{word}}}" for word, own in words.items())
    allowed = set(foma(regex, "print words 1000").split())
    ours = {
        word
        for word, own in words.items()
        if Paths(
            without_flags(Graph([[Arc("", "", n, (x,))] for n, x in enumerate(own, 1)] + [[]], {3}))
        ).count
    }
    assert ours == allowed and 50 < len(ours) < 350


def test_a_loop_is_refused_or_cut(imported, rows, capsys):
    looping = att("0 1 a a", "1 1 h h", "0 2 l l", "2 3 o o", "3 4 n n", "4 5 g g", "1", "5")
    with pytest.raises(MorphdexError, match="cyclic"):
        imported(looping)
    assert rows(imported(looping, depth=3), "form") == {"a", "ah", "ahh", "long"}
    assert "cut at depth 3" in capsys.readouterr().err
    assert rows(imported(looping, depth=0), "form") == {"long"}


def test_loops_that_add_no_letter_or_that_flags_end(imported, rows):
    assert rows(imported(att("0 1 a a", "1 1 +Der @0@", "1")), "form") == {"a"}
    once = att("0 1 a a", "1 2 @D.X@ @D.X@", "2 0 @P.X.y@ @P.X.y@", "1")
    assert rows(imported(once), "form") == {"a", "aa"}


def test_too_many_paths_are_counted_not_walked(imported):
    with pytest.raises(MorphdexError, match="about 1,100,000,000,000 analyses"):
        imported(att(*(f"{n} {n + 1} {x} {x}" for n in range(40) for x in "ab"), "40"))


def test_a_faulty_line_is_named(imported):
    with pytest.raises(MorphdexError, match=r"x\.att:3: expected an arc"):
        imported(att("0 1 a a", "1 2 b b", "2 x c c", "2"))


@pytest.mark.skipif(not shutil.which("lt-comp"), reason="lttoolbox is not installed")
def test_apertium_gives_the_pairs_of_lt_expand(tmp_path, imported, rows):
    (tmp_path / "x.dix").write_text(DIX)
    ours, theirs = apertium_pairs(tmp_path / "x.dix", tmp_path)
    assert ours == theirs and len(ours) == 6
    listed = imported({"pairs.txt": (tmp_path / "apertium.txt").read_bytes()})
    assert {f"{form}:{lemma}{path}" for form, lemma, path in rows(listed, "form", "lemma", "path")} == ours
    with pytest.raises(MorphdexError, match="lt-print"):
        imported({"x.bin": (tmp_path / "apertium.bin").read_bytes()})
