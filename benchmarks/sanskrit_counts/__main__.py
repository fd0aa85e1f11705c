"""Count the corpus with a lexicon that has neither table, and write both."""

from collections import Counter, defaultdict
from dataclasses import replace

from tqdm import tqdm

from benchmarks.measure import SHARED
from benchmarks.sanskrit_corpus import count_words
from benchmarks.sanskrit_counts.nominals import NominalCounter
from benchmarks.sanskrit_counts.tally import Tally, Words
from benchmarks.sanskrit_counts.verbs import VerbCounter
from morphdex.lexicon.folders import BUNDLED, load_language
from morphdex.lexicon.language import Language, SourceFile
from morphdex.lexicon.languages.san import frequencies
from morphdex.lexicon.languages.san.dictionary import attested
from morphdex.lexicon.languages.san.load import load_lexicon

_CREDIT = """\
# From 3.3 million words of the Digital Corpus of Sanskrit (Oliver Hellwig, CC BY 4.0), in SLP1.
# Made by: python -m benchmarks.sanskrit_counts
"""
_FREQUENCIES = "# How often the corpus has each lexeme, each of its further stems, and each path.\n"
_ATTESTED = """\
# The corpus's words that the dictionary lacks. `details` are a nominal's genders and then its feminine stems;
# or a verb's root with its markers, its class and its subclass. A verb's word has a hyphen after each prefix.
"""


def tally_of(words: Words) -> Tally:
    tally = Tally(load_lexicon(_without_tables(load_language("san", ["full"], SHARED / "sources"))))
    lemmas = defaultdict[tuple[str, str], Words](Counter)
    wholes = Counter[tuple[str, str]]()
    for word, count in words.items():
        wholes[word.lemma, word.upos] += count
        if word.fits and word.lemma.isascii() and word.lemma.isalpha():
            lemmas[word.lemma, word.upos][word] = count
    verbs, nominals = VerbCounter(tally), NominalCounter(tally)
    for (lemma, upos), its_words in tqdm(sorted(lemmas.items()), disable=None):
        if upos == "VERB":
            verbs.count(lemma, its_words)
        else:
            nominals.count(lemma, upos, its_words, wholes[lemma, upos])
    return tally


def write_tables(tally: Tally) -> None:
    counts = ((kind, name, round(count)) for (kind, name), count in sorted(tally.counts.items()))
    # A nominal that was seen once is hardly commoner than one that was not, and there are very many.
    rows = [x for x in counts if x[2] > (x[0] == "lexeme" and not x[1].startswith("V_"))]
    for file, about, table in (
        (frequencies.FILE, _FREQUENCIES, [("kind", "name", "count"), *rows]),
        (attested.FILE, _ATTESTED, [attested.COLUMNS, *tally.attested]),
    ):
        lines = "".join("\t".join(map(str, row)) + "\n" for row in table)
        (BUNDLED / "san" / file).write_text(about + _CREDIT + lines, encoding="utf-8", newline="\n")


def _without_tables(language: Language) -> Language:
    def others(files: tuple[SourceFile, ...]) -> tuple[SourceFile, ...]:
        return tuple(file for file in files if file.name not in (frequencies.FILE, attested.FILE))

    lexicons = tuple(replace(lexicon, files=others(lexicon.files)) for lexicon in language.lexicons)
    return replace(language, grammar=others(language.grammar), lexicons=lexicons)


if __name__ == "__main__":
    write_tables(tally_of(count_words(SHARED / "reference/san/dcs-train.conllu.xz")))
