"""Which words the core lexicon of `xct` has, and how it ranks them: both follow from counts in a corpus.

`python -m benchmarks.tibetan_core` ranks the bundled tables by all three texts. To measure on a text,
`held_out_grammar` makes the same choice without it.
"""

import lzma
import math
import re
import shutil
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import SHARED
from morphdex.lexicon.folders import BUNDLED
from morphdex.lexicon.languages.bo.syllable import ACHUNG, PREFIXES
from morphdex.lexicon.languages.xct.dictionaries import PARTS_OF_SPEECH

TEXTS = ("marpa", "bu_ston", "mdzangs_blun")
LEAST_COUNT = 3
"""A word of an open class is in the core lexicon if the corpus has it so often."""

_TABLES = ("verbs.tsv", "words.tsv")
_COMMONEST = 2048
"""Words with this count have rank 1, and each halving of the count adds one."""


class GoldWord(NamedTuple):
    """A word of the corpus. `written` has the tsheg that follows it, if one does."""

    written: str
    lemma: str
    upos: str
    feats: str

    @property
    def letters(self) -> str:
        return self.written.rstrip("་༌")


def corpus_path(text: str) -> Path:
    return SHARED / "reference" / "bo" / f"soas-{text}.conllu.xz"


def sentences(text: str) -> Iterator[list[GoldWord]]:
    for block in lzma.decompress(corpus_path(text).read_bytes()).decode().strip().split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n") if not line.startswith("#")]
        yield [GoldWord(row[1], row[2], row[3], row[5]) for row in rows]


def word_counts(texts: Iterable[str]) -> Counter[tuple[str, str]]:
    """How often each form has each part of speech. A verbal noun counts for its stem."""
    counts = Counter[tuple[str, str]]()
    for word, after in pairwise(word for text in texts for words in sentences(text) for word in words):
        form = word.letters
        last = form.rpartition("་")[2]
        is_host = form == word.written and after.upos != "PUNCT"
        if is_host and len(last) == 2 and last[1] in PREFIXES.get(last[0], ""):
            form += ACHUNG
        if "Vnoun" in word.feats:
            form = form.rpartition("་")[0]
        counts[form, "relator" if "NounType=Rel" in word.feats else word.upos] += 1
    return counts


def ranked_table(table: str, counts: Counter[tuple[str, str]]) -> str:
    """A table without the rows that are too rare, and with the ranks of the others."""
    comment, header, *lines = table.splitlines()
    columns = header.split("\t")
    kept = []
    for line in lines:
        row = dict(zip(columns, line.split("\t"), strict=True))
        kind = "relator" if row["category"] == "relator" else PARTS_OF_SPEECH[row["category"]]
        count = sum(counts[form, kind] for form in set(re.split("[།;^]", row["stem"])) if form)
        if count >= LEAST_COUNT:
            row["rank"] = str(1 + max(0, int(math.log2(_COMMONEST / count))))
            kept.append("\t".join(row.values()))
    return "\n".join([comment, header, *kept, ""])


def held_out_grammar(texts: Sequence[str], folder: Path) -> Path:
    """A copy of the grammar whose core lexicon is chosen and ranked by these texts alone."""
    shutil.copytree(BUNDLED / "xct", folder, ignore=shutil.ignore_patterns("*.py", "*.mdm", "__pycache__"))
    _rank_tables(folder, word_counts(texts))
    return folder


def _rank_tables(folder: Path, counts: Counter[tuple[str, str]]) -> None:
    for name in _TABLES:
        table = ranked_table((folder / name).read_text("utf-8"), counts)
        (folder / name).write_text(table, "utf-8", newline="\n")


if __name__ == "__main__":
    _rank_tables(BUNDLED / "xct", word_counts(TEXTS))
