"""The explorer in a real browser, and over plain HTTP."""

import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from threading import Event
from urllib.parse import quote, urlencode

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from playwright.sync_api import expect

import morphdex
from morphdex.web.explorer import Explorer
from tests.generator.rules import toy

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def site(built, tmp_path_factory):
    """The address of a real server, with three bundled languages and one whose gloss is markup."""
    folder = tmp_path_factory.mktemp("toy")
    own = morphdex.build(
        toy.write(folder, lexemes=f"lexeme\tstem\tcategory\tgloss\na/b?\tasa\tnoun\t{MARKUP}\n"),
        folder / "out",
    )
    command = [
        sys.executable,
        "-m",
        "morphdex",
        "serve",
        *map(built, ("xto", "san", "bo")),
        own,
        "--port",
        "0",
    ]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        yield re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0]
        server.terminate()
        assert "Traceback" not in server.stderr.read()


@pytest.fixture
def page(browser, site):
    page, faults = browser.new_page(base_url=site), []
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("request", lambda request: request.url.startswith(site) or faults.append(request.url))
    yield page
    page.close()
    assert not faults


def get(site, path, method="GET", **headers):
    connection = HTTPConnection(site.removeprefix("http://"))
    connection.request(method, quote(path, safe="/?&=%+"), headers=headers)
    response = connection.getresponse()
    return response.status, response.read().decode()


def search(page, text):
    page.goto("/")
    page.keyboard.press("/")
    page.keyboard.insert_text(text)
    page.keyboard.press("Enter")


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("word", "lemma", "other", "rule"),
    [
        ("lkeñc", "pälkālune", "lkāṣ", "III.2.8"),
        ("gacchati", "gam", "jagāma", "7.3.77"),
        ("བསྒྲུབས", "བསྒྲུབས", "བསྒྲགས", "stack"),
    ],
)
def test_from_a_search_to_a_derivation_a_rule_and_a_paradigm(page, word, lemma, other, rule):
    search(page, word)
    page.get_by_role("link", name=word, exact=True).first.click()
    expect(page.locator(".derivation mark").first).to_be_visible()
    page.get_by_role("link", name=rule, exact=True).first.click()
    expect(page.locator("h1")).to_have_text(f"Rule {rule}")
    expect(page.get_by_role("link", name=word, exact=True).first).to_be_visible()
    page.go_back()
    page.locator(".lead").get_by_role("link", name=lemma).click()
    if not page.locator(".principal").count():
        page.locator(".group summary").click()
    page.locator(".paradigms").get_by_role("link", name=other, exact=True).first.click()
    expect(page.locator("h1")).to_have_text(other)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("path", "stem", "form"), [("/xto/lexeme/V_läg", "GER2", "pälkāl"), ("/san/lexeme/V_gam_1", "PPP", "गतः")]
)
def test_sublexemes(page, path, stem, form):
    page.goto(path)
    page.locator(f'#sublexemes a[title="{stem}"]').click()
    expect(page.locator(".paradigms").get_by_role("link", name=form, exact=True).first).to_be_visible()


@pytest.mark.thorough
def test_the_switches_are_in_the_address(page):
    page.goto("/xto/lexeme/V_läg")
    expect(page.locator(".paradigms .marginal")).to_have_count(0)
    page.get_by_text("with verse").click()
    page.get_by_text("With a postfix").click()
    page.locator('a[href*="postfix=1%2BSG"]').first.click()
    expect(page.locator(".paradigms")).to_contain_text("lyākeñi")
    page.goto("/san/word/gacCati")
    page.get_by_role("link", name="iast").click()
    page.goto(page.url)
    expect(page.locator("h1")).to_have_text("gacchati")


