import json
import os
import shutil
import subprocess

import pytest

import morphdex
from benchmarks.sandhi_data import sandhikosh, scharf, solid
from morphdex.lexicon.languages.san.sandhi.compiler import compile_rules
from morphdex.lexicon.languages.san.sandhi.sivasutras import pratyahara
from morphdex.lexicon.languages.san.sounds import CONSONANTS, VOWELS

APPENDIX = """
    6.1.73 6.1.74 6.1.132 8.2.66 8.2.68 6.1.113 6.1.114 6.1.101 6.1.88 6.1.87 6.1.77 6.1.109 6.1.78
    8.2.39 8.3.4 8.3.7 8.3.14 8.3.17 8.3.15 8.3.19 8.3.20 8.3.23 8.3.31 8.3.32 8.3.34 8.3.35 8.3.40
    8.4.40 8.4.44 8.4.41 8.4.45 8.4.53 8.4.55 8.4.60 8.4.62 8.4.63 8.4.65
"""

OWN = """<?xml version="1.0" encoding="UTF-16"?>
<rules format="1">
  <macro name="wb" value=" "/><macro name="soft" value="@(jaS)"/>
  <mapping name="aspirate"><map from="@(soft)" to="@(Jaz)"/></mapping>
  <function name="twice"><rule source="[@(Jaz)]" target="$1$1"/></function>
  <rule source="h" target="!(twice(%(aspirate($1))))" lcontext="([@(soft)])[@(wb)]" optional="yes" ref="X.1"/>
  <rule source="a[@(wb)]a|a " target="A" lcontext="^[^ ]*k+"/>
</rules>"""


@pytest.fixture(scope="module")
def sandhi():
    return morphdex.Sandhi()


def joined(sandhi, text, script="iast"):
    return [outcome.text for outcome in sandhi.join(text.split(), script)]


def test_devas_api_in_four_steps(run):
    answer = json.loads(run("sandhi", "join", "--json", "--steps", "devas", "api").stdout)
    assert answer["joined"] == ["devo 'pi"]
    steps = [(step["rule"], step["form"]) for step in answer["steps"][0]]
    assert steps == [
        ("8.2.66", "deva$ api"),
        ("6.1.113", "deva#u api"),
        ("6.1.87", "devo api"),
        ("6.1.109", "devo 'pi"),
    ]


@pytest.mark.parametrize(
    ("words", "outcomes"),
    [
        ("vāk hasati", "vāg ghasati, vāg hasati"),
        ("mā chidat", "māc chidat, māc chidad"),
        ("saḥ gacchati", "sa gacchati"),
        ("punaḥ ramate", "punā ramate"),
        ("rāmaḥ ca", "rāmaś ca"),
        ("tān ca", "tāṃś ca"),
        ("praśān tanoti", "praśān tanoti"),
        ("bhoḥ devāḥ", "bho devāḥ"),
        ("kaḥ tsaruḥ", "kaḥ tsaruḥ"),
        ("amī aśvāḥ", "amī aśvāḥ"),
        ("harī etau", "hary etau, harī etau"),
        ("pratyaṅ ātmā", "pratyaṅṅ ātmā"),
        ("ca ā agacchat", "cāgacchat, cāgacchad"),
        ("tat labhate", "tal labhate"),
        ("mahā ṛṣiḥ", "maharṣiḥ"),
    ],
)
def test_joins(sandhi, words, outcomes):
    assert joined(sandhi, words) == outcomes.split(", ")


def test_lines_of_input_in_their_own_scripts(run):
    lines = run(
        "sandhi", "join", "--json", stdin="तत् च\r\n\r\nca iti\r\n".encode("utf-16")
    ).stdout.splitlines()
    assert [json.loads(line) for line in lines] == [
        {"words": ["तत्", "च"], "joined": ["तच्च"]},
        {"words": ["ca", "iti"], "joined": ["ceti"]},
    ]


def test_every_rule_of_the_appendix_is_there():
    assert len(APPENDIX.split()) == 37 and set(APPENDIX.split()) <= {
        stage.rule.name for stage in compile_rules()
    }


def test_classes_come_from_the_sivasutras():
    assert [pratyahara(name) for name in ("ik", "jaS", "eN", "aR", "Sar", "qq")] == [
        "iIuUfFxX",
        "jbgqd",
        "eo",
        "aAiIuU",
        "Szs",
        None,
    ]
    assert set(pratyahara("hal")) == set(CONSONANTS)


