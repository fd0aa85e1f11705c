import csv
import io
import json
import lzma
import unicodedata
from pathlib import Path

import conllu
import pyarrow.parquet as pq
import pytest

import morphdex
from tests.generator.rules import toy
from tests.outputs.running import tagged

TEXTS = {
    "xto": "Kä(ṣ)[ṣ]i wäl lkeñc. 12 qqq =x\n\nñom klyu\n",
    "san": "रामो गच्छतीति । सोऽपि ॥ १२ ॥ वनम्\n",
    "bo": "[1a.1]བཀྲ་ཤིས་བདེ་ལེགས། ཀྵ་བོད\n",
}
GOLD = (
    "# sent_id = a\n1\tasalar\tAsa\tNOUN\tx\tCase=Nom\t0\troot\t_\tNote=1\n"
    "2\tkataki\tkatak\tNOUN\t_\tCase=Acc\t1\tobj\t_\t_\n\n"
)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toy")
    lexemes = 'stem\tcategory\tgloss\nkatak\tnoun\t=a|b;  "c"\nasa\tnoun\n'
    return morphdex.build(toy.write(folder, lexemes=lexemes), folder / "out")


@pytest.mark.thorough
@pytest.mark.parametrize("language", TEXTS)
def test_all_formats_hold_the_same_words_at_their_offsets(built, language):
    text, index = TEXTS[language], built(language)
    rows = [json.loads(line) for line in tagged(index, text, "jsonl").splitlines()]
    assert rows and all(text[row["start"] : row["end"]] == row["token"] for row in rows)
    table = pq.read_table(io.BytesIO(tagged(index, text, "parquet"))).to_pylist()
    assert [{**row, "others": json.loads(row["others"])} for row in table] == rows
    cells = csv.DictReader(tagged(index, text, "tsv").decode().splitlines(), delimiter="\t")
    assert [row["lemma"].lstrip("'") for row in cells] == [row["lemma"] for row in rows]
    words = [
        word
        for sentence in conllu.parse(tagged(index, text, "conllu").decode())
        for word in sentence.filter(id=lambda x: type(x) is int)
    ]
    assert [word["upos"] for word in words] == [row["upos"] for row in rows]


def test_sanskrit_is_split_into_multiword_tokens(built):
    first, second, third = conllu.parse(tagged(built("san"), TEXTS["san"], "conllu").decode())
    assert [(word["id"], word["form"], word["lemma"]) for word in first] == [
        (1, "रामो", "राम"),
        ((2, "-", 3), "गच्छतीति", "_"),
        (2, "गच्छति", "गम्"),
        (3, "इति", "इति"),
        (4, "।", "।"),
    ]
    assert (second.metadata["text"], third[0]["misc"]["Gloss"]) == ("सोऽपि ॥ १२ ॥", "forest")
    assert "N+SG+NOM" in third[0]["misc"]["Others"]


def test_files_as_they_are_saved(built):
    clean = tagged(built("xto"), TEXTS["xto"], "tsv")
    assert tagged(built("xto"), TEXTS["xto"].replace("\n", "\r\n").encode("utf-16"), "tsv") == clean
    decomposed = tagged(built("xto"), unicodedata.normalize("NFD", TEXTS["xto"]), "tsv")
    assert [line.split(b"\t")[5:] for line in decomposed.splitlines()] == [
        line.split(b"\t")[5:] for line in clean.splitlines()
    ]


def test_conllu_keeps_its_tokens_and_other_columns(small):
    given = GOLD.replace("1\tasalar", "1-2\tboth" + "\t_" * 8 + "\n1\tasalar")
    output = tagged(small, given, "conllu").decode()
    assert output.splitlines()[:3] == [
        *given.splitlines()[:2],
        "1\tasalar\tasa\tNOUN\tx\tCase=Nom|Number=Plur\t0\troot\t_\tNote=1|Lexeme=asa|Path=PL+NOM",
    ]
    assert conllu.parse(output)[0][2]["misc"]["Gloss"] == '%3Da%7Cb%3B "c"'
    assert tagged(small, output, "conllu").decode() == output


