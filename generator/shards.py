"""A folder of shards under its manifest, on any file system that pyarrow reaches.

Only what the manifest lists counts, and only with the checksum that it lists. New shards wait in `_pending/`
under names that say what they are, so an interrupted build finds them again and a failed one changes nothing.
"""

import hashlib
import json
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa
from pyarrow.fs import FileSelector, FileSystem, FileType, LocalFileSystem

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.language import Language

FORMAT = 1
MANIFEST, LANGUAGE = "_manifest.json", "_language.xz"
_NEXT_MANIFEST = f"_pending/{MANIFEST}"
_NAME = r"[\w-]+\.(?:parquet|xz)"
_PENDING = re.compile(rf"({_NAME})\.(\w+)\.([0-9a-f]{{64}})\.(\d+)\.(done|partial)")
_AGAIN = "run 'morphdex generate' or 'morphdex build' again"


class StoredFile(NamedTuple):
    """A file: the digest of what it was made from, the checksum of what was made, and its rows."""

    digest: str
    sha256: str
    rows: int


class _Manifest(NamedTuple):
    """`retired` names files of earlier builds that are still to be removed."""

    language: str
    files: dict[str, StoredFile]
    retired: list[str]

    def to_bytes(self) -> bytes:
        files = {name: self.files[name]._asdict() for name in sorted(self.files)}
        manifest = {"format": FORMAT, "language": self.language, "files": files, "retired": self.retired}
        return json.dumps({**manifest, "sha256": _seal(manifest)}, indent=1).encode()