def test_scharf_and_sandhikosh(sandhi, shared):
    def outcomes(words):
        return [outcome.text.replace(" ", "") for outcome in sandhi.join(words, "slp1")]

    rows = list(scharf(shared / "reference/san"))
    assert (
        len(rows) == 1284
        and sum(
            text + "a" * text.endswith("k") in outcomes([a, b + "a" * b.endswith("k")]) for a, b, text in rows
        )
        >= 0.99 * 1284
    )
    rows = list(sandhikosh(shared / "reference/san"))
    assert sum(solid(text) in map(solid, outcomes(parts)) for text, parts in rows) >= 0.9 * len(rows)


@pytest.mark.thorough
@pytest.mark.skipif(not shutil.which("foma") and "MORPHDEX_SHARED" not in os.environ, reason="needs foma")
@pytest.mark.parametrize("own", [False, True])
def test_foma_agrees_on_every_pair_of_sounds(run, tmp_path, own):
    (tmp_path / "own.xml").write_text(OWN, encoding="utf-16")
    rules = [tmp_path / "own.xml"] * own
    run("sandhi", "compile", *rules, "-o", tmp_path / "s.foma")
    subprocess.run(
        ["foma", "-l", "s.foma", "-e", "save stack s.bin", "-s"],
        cwd=tmp_path,
        check=True,
        capture_output=True,
    )
    sounds = VOWELS + CONSONANTS + "MH"
    texts = [
        f"{start}{last} {first}ra" for start in ("k", "ka", "dI", "u") for last in sounds for first in sounds
    ]
    texts += ["saH gacCati ca A agacCat", "a a a a", "punaH ramate", "ahan ahan", "BoH devAH", "namaH kf"]
    theirs = {}
    for line in subprocess.check_output(
        ["flookup", "-i", "s.bin"], input="\n".join([*texts, ""]), cwd=tmp_path, text=True
    ).splitlines():
        theirs.setdefault(line.partition("\t")[0], set()).add(line.partition("\t")[2])
    sandhi = morphdex.Sandhi(*rules)
    assert [text for text in texts if theirs[text] != set(joined(sandhi, text, "slp1"))] == []


def test_a_users_own_rules(tmp_path):
    (tmp_path / "own.xml").write_text(OWN, encoding="utf-16")
    assert joined(morphdex.Sandhi(tmp_path / "own.xml"), "vAg hi", "slp1") == ["vAg GGi", "vAg hi"]


@pytest.mark.parametrize(
    ("xml", "message"),
    [
        (
            r'<rule source="(.)\1" target="$1" ref="A.9"/>',
            "own.xml:2:1: rule A.9: .*beyond finite-state power",
        ),
        ('<rule source="([@(al)]+) " target="$1$1" ref="copy"/>', "rule copy: .*beyond finite-state power"),
        (
            '<function name="f"><rule source="a" target="!(f(a))"/></function><rule '
            'source="a" target="!(f(a))"/>',
            "without end",
        ),
        ('<rule source="....." target="x"/>', "more than 5,000 plain rules"),
        ('<rule source="a" target="b" rcontext="(a*)*b"/>', "a repeated group"),
        ('<macro name="a" value="@(b)"/><macro name="b" value="@(a)"/>', "defined by itself"),
        ("".join(f'<macro name="m{n}" value="@(m{n + 1})"/>' for n in range(40)), "at most 32 deep"),
        (
            "".join(f'<macro name="m{n}" value="@(m{n + 1})@(m{n + 1})"/>' for n in range(25))
            + '<macro name="m25" value="a"/>',
            "at most 2,000 characters",
        ),
        ('<macro name="vowel" value="a"/><rule source="@(vowl)" target=""/>', "did you mean 'vowel'"),
        ('<rule source="a" target="%(none($1))"/>', "unknown mapping 'none'"),
        ('<rule source="a" target="$2"/>', "no such group"),
        ('<rule source="a" target="b" rcontxt="c"/>', "did you mean 'rcontext'"),
        ('<rule source="a"/>', "needs the attribute 'target'"),
        ('<rule source="[a" target=""/>', "cannot read"),
        ('<map from="s" to "z"/>', "own.xml:2:.*not well-formed"),
    ],
    ids=lambda text: text[:25],
)
def test_refusals(tmp_path, xml, message):
    (tmp_path / "own.xml").write_text(f"<rules>\n{xml}\n</rules>")
    with pytest.raises(morphdex.MorphdexError, match=message):
        morphdex.Sandhi(tmp_path / "own.xml")


def test_entities_are_never_expanded(tmp_path):
    (tmp_path / "secret").write_text("secret")
    (tmp_path / "own.xml").write_text(
        f'<!DOCTYPE r [<!ENTITY e SYSTEM "{(tmp_path / "secret").as_uri()}">]><r>&e;</r>'
    )
    with pytest.raises(morphdex.MorphdexError, match="no DOCTYPE or entities"):
        morphdex.Sandhi(tmp_path / "own.xml")
