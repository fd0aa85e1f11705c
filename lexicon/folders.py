"""Find a grammar folder, follow what it extends, and gather it with the chosen lexicons."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from morphdex.lexicon import manifest
from morphdex.lexicon.compounds import check_compounds
from morphdex.lexicon.errors import MorphdexError, Place, notice, unknown
from morphdex.lexicon.files.cells import is_workbook
from morphdex.lexicon.files.text import decode, is_unicode, read_bytes, read_text
from morphdex.lexicon.grammar_files import BUNDLED, grammar_paths, report_unused, text_kind
from morphdex.lexicon.language import Credit, Language, Lexicon, SourceFile
from morphdex.lexicon.writing import check_writing


class Layer(NamedTuple):
    """One grammar folder and the settings of its own manifest."""

    folder: Path
    settings: dict[str, Any]


def bundled_languages() -> list[str]:
    """The codes of the grammars that come with Morphdex."""
    return sorted(path.parent.name for path in BUNDLED.glob(f"*/{manifest.FILE}"))


def read_layers(language: str | Path, base: Path = Path(), encoding: str | None = None) -> list[Layer]:
    """The folder of a language, after the folders that it extends."""
    layers: list[Layer] = []
    place: Place | None = None
    while True:
        folder = _find_folder(language, base, place)
        if any(folder.resolve() == layer.folder.resolve() for layer in layers):
            raise MorphdexError("these grammars extend each other in a circle", place)
        file = folder / manifest.FILE
        text = _source(file, encoding, "").data.decode()
        layers.insert(0, Layer(folder, manifest.parse_manifest(text, str(file))))
        check_writing(layers[0].settings.get("writing", {}), text, str(file))
        check_compounds(layers[0].settings.get("compounds", []), text, str(file))
        if not (language := layers[0].settings.get("extends", "")):
            return layers
        base, place = folder, manifest.setting_place("extends", text, str(file))


def load_language(
    language: str | Path,
    lexicons: Sequence[str | Path] = (),
    data: Path | None = None,
    profile: Sequence[str] = (),
    encoding: str | None = None,
    other_inputs: Sequence[Path] = (),
) -> Language:
    """Read a bundled language or a grammar folder.

    `lexicons` are names from the manifest or users' files; files are added to `core` unless a name is given.
    `data` is where `fetch` put its downloads. `profile` names profiles of the manifest or parts of them.
    `encoding` is for files that are not Unicode. `other_inputs` are files that the caller will read.
    """
    layers = read_layers(language, encoding=encoding)
    settings = _merged(layers)
    declared = {name for layer in layers for name in layer.settings.get("lexicons", {})}
    names = [name for name in lexicons if isinstance(name, str) and name in declared]
    own = [Path(name) for name in lexicons if name not in names]
    for path in own:
        if not path.exists() and not path.suffix:
            raise unknown("lexicon", str(path), declared)
    grammar = [path for layer in layers for path in grammar_paths(layer.folder, settings)]
    source = partial(_source, encoding=encoding, letters=_letters(settings, grammar))
    chosen = list(_declared_lexicons(layers, names or ["core"], data, source))
    listed = {
        layer.folder / file
        for layer in layers
        for lexicon in layer.settings.get("lexicons", {}).values()
        for file in lexicon.get("files", ())
    }
    grammar = [path for path in grammar if path not in listed]
    report_unused([layer.folder for layer in layers], settings, [*grammar, *listed, *own, *other_inputs])
    credits = [_credit(f"{layer.settings['name']} grammar", layer.settings) for layer in layers]
    credits += [credit for _, credit in chosen]
    return Language(
        settings,
        tuple(map(source, grammar)),
        (
            *(lexicon for lexicon, _ in chosen),
            *(Lexicon(path.name, "table", (source(path),)) for path in own),
        ),
        tuple(dict.fromkeys(credit for credit in credits if credit.credit or credit.licence)),
        _parts(settings, profile),
    )


def _find_folder(language: str | Path, base: Path, place: Place | None) -> Path:
    if language in bundled_languages():
        return BUNDLED / language
    folder = base / language
    if folder.name == manifest.FILE:
        folder = folder.parent
    if (folder / manifest.FILE).is_file():
        return folder
    if folder.is_dir():
        cause = f"{folder} has no {manifest.FILE}; 'morphdex new' writes a grammar to start from"
        raise MorphdexError(cause, place)
    raise unknown("language or grammar folder", str(language), bundled_languages(), place)


def _merged(layers: list[Layer]) -> manifest.Manifest:
    merged: dict[str, Any] = {}
    for layer in layers:
        for key in ("profiles", "writing", "grammar"):
            merged[key] = {**merged.get(key, {}), **layer.settings.get(key, {})}
        merged |= {
            key: layer.settings[key] for key in ("locale", "backend", "compounds") if key in layer.settings
        }
    name = layers[-1].settings["name"]
    return manifest.Manifest(name, layers[-1].settings.get("title", name), **merged)


def _declared_lexicons(
    layers: list[Layer], names: list[str], data: Path | None, source: Callable[[Path], SourceFile]
) -> Iterator[tuple[Lexicon, Credit]]:
    wanted = set(names)
    tables = [
        (layer, name, table) for layer in layers for name, table in layer.settings.get("lexicons", {}).items()
    ]
    for _ in tables:
        wanted.update(*(table.get("include", ()) for _, name, table in tables if name in wanted))
    for layer, name, table in tables:
        if name not in wanted:
            continue
        code = layer.settings["name"]
        paths = [layer.folder / file for file in table.get("files", ())]
        for missing in (path for path in paths if not path.is_file()):
            settings = layer.folder / manifest.FILE
            place = manifest.setting_place("files", read_text(settings), str(settings))
            raise unknown("file", missing.name, (path.name for path in layer.folder.iterdir()), place)
        for download in table.get("downloads", ()):
            path = (data or Path()) / code / download["file"]
            if path.is_file():
                paths.append(path)
            elif download.get("optional"):
                notice(f"{path} is missing, so its words are left out; 'morphdex fetch {code}' gets it")
            else:
                cause = f"the {name} lexicon needs this file; run 'morphdex fetch {code}', or pass --data"
                raise MorphdexError(cause, Place(str(path)))
        lexicon = Lexicon(name, table.get("reader", "table"), tuple(map(source, paths)))
        yield lexicon, _credit(f"{code} {name} lexicon", table)


def _parts(settings: manifest.Manifest, profile: Sequence[str]) -> tuple[str, ...]:
    """The parts of the first profile, which is the default, and of those that are asked for."""
    profiles = settings.profiles
    known = {part: [part] for parts in profiles.values() for part in parts} | dict(profiles)
    asked = [name.strip() for names in profile for name in names.split(",")]
    for name in asked:
        if name not in known and name != "standard":
            raise unknown("profile", name, known or ["standard"])
    return tuple(sorted({part for name in [*list(profiles)[:1], *asked] for part in known.get(name, ())}))


def _credit(part: str, table: dict[str, Any]) -> Credit:
    return Credit(part, table.get("credit", ""), table.get("licence", ""), table.get("url", ""))


def _letters(settings: manifest.Manifest, grammar: list[Path]) -> str:
    """The language's letters, as far as files in Unicode declare them. They tell the code page of others."""
    files = (read_bytes(path) for path in grammar if text_kind(path.name))
    text = "\n".join(decode(data, "") for data in files if is_unicode(data))
    declared = re.findall(r"^letters\s(.*(?:\n[ \t].*)*)", text, re.MULTILINE)
    return "".join([*declared, settings.writing.get("alphabet", "")])


def _source(path: Path, encoding: str | None, letters: str) -> SourceFile:
    """Text is stored clean, so that how a file was saved leaves no trace in an index.

    A folder may mix code pages with Unicode, so `encoding` is only for the files that need it.
    """
    data = read_bytes(path)
    if not is_workbook(data):
        data = decode(data, str(path), None if is_unicode(data) else encoding, letters).encode()
    return SourceFile(path.name, data, str(path))
