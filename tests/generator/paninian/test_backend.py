import random

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import pytest

import morphdex
from morphdex.generator.backend import load_backend
from morphdex.lexicon.folders import load_language


@pytest.fixture(scope="module")
def core():
    return load_backend(load_language("san", profile=["exhaustive"]))


def assert_shortcuts_hold(backend, nominals, verbs):
    chance = random.Random(11)
    for prefixes, count in ((("N_", "A_", "P_", "Q_"), nominals), ("V_", verbs)):
        for name in chance.sample([name for name in backend.entries if name.startswith(prefixes)], count):
            fast = backend.analyses(name)
            assert sorted(fast) == sorted(backend.analyses(name, fast=False)), name
            assert len({(row.form, row.path) for row in fast}) == len(fast), name


@pytest.mark.thorough
def test_the_fast_way_equals_direct_derivation(core):
    assert_shortcuts_hold(core, 100, 6)


def test_so_it_does_in_the_dictionary(shared):
    assert_shortcuts_hold(load_backend(load_language("san", ["full"], shared / "sources")), 2000, 40)


@pytest.mark.thorough
def test_the_bundled_examples(run):
    assert " 0 failed" in run("test", "san").stdout


@pytest.mark.parametrize(
    ("lexeme", "path", "form"),
    [
        ("V_gam_1", "DES+PRS+3+SG+ACT", "jigamizati"),
        ("V_BU_1", "INT+PRS+3+SG+MID", "boBUyate"),
        ("V_gam_1", "KRT.ktin+F+SG+INS", "gatyA"),
        ("V_kf_8", "KRT.tfc+M+DU+NOM", "kartArO"),
        ("A_priya", "SUP+F+SG+NOM", "priyatamA"),
        ("N_manas", "TAD.mayaw+F+SG+NOM", "manomayI"),
        ("N_deva", "TAD.tal+F+SG+INS", "devatayA"),
    ],
)
def test_the_exhaustive_profile(core, lexeme, path, form):
    assert (form, path) in {(row.form, row.path) for row in core.analyses(lexeme)}


@pytest.mark.thorough
def test_a_part_of_a_profile_adds_tasks_and_changes_none():
    standard, more = (
        set(load_backend(load_language("san", profile=x)).tasks()) for x in ([], ["comparison"])
    )
    assert {task.name.split("-")[0] for task in more - standard} == {"comparison"} and standard < more


@pytest.mark.thorough
def test_every_kind_of_row_can_be_derived(core):
    chance = random.Random(3)
    for name in ("V_alam-kf_8", "V_sam-ud-sTA_1", "A_vidvas", "N_DI", "P_kaScit", "I_punar", "N_saMgama"):
        for row in chance.choices(core.analyses(name), k=25):
            derivation = core.derive(row)
            assert "".join(derivation.steps[-1].morphemes).replace("~", "") == row.form
            assert "".join(segment.letters for segment in derivation.segments) == row.form


def test_accents_on_request(built):
    index = morphdex.open(built("san"))
    assert index.derive("bhavati", accents=True)[0].steps[-1].morphemes == ("bhávati",)
    assert index.derive("bhavati")[0].steps[-1].rule.name == "8.4.68"


@pytest.mark.thorough
def test_a_case_ending_is_one_of_those_that_the_case_has(built):
    table = pq.read_table(built("san").parent / "shards", columns=["form", "path", "upos"])
    table = table.filter(pc.invert(pc.is_in(table["upos"], pa.array(["PRON", "DET"]))))
    endings = {"PL+INS": "BiH|EH", "PL+DAT": "ByaH", "PL+GEN": "Am", "PL+LOC": "[sz]u", "DU+INS": "ByAm"}
    for cell, ending in endings.items():
        forms = table["form"].filter(pc.ends_with(table["path"], cell))
        assert len(forms) > 1000
        assert not forms.filter(pc.invert(pc.match_substring_regex(forms, f"({ending})$"))).to_pylist()
