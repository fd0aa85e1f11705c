"""What a rule's target comes to: pattern memory `$1`, mappings `%(name(...))` and functions
`!(name(...))`.
"""

import re
from collections.abc import Sequence

from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.languages.san.sandhi.document import Element
from morphdex.lexicon.languages.san.sandhi.patterns import Bindings, Parser, bounded, instances, text_of
from morphdex.lexicon.limits import MACRO_DEPTH, WORD_LETTERS

_INNERMOST = re.compile(r"([%!])\((\w+)\(([^()]*)\)\)")
_MEMORY = re.compile(r"\$([1-9])")


def remembered(target: str) -> frozenset[int]:
    return frozenset(map(int, _MEMORY.findall(target)))


class Targets:
    def __init__(self, elements: Sequence[Element]) -> None:
        self._mappings = {x["name"]: _mapping(x) for x in elements if x.tag == "mapping"}
        self._functions = {x["name"]: _cases(x) for x in elements if x.tag == "function"}
        self._results: dict[tuple[str, str], str] = {}

    def value(self, target: str, memory: Bindings, depth: int = 0) -> str:
        """What a mapping or a function does not list, it leaves as it is."""

        def call(found: re.Match[str]) -> str:
            sign, name, argument = found.groups()
            if sign == "%":
                if name not in self._mappings:
                    raise unknown("mapping", name, self._mappings)
                return argument.translate(self._mappings[name])
            if name not in self._functions:
                raise unknown("function", name, self._functions)
            if depth >= MACRO_DEPTH:
                raise MorphdexError(
                    f"the function '{name}' calls itself without end, which is beyond finite-state power"
                )
            if (name, argument) not in self._results:
                case = self._functions[name].get(argument)
                self._results[name, argument] = self.value(*case, depth + 1) if case else argument
            return self._results[name, argument]

        text, calls = _MEMORY.sub(lambda found: memory.get(int(found[1]), ""), target), 1
        while calls and len(text) <= WORD_LETTERS:
            text, calls = _INNERMOST.subn(call, text)
        if re.search(r"[()]", text) or len(text) > WORD_LETTERS:
            raise MorphdexError(
                f"cannot read the target '{target}'; a call looks like %(name($1)) or !(name($1))"
            )
        return text


def _mapping(element: Element) -> dict[int, str]:
    """Letters pair off in order, or all go to one. The first `map` that lists a letter counts."""
    table: dict[int, str] = {}
    for child in reversed(element.children):
        old, new = child["from"], child["to"]
        if len(new) not in (0, 1, len(old)):
            raise MorphdexError(
                f"'from' has {len(old)} letters, so 'to' needs one or {len(old)}", child.place
            )
        table |= {ord(letter): new[at] if len(new) > 1 else new for at, letter in enumerate(old)}
    return table


def _cases(element: Element) -> dict[str, tuple[str, Bindings]]:
    """Each argument that a function knows, with the target and memory of the first rule that matches it."""
    cases: dict[str, tuple[str, Bindings]] = {}
    for rule in element.children:
        try:
            if rule["lcontext"] or rule["rcontext"]:
                raise MorphdexError("a rule of a function has no context")
            for instance, memory in bounded(instances(Parser().parse(rule["source"]))):
                cases.setdefault(text_of(instance), (rule["target"], memory or {1: text_of(instance)}))
        except MorphdexError as error:
            raise MorphdexError(f"function '{element['name']}': {error.cause}", rule.place) from None
    return cases
