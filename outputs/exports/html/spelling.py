"""A language's scripts and spellings as JSON, for `spelling.js`."""

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.orthography.matching import RuleSet
from morphdex.lexicon.orthography.rules import Context


def spelling(index: InnerIndex) -> dict[str, object]:
    """The rules of `lexicon.orthography`. Many share a context, so each names its contexts by number."""
    writing = index.writing
    contexts: dict[Context, int] = {}

    def numbers(some: tuple[Context, ...]) -> list[int]:
        return [contexts.setdefault(context, len(contexts)) for context in some]

    def listed(rules: RuleSet) -> list[object]:
        return [(rule.old, rule.new, numbers(rule.before), numbers(rule.after)) for rule in rules.rules]

    conversions = {
        script: {
            "reading": listed(conversion.reading),
            "writing": listed(conversion.writing),
            "ignored": conversion.ignored,
            "caseless": conversion.caseless,
        }
        for script in writing.scripts
        if (conversion := writing.conversion(script))
    }
    rules = writing.spelling_rules(index.characters)._asdict()
    rules |= {"showing": writing.showing, "citing": writing.citing}
    return {
        **{name: listed(some) for name, some in rules.items()},
        "conversions": conversions,
        "contexts": list(contexts),
        "signs": [(script, ord(first), ord(last)) for script, first, last in writing.script_signs],
        "usual": writing.usual_script or writing.scripts[0],
        "hasCapitals": writing.has_capitals,
        "capitals": writing.settings.get("capitals", ()),
        "hunspell": writing.settings if writing.settings.get("system") == "hunspell" else None,
        "ruledOut": list(writing.ruled_out.items()),
        "longest": WORD_LETTERS,
    }
