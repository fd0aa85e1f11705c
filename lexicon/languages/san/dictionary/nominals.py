"""The dictionary's nouns, adjectives and indeclinables."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from morphdex.lexicon.languages.san.dictionary.feminines import Feminines
from morphdex.lexicon.languages.san.dictionary.sources import NO_WORD, Sources, is_word
from morphdex.lexicon.languages.san.entries import Indeclinable, Nominal, word_name
from morphdex.lexicon.languages.san.lexicon import Lexicon
from morphdex.lexicon.languages.san.sounds import pausal, with_nasals

_GENDERS = ("m", "f", "n", "mf", "mn", "fn", "mfn")
_NO_STEM = "are no stems in their gender, such as duals and feminines in -a"


def add_nominals(sources: Sources, lexicon: Lexicon) -> None:
    """The dictionary has a row for each sense. A stem's nouns make one lexeme, and its adjectives another."""
    nominals = [x for x in lexicon.entries.values() if isinstance(x, Nominal)]
    core = core_genders(nominals, lexicon)
    closed = {x.lemma for x in nominals if x.upos in ("PRON", "NUM")}
    closed -= set(lexicon.grammar.listed("also no pronoun"))
    words = defaultdict[str, str](str)
    feminines = Feminines(lexicon.grammar, words)
    for file, line, stem, genders in _rows(sources, feminines):
        if not is_word(stem) or genders not in _GENDERS:
            sources.leave_out(NO_WORD, stem, file, line)
        elif stem not in closed:
            if unfit := lexicon.undeclinable(stem, genders.upper()):
                sources.leave_out(_NO_STEM, stem, file, line)
            if "M" not in unfit and len(unfit) < len(genders):
                words[("A_" if genders == "mfn" else "N_") + stem] += genders.upper().strip("".join(unfit))
    for name, given in words.items():
        upos, stem, known = "ADJ" if name[0] == "A" else "NOUN", name[2:], core.get(with_nasals(name), "")
        if genders := new_genders(given, known):
            stems = feminines.of(name) if genders.startswith("MF") else ()
            name += "_2" if known else ""
            lexicon.entries[name] = Nominal(name, stem, "", lexicon.rank(name), upos, genders, "", stems)


def add_indeclinables(sources: Sources, lexicon: Lexicon) -> None:
    known = {pausal(x.lemma) for x in lexicon.entries.values() if isinstance(x, Indeclinable)}
    rows = [("indeclinables.csv", line, word) for line, (word,) in sources.table("indeclinables.csv", "name")]
    rows += [("lexnorm.txt", line, word) for line, (_, word, genders) in sources.genders if "ind" in genders]
    for file, line, word in rows:
        if not is_word(word):
            sources.leave_out(NO_WORD, word, file, line)
        elif pausal(word) not in known:
            name = word_name("ADV", word)
            lexicon.entries[name] = Indeclinable(name, word, "", lexicon.rank(name), "ADV")


def core_genders(nominals: Iterable[Nominal], lexicon: Lexicon) -> dict[str, str]:
    """By the plain name of a stem, its genders: those of N_mitra include the neuter of N_mitra_n."""
    genders = defaultdict[str, str](str)
    for word in nominals:
        # The lexemes of an index that was stored without the morpheme EPIC must stay as they were.
        plain = word_name(word.upos, word.lemma) if "EPIC" in lexicon.grammar.morphemes else word.name
        genders[with_nasals(plain)] += word.genders
    return genders


@cache
def new_genders(given: str, known: str) -> str:
    return "".join(gender for gender in "MFN" if gender in given and gender not in known)


def _rows(sources: Sources, feminines: Feminines) -> Iterator[tuple[str, int, str, str]]:
    """Each stem once with each set of genders. On the way, `feminines` learns what lexnorm.txt says."""
    seen = set[tuple[str, str]]()
    for line, (_, stem, cell) in sources.genders:
        genders, endings = _parsed(cell)
        stems = feminines.with_endings(stem, endings) if endings else ()
        if stems and "m" not in genders:
            # The row "nalina f#A:n" has two nouns, nalinā and nalina.
            found = [*((x, "f") for x in stems), (stem, genders.replace("f", ""))]
        else:
            feminines.give(("A_" if genders == "mfn" else "N_") + stem, stems)
            found = [(stem, genders)]
        for word in found:
            if word[1] and word not in seen:
                seen.add(word)
                yield "lexnorm.txt", line, *word
    for line, (stem, genders) in sources.table("nominal-stems.csv", "stem", "stem_genders"):
        if (stem, genders) not in seen:
            yield "nominal-stems.csv", line, stem, genders


@cache
def _parsed(cell: str) -> tuple[str, tuple[str, ...]]:
    """`m:f#A:f#I:n` has the genders mfn, and feminines in A and I."""
    items = [item.partition("#") for item in cell.split(":")]
    genders = "".join(gender for gender in "mfn" if any(item[0] == gender for item in items))
    return genders, tuple(ending for gender, _, ending in items if gender == "f" and ending)
