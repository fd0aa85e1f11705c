"""The few forms of a verb from which a student can tell the rest."""

from collections.abc import Callable, Mapping

from morphdex.lexicon.model import Analysis, Paradigm


def principal_parts(
    paradigm: Paradigm, parts: Mapping[str, str], sublexeme: Callable[[str], Paradigm]
) -> list[tuple[str, list[Analysis]]]:
    """Each part that the lexeme has, with its standard forms.

    `parts` maps a name to paths with spaces between them, of which the first that has a form counts: a verb
    without an active is cited in the middle. `sublexeme` gives the paradigm of a stem, such as a participle.
    """

    def forms(path: str) -> list[Analysis]:
        stem = next((stem for stem in paradigm.sublexemes if f"{path}+".startswith(f"{stem}+")), "")
        analyses = (sublexeme(stem) if stem else paradigm).analyses
        return list({x.form: x for x in analyses if x.path == path and x.variant == "standard"}.values())

    if paradigm.stem or paradigm.lexeme.upos != "VERB":
        return []
    found = [(name, next(filter(None, map(forms, paths.split())), [])) for name, paths in parts.items()]
    return [(name, analyses) for name, analyses in found if analyses]
