"""The compiled engine gives the rows of the uncompiled one, in their order, also where lexemes share work."""

import random

import pytest
from hypothesis import HealthCheck, given, settings

from morphdex.generator.backend import load_backend
from morphdex.generator.rules import engine
from morphdex.generator.rules.forms import make_forms
from morphdex.generator.workers import make_shard
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.folders import load_language
from tests import native
from tests.generator.rules import toy
from tests.generator.rules.test_cascade import RULES, rule_text

pytestmark = pytest.mark.skipif(engine.__file__.endswith(".py"), reason="Morphdex is installed uncompiled")


def lexicon(count):
    chance = random.Random(1)
    stems = {"".join(chance.choices("aaikltsu", k=chance.randint(1, 7))) for _ in range(count)}
    return "stem\tcategory\tcolor\n" + "".join(
        f"{x}\tnoun\t{chance.choice(['red', ''])}\n" for x in sorted(stems)
    )


def listed(made):
    return list(zip(made.words.tolist(), made.forms.to_pylist(), made.variants.tolist(), strict=True))


def assert_same_rows(backend, step=1):
    work = [(word, backend.paths(name)) for name, word in backend.grammar.headwords.items()][::step]
    work = [(word, paths) for word, paths in work if paths]
    fired = set()
    expected = listed(make_forms(backend.grammar, work, fired))
    compiled = engine.Engine(backend.grammar)
    assert listed(compiled.forms(work)) == expected
    assert compiled.matching_rules([work]) == fired


@pytest.mark.thorough
@settings(max_examples=80, suppress_health_check=list(HealthCheck))
@given(rules=RULES)
def test_any_rules_on_many_stems(tmp_path, rules):
    paths = "n:\n after [noun] add number case, PL _ ACC\n end after [case]\n"
    try:
        assert_same_rows(toy.backend(tmp_path, rules=rule_text(rules), lexemes=lexicon(60), paths=paths))
    except MorphdexError as error:
        assert "variants" in error.cause


@pytest.mark.parametrize(("language", "step"), [("xto", 40), ("bo", 3)])
def test_bundled_grammars(language, step):
    assert_same_rows(load_backend(load_language(language)), step)


@pytest.mark.parametrize(
    "rules",
    [
        "r:\n a -> e / (. | .)* (. | .)* (. | .)* y _",
        "".join(f"r{n} optional:\n [noun] -> &\n" for n in range(12)),
        "".join(f"r{n}:\n a -> e\n e -> a / _ k\n" for n in range(70)),
    ],
    ids=["ambiguous", "equal variants", "three blocks"],
)
def test_rules_that_strain_the_runner(tmp_path, rules):
    assert_same_rows(toy.backend(tmp_path, rules=rules, lexemes=f"stem\tcategory\n{'ka' * 15}\tnoun\n"))


def test_a_shard_has_the_same_bytes_compiled_or_not(monkeypatch):
    backend = load_backend(load_language("bo"))
    compiled = make_shard(backend, backend.tasks()[0].name)
    monkeypatch.setattr(backend, "_engine", native.plain(engine).Engine(backend.grammar))
    assert make_shard(backend, compiled.task) == compiled