def test_no_cell_is_a_formula(small):
    rows = list(csv.reader(tagged(small, 'katak = " -', "tsv").decode().splitlines(), delimiter="\t"))
    assert len(rows) == 5 and not [cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))]


def test_a_folder_a_summary_and_a_failure(small, run, tmp_path):
    (tmp_path / "in/sub").mkdir(parents=True)
    (tmp_path / "in/a.txt").write_text("asa zzz zzz")
    (tmp_path / "in/sub/b.conllu").write_text(GOLD)
    output = tmp_path / "in/out.conllu"
    for _ in range(2):
        summary = run("tag", small, tmp_path / "in", "-o", output).stderr
        assert "5 words: 60.0% known" in summary and "zzz (2)" in summary
    before = output.read_bytes()
    (tmp_path / "in/sub/b.conllu").write_text(GOLD + "1\tonly two\n")
    assert "b.conllu:5: a CoNLL-U line" in run("tag", small, tmp_path / "in", "-o", output, status=2).stderr
    assert "would take the place of this input" in run("tag", small, output, "-o", output, status=2).stderr
    assert output.read_bytes() == before


@pytest.mark.thorough
def test_a_model_chooses_in_context_and_learns_lemmas(built, run, tmp_path):
    def sentence(*words):
        return (
            "".join(
                f"{n}\t{form}\t{lemma}\tNOUN\t_\tCase={case}\t_\t_\t_\t_\n"
                for n, (form, lemma, case) in enumerate(words, 1)
            )
            + "\n"
        )

    pairs = [
        [("tava", "tvad", "Gen"), ("nadyāḥ", "nadī", "Gen")],
        [("vanāt", "vana", "Abl"), ("nadyāḥ", "nadī", "Abl")],
    ]
    (tmp_path / "gold.conllu").write_text("".join(sentence(*words) for words in pairs) * 50, encoding="utf-8")
    run("learn", built("san"), tmp_path / "gold.conllu", "-o", tmp_path / "model")
    rows = [
        json.loads(x)
        for x in tagged(
            built("san"), "tava senāyāḥ\nvanāt senāyāḥ", "jsonl", model=tmp_path / "model"
        ).splitlines()
    ]
    assert (rows[0]["lemma"], rows[1]["path"], rows[3]["path"]) == ("tvad", "F+SG+GEN", "F+SG+ABL")
    assert (
        json.loads(
            run(
                "evaluate", built("san"), tmp_path / "gold.conllu", "--model", tmp_path / "model", "--json"
            ).stdout
        )["lemma_and_features"]
        == 1
    )
    assert "ca + iti" in run("sandhi", "split", built("san"), "ceti", "--model", tmp_path / "model").stdout
    assert "is for 'san'" in run("explain", built("bo"), "a", "--model", tmp_path / "model", status=2).stderr
    assert (
        "is not a model"
        in run("explain", built("bo"), "a", "--model", tmp_path / "gold.conllu", status=2).stderr
    )


def test_a_model_of_the_first_release(small):
    model = Path(__file__).parent / "formats" / "model-1.json"
    assert json.loads(tagged(small, "asalar", "jsonl", model=model))["lemma"] == "Asa"


def test_a_treebank_keeps_its_forms_and_heads(built, shared):
    treebank = lzma.decompress((shared / "reference/san/vedic-dev.conllu.xz").read_bytes())
    given = b"\n\n".join(treebank.split(b"\n\n")[:100])
    before, after = (conllu.parse(text.decode()) for text in (given, tagged(built("san"), given, "conllu")))
    assert [(x["form"], x["head"]) for words in after for x in words] == [
        (x["form"], x["head"]) for words in before for x in words
    ]
    assert sum("Lexeme" in (x["misc"] or {}) for words in after for x in words) > 200
