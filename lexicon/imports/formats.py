"""The formats that can be imported, and how a file shows which it has."""

from collections.abc import Callable
from importlib import import_module
from itertools import islice

from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.imports.source import Options, Source
from morphdex.lexicon.imports.streams import Input

FORMATS = {
    "hunspell": "morphdex.lexicon.imports.hunspell.load",
    "unimorph": "morphdex.lexicon.imports.unimorph",
    "kaikki": "morphdex.lexicon.imports.kaikki",
    "att": "morphdex.lexicon.imports.transducers.load",
    "lt-expand": "morphdex.lexicon.imports.transducers.expanded",
    "table": "morphdex.lexicon.imports.table",
    "wordlist": "morphdex.lexicon.imports.wordlist",
    "conllu": "morphdex.lexicon.imports.conllu",
}
"""The names that `--from` takes, each with the module whose `load(file, options)` reads it."""

_OTHER_NAMES = {
    **dict.fromkeys(("dic", "oxt"), "hunspell"),
    **dict.fromkeys(("at&t", "foma", "hfst", "lttoolbox"), "att"),
    **dict.fromkeys(("tsv", "csv", "xlsx"), "table"),
    **dict.fromkeys(("words", "list", "txt"), "wordlist"),
    **{"jsonl": "kaikki", "wiktionary": "kaikki", "conll-u": "conllu"},
}
_TAKEN_BY = {"depth": ("hunspell", "att"), "surface": ("att",), "language": ("hunspell", "kaikki")}
_COMPILED = {
    b"LTTB": "a compiled Apertium dictionary; import what 'lt-print -H FILE OUT.att' writes",
    b"HFST": "a compiled transducer; import what 'hfst-fst2txt FILE -o OUT.att' writes",
    b"##foma-net": "a compiled transducer; in foma, 'load' it and import what 'write att OUT.att' writes",
    b"\x89MDEX": "an index already",
    b"%PDF": "a PDF; save its words as a list or a table",
    b"{\\rtf": "formatted text; save it as plain text",
    b"<?xml": "XML; if it is an Apertium .dix, import what 'lt-expand FILE OUT.txt' writes",
}
_SAMPLE = 200


def open_source(file: Input, format: str | None, options: Options) -> Source:
    """A file as a source, in the format that is named or else the one that it shows."""
    for start, what in _COMPILED.items():
        if file.start.removeprefix(b"\xef\xbb\xbf").startswith(start):
            raise MorphdexError(f"this is {what}", file.place)
    name = str(format).lower() if format else _recognised(file)
    if (name := _OTHER_NAMES.get(name, name)) not in FORMATS:
        raise unknown("format", name, FORMATS)
    for option, formats in _TAKEN_BY.items():
        if getattr(options, option) is not None and name not in formats:
            raise MorphdexError(f"--{option} is for {' and '.join(formats)}, and this is {name}", file.place)
    source: Source = import_module(FORMATS[name]).load(file, options)
    return source


def _recognised(file: Input) -> str:
    """Content decides, since UniMorph's files have no suffix and `.txt` may be anything."""
    from morphdex.lexicon.files.cells import is_workbook
    from morphdex.lexicon.imports.hunspell.files import is_dictionary
    from morphdex.lexicon.imports.table import no_headings, text_layout
    from morphdex.lexicon.imports.transducers.att import line_cells
    from morphdex.lexicon.imports.transducers.expanded import PAIR
    from morphdex.lexicon.imports.unimorph import is_labels
    from morphdex.lexicon.imports.wordlist import has_counts

    if is_dictionary(file):
        return "hunspell"
    if is_workbook(file.start):
        return "table"
    lines = list(islice((x for _, x in file.head.numbered() if x.strip(",;\t ") and x[0] != "#"), _SAMPLE))

    def most(test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(line)) for line in lines) > len(lines)

    if most(lambda line: line.lstrip().startswith("{")) or file.suffix in (".jsonl", ".json"):
        return "kaikki"
    if most(lambda line: line.count("\t") >= 9 and line[0].isdigit()) and not text_layout(file):
        return "conllu"
    if most(line_cells) and any(len(line_cells(line) or ()) > 2 for line in lines):
        return "att"
    if text_layout(file):
        return "table"
    if most(lambda line: line.count("\t") >= 2 and is_labels(line.split("\t")[2].strip('" '))):
        return "unimorph"
    if most(lambda line: (pair := PAIR.fullmatch(line)) and pair[3]):
        return "lt-expand"
    if file.suffix in (".att", ".conllu"):
        return file.suffix[1:]
    if most(lambda line: any(x in line.strip(",;\t ") for x in "\t,;|")) and not has_counts(file):
        raise no_headings(file)
    if most(lambda line: line.count(" ") > 4):
        raise MorphdexError("this is running text; a word list has one word on each line", file.place)
    return "wordlist"
