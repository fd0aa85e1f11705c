"""The pages. Each gathers what its template shows; Jinja escapes all of it."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from morphdex.lexicon.model import Analysis, Derivation, Lexeme, Paradigm, Step
from morphdex.outputs.display.paradigms import Table, tables
from morphdex.outputs.display.principal_parts import principal_parts
from morphdex.outputs.reading.levels import LEVELS
from morphdex.outputs.reading.words import Token
from morphdex.web.explorer import RESULTS, Explorer, NotFound
from morphdex.web.visit import Visit

Page = tuple[str, dict[str, Any]]

_CLINGING = re.compile("[་༌།,.;:!?]*")
_SAMPLED_STEMS = 30
_OPEN_TABLES = 4
"""A paradigm with more tables than this is folded, tense by tense."""


class Findings(NamedTuple):
    """What a search finds in one index."""

    explorer: Explorer
    analyses: tuple[Analysis, ...]
    matches: list[Analysis]
    meanings: list[Lexeme]
    roots: list[Lexeme]
    splits: Sequence[list[Analysis]] = ()
    suggestions: Sequence[str] = ()
    problem: str = ""


def home(visit: Visit) -> Page:
    return "home.html", {}


def search(visit: Visit) -> Page:
    if not (query := visit["q"]):
        return home(visit)
    explorers = [visit.explorer] if visit["index"] else visit.explorers.values()
    found = [_findings(explorer, query, visit.chosen) for explorer in explorers]
    if any(x.meanings for x in found):
        # "king" can also be read as a syllable in Wylie, which is not what was asked.
        found = [
            x._replace(analyses=tuple(a for a in x.analyses if not x.explorer.note(a.upos))) for x in found
        ]
    sure = [x for x in found if x.analyses or x.matches or x.meanings or x.roots]
    if not sure and not {"?", "*"} & set(query):
        sure = [
            x
            for x in (_helped(x, query, visit.chosen) for x in found)
            if x.splits or x.suggestions or x.problem
        ]
    return "search.html", {"found": sure, "most": RESULTS}


def word(visit: Visit) -> Page:
    explorer, form = visit.explorer, visit["form"]
    if not (
        analyses := explorer.inner.spelled(form)
        or explorer.lookup(form, explorer.script_for(form, visit.chosen))
    ):
        raise NotFound(f"{explorer.title} has no word '{form}'")
    wanted = visit["lexeme"], visit["path"]
    chosen = next((x for x in analyses if (x.lexeme, x.path) == wanted), analyses[0])
    derivation, diagnosis = explorer.derivation(chosen), explorer.writing.diagnose(chosen.form)
    steps = list(_highlighted(visit, derivation))
    shown = [*derivation.start, *(text for step in derivation.steps for text in step.morphemes)]
    return "word.html", {
        "terms": explorer.terms.explained([*(step.rule.statement for step in derivation.steps), *shown]),
        "analyses": analyses,
        "chosen": chosen,
        "stem": explorer.stem_of(chosen),
        "derivation": derivation,
        "steps": steps,
        "syllable": dict(diagnosis.parts) if diagnosis and explorer.note(chosen.upos) else {},
    }


def lexeme(visit: Visit) -> Page:
    explorer, stem, postfix = visit.explorer, visit["stem"], visit["postfix"]
    paradigm = explorer.paradigm(visit["name"], stem)
    postfixes = list(dict.fromkeys(x.path.partition("=")[2] for x in paradigm.analyses if "=" in x.path))
    shown = [x for x in paradigm.analyses if x.path.partition("=")[2] == postfix]
    variants = any(x.variant != "standard" for x in shown)
    if not visit["variants"] and any(x.variant == "standard" for x in shown):
        shown = [x for x in shown if x.variant == "standard"]
    terms, name = explorer.terms, paradigm.lexeme.name
    parts = principal_parts(paradigm, terms.of("principal"), lambda stem: explorer.paradigm(name, stem))
    classes = [] if stem or paradigm.lexeme.upos != "VERB" else terms.classes(name)
    return "lexeme.html", {
        "paradigm": paradigm,
        "classes": classes,
        "terms": terms.explained(classes),
        "principal_parts": [] if postfix else parts,
        "groups": _grouped(explorer, stem, tables(shown, explorer.gloss, terms.of("columns"))),
        "samples": {x: _sample(explorer.paradigm(name, x)) for x in paradigm.sublexemes[:_SAMPLED_STEMS]},
        "postfixes": postfixes,
        "variants": variants,
    }


def rule(visit: Visit) -> Page:
    explorer = visit.explorer
    for analysis in explorer.inner.spelled(visit["word"])[:10] if visit["word"] else ():
        explorer.derivation(analysis)
    found, derivations = explorer.rule(visit["name"])
    examples = []
    for derivation in derivations:
        steps = list(_highlighted(visit, derivation))
        at = next(number for number, (step, _) in enumerate(steps) if step.rule.name == found.name)
        before = derivation.steps[at - 1].morphemes if at else derivation.start
        examples.append((derivation.analysis, _joined(visit, before), steps[at][1]))
    return "rule.html", {
        "rule": visit.rule(explorer, found),
        "examples": examples,
        "terms": explorer.terms.explained([found.statement, *(before for _, before, _ in examples)]),
    }


def reader(visit: Visit) -> Page:
    explorer, text, level = visit.explorer, visit["text"], visit["level"] or LEVELS[-1]
    script = explorer.writing.detect_sentence(text)
    if text.isascii() and visit.chosen in explorer.writing.scripts[2:]:
        script = visit.chosen
    pieces: list[tuple[str, Token | None]] = []
    at = 0
    for token in explorer.explain(text, script, level):
        # A tsheg or a comma stays beside its word, however wide the gloss under that is.
        end = _CLINGING.match(text, token.end).end()  # type: ignore[union-attr]
        pieces.append((text[at : token.start], token._replace(text=text[token.start : end])))
        at = end
    return "reader.html", {
        "pieces": [*pieces, (text[at:], None)],
        "levels": LEVELS,
        "level": level,
        "read_in": script,
    }


def _sample(paradigm: Paradigm) -> str:
    """The first standard form."""
    return next((x.form for x in paradigm.analyses if x.variant == "standard"), "")


def _grouped(explorer: Explorer, stem: str, found: list[Table]) -> list[tuple[str, list[str], list[Table]]]:
    """Tables by the first morpheme that they share after the stem, with its gloss. A few stay one group."""
    if len(found) <= _OPEN_TABLES:
        return [("", [], found)]
    groups: dict[str, list[Table]] = {}
    for table in found:
        own = table.morphemes[len(stem.split("+")) if stem else 0 :]
        groups.setdefault(own[0] if own else "", []).append(table)
    return [(explorer.gloss(name) or some[0].title, [name], some) for name, some in groups.items()]


def _findings(explorer: Explorer, query: str, chosen: str) -> Findings:
    script, wild = explorer.script_for(query, chosen), bool({"?", "*"} & set(query))
    matches = explorer.matches(script, query) if wild else []
    analyses, meanings = explorer.lookup(query, script), [] if wild else explorer.meaning(query)
    roots = [] if wild or analyses else explorer.roots(query)
    return Findings(explorer, analyses, matches, meanings, roots)


def _helped(found: Findings, query: str, chosen: str) -> Findings:
    explorer = found.explorer
    script = explorer.script_for(query, chosen)
    diagnosis = explorer.writing.diagnose(explorer.writing.read(query, script))
    return found._replace(
        splits=explorer.splits(query, script),
        suggestions=explorer.suggestions(query, script),
        problem=diagnosis.problem if diagnosis and script == explorer.writing.inner else "",
    )


def _joined(visit: Visit, morphemes: tuple[str, ...]) -> str:
    """A morpheme that starts with a sign above or below a letter gets a circle to stand on."""
    written = filter(None, (visit.write(visit.explorer, letters) for letters in morphemes))
    return "-".join("◌" * (unicodedata.category(text[0])[0] == "M") + text for text in written) or "∅"


def _highlighted(visit: Visit, derivation: Derivation) -> Iterator[tuple[Step, list[tuple[str, str]]]]:
    """Each step with its text in stretches, which are "same", "new" or, where letters went, "gone"."""
    before = _clusters(_joined(visit, derivation.start))
    for step in derivation.steps:
        after, stretches = _clusters(_joined(visit, step.morphemes)), []
        for change, old, old_end, new, new_end in SequenceMatcher(
            None, before, after, autojunk=False
        ).get_opcodes():
            kind = {"equal": "same", "delete": "gone"}.get(change, "new")
            stretches.append((kind, "".join(before[old:old_end] if kind == "gone" else after[new:new_end])))
        yield step, stretches
        before = after


def _clusters(text: str) -> list[str]:
    """Letters with the signs and conjuncts that are drawn with them, which a highlight must not cut."""
    clusters: list[str] = []
    for letter in text:
        if clusters and (
            unicodedata.category(letter)[0] == "M" or (clusters[-1][-1] == "्" and letter != "-")
        ):
            clusters[-1] += letter
        else:
            clusters.append(letter)
    return clusters
