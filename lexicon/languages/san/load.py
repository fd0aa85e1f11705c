"""Gather the grammar's tables and the chosen lexicons."""

import gc

from morphdex.lexicon.errors import unknown
from morphdex.lexicon.language import Language
from morphdex.lexicon.languages.san.dictionary import read_dictionary
from morphdex.lexicon.languages.san.frequencies import Frequencies
from morphdex.lexicon.languages.san.funderburk import is_funderburk, read_funderburk
from morphdex.lexicon.languages.san.grammar import Grammar
from morphdex.lexicon.languages.san.lexicon import Lexicon
from morphdex.lexicon.languages.san.usage import mark_usual
from morphdex.lexicon.languages.san.words import read_words

_READERS = ("table", "monier-williams")


def load_lexicon(language: Language) -> Lexicon:
    """Lexicons are read in order, so that a user's roots can be those of the lexicons before theirs."""
    # Nothing here is garbage, and looking for some among 200,000 new entries takes a third of the time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return _loaded(language)
    finally:
        if collecting:
            gc.enable()


def _loaded(language: Language) -> Lexicon:
    lexicon = Lexicon(Grammar(language), Frequencies(language))
    for source in language.lexicons:
        if source.reader not in _READERS:
            raise unknown("lexicon reader", source.reader, _READERS)
        lexicon.unseen_rank = lexicon.frequencies.unseen_rank(source)
        if source.reader == "monier-williams":
            read_dictionary(source.files, lexicon)
            continue
        for file in source.files:
            (read_funderburk if is_funderburk(file) else read_words)(file, lexicon)
    mark_usual(lexicon)
    return lexicon
