"""The text files of the Cologne Digital Sanskrit Dictionaries. A record looks like this:

    <L>4<pc>111-a<k1>aMSu<k2>aMSu/
    {@aṃśú,@}¦ {%<ab>m.</ab>%} ray of light, <ls>16<sup>4</sup></ls>. [from {@√aś.@}]
    <LEND>

`k1` is the headword in SLP1. Before `¦` it stands as printed, and after it come grammar, meanings, references
and an etymology. A gloss keeps the meanings: here, *ray of light*.
"""

import re
from collections.abc import Iterator
from functools import partial
from html import unescape
from pathlib import Path

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.glossaries.articles import Article, Glossary, credit_of
from morphdex.lexicon.writing import Writing

_CREDIT = "Cologne Digital Sanskrit Dictionaries"
_URL = "https://www.sanskrit-lexicon.uni-koeln.de"
_START = re.compile(r"^<L>([^<\n]*).*?<k1>([^<\n]*).*$", re.MULTILINE)
_SAME_AS = re.compile(r"\{\{Lbody=([^}]*)\}\}")
_CORRECTION = re.compile(r"\{\{[^{}]*?->([^{}|]*)\|[^{}]*\}\}")
"""`{{eld->old||20210219|...}}` stands for *old*."""

_PREFIXED = re.compile(r'<div n="p"/>\s*\{@\+ ?([^@]*?)[,.;]?@\}')
_ROOT = re.compile(r"√\s*\d*([^\s@,.]+)")

_KINDS = {
    "ADJ": r"mf[^ ]*n\.|adj\.|a\.|grdv\.",
    "NOUN": r"[mfn]{1,2}\.",
    "ADV": r"ind\.|adv\.|pcl\.|prep\.|conj\.",
    "VERB": r"cl\. ?\d|\d+ ?[PĀU]\.",
}
_LABEL = re.compile("|".join(f"(?P<{upos}>{labels})" for upos, labels in _KINDS.items()))

_NOT_MEANING = re.compile(
    r"<(ls|hom|info|pb|pc)\b[^>]*(?:/>|>.*?</\1>)|\[Page[^\]]*\]|\{@\s*(?:—|--)\d+[a-z]?\.\s*@\}", re.DOTALL
)
_SLP1 = re.compile(r"\{#(.*?)#\}|<s>(.*?)</s>", re.DOTALL)
_MARKUP = re.compile(r"<[^<>]*>|\{[@%]|[@%]\}")
_ASIDE = re.compile(r"\[[^\[\]]*\]")
_OPENING = re.compile(r"\s*\((?:[^()]|\([^()]*\))*\)[\s.,;]*")


def fits(text: str) -> bool:
    """Whether a text has such records."""
    return bool(_START.search(text))


def read(text: str, path: Path, writing: Writing) -> Glossary:
    """`writing` spells out the words that the articles quote in SLP1."""
    starts, records = list(_START.finditer(text)), []
    for start, end in zip(starts, [*(x.start() for x in starts[1:]), len(text)], strict=True):
        body, closed, _ = text[start.end() : end].partition("<LEND>")
        if not closed:
            place = Place(str(path), text.count("\n", 0, start.start()) + 1)
            raise MorphdexError("this record has no <LEND>; is the file cut short?", place)
        records.append((start[1], start[2].strip(), _CORRECTION.sub(r"\1", body) if "->" in body else body))
    bodies = {number: body for number, _, body in records}
    articles: list[Article] = []
    for _, headword, body in records:
        if same := _SAME_AS.search(body):
            body = bodies.get(same[1], "")
        # Monier-Williams has a record for each sense. The later ones inherit their grammar from the first.
        if 'lex="inh"' in body and articles and articles[-1].headwords == (headword,):
            articles[-1] = articles[-1]._replace(text=f"{articles[-1].text}; {body.split('¦', 1)[-1]}")
        else:
            articles += _articles(headword, body)
    return Glossary(articles, credit_of(path, _CREDIT, url=_URL), partial(_meanings, writing=writing))


def _articles(headword: str, body: str) -> Iterator[Article]:
    """The word's own article, and under a root one for each `+ upa, ...`."""
    head, _, rest = body.partition("¦") if "¦" in body else ("", "", body)
    own, *prefixed = _PREFIXED.split(rest)
    root = _ROOT.search(head)
    if root or "<info verb=" in own:
        upos = "VERB"
    else:
        label = _LABEL.match(_after_opening(_bare(own[:400])))
        upos = (label and label.lastgroup) or ""
    yield Article((headword,), own, "slp1", upos)
    if root:
        for prefixes, text in zip(prefixed[::2], prefixed[1::2], strict=True):
            yield Article((f"{prefixes}-{root[1]}",), text, "iast", "VERB")


def _meanings(article: Article, writing: Writing) -> str:
    def spelled_out(found: re.Match[str]) -> str:
        word = _MARKUP.sub("", found[1] or found[2] or "").translate(dict.fromkeys(map(ord, "/\\^")))
        return writing.write(word, "iast") if writing.inner == "slp1" else word

    text = _bare(_SLP1.sub(spelled_out, article.text))
    # A root's article opens with its principal parts in brackets.
    meanings = _after_opening(text) if article.upos == "VERB" else text
    if article.upos != "VERB" and (label := _LABEL.match(meanings)):
        meanings = meanings[label.end() :]
    # The references have left their commas and brackets behind.
    meanings = re.sub(r"\((?:[\s,;.]|etc|&c)*\)", "", meanings)
    meanings = re.sub(r"(?:\s*[,;](?:\s*(?:etc|&c)\.)?)+(\s*\.(?!\.))?", _one_mark, meanings)
    return re.sub(r"\s+(?=[.)])", "", meanings).strip(" ,;:.")


def _one_mark(marks: re.Match[str]) -> str:
    return ";" if ";" in marks[0] or marks[1] else ","


def _bare(text: str) -> str:
    """Without markup, references, numbers of senses, and what is in square brackets."""
    # A reference may hold the bracket that closes the aside which it stands in: [<ls>431]</ls>.
    text = _NOT_MEANING.sub(lambda x: "]" * (x[0].count("]") - x[0].count("[")), text)
    text = _ASIDE.sub("", _ASIDE.sub("", _MARKUP.sub("", text)))
    return " ".join(unescape(text).split()).lstrip(" ,.;")


def _after_opening(text: str) -> str:
    found = _OPENING.match(text)
    return text[found.end() :] or text if found else text
