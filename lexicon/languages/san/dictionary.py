"""The full lexicon: the Dhātupāṭha, and the headwords of Monier-Williams.

It adds to the core lexicon and replaces none of it. Each row that cannot be used is noted with its reason.
"""

import csv
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.language import SourceFile
from morphdex.lexicon.languages.san import roots
from morphdex.lexicon.languages.san.entries import (
    RARE_RANK,
    Indeclinable,
    Nominal,
    Root,
    Verb,
    verb_name,
    word_name,
)
from morphdex.lexicon.languages.san.lexicon import Lexicon
from morphdex.lexicon.languages.san.prefixes import plain_gati, prefixed, recovered
from morphdex.lexicon.languages.san.sounds import CONSONANTS, VOWELS, expanded, pausal, with_nasals
from morphdex.lexicon.languages.san.writing import System

_GROUPS = {
    "Ghatadi": ("01.0867", "01.0932"),
    "Kutadi": ("06.0093", "06.0137"),
    "Akusmiya": ("10.0192", "10.0236"),
    "Asvadiya": ("10.0279", "10.0337"),
    "Adhrshiya": ("10.0338", "10.0388"),
}
_NEVER_ALONE = {"02.0012": ("A",), "02.0041": ("aDi",), "02.0042": ("aDi",), "10.0368": ("A",)}
_WORD = re.compile(f"[{VOWELS}{CONSONANTS}MH]{{1,500}}").fullmatch
_VEDIC = str.maketrans("L|", "qQ")
_VRDDHI = re.compile(expanded("{C}*(Ar|A|E|O)(?=.*{V}.*{V})"))
_WITHOUT_VRDDHI = {"A": ("a",), "Ar": ("f", "ar"), "E": ("i", "I", "e"), "O": ("u", "U", "o")}
_BASE_ENDS = (("", "a"), ("", "A"), ("", "i"), ("", "as"), ("", ""), ("R", "n"))
_AGENT = re.compile(expanded("(?:{C}*{V}){1,2}{C}+[aA][nR]a"))
_UNTOLD = re.compile(r" [237]$|(F|mB|^f|^Sru) 5|[AIE] 4|v [69]|^z")
"""Roots and classes whose presents are too often irregular to be made by guess: *śṛṇoti*, *dyati*."""
_LETTERS = "have a sign that is no Sanskrit letter"


def read_dictionary(files: Sequence[SourceFile], lexicon: Lexicon) -> None:
    """Add the downloads of `morphdex fetch san`."""
    reader = _Reader({file.name: file for file in files}, lexicon)
    lexicon.sutras |= {code: text for _, (code, text) in reader.rows("sutrapatha.tsv", "code", "text")}
    reader.dhatupatha()
    reader.prefixed_roots(reader.plain_roots())
    reader.nominals()
    reader.indeclinables()


