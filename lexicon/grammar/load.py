"""A grammar, read and checked."""

import re
from dataclasses import dataclass

from morphdex.lexicon import manifest
from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.grammar.entries import Headword, Morph
from morphdex.lexicon.grammar.names import Names
from morphdex.lexicon.grammar.outline import ordered_rules, read_paragraphs
from morphdex.lexicon.grammar.patterns import PatternReader
from morphdex.lexicon.grammar.rewrites import file_direction, read_rewrite
from morphdex.lexicon.grammar.routes import read_statements
from morphdex.lexicon.grammar.syntax import PathStatement, Rewrite, Test
from morphdex.lexicon.grammar.vocabulary import read_affixes, read_headwords
from morphdex.lexicon.grammar_files import text_kind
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
        (kind, file, read_paragraphs(file)) for file in language.grammar if (kind := text_kind(file.name))
    ]
    paragraphs = {
        kind: [paragraph for k, _, found in files if k == kind for paragraph in found] for kind, _, _ in files
    }
    for entry in ordered_rules(paragraphs.get("definitions", ())):
        raise MorphdexError("a rule belongs in rules.txt or paths.txt", entry.place)
    names = Names(paragraph for _, _, found in files for paragraph in found)
    if not names.declared:
        cause = "the grammar declares no letters; put a line such as 'letters a b c' in definitions.txt"
        raise MorphdexError(cause, Place(settings.label, 1))
    affixes = read_affixes(language, names)
    headwords, roots = read_headwords(language, names, affixes)

    reader = PatternReader(names, {*affixes, *roots})
    statements = tuple(
        statement
        for entry in ordered_rules(paragraphs.get("paths", ()))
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
        for entry in ordered_rules(paragraphs.get("rules", ()))
    )
    reader.check_macros()
    citation = tuple(map(str, language.manifest.grammar.get("citation", ())))
    for name in re.findall(r"[^+=]+", "+".join(citation)):
        if name not in affixes:
            raise unknown("morpheme", name, affixes, _setting_place(language, "citation"))
    tested = frozenset({*reader.mentioned, "postfix"})
    spelled = reader.spelled_parts()
    return Grammar(names, affixes, headwords, statements, rewrites, spelled, citation, path_tags, tested)


def _setting_place(language: Language, key: str) -> Place:
    """Where the last manifest that has a setting has it."""
    files = language.files(manifest.FILE)
    file = next((file for file in reversed(files) if key.encode() in file.data), files[-1])
    return manifest.setting_place(key, file.data.decode(), file.label)
