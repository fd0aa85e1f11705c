"""Paths, lexemes, paradigms and tasks of a text grammar."""

import pytest

from morphdex.generator.backend import load_backend
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.folders import load_language
from tests.generator.rules import toy

MORPHEMES = (
    "morpheme\tshape\tcategory\tupos\tfeats\tpostfix feats\n"
    "SG\t\tnumber\t\tNumber=Sing\nPL\tlar\tnumber\t\tNumber=Plur\nNOM\t\tcase\t\tCase=Nom\nACC\ti\tcase\t\tCase=Acc\n"
    "DIM\ttik\tnoun\tPROPN\tDegree=Dim\nNEG\tun-\nTOO\tda\t\t\t\tEmph=Yes\n"
)


def with_paths(folder, *lines, **files):
    paths = toy.FILES["paths.txt"] + "".join(line + "\n" for line in lines)
    return toy.backend(folder, morphemes=MORPHEMES, paths=paths, **files)


def test_sublexemes_postfixes_and_features(tmp_path):
    backend = with_paths(
        tmp_path,
        " after [noun] add DIM",
        " at most 2 [DIM]",
        " sublexeme at [DIM]",
        " after [ACC] postfix TOO",
    )
    assert backend.paradigm("asa").sublexemes == ("DIM",)
    paradigm = backend.paradigm("asa", "DIM")
    assert paradigm.sublexemes == ("DIM+DIM",)
    assert [x.form for x in paradigm.analyses][:3] == ["asatik", "asatiki", "asatikida"]
    last = paradigm.analyses[-1]
    assert last[4:7] == ("DIM+PL+ACC=TOO", "PROPN", "Case=Acc|Degree=Dim|Emph=Yes|Number=Plur")
    assert backend.stem_of(last) == "DIM"
    assert backend.paradigm("asa", "DIM+DIM").sublexemes == ()


def test_a_prefix_goes_first_and_a_lemma_can_leave_morphemes_out(tmp_path):
    backend = with_paths(tmp_path, " lemma without [NEG]", "rare marginal:", " after [noun] add NEG PL NOM")
    (row,) = (row for row in toy.rows(backend) if row["form"] == "unasalar")
    assert (row["lemma"], row["path"], row["variant"]) == ("asalar", "NEG+PL+NOM", "marginal")
    assert toy.forms(backend, "asa", "NEG+PL+NOM") == "unasalar:marginal"


def test_a_loop_names_its_line(tmp_path):
    with pytest.raises(
        MorphdexError, match=r"paths.txt:4:2: the paths of '\w+' go round in a loop: DIM\+DIM"
    ):
        toy.rows(with_paths(tmp_path, " after [noun] add DIM"))


def test_irregular_forms_replace_the_regular_ones(tmp_path):
    backend = toy.backend(tmp_path, lexemes="stem\tcategory\tirregular\nasa\tnoun\tPL+NOM: us, ut; PL+ACC:\n")
    assert [toy.forms(backend, "asa", path) for path in ("PL+NOM", "PL+ACC", "SG+ACC")] == [
        "us ut",
        "",
        "asai",
    ]


def test_the_lemma_is_the_citation_form(tmp_path):
    language = toy.FILES["language.toml"] + '[grammar]\ncitation = ["SG+ACC"]\n'
    assert {row["lemma"] for row in toy.rows(toy.backend(tmp_path, language=language))} == {"kataki", "asai"}


def test_a_lexeme_without_paths_is_reported(tmp_path):
    (notice,) = toy.backend(tmp_path, lexemes="stem\tcategory\nasa\tnoun\nut\t\n").notices()
    assert "'ut' at" in notice
    assert notice.endswith("lexemes.tsv:3")


def test_a_new_word_changes_one_task(tmp_path):
    (tmp_path / "words.tsv").write_text("stem\tcategory\tgender\nyantär\tweak\tneuter\n", encoding="utf-8")
    before = set(load_backend(load_language("xto")).tasks())
    after = set(load_backend(load_language("xto", [tmp_path / "words.tsv"])).tasks())
    assert len(after) > len(after - before) == 1


def test_light_work_is_one_task_whatever_the_examples(tmp_path):
    before = toy.backend(tmp_path).tasks()
    (tmp_path / "examples.tsv").write_text("lexeme\tpath\tforms\nasa\tSG+NOM\tasa\n")
    assert len(before) == 1
    assert toy.backend(tmp_path).tasks() == before


def test_a_row_stands_for_every_combination_and_each_is_named_by_its_spelling(tmp_path):
    backend = toy.backend(
        tmp_path,
        definitions=toy.FILES["definitions.txt"] + "spelled end = number",
        morphemes=toy.FILES["morphemes.tsv"].replace("feats", "feats\tgloss").replace("Plur", "Plur\tmany"),
        lexemes="stem\tmorphemes\tcategory\tgloss\nkat\t\tnoun\tcat\nut\t\tnoun\n\tkat|ut + PL + ACC?\n",
        rules="r:\n l -> t / t _",
    )
    assert [(x.name, x.gloss) for x in backend.lexemes()][2:] == [
        ("kattar", "cat + many; end tar"),
        ("kattari", "cat + many; end tar"),
        ("uttar", "many; end tar"),
        ("uttari", "many; end tar"),
    ]


def test_a_grammar_extends_another(tmp_path):
    toy.write(tmp_path / "base", rules="one:\n k -> g\ntwo:\n t -> d\nthree:\n l -> n")
    own = tmp_path / "own"
    own.mkdir()
    (own / "language.toml").write_text('name = "own"\nextends = "../base"\n')
    (own / "morphemes.csv").write_text("morpheme,shape,category\nACC,u,case\n")
    (own / "rules.txt").write_text(
        "two replaces:\n t -> s\nthree replaces:\nzero before one:\n k -> r / # _\n"
    )
    assert toy.forms(load_backend(load_language(own)), "katak", "PL+ACC") == "rasaglaru"


def test_lemmas_made_together_are_those_made_one_by_one(tmp_path):
    stems = [first + vowel + last for first in "ktn" for vowel in "aeiu" for last in "kts"]
    files = {
        "language": toy.FILES["language.toml"] + '[grammar]\ncitation = ["PL+ACC", "SG+ACC"]\n',
        "lexemes": "stem\tcategory\tirregular\nas\tnoun\tPL+ACC: us\n"
        + "".join(f"{x}\tnoun\n" for x in stems),
        "rules": "a optional:\n k -> g / _ l\nb marginal:\n t -> d\nc:\n forbid [PL] / s _\nd:\n i -> e",
    }
    together = {x.name: x.lemma for x in toy.backend(tmp_path, **files).lexemes()}
    single = toy.backend(tmp_path, **files)
    assert together == {name: single.paradigm(name).lexeme.lemma for name in together}
    assert [together[x] for x in ("as", "kak", "tit", "nus")] == ["us", "kaklare", "tetlare", "nuse"]
