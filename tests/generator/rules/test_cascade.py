"""What each kind of rule does, in both engines."""

import tracemalloc
from itertools import product

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from morphdex.generator.rules.forms import make_forms
from morphdex.lexicon.errors import MorphdexError
from tests.generator.rules import toy


@pytest.mark.parametrize(
    ("rule", "lexeme", "path", "forms"),
    [
        ("r:\n k -> g / V _ V", "katak", "SG+ACC", "katagi"),
        ("r:\n k -> g / _ [ACC]", "katak", "SG+ACC", "kataki"),
        ("r:\n k -> g / _ [SG] [ACC]", "katak", "SG+ACC", "katagi"),
        ("r:\n k -> g / _ ~ [ACC]", "katak", "PL+ACC", "gataglari"),
        ("r:\n {k t} -> {g d} in [Soft]", "katak", "SG+NOM", "gadag"),
        ("r:\n k -> g / # _ | _ #", "katak", "SG+NOM", "gatag"),
        ("r:\n a -> e / not _ k, not _ r", "katak", "PL+NOM", "ketaklar"),
        ("r:\n ∅ -> y / V _ V", "asa", "SG+ACC", "asayi"),
        ("r:\n ∅ -> n / _ #", "asa", "SG+NOM", "asan"),
        ("r:\n a -> aa", "asa", "SG+NOM", "aasaa"),
        ("r:\n C V -> $1$2$1 & / # _", "katak", "SG+NOM", "kakatak"),
        ("r:\n k l -> $2 $1", "katak", "PL+NOM", "katalkar"),
        ("r:\n l -> k\n C -> ∅ / = _", "katak", "PL+NOM", "katakar"),
        ('r:\n [PL] -> &s / ["... V"] _', "asa", "PL+NOM", "asalars"),
        ("r:\n [red] -> [blue]\n [PL] -> n / [blue !red] _", "katak", "PL+NOM", "katakn"),
        ("r:\n forbid [PL] / [Soft] _", "katak", "PL+NOM", ""),
        ("r:\n a -> e / # C _ | e C* _", "katak", "PL+NOM", "ketekler"),
        ("r right-to-left:\n a -> e / # C _ | e C* _", "katak", "PL+NOM", "ketaklar"),
        ("r optional:\n a -> e", "asa", "SG+NOM", "asa ase esa ese"),
        ("r preferred:\n s -> r", "asa", "SG+NOM", "ara asa:marginal"),
        ("r marginal:\n s -> r", "asa", "SG+NOM", "ara:marginal asa"),
        ("r verse:\n s -> r", "asa", "SG+NOM", "ara:verse asa"),
        ("r prose:\n s -> r", "asa", "SG+NOM", "ara asa:verse"),
        ("r marginal:\n s -> r\nq verse:\n s -> r", "asa", "SG+NOM", "ara:verse asa"),
    ],
)
def test_rule(tmp_path, rule, lexeme, path, forms):
    assert toy.forms(toy.backend(tmp_path, rules=rule), lexeme, path) == forms


def test_a_derivation_shows_each_rule_once_with_its_morphemes(tmp_path):
    backend = toy.backend(tmp_path, rules="tint: Blue.\n [red] -> [blue]\nraise: No a.\n a -> e")
    (derivation,) = backend.derivations("katak", "PL+ACC")
    assert derivation.start == ("katak", "lar", "i")
    assert [(step.rule.name, step.morphemes, step.note) for step in derivation.steps] == [
        ("tint", ("katak", "lar", "i"), "katak is now blue"),
        ("raise", ("ketek", "ler", "i"), ""),
    ]


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("a:\n . -> &&&&\nmany optional:\n . -> ∅\n ∅ -> u", r"rules.txt:3:1: rule many gives .* variants"),
        ("long:\n" + " . -> &&&&\n" * 5, r"rules.txt:1:1: rule long makes .* longer than 500"),
    ],
)
def test_a_rule_that_grows_without_bound_is_refused_by_both_engines(tmp_path, rules, message):
    backend = toy.backend(tmp_path, rules=rules)
    with pytest.raises(MorphdexError, match=message):
        toy.rows(backend)
    with pytest.raises(MorphdexError, match=message):
        backend.derivations("katak", "PL+ACC")


