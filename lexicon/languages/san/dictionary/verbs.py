"""The roots of the Dhātupāṭha, and the dictionary's verbs as those roots with prefixes."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from morphdex.lexicon.languages.san import roots
from morphdex.lexicon.languages.san.dictionary.sources import NO_WORD, Sources, is_word
from morphdex.lexicon.languages.san.entries import Root, Verb, verb_name
from morphdex.lexicon.languages.san.lexicon import Lexicon
from morphdex.lexicon.languages.san.prefixes import UPASARGAS, plain_gati, prefixed, recovered
from morphdex.lexicon.languages.san.sounds import expanded
from morphdex.lexicon.languages.san.writing import System

_HIATUS = re.compile(expanded("{V}{V}"))
_RARER_ROOT = 3
"""What a root outside the core lexicon adds to the rank of a verb that the corpus lacks."""
_LISTED = "listed"


class _Meant(NamedTuple):
    """A root that one of the dictionary's may be."""

    root: Root
    unpaninian: bool


class DictionaryVerbs:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon, self._entries, self._listed = lexicon, lexicon.entries, lexicon.grammar.listed
        self._names = {(x.root, x.prefixes): x.name for x in self._entries.values() if isinstance(x, Verb)}
        self._core_roots = {root for root, _ in self._names}
        self._untold = re.compile("|".join(self._listed("untold present")))
        self._meanings: dict[tuple[str, str], list[_Meant]] = {}
        """By spelling and the dictionary's number for a homonym; also under "", and under `_LISTED`."""

    def add_all(self, sources: Sources) -> None:
        self._add_dhatupatha(sources)
        self._add_plain_roots(sources)
        verbs = list(self._prefixed_verbs(sources))
        # How many prefixed verbs of each root the corpus has.
        attested = Counter(
            x.root for _, prefixes, meant in verbs for x in meant if self._is_attested(x.root, prefixes)
        )
        for word, prefixes, meant in verbs:
            # The dictionary leaves the hiatus of mṛdū-as, and writes ch for cch.
            lemma = "" if _HIATUS.search(word) else re.sub("(?<=[aiuf])C", "cC", word)
            for root, unpaninian in self._likeliest(meant, prefixes, attested):
                self.add(root, prefixes, lemma, unpaninian=unpaninian)

    def add(
        self,
        root: Root,
        prefixes: tuple[str, ...],
        lemma: str = "",
        gloss: str = "",
        unpaninian: bool = False,
    ) -> str:
        """Add a verb unless it is there, and give its name."""
        if (root, prefixes) not in self._names:
            name = self._name(root, prefixes)
            while name in self._entries:
                name += "_"
            unseen = self._lexicon.unseen_rank + _RARER_ROOT * (root not in self._core_roots)
            rank = self._lexicon.frequencies.lexeme_rank(name, unseen)
            lemma = lemma or prefixed(prefixes, root.text)
            self._entries[name] = Verb(name, lemma, gloss, rank, root, prefixes, unpaninian)
            self._names[root, prefixes] = name
        return self._names[root, prefixes]

    def _name(self, root: Root, prefixes: tuple[str, ...]) -> str:
        """Homonyms are told apart by their markers."""
        name = verb_name(root, prefixes)
        if name in self._entries or root not in self._lexicon.roots.get((root.text, root.gana), [root])[:1]:
            markers = root.dhatu.replace("~", "").replace("\\", "-").replace("^", "-u")
            return f"{name}_{markers}{root.group[:2]}"
        return name

    def _add_dhatupatha(self, sources: Sources) -> None:
        writing, only_with = System({}), self._listed("only with")
        subclasses = [(*span.split(), name) for span, name in self._listed("subclass").items()]
        # The core lexicon may know a root under a better everyday spelling.
        spellings = {root[1:]: root for root in sorted(self._core_roots)}
        for line, (code, dhatu, meaning) in sources.table("dhatupatha.tsv", "code", "dhatu", "artha"):
            if not is_word(re.sub(r"[~\\^]", "", dhatu)) or not re.fullmatch(r"(0[1-9]|10)\.\d+", code):
                sources.leave_out("are rules of the Dhātupāṭha, not roots", code, "dhatupatha.tsv", line)
                continue
            group = next((name for first, last, name in subclasses if first <= code <= last), "")
            root = Root(roots.everyday(dhatu), dhatu, int(code[:2]), group)
            root = spellings.get(root[1:], root)
            self._lexicon.add_root(root)
            self.add(root, tuple(only_with.get(code, "").split()), gloss=writing.write(meaning, "iast"))

    def _add_plain_roots(self, sources: Sources) -> None:
        for (text, _), known in self._lexicon.roots.items():
            self._meanings.setdefault((_key(text), _LISTED), []).extend(_Meant(x, False) for x in known)
        file = "unprefixed-roots.csv"
        for line, (text, homonym, gana, voice) in sources.table(file, "root", "hom", "class", "voice"):
            if not is_word(text) or not re.fullmatch("denom|10|[1-9]", gana):
                sources.leave_out(NO_WORD, text, file, line)
                continue
            if not (meant := self._meant(text, gana, "A" if voice == "atma" else "P")):
                sources.leave_out("are unlisted roots whose present stem no rule tells", text, file, line)
            for root, unpaninian in meant:
                if root.denominative or unpaninian:
                    self.add(root, (), unpaninian=unpaninian)
                for number in {homonym, ""}:
                    self._meanings.setdefault((_key(text), number), []).append(_Meant(root, unpaninian))

    def _meant(self, text: str, gana: str, voice: str) -> list[_Meant]:
        """The roots that the dictionary means by a spelling, a class and a voice."""
        if gana == "denom":
            return [_Meant(roots.denominative(text, voice), False)]
        listed = (x.root for x in self._meanings.get((_key(text), _LISTED), ()))
        same = [root for root in listed if root.gana == int(gana) and not root.denominative]
        same = [root for root in same if root in self._core_roots] or same
        if fitting := [root for root in same if roots.voice_of(root) in (voice, "U")]:
            return [_Meant(root, False) for root in fitting]
        if same:
            return [_Meant(same[0], False), *self._in_other_voice(same[0], voice)]
        if self._untold.search(f"{text} {gana}"):
            return []
        return [_Meant(roots.assumed(text, int(gana), voice), True)]

    def _in_other_voice(self, root: Root, voice: str) -> list[_Meant]:
        """A stem in *a* gets that voice from `voices.tsv`; any other, as a verb of its own."""
        name = self._names.get((root, ()), "")
        verb = self._entries.get(name)
        if root.gana in (1, 4, 6, 10) and isinstance(verb, Verb) and self._lexicon.grammar.voice_changes:
            self._entries[name] = verb._replace(usual=("EPIC",))
            return []
        return [_Meant(roots.in_voice(root, voice), True)]

    def _prefixed_verbs(self, sources: Sources) -> Iterator[tuple[str, tuple[str, ...], list[_Meant]]]:
        """Each headword, with its prefixes and the roots that it may have."""
        names = (name for _, (name, _) in sources.table("verb-prefixes.csv", "name", "prefix_type"))
        gatis = {*map(plain_gati, filter(None, names)), *self._listed("gati")} - set(self._listed("no gati"))
        seen = set[tuple[str, str]]()
        for file, line, word, pieces, homonym in _prefixed_rows(sources):
            text = pieces[-1]
            if file == "mwverbs2.txt" and (word, text) in seen:
                continue
            seen.add((word, text))
            found = (self._meanings.get((_key(text), number)) for number in (homonym, "", _LISTED))
            meant = self._by_present_stem(text) or next(filter(None, found), [])
            if not is_word(word) or not meant:
                sources.leave_out("are prefixed verbs whose root has no usable class", word, file, line)
            elif not (prefixes := _told(word, pieces) or recovered(word, text, gatis)) or (
                prefixes[0] in self._listed("slip")
            ):
                sources.leave_out("are verbs whose prefixes cannot be told", word, file, line)
            else:
                if meant[0].root.gana != 10 and text in self._listed("cited as"):
                    word = ""  # prapaś is no lemma of pradṛṣṭa.
                yield word, prefixes, [x for x in meant if self._takes(x.root, prefixes)]

    def _by_present_stem(self, text: str) -> list[_Meant]:
        """The dictionary cites some roots as they are in the present: *kīrt* for *kṝt*, *paś* for *dṛś*."""
        return self._meanings.get((self._listed("cited as").get(text, ""), _LISTED), [])

    def _takes(self, root: Root, prefixes: tuple[str, ...]) -> bool:
        after_noun = self._listed("after a noun")
        if after_noun and prefixes[0] not in UPASARGAS and root.text in ("kf", "BU", "as"):
            return root.dhatu in after_noun and root.gana != 10
        return root.dhatu not in self._listed("no prefixes")

    def _is_attested(self, root: Root, prefixes: tuple[str, ...]) -> bool:
        name = self._names.get((root, prefixes)) or self._name(root, prefixes)
        return name in self._lexicon.frequencies.lexemes

    def _likeliest(
        self, meant: list[_Meant], prefixes: tuple[str, ...], attested: Counter[Root]
    ) -> list[_Meant]:
        """The dictionary does not say which classes of a root take a prefix, so the best attested ones do."""
        regular = [x for x in dict.fromkeys(meant) if not x.unpaninian]
        if found := [x for x in regular if self._is_attested(x.root, prefixes)]:
            return found
        common = [x for x in regular if x.root in self._core_roots] or regular or list(dict.fromkeys(meant))
        most = max((attested[x.root] for x in common), default=0)
        return [x for x in common if 3 * attested[x.root] >= most]


