"""The exported page, in a real browser, from a file: address."""

import json
import os
import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

import morphdex
from benchmarks.page_words import questions
from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.exports import export
from tests.generator.rules import toy

MARKUP = "</script><img src=x onerror=alert(1)>"
WORDS = 10_000 if os.environ.get("MORPHDEX_SHARED") else 1_000


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    made = {}

    def exported(path, script=None, **filters):
        if (key := (path, script, str(filters))) not in made:
            (made[key],) = export(
                morphdex.open(path, script), "html", tmp_path_factory.mktemp("p"), **filters
            )
        return made[key].as_uri()

    return exported


@pytest.fixture
def page(browser):
    page, faults = browser.new_page(viewport={"width": 390, "height": 800}), []
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda request: request.url.startswith("file:") or faults.append(request.url))
    yield page
    page.close()
    assert not faults


@pytest.fixture(scope="module")
def marked_up(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toy")
    grammar = toy.write(folder, lexemes=f"lexeme\tstem\tcategory\tgloss\n<b>&\tasa\tnoun\t{MARKUP}\n")
    return morphdex.build(grammar, folder / "out")


def assert_same_answers(page, address, path):
    indexes = {None: morphdex.open(path)}
    indexes |= {x: morphdex.open(path, x) for x in InnerIndex.of(indexes[None]).writing.scripts}
    asked = questions(indexes[None], WORDS)
    expected = [indexes[script].lookup(word) for word, script in asked]
    assert WORDS / 3 < sum(map(bool, expected)) < WORDS
    page.goto(address)
    answers = page.evaluate(
        """async (asked) => {
            const answers = [];
            for (const [word, script] of JSON.parse(asked)) answers.push(await morphdex.lookup(word, script));
            return JSON.stringify(answers);
        }""",
        json.dumps(asked),
    )
    pairs = zip(asked, json.loads(answers), expected, strict=True)
    assert [(x, got, right) for x, got, right in pairs if got != [row._asdict() for row in right]][:3] == []


@pytest.mark.thorough
@pytest.mark.parametrize("language", ["xto", "san", "bo", "xct", "dz"])
def test_the_page_answers_as_lookup_does(page, built, exported, language):
    assert_same_answers(page, exported(built(language)), built(language))


@pytest.mark.thorough
def test_an_imported_dictionary_with_its_rules_for_capitals(page, exported, tmp_path):
    rules = "ICONV 1\nICONV ’ '\nIGNORE ·\nKEEPCASE K\nFORBIDDENWORD F\nCHECKSHARPS\n"
    rules += "SFX S Y 2\nSFX S 0 s .\nSFX S 0 'n ."
    (tmp_path / "own.aff").write_text(f"SET UTF-8\n{rules}\n", "utf-8")
    words = "straße/S Maße/S masse/S London/S McDonald/S l'Afrique kg/K NATO/S iPod bar/S Bar/F 𐌰𐌱/S ｆｕ/S"
    (tmp_path / "own.dic").write_text("\n".join(["13", *words.split()]), "utf-8")
    path = morphdex.import_source(tmp_path / "own.dic", tmp_path / "out", jobs=1)
    assert_same_answers(page, exported(path), path)
    page.goto(f"{exported(path)}#q=LONDONS")
    page.locator(".analyses a").click()
    expect(page.locator(".paradigms")).to_contain_text("London'n")


def test_an_imported_table(page, shared, exported, tmp_path):
    (source,) = (shared / "reference/imports").glob("*isl*")
    path = morphdex.import_source(source, tmp_path, jobs=1)
    assert_same_answers(page, exported(path), path)


def test_declared_compounds(page, exported, tmp_path):
    settings = toy.FILES["language.toml"] + '[[compounds]]\nfirst = "SG NOM"\nlinks = ["", "s"]\n'
    path = morphdex.build(toy.write(tmp_path, language=settings), tmp_path / "out", jobs=1)
    page.goto(exported(path))
    for word, count in {"asaskataklari": 1, "Katakasaasa": 1, "asalarkatak": 0}.items():
        found = page.evaluate("(word) => morphdex.lookup(word)", word)
        assert found == [x._asdict() for x in morphdex.open(path).lookup(word)] and len(found) == count


@pytest.mark.thorough
def test_a_link_opens_on_a_search_and_leads_to_the_paradigm(page, built, exported):
    page.goto(f"{exported(built('san'))}#q={quote('gacchati')}")
    first = page.locator(".analyses tbody tr").first
    expect(first).to_contain_text("present indicative active 3rd person singular")
    first.get_by_role("link").click()
    expect(page.locator(".principal")).to_contain_text("jagāma")
    expect(page.locator(".lead")).to_contain_text("class 1")
    assert page.evaluate("document.body.scrollHeight") < 2_500
    page.locator("summary", has_text="liṭ").first.click()
    expect(page.get_by_role("row").filter(has_text="jagmuḥ")).to_contain_text("3rd person")
    page.get_by_role("link", name="Devanagari").click()
    expect(page.locator(".principal")).to_contain_text("जगाम")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_table_has_the_cases_in_the_order_of_the_grammar(page, built, exported):
    page.goto(f"{exported(built('san'))}#q={quote('nadī')}")
    page.locator(".analyses").get_by_role("link").first.click()
    rows = page.locator(".paradigms table").first.get_by_role("row")
    assert [rows.nth(n).inner_text().split() for n in range(3)] == [
        ["singular", "dual", "plural"],
        ["nominative", "nadī", "nadyau", "nadyaḥ"],
        ["accusative", "nadīm", "nadyau", "nadīḥ"],
    ]


def test_completion_meanings_roots_and_credits(page, built, exported):
    page.goto(exported(built("xto")))
    page.get_by_role("combobox").press_sequentially("tsa")
    page.get_by_role("option").filter(has=page.get_by_text("tsar", exact=True)).first.click()
    expect(page.locator(".analyses")).to_contain_text("hand")
    for question, answer in (("king", "wäl"), ("läk", "see")):
        page.get_by_role("combobox").fill(question)
        page.keyboard.press("Enter")
        expect(page.locator("main")).to_contain_text(answer)
    expect(page.locator("footer")).to_contain_text("Malyshev")


def test_markup_stays_text(page, marked_up, exported):
    page.goto(f"{exported(marked_up)}#q={quote(MARKUP)}")
    expect(page.locator("h1")).to_have_text(MARKUP)
    page.locator(".list a").click()
    expect(page.locator(".lead")).to_contain_text(MARKUP)
    page.get_by_role("combobox").fill("as")
    expect(page.get_by_role("option").first).to_contain_text(MARKUP)
    assert page.locator("img, b").count() == 0


@pytest.mark.thorough
@pytest.mark.parametrize("address", ["q=%", "q=%E0%A4", "q=(", "lexeme=__proto__", "script=constructor&q=y"])
def test_an_odd_address_gets_an_answer(page, marked_up, exported, address):
    page.goto(f"{exported(marked_up)}#{address}")
    expect(page.locator(".lead")).to_contain_text(re.compile("Nothing was found|no lexeme"))


@pytest.mark.thorough
def test_filters_and_the_script_hold(page, built, exported):
    page.goto(exported(built("xto"), variants="standard", upos="NOUN"))
    assert page.evaluate("morphdex.lookup('lkeñc')") == [] != page.evaluate("morphdex.lookup('wäl')")
    page.goto(exported(built("bo"), "wylie"))
    assert page.evaluate("morphdex.lookup('bsgrubs')")[0]["form"] == "bsgrubs"
