"""Builds with several shards: whatever runs them and whatever befalls them, the index is the same."""

import itertools
import os
import random
import resource
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import duckdb
import pandas
import psutil
import pytest
from filelock import FileLock

import morphdex
from morphdex.generator.shards import FORMAT
from morphdex.indexer.query.inner import InnerIndex
from tests.generator.rules import toy

STEMS = [
    "".join(letters) + "k" for letters in itertools.product("kgtds", "aeiu", "nlrsy", "aeiu", "td", "aeiu")
]
LEXEMES = "stem\tcategory\n" + "".join(f"{stem}\tnoun\n" for stem in STEMS)
RULES = "soft optional: k may soften.\n    k -> g / V _ + V\n" + "".join(
    f"r{n}: Idle.\n    y y -> y\n" for n in range(240)
)
BUILD = [sys.executable, "-m", "morphdex", "build"]


@pytest.fixture(scope="module")
def grammar(tmp_path_factory):
    return toy.write(tmp_path_factory.mktemp("grammar"), lexemes=LEXEMES, rules=RULES)


@pytest.fixture(scope="module")
def first(grammar, tmp_path_factory):
    return morphdex.build(grammar, tmp_path_factory.mktemp("first"), jobs=1)


@pytest.fixture
def copy(first, tmp_path):
    return Path(shutil.copytree(first.parent, tmp_path / "a büild"))


def content(folder):
    return {
        path.relative_to(folder): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and path.name[0] != "."
    }


def wait_for(condition, process):
    deadline = time.monotonic() + 120
    while not condition() and process.poll() is None:
        assert time.monotonic() < deadline
        time.sleep(0.002)


def staged(folder):
    return len(list(folder.glob("shards/_pending/*.done")))


def edited(grammar, tmp_path):
    return toy.write(tmp_path / "edited", lexemes=LEXEMES.replace(f"{STEMS[0]}\t", "yaya\t"), rules=RULES)


@pytest.mark.thorough
def test_jobs_memory_halves_and_file_system_leave_no_trace(grammar, first, run, tmp_path):
    run("build", grammar, "-o", tmp_path / "two", "--jobs", 2, "--memory", "1MB")
    assert content(tmp_path / "two") == content(first.parent)
    uri = (tmp_path / "elsewhere").as_uri()
    run("generate", grammar, "-o", tmp_path / "halves", "--shards", uri)
    run("index", tmp_path / "halves", "--shards", uri)
    assert content(tmp_path / "halves") == {Path("toy.mdex"): first.read_bytes()}


def test_shards_are_plain_tables_to_duckdb_and_pandas(first):
    frame, shards = pandas.read_parquet(first.parent / "shards"), first.parent / "shards/*.parquet"
    assert list(frame.columns) == list(morphdex.Analysis._fields) and len(frame) == 5 * len(STEMS)
    query = f"select form from '{shards}' where lexeme = 'kanatak' and path = 'SG+ACC' order by 1"
    assert duckdb.sql(query).fetchall() == [("kanatagi",), ("kanataki",)]


