"""A verb with prefixes that the lexicon does not list with it."""

from collections.abc import Callable, Iterator

from morphdex.lexicon.languages.san.prefixes import UPASARGAS, after_prefix, prefixed
from morphdex.lexicon.model import Analysis

_PLAIN_START = (("zW", "sT"), ("zw", "st"), ("z", "s"), ("R", "n"), ("cC", "C"), ("T", "sT"))
_MOST_PREFIXES = 3
Lookup = Callable[[str], tuple[Analysis, ...]]


def prefixed_verbs(word: str, lookup: Lookup) -> tuple[tuple[str, ...], tuple[Analysis, ...]]:
    """The fewest prefixes after which a verb's form follows, and its readings with the prefixes in
    their lemma.
    """
    level: list[tuple[tuple[str, ...], str]] = [((), word)]
    for _ in range(_MOST_PREFIXES):
        level = [
            ((*done, x), rest) for done, text in level for x in UPASARGAS for rest in after_prefix(x, text)
        ]
        # The longest rest first: vi + avasat is likelier than vi + ā + vasat.
        for prefixes, rest in sorted(level, key=lambda item: (-len(item[1]), item[1][:1].isupper())):
            if found := tuple(_verbs(rest, lookup)):
                return prefixes, tuple(
                    x._replace(form=word, lemma=prefixed(prefixes, x.lemma)) for x in found
                )
    return (), ()


def _verbs(rest: str, lookup: Lookup) -> Iterator[Analysis]:
    forms = [
        rest,
        *(plain + rest[len(changed) :] for changed, plain in _PLAIN_START if rest.startswith(changed)),
    ]
    # A prefix may have made an n of the ending retroflex.
    forms += [form[::-1].replace("R", "n", 1)[::-1] for form in forms if "R" in form[1:]]
    for form in dict.fromkeys(forms) if len(rest) > 2 else ():
        # The gerund in -tvā is for a verb without a prefix (7.1.37), so that in -ya is sought under
        # some other.
        yield from (
            x for x in lookup(form) if x.upos == "VERB" and not ("Conv" in x.feats and form.endswith("A"))
        )
        for other in UPASARGAS if form.endswith("ya") else ():
            start = prefixed((other,), form)
            if gerunds := [x for x in lookup(start) if "Conv" in x.feats and f"_{other}-" in x.lexeme]:
                yield from (
                    x._replace(lemma=x.lexeme.split("_")[1].rpartition("-")[2], gloss="") for x in gerunds
                )
                break