def test_a_verb_leads_with_its_principal_parts_and_folds_the_rest(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto("/san/lexeme/V_gam_1?script=iast")
    expect(page.locator(".lead")).to_contain_text("class 1")
    expect(page.locator(".principal")).to_contain_text(
        re.compile("gacchati.*jagāma.*gamayati.*gatvā", re.DOTALL)
    )
    expect(page.locator("summary", has_text="imperfect laṅ")).to_contain_text("agacchat")
    assert page.locator("table:visible").count() <= 3 and page.evaluate("document.body.scrollHeight") < 2500
    page.click("#unfold")
    assert page.locator("table:visible").count() > 20


def test_tocharian_is_spelled_as_in_editions_and_its_terms_are_explained(page, site):
    page.goto("/xto/word/zarā")
    expect(page.locator("h1")).to_have_text("tsarā")
    assert json.loads(get(site, "/api/xto/lookup?q=tsar")[1])["analyses"][0]["form"] == "zar"
    page.goto("/xto/word/lkeñc")
    expect(page.locator(".terms")).to_contain_text(re.compile("blue.*conjugation class"))
    search(page, "läk")
    expect(page.locator("main")).to_contain_text("pälkālune")


def test_tibetan_syllables_are_not_passed_off_as_words(page):
    search(page, "king")
    expect(page.locator("main")).to_contain_text("wäl")
    expect(page.locator("main")).not_to_contain_text("radical")
    page.goto("/bo/word/སིར")
    expect(page.locator(".analyses")).to_contain_text("terminative")
    expect(page.locator("main")).to_contain_text("need not be a word")


def test_the_reader_shows_gloss_and_parse(page):
    page.goto("/san/read?text=rāmastīram")
    expect(page.locator(".under")).to_have_text(re.compile(r"rāmaḥRāma.*m\. nom\. sg\.tīram.*shore"))


def test_a_passage_that_is_being_read_holds_up_no_other_page(built, monkeypatch):
    explorer, started, finish = Explorer(morphdex.open(built("xto")), "xto"), Event(), Event()

    def read(self, text, script):
        if text == "long":
            started.set()
            finish.wait(60)
        return ()

    monkeypatch.setattr(morphdex.Reader, "read", read)
    with ThreadPoolExecutor() as pool:
        long = pool.submit(explorer.explain, "long", "native", "advanced")
        assert started.wait(60)
        assert explorer.paradigm("V_läg", "") and explorer.explain("short", "native", "advanced") == ()
        assert not long.done()
        finish.set()


def test_a_syllable_has_its_parts_in_place(page):
    page.goto("/bo/word/བསྒྲུབས")
    prefix, above, radical, below = (
        page.locator(f".syllable .{x}").bounding_box()
        for x in ("prefix", "superscript", "radical", "subscript")
    )
    assert prefix["x"] < radical["x"] == above["x"] and above["y"] < radical["y"] == prefix["y"] < below["y"]


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("index", "text", "reading", "odd"),
    [
        ("xto", "wäl bumbaśśäl", "king", "guess"),
        ("san", "rāmastīram ṭebalaiḥ", "shore", "guess"),
        ("bo", "བོད་ཀྵཱྀ།", "radical བ", "unknown"),
    ],
)
def test_the_reader(page, index, text, reading, odd):
    page.goto(f"/{index}/read")
    page.fill("textarea", text)
    page.get_by_role("button", name="Read").click()
    expect(page.locator(f".token.{odd}")).to_have_count(1)
    page.locator(".token").first.press("Enter")
    expect(page.locator(".readings:visible")).to_contain_text(reading)


@pytest.mark.thorough
def test_completion_wildcards_meanings_and_suggestions(page):
    page.goto("/")
    page.locator("#q").press_sequentially("lkeñ")
    expect(page.get_by_role("option").first).to_contain_text("lkeñc")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#q")).to_have_value("lkeñc")
    for query, expected in (
        ("kä?ym*", "kälyme"),
        ("river", "nadī"),
        ("lkenc", "lkeñc"),
        ("gacchatīti", "gacchati + iti"),
    ):
        search(page, query)
        expect(page.locator("main")).to_contain_text(expected)


@pytest.mark.thorough
def test_a_phone_and_both_themes(page):
    page.set_viewport_size({"width": 360, "height": 700})
    for path in (
        "/",
        "/search?q=wäl",
        "/xto/word/lkeñc",
        "/san/lexeme/N_nadI?variants=all",
        "/san/read?text=ceti",
    ):
        page.goto(path)
        assert page.evaluate("document.documentElement.scrollWidth") == 360
    light = page.evaluate("getComputedStyle(document.body).backgroundColor")
    page.click("#theme")
    page.reload()
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") != light