class ShardFolder:
    """`location` is a path, or a URI such as `s3://bucket/shards`."""

    def __init__(self, location: str | Path) -> None:
        self.location = str(location)
        self.path: str
        try:
            self.filesystem, self.path = (
                FileSystem.from_uri(self.location)
                if "://" in self.location
                else (LocalFileSystem(), Path(location).absolute().as_posix())
            )
        except (pa.ArrowException, OSError) as error:
            raise MorphdexError(f"cannot be reached: {error}", Place(self.location)) from None
        self._read_manifests()

    def language(self) -> Language:
        """The language that the shards were made from."""
        if not self.entries:
            raise MorphdexError("there are no shards here; 'morphdex generate' makes them", self._place(""))
        return Language.from_bytes(self._checked(LANGUAGE))

    def shards(self) -> list[str]:
        """The path of each shard on `filesystem`, once all have passed their checksums."""
        return [f"{self.path}/{name}" for name in self.entries if name != LANGUAGE and self._checked(name)]

    def strangers(self) -> list[str]:
        """Parquet files that no build wrote. They are left alone."""
        ours = self._owned()
        return [name for name in self._listed("") if name.endswith(".parquet") and name not in ours]

    def finished(self, name: str, digest: str) -> StoredFile | None:
        """A whole file that was made from the same input, by the last build or by an interrupted one."""
        for entry in (self.entries.get(name), self._next.files.get(name)):
            if entry and entry.digest == digest and _sum(self._read(name)) == entry.sha256:
                return entry
        entry = self._waiting.get((name, digest))
        return entry if entry and _sum(self._read(_pending(name, entry))) == entry.sha256 else None

    def stage(self, name: str, digest: str, content: bytes, rows: int = 0) -> StoredFile:
        """Store a file until `publish`."""
        entry = StoredFile(digest, _sum(content), rows)
        self.filesystem.create_dir(f"{self.path}/_pending")
        self._write(_pending(name, entry), content)
        return entry

    def publish(self, language: str, entries: Mapping[str, StoredFile]) -> None:
        """Make these files the content of the folder, and remove what earlier builds wrote besides.

        The manifest comes last, so it never lists a file that is not yet there. Until then a copy in
        `_pending/` tells the next build, should this one die, that the files in the folder are its own.
        """
        retired = sorted(self._owned() - set(entries))
        self.filesystem.create_dir(f"{self.path}/_pending")
        self._write(_NEXT_MANIFEST, _Manifest(language, dict(entries), retired).to_bytes())
        waiting = {f"_pending/{name}" for name in self._listed("_pending") if _PENDING.fullmatch(name)}
        for name, entry in entries.items():
            if (staged := _pending(name, entry)) in waiting and _sum(self._read(staged)) == entry.sha256:
                self.filesystem.move(f"{self.path}/{staged}", f"{self.path}/{name}")
        self._delete(*retired)
        self._write(MANIFEST, _Manifest(language, dict(entries), []).to_bytes())
        self._delete(*waiting, _NEXT_MANIFEST)
        if not self._listed("_pending"):
            with suppress(FileNotFoundError):
                self.filesystem.delete_dir(f"{self.path}/_pending")
        self._read_manifests()

    def _owned(self) -> set[str]:
        return {*self.entries, *self._last.retired, *self._next.files, *self._next.retired}

    @cached_property
    def _waiting(self) -> dict[tuple[str, str], StoredFile]:
        names = filter(None, map(_PENDING.fullmatch, self._listed("_pending")))
        return {(x[1], x[2]): StoredFile(x[2], x[3], int(x[4])) for x in names if x[5] == "done"}

    def _read_manifests(self) -> None:
        self._last, self._next = self._read_manifest(MANIFEST), self._read_manifest(_NEXT_MANIFEST)
        self.language_name, self.entries = self._last.language or self._next.language, self._last.files

    def _read_manifest(self, file: str) -> _Manifest:
        if (content := self._read(file)) is None:
            return _Manifest("", {}, [])
        try:
            manifest = json.loads(content)
            if manifest["format"] > FORMAT:
                cause = f"these shards have format {manifest['format']}, which needs a newer Morphdex"
                raise MorphdexError(cause, self._place(file))
            files = {name: StoredFile(**entry) for name, entry in manifest["files"].items()}
            sealed = manifest.pop("sha256") == _seal(manifest)
            if sealed and all(re.fullmatch(_NAME, name) for name in (*files, *manifest["retired"])):
                return _Manifest(manifest["language"], files, manifest["retired"])
        except (ValueError, KeyError, TypeError, AttributeError):
            pass
        cause = "this manifest is damaged; remove its folder, or build into another"
        raise MorphdexError(cause, self._place(file))

    def _checked(self, name: str) -> bytes:
        if (content := self._read(name)) is None or name not in self.entries:
            raise MorphdexError(f"this shard is missing; {_AGAIN}", self._place(name))
        if _sum(content) != self.entries[name].sha256:
            raise MorphdexError(f"this shard is altered: its checksum is wrong; {_AGAIN}", self._place(name))
        return content

    def _listed(self, folder: str) -> list[str]:
        selector = FileSelector(f"{self.path}/{folder}".removesuffix("/"), allow_not_found=True)
        return sorted(info.base_name for info in self.filesystem.get_file_info(selector))

    def _read(self, name: str) -> bytes | None:
        if self.filesystem.get_file_info(f"{self.path}/{name}").type != FileType.File:
            return None
        with self.filesystem.open_input_stream(f"{self.path}/{name}", compression=None) as stream:
            return bytes(stream.read())

    def _write(self, name: str, content: bytes) -> None:
        partial = f"{self.path}/{name.removesuffix('.done')}.partial"
        try:
            with self.filesystem.open_output_stream(partial, compression=None) as stream:
                stream.write(content)
            self.filesystem.move(partial, f"{self.path}/{name}")
        except OSError as error:
            with suppress(OSError):
                self.filesystem.delete_file(partial)
            cause = os.strerror(error.errno) if error.errno else error
            raise MorphdexError(f"cannot be written to: {cause}", self._place("")) from None

    def _delete(self, *names: str) -> None:
        for name in names:
            with suppress(FileNotFoundError):
                self.filesystem.delete_file(f"{self.path}/{name}")

    def _place(self, name: str) -> Place:
        return Place(f"{self.location}/{name}".removesuffix("/"))


def _pending(name: str, entry: StoredFile) -> str:
    return f"_pending/{name}.{entry.digest}.{entry.sha256}.{entry.rows}.done"


def _seal(manifest: Mapping[str, object]) -> str:
    return _sum(json.dumps(manifest, sort_keys=True).encode())


def _sum(content: bytes | None) -> str:
    return "" if content is None else hashlib.sha256(content).hexdigest()