class _Reader:
    def __init__(self, files: dict[str, SourceFile], lexicon: Lexicon) -> None:
        self._files, self._lexicon, self._entries = files, lexicon, lexicon.entries
        self._verbs = {(x.root, x.prefixes) for x in self._entries.values() if isinstance(x, Verb)}
        self._core_roots = {root for root, _ in self._verbs}

    def rows(self, name: str, *columns: str) -> Iterator[tuple[str, list[str]]]:
        """Each row with its place."""
        file = self._files[name]
        lines = file.data.decode().split("\n")
        rows = csv.reader(lines, delimiter="\t" if name.endswith("tsv") else ",", quoting=csv.QUOTE_NONE)
        for line, cells in enumerate(rows, 1):
            if (line == 1 and tuple(cells) != columns) or len(cells) not in (0, len(columns)):
                cause = f"expected the columns {', '.join(columns)}; run 'morphdex fetch san' again"
                raise MorphdexError(cause, Place(file.label, line))
            if cells and line > 1:
                # The dictionary writes the Vedic ḷ and ḷh, which stand for ḍ and ḍh between vowels.
                vedic = name.endswith("csv") and ("L" in cells[0] or "|" in cells[0])
                yield f"{name}:{line}", [cells[0].translate(_VEDIC), *cells[1:]] if vedic else cells

    def dhatupatha(self) -> None:
        writing = System({})
        for place, (code, dhatu, meaning) in self.rows("dhatupatha.tsv", "code", "dhatu", "artha"):
            if not _WORD(re.sub(r"[~\\^]", "", dhatu)) or not re.fullmatch(r"(0[1-9]|10)\.\d+", code):
                self._unused("are rules of the Dhātupāṭha, not roots", code, place)
                continue
            group = next((name for name, (first, last) in _GROUPS.items() if first <= code <= last), "")
            root = Root(roots.everyday(dhatu), dhatu, int(code[:2]), group)
            # The core lexicon may know the root under a better everyday spelling.
            root = next((known for known in self._core_roots if known[1:] == root[1:]), root)
            self._lexicon.add_root(root)
            self._add_verb(root, _NEVER_ALONE.get(code, ()), gloss=writing.write(meaning, "iast"))

    def plain_roots(self) -> dict[tuple[str, str], list[tuple[Root, bool]]]:
        """By spelling and homonym number, and under "" too: the roots that prefixes go with."""
        listed: dict[str, list[Root]] = {}
        for (text, _), known in self._lexicon.roots.items():
            listed.setdefault(text.replace("cC", "C"), []).extend(known)
        found: dict[tuple[str, str], list[tuple[Root, bool]]] = {
            (text, "listed"): [(root, False) for root in known] for text, known in listed.items()
        }
        for place, (text, homonym, gana, voice) in self.rows(
            "unprefixed-roots.csv", "root", "hom", "class", "voice"
        ):
            if not _WORD(text) or not re.fullmatch("denom|10|[1-9]", gana):
                self._unused(_LETTERS, text, place)
                continue
            meant = self._meant(
                text, gana, "A" if voice == "atma" else "P", listed.get(text.replace("cC", "C"), [])
            )
            if not meant:
                self._unused("are unlisted roots whose present stem no rule tells", text, place)
            for root, unpaninian in meant:
                if root.denominative or unpaninian:
                    self._add_verb(root, (), unpaninian=unpaninian)
                for key in {homonym, ""}:
                    found.setdefault((text.replace("cC", "C"), key), []).append((root, unpaninian))
        return found

    def prefixed_roots(self, plain: dict[tuple[str, str], list[tuple[Root, bool]]]) -> None:
        gatis = {
            plain_gati(name) for _, (name, _) in self.rows("verb-prefixes.csv", "name", "prefix_type") if name
        }
        gatis |= {"antar", "astam", "acCa", "prAdus", "namas", "bahis", "punar", "saha"}
        gatis -= {"saMs", "paris", "upas", "upasaMs", "aBisaMs", "pra", "ud", "vipra", "aBipra", "upapra"}
        for place, (word, text, homonym) in self.rows(
            "prefixed-roots.csv", "prefixed_root", "unprefixed_root", "hom"
        ):
            key = text.replace("cC", "C")
            meant = plain.get((key, homonym)) or plain.get((key, "")) or plain.get((key, "listed"))
            if not _WORD(word) or not meant:
                self._unused("are prefixed verbs whose root has no usable class", word, place)
            elif not (prefixes := recovered(word, text, gatis)):
                self._unused("are verbs whose prefixes cannot be told", word, place)
            else:
                # The dictionary does not say which classes take the prefix, so only the best attested do.
                regular = [x for x in meant if not x[1]]
                common = [x for x in regular if x[0] in self._core_roots]
                for root, unpaninian in dict.fromkeys(common or regular or meant):
                    self._add_verb(root, prefixes, re.sub("(?<=[aiuf])C", "cC", word), unpaninian=unpaninian)

    def nominals(self) -> None:
        closed = {
            x.lemma for x in self._entries.values() if isinstance(x, Nominal) and x.upos in ("PRON", "NUM")
        }
        # Some words are pronouns in one sense only (1.1.34 to 1.1.36).
        closed -= {
            "sama",
            "sima",
            "nema",
            "tva",
            "sva",
            "para",
            "antara",
            "uttara",
            "dakziRa",
            "pUrva",
            "viSva",
        }
        core = {with_nasals(x.name): x for x in self._entries.values() if isinstance(x, Nominal)}
        words: dict[str, str] = {}
        for place, (stem, genders) in self.rows("nominal-stems.csv", "stem", "stem_genders"):
            if not _WORD(stem) or genders not in ("m", "f", "n", "mf", "mn", "fn", "mfn"):
                self._unused(_LETTERS, stem, place)
            elif stem not in closed:
                unfit = self._lexicon.undeclinable(stem, genders.upper())
                if unfit:
                    self._unused(
                        "are no stems in their gender, such as duals and feminines in -a", stem, place
                    )
                if "M" not in unfit and len(unfit) < len(genders):
                    name = ("A_" if genders == "mfn" else "N_") + stem
                    words[name] = words.get(name, "") + genders.upper().strip("".join(unfit))
        for name, given in words.items():
            upos, stem, known = "ADJ" if name[0] == "A" else "NOUN", name[2:], core.get(with_nasals(name))
            if genders := _genders(given, known.genders if known else ""):
                name += "_2" if known else ""
                attested = _feminines(stem, words) if genders.startswith("MF") else ()
                self._entries[name] = Nominal(name, stem, "", RARE_RANK, upos, genders, "", attested)

    def indeclinables(self) -> None:
        known = {pausal(x.lemma) for x in self._entries.values() if isinstance(x, Indeclinable)}
        for place, (word,) in self.rows("indeclinables.csv", "name"):
            if not _WORD(word):
                self._unused(_LETTERS, word, place)
            elif pausal(word) not in known:
                name = word_name("ADV", word)
                self._entries[name] = Indeclinable(name, word, "", RARE_RANK, "ADV")

    def _meant(self, text: str, gana: str, voice: str, listed: list[Root]) -> list[tuple[Root, bool]]:
        if gana == "denom":
            return [(roots.denominative(text, voice), False)]
        same = [root for root in listed if root.gana == int(gana) and not root.denominative]
        same = [root for root in same if root in self._core_roots] or same
        if fitting := [root for root in same if roots.voice_of(root) in (voice, "U")]:
            return [(root, False) for root in fitting]
        if same:
            return [(same[0], False), (roots.in_voice(same[0], voice), True)]
        return [] if _UNTOLD.search(f"{text} {gana}") else [(roots.assumed(text, int(gana), voice), True)]

    def _add_verb(
        self,
        root: Root,
        prefixes: tuple[str, ...],
        lemma: str = "",
        gloss: str = "",
        unpaninian: bool = False,
    ) -> None:
        if (root, prefixes) in self._verbs:
            return
        self._verbs.add((root, prefixes))
        name = verb_name(root, prefixes)
        if name in self._entries or root not in self._lexicon.roots.get((root.text, root.gana), [root])[:1]:
            # Homonyms are told apart by their markers.
            name += f"_{root.dhatu.replace('~', '').replace(chr(92), '-').replace('^', '-u')}{root.group[:2]}"
        while name in self._entries:
            name += "_"
        lemma = lemma or prefixed(prefixes, root.text)
        rank = RARE_RANK + (0 if root in self._core_roots else 3)
        self._entries[name] = Verb(name, lemma, gloss, rank, root, prefixes, unpaninian)

    def _unused(self, reason: str, word: str, place: str) -> None:
        self._lexicon.notes[f"rows were left out that {reason}"].append(f"{word} at {place}")


@cache
def _genders(given: str, known: str) -> str:
    return "".join(gender for gender in "MFN" if gender in given and gender not in known)


def _feminines(stem: str, words: Mapping[str, str]) -> tuple[str, ...]:
    """The dictionary gives no adjective's feminine.

    These are the signs of one in ī; else the class decides.
    """
    if not stem.endswith("a"):
        return ()
    long, short = stem[:-1] + "I", stem[:-1] + "A"
    # A derivative with vṛddhi has ī (4.1.15). It is known by a word without the vṛddhi.
    if (first := _VRDDHI.match(stem)) and not stem.endswith("ya"):
        for vowel in _WITHOUT_VRDDHI[first[1]]:
            base = f"N_{stem[: first.start(1)]}{vowel}{stem[first.end(1) : -1]}"
            if any(base.removesuffix(cut) + end in words for cut, end in _BASE_ENDS):
                return (long, short) if words.get(f"N_{short}") == "F" else (long,)
    # So has an agent noun in -ana, but not a compound that ends in a noun of that shape.
    return (short, long) if words.get(f"N_{long}") == "F" or _AGENT.fullmatch(stem) else ()
