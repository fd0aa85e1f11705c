"""A folder of shards, when a build dies while it puts them in place."""

import hashlib
import json

import pytest

from morphdex.generator.shards import MANIFEST, ShardFolder


class Dying:
    """A file system on which the build ends at the move with a given number."""

    def __init__(self, real, moves):
        self.real, self.moves = real, moves

    def __getattr__(self, name):
        return getattr(self.real, name)

    def move(self, source, target):
        if (moves := self.moves) == 0:
            raise KeyboardInterrupt
        self.moves = moves - 1
        self.real.move(source, target)


def publish(path, names, moves=-1):
    folder = ShardFolder(path)
    entries = {x: folder.finished(x, "d") or folder.stage(x, "d", x.encode(), 1) for x in names}
    folder.filesystem = Dying(folder.filesystem, moves)
    folder.publish("toy", entries)


@pytest.mark.parametrize("moves", range(4))
def test_the_manifest_is_written_only_when_its_files_are_in_place(tmp_path, moves):
    names = ["a.parquet", "b.parquet"]
    with pytest.raises(KeyboardInterrupt):
        publish(tmp_path, names, moves)
    assert not (tmp_path / MANIFEST).exists()
    again = ShardFolder(tmp_path)
    assert not again.strangers() and all(again.finished(name, "d") for name in names)
    publish(tmp_path, ["b.parquet"])
    assert {path.name for path in tmp_path.rglob("*")} == {MANIFEST, "b.parquet"}
    listed = json.loads((tmp_path / MANIFEST).read_text())["files"]
    assert listed["b.parquet"]["sha256"] == hashlib.sha256(b"b.parquet").hexdigest()