@pytest.mark.thorough
def test_markup_stays_text(page):
    for path in (
        f"/search?q={MARKUP}",
        "/search?q=asa&index=toy",
        "/toy/word/asa",
        f"/toy/lexeme/{MARKUP}",
        "/toy/lexeme/a%2Fb%3F",
        f"/toy/read?text=</textarea>{MARKUP} asa",
    ):
        page.goto(path)
        assert MARKUP in page.locator("main").text_content() and not page.locator("img").count()
    page.locator("#q").press_sequentially("asal")
    expect(page.get_by_role("option").first).to_contain_text(MARKUP)


def test_the_api(site):
    def answer(path):
        return json.loads(get(site, f"/api/{path}")[1])

    assert [index["name"] for index in answer("indexes")["indexes"]] == ["xto", "san", "bo", "toy"]
    assert answer("san/lookup?q=rAmeRa&script=slp1")["analyses"][0]["path"] == "M+SG+INS"
    assert len((found := answer("xto/search?q=k"))["analyses"]) == 100 and found["more"]
    assert "CAUS" in answer("san/paradigm?lexeme=V_gam_1")["sublexemes"]
    assert answer("xto/derive?q=lkeñc")["derivations"][0]["steps"][-1]["form"] == "lkeñc"
    assert answer("xto/rule?name=III.2.8")["examples"]
    assert [word["form"] for word in answer("san/explain?text=ceti")["tokens"][0]["readings"][0]] == [
        "ca",
        "iti",
    ]


def test_refusals(site):
    status, text = get(site, "/xto/lexeme/V_lag")
    assert status == 404 and "V_läg" in text
    assert get(site, "/san/read?text=" + "a" * 5001)[0] == get(site, "/", Host="elsewhere.example")[0] == 400
    assert get(site, "/search", "POST")[0] == 405 and get(site, "/nothing/read")[0] == 404


ROUTES = [f"/{index}/{page}/" for index in ("xto", "san", "bo") for page in ("word", "lexeme", "rule")]
ROUTES += [
    "/search",
    "/api/complete",
    "/san/read",
    "/bo/read",
    "/xto/lexeme/V_läg",
    "/san/word/rAmaH",
    "/san/rule/4.1.2",
]
ROUTES += [
    f"/api/{index}/{call}"
    for index in ("san", "bo")
    for call in ("lookup", "search", "paradigm", "derive", "rule", "explain")
]
ODD = st.sampled_from(
    [
        "",
        "?",
        "'",
        "a",
        "iast",
        "wylie",
        "hk",
        "san",
        "V_gam_1",
        "PPP",
        "ं",
        "་",
        "ྐ",
        "\0",
        "1.2",
        "-",
        "=",
        "a b",
    ]
) | st.text(max_size=8)


@pytest.mark.thorough
@settings(max_examples=400)
@given(
    st.sampled_from(ROUTES),
    ODD,
    st.dictionaries(
        st.sampled_from(
            [
                "q",
                "text",
                "script",
                "index",
                "lexeme",
                "stem",
                "name",
                "level",
                "word",
                "features",
                "gloss",
                "postfix",
            ]
        ),
        ODD,
    ),
)
def test_no_input_gives_a_server_error(site, route, name, query):
    assert get(site, f"{route}{quote(name, safe='') * route.endswith('/')}?{urlencode(query)}")[0] < 500


@pytest.mark.thorough
def test_the_reader_opens_a_document_part_by_part(page):
    verses = "".join(f'<l n="{n}">rāmo <hi>va</hi>naṃ gacchati</l>' for n in range(1, 100))
    header = "<teiHeader>Programme</teiHeader>"
    tei = f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{header}<text>{verses}<l>nadī</l></text></TEI>'
    page.goto("/san/read")
    page.set_input_files("[type=file]", {"name": f"{MARKUP}.xml", "mimeType": "", "buffer": tei.encode()})
    expect(page.locator(".token").nth(1)).to_contain_text("forest")
    expect(page.locator("#document")).to_contain_text(MARKUP)
    page.get_by_label("Part of the document").select_option(index=1)
    expect(page.locator(".token").last).to_contain_text("river")
    page.set_input_files("[type=file]", {"name": "a.docx", "mimeType": "", "buffer": b"PK\x03\x04\0\0"})
    expect(page.get_by_role("alert")).to_contain_text("a.docx: ")