def _key(text: str) -> str:
    return text.replace("cC", "C")


def _prefixed_rows(sources: Sources) -> Iterator[tuple[str, int, str, list[str], str]]:
    """File, line, headword, those of its pieces that the file gives (the root is last), and homonym."""
    file = "prefixed-roots.csv"
    for line, (word, root, homonym) in sources.table(file, "prefixed_root", "unprefixed_root", "hom"):
        yield file, line, word, [root], homonym
    file = "mwverbs2.txt"
    for line, (word, _, _, _, splits) in sources.rows(file, ":", "verb", "entry", "kind", "voice", "pieces"):
        for split in filter(None, splits.split(",")):
            yield file, line, word, split.split("+"), ""


def _told(word: str, pieces: list[str]) -> tuple[str, ...]:
    """The prefixes among the pieces, if they make the word. Up to the last non-upasarga they are one."""
    if not all(map(is_word, pieces)):
        return ()
    prefixes = [plain_gati(piece) for piece in pieces[:-1]]
    if others := [number for number, prefix in enumerate(prefixes) if prefix not in UPASARGAS]:
        last = others[-1]
        prefixes[: last + 1] = [prefixed(tuple(prefixes[:last]), prefixes[last])]
    made = prefixed(tuple(prefixes), pieces[-1])
    return tuple(prefixes) if roots.loosely(made) == roots.loosely(word) else ()
