"""Users' words, in tables and in Funderburk's files; and the core lexicon."""

import pytest

from morphdex.generator.backend import load_backend
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.folders import load_language
from morphdex.lexicon.languages.san.entries import Nominal, Verb
from morphdex.lexicon.languages.san.prefixes import prefixed, recovered
from morphdex.lexicon.languages.san.roots import everyday


def with_words(tmp_path, text, name="words.csv"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return load_backend(load_language("san", [tmp_path / name]))


def forms(backend, lexeme, path):
    return " ".join(x.form for x in backend.analyses(lexeme) if x.path == path and x.variant == "standard")


def test_a_table(tmp_path):
    backend = with_words(
        tmp_path,
        "lemma,gender,class,voice,prefixes,gloss,feminine,irregular\n"
        "saṃgaṇaka,neuter,,,,computer\nदूरवाणी,f,,,,telephone\nnīlāruṇa,mfn,,,,purple,nīlāruṇī\n"
        "sthā,,1,,abhi ud: rise for\nkuṭṭ,,1,A,,pound\ngaṅgāya,,denominative,A,,be like the Ganges\n"
        "dosa,m,,,,pancake,,M+SG+VOC: dosā\ndeva,n,,,,sense organ\n",
    )
    assert forms(backend, "N_saMgaRaka", "N+SG+INS") == "saMgaRakena"
    assert forms(backend, "N_dUravARI", "F+SG+NOM") == "dUravARI"
    assert forms(backend, "A_nIlAruRa", "F+PL+NOM") == "nIlAruRyaH"
    assert forms(backend, "V_aBi-ud-sTA_1", "PRS+3+SG+ACT") == "aByuttizWati"
    assert forms(backend, "V_kuww_1", "FUT+3+SG+MID") == "kuwwizyate"
    assert forms(backend, "V_gaNgAya_den", "PRS+3+SG+MID") == "gaNgAyate"
    assert forms(backend, "N_dosa", "M+SG+VOC") == "dosA"
    assert (forms(backend, "N_deva", "M+SG+NOM"), forms(backend, "N_deva_n", "N+SG+NOM")) == (
        "devaH",
        "devam",
    )
    assert backend.entries["V_aBi-ud-sTA_1"][1:3] == ("aByutTA", "rise for")
    assert "kuww at" in backend.notices()[0]


def test_a_prefix_that_looks_mistyped_gets_a_notice(tmp_path):
    backend = with_words(tmp_path, "root,class,prefixes\ngam,1,a: come; abi: near; parā: leave; astam: set\n")
    (notice,) = backend.notices()
    assert notice.startswith("2 prefixes differ from a usual one")
    assert "words.csv:2:3; abi at" in notice


def test_the_files_of_explain(tmp_path):
    backend = with_words(
        tmp_path,
        "; my words\nmaNDuukarAjaH : M a : REGULAR : frog king\npraNetRi : M Ri-A : REGULAR : guide\n"
        "dhanavat : ADJ vat : REGULAR : rich\nsaprema : N an : REGULAR : "
        "test\nsam aa vRi : 5 U : REGULAR : cover up\n"
        "kathamapi : adverb : somehow\n",
        "words.txt",
    )
    assert forms(backend, "N_maRqUkarAja", "M+PL+INS") == "maRqUkarAjEH"
    assert forms(backend, "N_praRetf", "M+DU+NOM") == "praRetArO"
    assert forms(backend, "A_Danavat", "M+SG+NOM") == "DanavAn"
    assert forms(backend, "N_sapreman", "N+SG+INS") == "sapremRA"
    assert forms(backend, "V_sam-A-vf_5", "PRS+3+SG+ACT") == "samAvfRoti"
    assert backend.entries["I_kaTamapi"].gloss == "somehow"


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lemma,gender\nrāmaḥ,m\n", "words.csv:2: no class fits .* bare stem"),
        ("lemma,gender\nkfzRa,m\n", "words.csv:2:1: .*name any other scheme"),
        ("lemma,gender\nkūpa,x\n", "words.csv:2:2: a noun needs its gender"),
        ("lemma,gendre\nkūpa,m\n", "words.csv:1:2: .*did you mean 'gender'"),
        ("lemma,gender\nkūpa,m\nkūpa,m\n", "words.csv:3: .*already stands at .*words.csv:2"),
        ("root,class\ngam,12\n", "words.csv:2:2: a root needs its class"),
        ("root,class\na,denominative\n", "words.csv:2: a denominative is a noun with its suffix"),
        ("root,class\nya,denominative\n", "words.csv:2: a denominative is a noun with its suffix"),
        ("root,class\nkt,1\n", "words.csv:2:1: 'kt' lacks a vowel"),
        ("lemma,gender\nṃa,m\n", "words.csv:2:1: 'ṃa' lacks a vowel"),
        ("root,class,prefixes\ngam,1,pr: go forth\n", "words.csv:2:3: 'pr' lacks a vowel"),
        ("root,class,dhatu\nvac,2,vac~\n", "words.csv:2:3: the dhatu is in SLP1"),
        ("lemma,gender,class\nkūpa,m,vat\n", "words.csv:2: the class 'vat' does not fit"),
        ("ashvaH : M a : REGULAR : horse\nashva : Q a : x\n", "words.csv:2: unknown kind of word"),
    ],
)
def test_mistakes(tmp_path, text, message):
    with pytest.raises(MorphdexError, match=message):
        with_words(tmp_path, text)


@pytest.mark.parametrize(
    ("dhatu", "root"),
    [
        ("zWA\\", "sTA"),
        ("RI\\Y", "nI"),
        ("vadi~\\", "vand"),
        ("qukf\\Y", "kf"),
        ("df\\Si~r", "dfS"),
        ("sransu~\\", "sraMs"),
        ("kaTa", "kaT"),
    ],
)
def test_everyday_spelling(dhatu, root):
    assert everyday(dhatu) == root


@pytest.mark.parametrize(
    ("word", "root", "prefixes"),
    [
        ("pratyAgam", "gam", "prati A"),
        ("utTA", "sTA", "ud"),
        ("upe", "i", "upa"),
        ("ucCri", "Sri", "ud"),
        ("nizad", "sad", "ni"),
        ("SuklIBU", "BU", "SuklI"),
        ("samalaMkf", "kf", "samalam"),
    ],
)
def test_prefixes_are_recovered_and_joined(word, root, prefixes):
    assert recovered(word, root, {"samalam"}) == tuple(prefixes.split())
    assert prefixed(tuple(prefixes.split()), root) == word


def test_the_size_of_the_core_lexicon():
    entries = load_backend(load_language("san")).entries.values()
    assert len({x.root for x in entries if isinstance(x, Verb)}) >= 400
    assert sum(isinstance(x, Nominal) and x.upos in ("NOUN", "ADJ") for x in entries) >= 2000
    assert all(x.gloss for x in entries)
