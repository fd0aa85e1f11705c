"""What workers must agree on, and a cluster that has none."""

import pytest

from morphdex import generator
from morphdex.generator import workers
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.folders import load_language
from tests.generator.rules import toy


@pytest.mark.parametrize("name", ["loop.py", "loop.pyx", "loop.pxd"])
def test_every_kind_of_source_counts_as_code(tmp_path, monkeypatch, name):
    monkeypatch.setattr(generator, "__path__", [str(tmp_path)])
    digest = workers.code_digest.__wrapped__
    before = digest()
    (tmp_path / "loop.so").write_text("compiled or not, the rows are the same")
    assert digest() == before
    (tmp_path / name).write_text("changed")
    assert digest() != before


def test_a_scheduler_without_workers_says_so(tmp_path, monkeypatch, capsys):
    from distributed import LocalCluster

    monkeypatch.setattr(workers, "_WORKER_SECONDS", 0.2)
    language = load_language(toy.write(tmp_path))
    options = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=0, scheduler_port=0, **options) as cluster,
        pytest.raises(MorphdexError, match="has no workers; start one with 'dask worker tcp://127"),
    ):
        list(workers.run_on_cluster(language, ["0000"], cluster.scheduler_address))
    assert "has no workers. Waiting" in capsys.readouterr().err