@pytest.mark.thorough
def test_a_build_killed_at_twenty_moments_goes_on_to_the_same_bytes(grammar, first, tmp_path):
    chance, shards = random.Random(8), len(list(first.parent.glob("shards/*.parquet")))
    for attempt in range(20):
        # Most die among the shards of a fresh build, and the others while it publishes or packs.
        folder = tmp_path / str(attempt // 5)
        goal = shards if attempt % 5 > 2 else staged(folder) + chance.randint(1, shards // 4)
        with subprocess.Popen([*BUILD, grammar, "-o", folder, "-j", "1"], stderr=subprocess.DEVNULL) as build:
            wait_for(
                lambda folder=folder, goal=goal: (
                    staged(folder) >= goal or ((folder / "shards/_manifest.json").exists() and staged(folder))
                ),
                build,
            )
            time.sleep(chance.random() * 0.03)
            build.kill()
        assert not (folder / "toy.mdex").exists() or (folder / "toy.mdex").read_bytes() == first.read_bytes()
        if attempt % 5 == 4:
            morphdex.build(grammar, folder, jobs=1)
            assert content(folder) == content(first.parent)


@pytest.mark.thorough
def test_workers_do_not_outlive_a_killed_build(grammar, run, tmp_path):
    with subprocess.Popen([*BUILD, grammar, "-o", tmp_path, "-j", "2"]) as build:
        wait_for(lambda: staged(tmp_path), build)
        workers = psutil.Process(build.pid).children()
        build.kill()
    _, alive = psutil.wait_procs(workers, 2)
    assert workers and all(worker.status() == psutil.STATUS_ZOMBIE for worker in alive)
    assert "(0 reused)" not in run("build", grammar, "-o", tmp_path).stderr


@pytest.mark.thorough
def test_a_cluster_that_loses_a_worker_gives_the_same_bytes(grammar, first, tmp_path):
    from distributed import Client

    def dask(*arguments):
        command = [
            sys.executable,
            "-m",
            "dask",
            *arguments,
            "--host",
            "127.0.0.1",
            "--no-dashboard",
            "--dashboard-address",
            "127.0.0.1:0",
        ]
        return subprocess.Popen(
            [*command, "--scheduler-file", tmp_path / "scheduler.json"], stderr=subprocess.DEVNULL
        )

    cluster = [
        dask("scheduler", "--port", "0"),
        *(dask("worker", "--no-nanny", "--nthreads", "1") for _ in range(2)),
    ]
    try:
        wait_for((tmp_path / "scheduler.json").exists, cluster[0])
        with Client(scheduler_file=str(tmp_path / "scheduler.json"), timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
            address = client.scheduler.address
        with subprocess.Popen([*BUILD, grammar, "-o", tmp_path / "out", "--scheduler", address]) as build:
            wait_for(lambda: staged(tmp_path / "out"), build)
            cluster[1].kill()
            assert not (tmp_path / "out/toy.mdex").exists()
        assert build.returncode == 0
        assert content(tmp_path / "out") == content(first.parent)
    finally:
        for process in cluster:
            process.kill()
            process.wait()


@pytest.mark.thorough
def test_an_edit_redoes_only_its_shards_and_leaves_nothing_stale(grammar, copy, run, tmp_path):
    shards = len(list(copy.glob("shards/*.parquet")))
    assert (
        f"{shards} shards ({shards - 2} reused)" in run("build", edited(grammar, tmp_path), "-o", copy).stderr
    )
    index = morphdex.open(copy)
    assert "yaya" in index and STEMS[0] not in index
    morphdex.build(toy.write(tmp_path / "small"), copy)
    assert len(list(copy.glob("shards/*.parquet"))) == 1 and "yaya" not in morphdex.open(copy)


@pytest.mark.thorough
@pytest.mark.parametrize("most_bytes", [500, 9_000], ids=["in a shard", "in the index"])
def test_a_full_disk_leaves_the_earlier_index(grammar, first, copy, tmp_path, most_bytes):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))

    done = subprocess.run(
        [*BUILD, edited(grammar, tmp_path), "-o", copy, "-j", "1"],
        preexec_fn=limit,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 2 and "cannot be written" in done.stderr and "Traceback" not in done.stderr
    assert (copy / "toy.mdex").read_bytes() == first.read_bytes() and not list(copy.rglob("*.partial"))


@pytest.mark.thorough
def test_ctrl_c_leaves_the_earlier_build(first, copy, tmp_path):
    other = toy.write(tmp_path / "other", lexemes=LEXEMES, rules=RULES.replace("optional", "verse"))
    with subprocess.Popen(
        [*BUILD, other, "-o", copy, "-j", "2"],
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A shell that runs the tests in the background has them ignore Ctrl-C, and children inherit that.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as build:
        wait_for(lambda: staged(copy), build)
        os.killpg(build.pid, signal.SIGINT)
        assert b"Traceback" not in build.stderr.read()
    assert build.returncode and content(first.parent).items() <= content(copy).items()


@pytest.mark.thorough
def test_a_damaged_or_missing_shard_is_refused_and_then_made_again(grammar, first, copy, run):
    one, other = sorted(copy.glob("shards/*.parquet"))[:2]
    other.write_bytes(other.read_bytes()[::-1])
    assert f"{other}: this shard is altered" in run("index", copy, status=2).stderr
    one.unlink()
    assert f"{one}: this shard is missing" in run("index", copy, status=2).stderr
    assert content(morphdex.build(grammar, copy).parent) == content(first.parent)
    manifest = copy / "shards/_manifest.json"
    manifest.write_text(manifest.read_text().replace(one.name, other.name))
    assert "manifest is damaged" in run("index", copy, status=2).stderr
    manifest.write_text(f'{{"format": {FORMAT + 1}}}')
    assert "needs a newer Morphdex" in run("index", copy, status=2).stderr


@pytest.mark.thorough
def test_builds_do_not_mix_and_touch_only_their_own_files(grammar, first, copy, run, tmp_path):
    with FileLock(copy / ".morphdex.lock"):
        assert "another build is using this folder" in run("build", grammar, "-o", copy, status=2).stderr
    assert "these are the shards of 'toy'" in run("build", "bo", "-o", copy, status=2).stderr
    mine = Path(shutil.copy(next(copy.glob("shards/*.parquet")), copy / "shards/mine.parquet"))
    assert "No build wrote mine.parquet" in run("build", toy.write(tmp_path / "small"), "-o", copy).stderr
    assert mine.exists() and InnerIndex.of(morphdex.open(copy)).counts.lexemes == 2
    mine.rename(copy / "shards/toy-0001.parquet")
    assert "no build wrote this file" in run("build", grammar, "-o", copy, status=2).stderr


@pytest.mark.thorough
def test_a_script_without_a_main_guard_can_build_in_parallel(grammar, first, tmp_path):
    (tmp_path / "script.py").write_text(
        f"import morphdex\nprint(morphdex.build({str(grammar)!r}, 'out', jobs=2))\n"
    )
    assert subprocess.check_output([sys.executable, "script.py"], cwd=tmp_path, text=True) == "out/toy.mdex\n"


@pytest.mark.thorough
def test_a_language_code_means_its_default_build(run, tmp_path):
    home = {"MORPHDEX_HOME": str(tmp_path)}
    assert "Building it once" in run("lookup", "bo", "བོད", env=home).stderr
    assert run("lookup", "bo", "བོད", env=home).stderr == ""
    run("build", toy.write(tmp_path / "toy"), env=home)
    assert "PL+NOM" in run("lookup", "toy", "asalar", env=home).stdout
    assert "did you mean 'xto'" in run("lookup", "xtp", "a", env=home, status=2).stderr


@pytest.mark.parametrize("version", range(1, FORMAT + 1))
def test_shards_of_each_released_format_can_be_packed(version, tmp_path):
    shutil.copytree(Path(__file__).parent / "formats" / f"shards-{version}", tmp_path / "shards")
    assert [analysis.path for analysis in morphdex.open(morphdex.pack(tmp_path)).lookup("asalari")] == [
        "PL+ACC"
    ]
