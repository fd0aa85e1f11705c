"""`tag` to Parquet on ten million tokens, from start-up to the end; and accuracy on the Vedic treebank."""

import lzma
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow.parquet as pq

import morphdex
from benchmarks.measure import MORPHDEX, SHARED, Result, built, run_measured

TOKENS = 10_000_000


def corpora() -> Iterator[tuple[str, Path, str, int]]:
    """A name, a lexicon's index, a text, and about how many tokens that has."""
    kangyur = lzma.decompress((SHARED / "reference/bo/kangyur-001.txt.xz").read_bytes()).decode()
    yield "Tibetan", built("bo", "core"), kangyur, 243_770
    rows = [line.split("\t") for line in (SHARED / "reference/xto/corpus.tsv").read_text().splitlines()[1:]]
    text = "".join(f"{row[-1]}\n" for row in rows)
    yield "Tocharian", built("xto"), text, len(text.split())


def held_out(folder: Path) -> tuple[Path, Path]:
    """The first four fifths of the treebank's sentences, and the rest."""
    sentences = lzma.decompress((SHARED / "reference/san/vedic-dev.conllu.xz").read_bytes()).split(b"\n\n")
    cut = len(sentences) * 4 // 5
    (folder / "train.conllu").write_bytes(b"\n\n".join(sentences[:cut]))
    (folder / "test.conllu").write_bytes(b"\n\n".join(sentences[cut:]))
    return folder / "train.conllu", folder / "test.conllu"


def run() -> Iterator[Result]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        for language, index, text, size in corpora():
            peaks = []
            for tokens in (TOKENS // 4, TOKENS):
                (folder / "in.txt").write_text(text * -(-tokens // size), encoding="utf-8")
                seconds, peak = run_measured(
                    [*MORPHDEX, "tag", str(index), f"{folder}/in.txt", "-o", f"{folder}/out.parquet"]
                )
                peaks.append(peak)
            rows = pq.read_metadata(folder / "out.parquet").num_rows
            yield Result(f"Tagging {rows:,} {language} tokens", "tokens/s", rows / seconds, "target", 1e6)
            yield Result(
                "Its memory", "MB", peaks[1], "a quarter of the text", peaks[0], lower_is_better=True
            )
        train, test = held_out(folder)
        with morphdex.open(built("san")) as index:
            morphdex.learn(index, [train], folder / "model")
            plain, learned = (
                morphdex.evaluate(index, [test], model=model) for model in (None, folder / "model")
            )
        for score in ("lemma", "features"):
            ours, theirs = (100 * getattr(scores, score) for scores in (learned, plain))
            yield Result(f"Vedic {score}, with a model", "%", ours, "without", theirs)
