"""A word's trail as a derivation: vidyut is asked again, now for its steps, and ours go between them."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from vidyut.prakriya import Source, Vyakarana

from morphdex.generator.paninian.forms import Call, Own, TracedForm
from morphdex.lexicon.files.text import shared_start
from morphdex.lexicon.languages.san.entries import LexiconEntry, Verb
from morphdex.lexicon.languages.san.writing import System
from morphdex.lexicon.model import Analysis, Derivation, Rule, Segment, Step

MODEL = Rule("model", "Morphdex: the stem is declined like a word of its class that vidyut knows.")
ACCENT = Rule("accent", "The accent, by the rules of 6.1.158 to 6.2.199.")
RULES = (MODEL, ACCENT)

_IAST = partial(System({}).write, script="iast")
_MARKS = re.compile(r"[\\^/~]")
_PLAIN, _ACCENTED = Vyakarana(), Vyakarana(use_svaras=True)


def derivation(
    entry: LexiconEntry,
    word: TracedForm,
    analysis: Analysis,
    rule: Callable[[str], Rule],
    ending: str,
    accents: bool,
) -> Derivation:
    """`ending` is the meaning of the path, which glosses the last morpheme."""
    start = (*entry.prefixes, entry.root.text) if isinstance(entry, Verb) else (entry.lemma,)
    steps: list[Step] = []
    segments = [Segment(word.form, _IAST(entry.lemma), entry.gloss)]
    for link in word.trail:
        if isinstance(link, Own):
            steps.append(Step(link.rule, (link.form,)))
            continue
        history = next(x for x in _PLAIN.derive(link.request) if x.text == link.text).history
        if modelled := bool(link.cut or link.front):
            steps.append(Step(MODEL, steps[-1].morphemes if steps else start, _IAST(link.text)))
            # How the model's own stem is made is no part of this word's derivation.
            history = history[next((n for n, step in enumerate(history) if step.code == "4.1.2"), 0) :]
            history = [step for step in history if "".join(step.result).startswith(link.text[: link.cut])]
        for step in history:
            new = Step(rule(_name(step)), _shown(step.result, link))
            if not steps or (new.morphemes != steps[-1].morphemes if modelled else new != steps[-1]):
                steps.append(new)
        segments = _segments(history, link, entry)
    # The lexicons give no accent for a nominal stem, so only what is made from a root has one.
    if accents and isinstance(entry, Verb) and (accented := _accented(word)):
        steps.append(Step(ACCENT, (accented,)))
    return Derivation(analysis, start, tuple(steps), _fitted(segments, word.form, analysis.path, ending))


def _name(step: Any) -> str:
    sources = {Source.Varttika: "vārttika", Source.Dhatupatha: "dhātupāṭha", Source.Kaumudi: "kaumudī"}
    sources |= {Source.Kashika: "kāśikā", Source.Linganushasana: "liṅgānuśāsana", Source.Unadipatha: "uṇādi"}
    return (
        str(step.code)
        if step.source == Source.Ashtadhyayi
        else f"{sources.get(step.source, 'phiṭ')}-{step.code}"
    )


def _terms(result: list[str], call: Call) -> list[str]:
    """vidyut's terms, with the front of the model replaced by that of the stem."""
    terms, cut = [], call.cut
    for term in result:
        terms.append(term[cut:])
        cut = max(0, cut - len(term))
    if call.cut or call.front:
        last = next((n for n, term in enumerate(terms) if term), 0)
        terms[last] = call.front + terms[last]
    return terms


def _shown(result: list[str], call: Call) -> tuple[str, ...]:
    return tuple(re.sub(r"[\\^]", "", term) for term in _terms(result, call) if term)


def _segments(history: list[Any], call: Call, entry: LexiconEntry) -> list[Segment]:
    """Each term is named as it was when it came in, which for an affix is its name in the grammar."""
    names: list[Segment] = []
    before: list[str] = []
    for step in history:
        terms = _terms(step.result, call)
        same = shared_start(before, terms)
        if (more := len(terms) - len(before)) > 0:
            at = min(same, len(before))
            new = [Segment("", _IAST(_MARKS.sub("", term))) for term in terms[at : at + more]]
            if not names:
                main = max(
                    range(len(new)),
                    key=lambda n: len(terms[n]) if isinstance(entry, Verb) else bool(terms[n]),
                )
                new[main] = Segment(
                    "", _IAST(entry.root.text if isinstance(entry, Verb) else entry.lemma), entry.gloss
                )
            names[at:at] = new
        elif more:
            del names[same : same - more]
        before = terms
    return [
        name._replace(letters=_MARKS.sub("", term)) for name, term in zip(names, before, strict=False) if term
    ]


def _fitted(segments: list[Segment], form: str, path: str, ending: str) -> tuple[Segment, ...]:
    """Our steps may have changed the form: what is left after the segments that still fit is the last one."""
    fitted, rest = [], form
    for number, segment in enumerate(segments):
        letters = rest[: shared_start(segment.letters, rest)]
        if letters != segment.letters or (number and letters == rest):
            if letters and not number:
                fitted, rest = [segment._replace(letters=letters)], rest[len(letters) :]
            break
        fitted.append(segment)
        rest = rest[len(letters) :]
    return (*fitted, Segment(rest, path, ending)) if path or not fitted else tuple(fitted)


def _accented(word: TracedForm) -> str:
    """The accented form, where vidyut made the whole word in one go."""
    if len(word.trail) != 1 or not isinstance(call := word.trail[0], Call):
        return ""
    return next((x.text for x in _ACCENTED.derive(call.request) if _MARKS.sub("", x.text) == call.text), "")
