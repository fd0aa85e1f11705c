"""`attested.tsv`: words of the corpus that the dictionary lacks, and genders that it denies them."""

from morphdex.lexicon.languages.san.dictionary.nominals import new_genders
from morphdex.lexicon.languages.san.dictionary.sources import Sources
from morphdex.lexicon.languages.san.dictionary.verbs import DictionaryVerbs
from morphdex.lexicon.languages.san.entries import Indeclinable, Nominal, Root, word_name
from morphdex.lexicon.languages.san.lexicon import Lexicon

FILE = "attested.tsv"
COLUMNS = ("category", "word", "details")


def add_attested(sources: Sources, lexicon: Lexicon, verbs: DictionaryVerbs) -> None:
    for _, (category, word, details) in sources.table(FILE, *COLUMNS):
        add_row(category, word, details, lexicon, verbs)


def add_row(category: str, word: str, details: str, lexicon: Lexicon, verbs: DictionaryVerbs) -> str:
    """The name of the lexeme that a row makes or adds to. The table's first lines explain its cells."""
    if category in ("VERB", "marginal", "denominative"):
        *prefixes, text = word.split("-")
        dhatu, gana, *group = details.split()
        root = Root(text, dhatu, int(gana), "".join(group), category == "denominative")
        return verbs.add(root, tuple(prefixes), unpaninian=category == "marginal")
    name = word_name(category, word)
    if category == "ADV":
        lexicon.entries.setdefault(name, Indeclinable(name, word, "", lexicon.rank(name), category))
        return name
    genders, *feminines = details.split()
    known = lexicon.entries.get(name)
    if isinstance(known, Nominal) and known.gloss and category == "NOUN" and not feminines:
        # As with the dictionary's, further genders of a core noun are a lexeme of their own.
        name, genders = f"{name}_2", new_genders(genders, known.genders)
        known = lexicon.entries.get(name)
    if isinstance(known, Nominal):
        genders = new_genders(known.genders + genders, "")
        lexicon.entries[name] = known._replace(genders=genders, feminines=tuple(feminines) or known.feminines)
    elif genders:
        rank = lexicon.rank(name)
        lexicon.entries[name] = Nominal(name, word, "", rank, category, genders, "", tuple(feminines))
    return name
