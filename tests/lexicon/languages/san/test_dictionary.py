"""What the full lexicon makes of the dictionary's lists."""

import pytest

from morphdex.generator.backend import load_backend
from morphdex.generator.paninian.backend import PaninianBackend
from morphdex.lexicon.folders import load_language
from morphdex.lexicon.languages.san.entries import Verb


@pytest.fixture(scope="module")
def full(shared):
    return PaninianBackend(load_language("san", ["full"], shared / "sources"))


@pytest.mark.parametrize(
    ("lexeme", "path", "forms"),
    [
        ("A_gAyaka", "F+SG+NOM", "gAyikA"),
        ("A_boDaka", "F+SG+NOM", "boDikA"),
        ("A_Ezwaka", "F+SG+NOM", "EzwakI"),
        ("A_hatekzaRa", "F+SG+NOM", "hatekzaRA"),
        ("A_bAlahan", "F+SG+NOM", "bAlaGnI"),
        ("A_aSnat", "F+SG+NOM", "aSnatI"),
        ("A_parityaj", "M+SG+NOM", "parityak"),
        ("A_BAravah", "M+SG+NOM", "BAravAw"),
        ("A_BAravah", "M+SG+INS", "BArOhA"),
        ("A_bahuSreyasI", "M+SG+NOM", "bahuSreyasI"),
        ("A_prakopitf", "M+SG+ACC", "prakopitAram"),
        ("N_mAtfzvasf", "F+SG+ACC", "mAtfzvasAram"),
        ("V_aBi-ni-syand_1", "IPF+3+SG+MID", "aBinyasyandata"),
        ("V_gup_1_gupa-", "INT+GDV.YA+CPD", ""),
        ("V_aBi-sah_1", "PRF+3+PL+MID", "aBisehire"),
    ],
)
def test_forms(full, lexeme, path, forms):
    made = [x.form for x in full.analyses(lexeme) if (x.path, x.variant) == (path, "standard")]
    assert made == forms.split()


@pytest.mark.parametrize("lemma", ["SoRIkf", "susajjIkf"])
def test_after_a_noun_kr_is_of_the_eighth_class(full, lemma):
    assert [x.root.gana for x in full.entries.values() if isinstance(x, Verb) and x.lemma == lemma] == [8]


def test_a_lemma_is_spelled_with_its_sandhi(full):
    assert full.entries["V_mfdU-as_2"].lemma == "mfdvas"


def test_pas_with_a_prefix_is_seeing_and_not_binding(full):
    assert "V_aBi-pra-dfS_1" in full.entries and "V_aBi-pra-paS_10" not in full.entries


def test_a_homonym_of_the_core_gets_no_twin(full):
    assert {name for name in full.entries if name.startswith("N_brahman_")} == {"N_brahman_n"}


def test_rows_that_cannot_be_used_are_reported(full):
    assert any("no stems in their gender" in x and "lexnorm.txt:" in x for x in full.notices())


def test_a_folder_that_was_fetched_without_the_two_later_lists_still_builds(shared, tmp_path, capsys):
    (tmp_path / "san").mkdir()
    for file in (shared / "sources/san").iterdir():
        if file.name not in ("lexnorm.txt", "mwverbs2.txt"):
            (tmp_path / "san" / file.name).symlink_to(file)
    backend = load_backend(load_language("san", ["full"], tmp_path))
    assert sum(1 for _ in backend.lexemes()) > 150_000
    assert "lexnorm.txt" in capsys.readouterr().err
