"""A grammar, read and checked."""

from dataclasses import dataclass

from morphdex.lexicon import manifest
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.grammar.entries import Headword, Morph
from morphdex.lexicon.grammar.names import Names
from morphdex.lexicon.grammar.outline import ordered_entries, read_blocks
from morphdex.lexicon.grammar.patterns import PatternReader
from morphdex.lexicon.grammar.rewrites import file_direction, read_rewrite
from morphdex.lexicon.grammar.routes import read_statements
from morphdex.lexicon.grammar.syntax import PathStatement, Rewrite, Test
from morphdex.lexicon.grammar.vocabulary import read_affixes, read_headwords
from morphdex.lexicon.language import Language

_SETTINGS = {"citation": list}


@dataclass(frozen=True)
class Grammar:
    """`path_tags` and `tested_tags` are the tags that the paths, and that anything at all, can tell apart."""

    names: Names
    affixes: dict[str, Morph]
    headwords: dict[str, Headword]
    statements: tuple[PathStatement, ...]
    rewrites: tuple[Rewrite, ...]
    spelled: dict[str, Test]
    citation: tuple[str, ...]
    path_tags: frozenset[str]
    tested_tags: frozenset[str]


def load_grammar(language: Language) -> Grammar:
    """Read `definitions*.txt`, `paths*.txt`, `rules*.txt` and the tables. The first mistake is an error."""
    settings = language.files(manifest.FILE)[-1]
    manifest.check_settings(language.manifest.grammar, _SETTINGS, settings.data.decode(), settings.label)
    files = [
        (kind, file, read_blocks(file))
        for file in language.grammar
        for kind in ("definitions", "paths", "rules")
        if file.name.lower().startswith(kind) and file.name.lower().endswith(".txt")
    ]
    blocks = {kind: [block for k, _, found in files if k == kind for block in found] for kind, _, _ in files}
    for entry in ordered_entries(blocks.get("definitions", ())):
        raise MorphdexError("a rule belongs in rules.txt or paths.txt", entry.place)
    names = Names(block for _, _, found in files for block in found)
    if not names.letters:
        cause = "the grammar declares no letters; put a line such as 'letters a b c' in definitions.txt"
        raise MorphdexError(cause, Place(settings.label, 1))
    affixes = read_affixes(language, names)
    headwords, roots = read_headwords(language, names, affixes)

    reader = PatternReader(names, {*affixes, *roots})
    statements = tuple(
        statement
        for entry in ordered_entries(blocks.get("paths", ()))
        for statement in read_statements(entry, reader, affixes)
    )
    if not any(statement.kind == "end" for statement in statements):
        label = next((file.label for kind, file, _ in reversed(files) if kind == "paths"), settings.label)
        raise MorphdexError(
            "no word can end; paths.txt needs a line such as 'end after [case]'", Place(label, 1)
        )
    path_tags = frozenset(reader.mentioned)
    directions = {file.label: file_direction(found) for _, file, found in files}
    rewrites = tuple(
        read_rewrite(entry, directions[entry.place.file], reader)
        for entry in ordered_entries(blocks.get("rules", ()))
    )
    reader.check_macros()
    citation = tuple(map(str, language.manifest.grammar.get("citation", ())))
    tested = frozenset({*reader.mentioned, "postfix"})
    spelled = reader.spelled_parts()
    return Grammar(names, affixes, headwords, statements, rewrites, spelled, citation, path_tags, tested)
