import json
import zipfile
from pathlib import Path

import pytest

import morphdex
from morphdex.outputs.reading.model import FORMAT
from tests.generator.rules import toy

DCS = """# text = rājapuruṣo 'gacchad bhārata
1-2\trājapuruṣo\t_\t_\t_\t_\t_\t_\t_\t_
1\trāja\trājan\tNOUN\t_\tCase=Cpd\t_\t_\t_\tUnsandhied=rāja
2\tpuruṣo\tpuruṣa\tNOUN\t_\tCase=Nom|Gender=Masc|Number=Sing\t_\t_\t_\tUnsandhied=puruṣaḥ
3\t'gacchad\tgam\tVERB\t_\tTense=Impf|Mood=Ind|Person=3|Number=Sing\t_\t_\t_\tUnsandhied=agacchat
4\tbhārata\tbhārata\tNOUN\t_\tCase=Voc|Gender=Masc|Number=Sing\t_\t_\t_\tUnsandhied={last}

"""
TOY = "1\tasalar\tAsa\tNOUN\t_\tCase=Nom|Number=Plur\t_\t_\t_\t_\n2\t.\t.\tPUNCT\t_\t_\t_\t_\t_\t_\n\n"


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toy")
    return morphdex.open(morphdex.build(toy.write(folder), folder / "out"))


@pytest.fixture
def model(small, tmp_path):
    (tmp_path / "gold.conllu").write_text(TOY)
    assert morphdex.learn(small, [tmp_path / "gold.conllu"], tmp_path / "model") == 1
    return tmp_path / "model"


def test_the_corpus_is_read_as_it_is_published(built, tmp_path):
    """A member of a compound is no vocative, and a form that a machine got wrong is mended or left out."""
    index, gold = morphdex.open(built("san")), tmp_path / "gold.conllu"
    gold.write_text(DCS.format(last="bhārata") * 8 + DCS.format(last="bhārataiḥ") * 2, encoding="utf-8")
    assert morphdex.learn(index, [gold], tmp_path / "model") == 40
    token = morphdex.Reader(index, model=tmp_path / "model").explain("rājapuruṣo 'gacchat")[0]
    assert [word.analyses[0].path for word in token.readings[0]] == ["CPD", "M+SG+NOM"]
    scores = morphdex.evaluate(index, [gold], model=tmp_path / "model")
    assert (scores.words, scores.sentences, scores.sentences_left_out) == (32, 8, 2)
    assert scores.word_f1 == scores.sentences_split == scores.lemma_and_features == 1


def test_one_sentence_is_enough(small, model):
    words = [token.readings[0][0] for token in morphdex.Reader(small, model=model).explain("asalar kataki")]
    assert [(word.analyses[0].lemma, word.status) for word in words] == [("Asa", "known"), ("katak", "known")]


def test_learning_gives_the_same_file_each_time(small, model, tmp_path):
    morphdex.learn(small, [tmp_path / "gold.conllu"], tmp_path / "again")
    assert (tmp_path / "again").read_bytes() == model.read_bytes()


def test_a_model_of_format_2_reads_as_it_did(small):
    (token,) = morphdex.Reader(small, model=Path(__file__).parent / "formats/model-2.mdm").explain("asalar")
    assert token.readings[0][0].analyses[0].lemma == "Asa"


@pytest.mark.parametrize(
    ("member", "change", "message"),
    [
        (
            "about.json",
            lambda x: json.dumps(json.loads(x) | {"format": FORMAT + 1}),
            "needs a newer Morphdex",
        ),
        ("about.json", lambda x: json.dumps(json.loads(x) | {"language": "xto"}), "is for 'xto'"),
        ("entry_tags", lambda x: b"\x07" + x[1:], "damaged"),
        ("counts", lambda x: x[:-4], "damaged"),
        ("weights", lambda x: x[:-1], "damaged"),
        ("forms", lambda x: x[:10], "damaged"),
    ],
)
def test_a_model_that_cannot_serve_is_refused(small, model, tmp_path, member, change, message):
    with zipfile.ZipFile(model) as good, zipfile.ZipFile(tmp_path / "bad", "w") as bad:
        for name in good.namelist():
            bad.writestr(name, change(good.read(name)) if name == member else good.read(name))
    with pytest.raises(morphdex.MorphdexError, match=message):
        morphdex.Reader(small, model=tmp_path / "bad")


@pytest.mark.parametrize("text", ["", "1\tasa\t_\t_\t_\t_\t_\t_\t_\t_\n", "asa katak\n"])
def test_a_file_without_annotation_leaves_the_old_model(small, model, tmp_path, text):
    before = model.read_bytes()
    (tmp_path / "bare.conllu").write_text(text)
    with pytest.raises(morphdex.MorphdexError, match=r"bare\.conllu"):
        morphdex.learn(small, [tmp_path / "bare.conllu"], model)
    assert model.read_bytes() == before
