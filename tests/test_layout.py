"""The rules of docs/architecture.md, checked on the source."""

import ast
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parents[1]
FOLDERS = ("lexicon", "generator", "indexer", "outputs", "app")
SOURCES = {
    path.relative_to(ROOT): ast.parse(path.read_text("utf-8"))
    for folder in FOLDERS
    for path in sorted((ROOT / folder).rglob("*.py"))
}


def imported(tree):
    """The modules of Morphdex that a file names anywhere, without the leading `morphdex`."""
    for node in ast.walk(tree):
        names = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        elif isinstance(node, ast.Constant) and str(node.value).startswith(
            tuple(f"morphdex.{x}." for x in FOLDERS)
        ):
            names = [node.value]
        yield from (name.split(".")[1:] for name in names if name.split(".")[0] == "morphdex")


def test_a_folder_imports_only_from_those_above_it():
    def floor(module):
        return FOLDERS.index(module[0] if module and module[0] in FOLDERS else "app")

    wrong = [
        (str(path), ".".join(module))
        for path, tree in SOURCES.items()
        for module in imported(tree)
        if floor(module) > FOLDERS.index(path.parts[0])
    ]
    assert len(SOURCES) > 100 and wrong == []


def test_tools_import_no_language():
    """Pāṇini's grammar and his sandhi are Sanskrit's own rooms; `lexicon/` lists what manifests name."""
    free = ("lexicon", "generator/paninian", "outputs/sandhi")
    wrong = [
        str(path)
        for path, tree in SOURCES.items()
        if not path.as_posix().startswith(free)
        and any(module[:2] == ["lexicon", "languages"] for module in imported(tree))
    ]
    assert wrong == []


def test_tools_do_not_reach_into_the_public_index():
    wrong = [
        f"{path}:{node.lineno}"
        for path, tree in SOURCES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute) and path.parts[0] in ("outputs", "app")
        if node.attr == "has_sandhi"
        or (node.attr in ("store", "_inner") and "index" in ast.unparse(node.value))
    ]
    assert wrong == []


def test_each_package_says_what_it_is():
    assert [
        str(x) for x, tree in SOURCES.items() if x.name == "__init__.py" and not ast.get_docstring(tree)
    ] == []


def test_the_common_nouns_name_one_class_each():
    homes = defaultdict(list)
    for path, tree in SOURCES.items():
        for node in tree.body:
            if isinstance(node, ast.ClassDef) and node.name in ("Word", "Block", "Entry"):
                homes[node.name].append(str(path))
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}
