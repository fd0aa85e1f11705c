"""The JSON API. Answers are in the script of the question, unless `script` names one."""

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.model import Analysis
from morphdex.outputs.display.derivations import derivation_json
from morphdex.outputs.reading.levels import LEVELS
from morphdex.outputs.reading.reader import token_json, written_token
from morphdex.web.explorer import RESULTS
from morphdex.web.visit import Visit

_DERIVATIONS = 20


def indexes(visit: Visit) -> object:
    return {
        "indexes": [
            {
                "name": name,
                "title": x.title,
                "scripts": x.writing.scripts,
                **x.inner.counts._asdict(),
                "credits": [credit._asdict() for credit in x.inner.credits],
            }
            for name, x in visit.explorers.items()
        ]
    }


def complete(visit: Visit) -> object:
    query, found = visit["q"], []
    for explorer in [visit.explorer] if visit["index"] else visit.explorers.values():
        script = explorer.script_for(query, visit.chosen)
        for analysis in explorer.completions(query, script):
            form, _, lemma, gloss, *_ = explorer.inner.written(analysis, script)
            shown = {"shown": explorer.writing.shown(form), "shown_lemma": explorer.writing.shown(lemma)}
            found.append({"index": explorer.name, "form": form, "lemma": lemma, "gloss": gloss, **shown})
    return {"completions": sorted(found, key=lambda x: len(x["form"]))[:12]}


def lookup(visit: Visit) -> object:
    script = _script(visit, visit["q"])
    return {
        "word": visit["q"],
        "analyses": [_shown(visit, x, script) for x in visit.explorer.lookup(visit["q"], script)],
    }


def search(visit: Visit) -> object:
    conditions = {"pattern": visit["q"], **{name: visit[name] for name in ("lemma", "gloss", "features")}}
    if not any(conditions.values()):
        raise MorphdexError("give q, lemma, gloss or features")
    script = _script(visit, visit["q"] or visit["lemma"])
    found = visit.explorer.matches(script, **conditions)
    return {"analyses": [_shown(visit, x, script) for x in found[:RESULTS]], "more": len(found) > RESULTS}


def paradigm(visit: Visit) -> object:
    explorer, script = visit.explorer, _script(visit, "")
    lexeme, stem, analyses, sublexemes = explorer.paradigm(visit["lexeme"], visit["stem"])
    head = {
        "lexeme": lexeme.name,
        "lemma": explorer.writing.write(lexeme.lemma, script),
        "gloss": lexeme.gloss,
        "upos": lexeme.upos,
    }
    return {
        **head,
        "stem": stem,
        "analyses": [_shown(visit, x, script) for x in analyses],
        "sublexemes": sublexemes,
    }


def derive(visit: Visit) -> object:
    explorer, script = visit.explorer, _script(visit, visit["q"])
    made = (
        explorer.derivation(x)._replace(analysis=x)
        for x in explorer.lookup(visit["q"], script)[:_DERIVATIONS]
    )
    return {"derivations": [derivation_json(explorer.inner.written_derivation(x, script)) for x in made]}


def rule(visit: Visit) -> object:
    found, examples = visit.explorer.rule(visit["name"])
    return {**found._asdict(), "examples": [_shown(visit, x.analysis, _script(visit, "")) for x in examples]}


def explain(visit: Visit) -> object:
    text, writing = visit["text"], visit.explorer.writing
    script = writing.check_script(visit.chosen) if visit.chosen else writing.detect_sentence(text)
    tokens = visit.explorer.explain(text, script, visit["level"] or LEVELS[-1])
    return {
        "text": text,
        "tokens": [token_json(written_token(visit.explorer.inner, x, script)) for x in tokens],
    }


def _script(visit: Visit, text: str) -> str:
    writing = visit.explorer.writing
    return writing.check_script(visit.chosen) if visit.chosen else writing.detect(text)


def _shown(visit: Visit, analysis: Analysis, script: str) -> dict[str, str]:
    return visit.explorer.inner.written(analysis, script)._asdict()