def test_rules_that_never_match_are_listed(tmp_path):
    backend = toy.backend(tmp_path, rules="used:\n k -> g\nidle:\n u -> a")
    assert [rule.name for rule in backend.unused_rules()] == ["idle"]


LETTERS = st.sampled_from(["a", "i", "k", "l", "V", "C", ".", "=", "{a k}", "V:[noun]", "C:[!noun]"])
MORPHEMES = st.sampled_from(
    ["[noun]", "[PL]", "[number]", "[case]", "[]", '[""]', '["... V"]', '[red, !"l ..."]']
)
ITEMS = st.recursive(
    LETTERS | MORPHEMES | st.sampled_from(["#", "+", "...", "~", "C*", "[]*"]),
    lambda item: (
        st.builds("({} | {} {})".format, item, item, item)
        | st.builds("!{}".format, item)
        | st.builds("({})?".format, item)
    ),
    max_leaves=4,
)
SIDES = st.lists(ITEMS, max_size=2).map(" ".join)
CONTEXTS = st.lists(st.builds("{}{} _ {}".format, st.sampled_from(["", "not "]), SIDES, SIDES), max_size=2)
RESULTS = st.sampled_from(["∅", "a", "ki", "&", "&a", "$1", "[blue]", "u:[Soft]"])
EDITS = st.lists(st.tuples(LETTERS | MORPHEMES, RESULTS), min_size=1, max_size=2).map(
    lambda pairs: " -> ".join(map(" ".join, zip(*pairs, strict=True)))
) | st.sampled_from(["∅ -> y", "forbid [PL]", "{a k} -> {ii ∅}", "ak -> k in [noun]"])
OPTIONS = st.sampled_from(["", "", "optional", "preferred", "verse"])
RULES = st.lists(
    st.tuples(OPTIONS, st.sampled_from(["", "right-to-left"]), EDITS, CONTEXTS), min_size=1, max_size=3
)


def rule_text(rules):
    return "".join(
        f"r{n} {option} {direction}:\n {edit} {'/' * bool(contexts)} {', '.join(contexts)}\n"
        for n, (option, direction, edit, contexts) in enumerate(rules)
    )


@pytest.mark.thorough
@settings(max_examples=100, suppress_health_check=list(HealthCheck))
@given(rules=RULES)
def test_the_fast_engine_equals_the_plain_one(tmp_path, rules):
    backend = toy.backend(
        tmp_path, rules=rule_text(rules), lexemes="stem\tcategory\tcolor\nkak\tnoun\tred\nal\tnoun\n"
    )
    try:
        fast = {tuple(row.values()) for row in toy.rows(backend)}
        words = [(name, path.name) for name in ("kak", "al") for path in backend.paths(name)]
        plain = {x.analysis for word in words for x in backend.derivations(*word) if x.analysis.form}
    except MorphdexError as error:
        assert "variants" in error.cause
    else:
        assert fast == plain


def test_many_words_with_too_many_variants_are_refused_before_they_fill_the_memory(tmp_path):
    stems = "".join(f"{''.join(x)}{'ka' * 12}\tnoun\n" for x in product("kgtdnslr", repeat=3))
    backend = toy.backend(tmp_path, rules="r optional:\n a -> e", lexemes=f"stem\tcategory\n{stems}")
    work = [(word, backend.paths(name)) for name, word in backend.grammar.headwords.items()]
    tracemalloc.start()
    try:
        with pytest.raises(MorphdexError, match="more than 1,000 variants"):
            make_forms(backend.grammar, work)
        assert tracemalloc.get_traced_memory()[1] < 150e6
    finally:
        tracemalloc.stop()
