"""The full lexicon: the Dhātupāṭha, the headwords of Monier-Williams, and the corpus's words that they lack.

It adds to the core lexicon and replaces none of it. Each row that cannot be used is noted with its reason.
Start at `read_dictionary` below. `sources` reads the files; `verbs`, `nominals` and `attested` make entries.
"""

from collections.abc import Sequence

from morphdex.lexicon.language import SourceFile
from morphdex.lexicon.languages.san.dictionary.attested import add_attested
from morphdex.lexicon.languages.san.dictionary.nominals import add_indeclinables, add_nominals
from morphdex.lexicon.languages.san.dictionary.sources import Sources
from morphdex.lexicon.languages.san.dictionary.verbs import DictionaryVerbs
from morphdex.lexicon.languages.san.lexicon import Lexicon


def read_dictionary(files: Sequence[SourceFile], lexicon: Lexicon) -> None:
    """Add the downloads of `morphdex fetch san`."""
    sources, verbs = Sources(files, lexicon), DictionaryVerbs(lexicon)
    lexicon.sutras |= {code: text for _, (code, text) in sources.table("sutrapatha.tsv", "code", "text")}
    verbs.add_all(sources)
    add_nominals(sources, lexicon)
    add_indeclinables(sources, lexicon)
    add_attested(sources, lexicon, verbs)
