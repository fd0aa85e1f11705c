"""Pack shards into one index file."""

import json
import zlib
from collections.abc import Callable, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import ducer
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from morphdex.generator.backend import Backend
from morphdex.generator.schema import SCHEMA
from morphdex.indexer.container import write_container
from morphdex.lexicon.language import Language
from morphdex.lexicon.model import VARIANTS

MEMORY = 2_000_000_000


def pack(
    shards: Sequence[Path | str],
    language: Language,
    backend: Backend,
    target: Path,
    memory: int = MEMORY,
    jobs: int = 1,
    progress: Callable[[float], object] | None = None,
    filesystem: Any = None,
) -> None:
    """Write the index of some shards, in about `memory` bytes. `progress` is told the share that is done."""
    tables = [pq.read_table(str(shard), filesystem=filesystem).cast(SCHEMA) for shard in shards]
    table = pa.concat_tables([SCHEMA.empty_table(), *tables]).unify_dictionaries()
    lexemes = sorted(backend.lexemes())
    texts, columns = {}, {}
    for name in SCHEMA.names[1:]:
        column = table[name].combine_chunks()
        used = column.dictionary.take(pc.unique(column.indices)).sort()
        texts[name] = used.to_pylist()
        columns[name] = pc.index_in(column.dictionary, used).take(column.indices).to_numpy()
    ranks = {lexeme.name: lexeme.rank for lexeme in lexemes}
    path_ranks = [backend.path_rank(path) for path in texts["path"]]
    keys = {
        "form": table["form"].cast(pa.large_string()),
        "label": np.array([VARIANTS.index(v) for v in texts["variant"]])[columns["variant"]],
        "cost": np.array([ranks[n] for n in texts["lexeme"]])[columns["lexeme"]]
        + np.array(path_ranks)[columns["path"]],
        **columns,
    }
    order = pc.sort_indices(pa.table(keys), [(key, "ascending") for key in keys]).to_numpy()
    runs = pc.run_end_encode(keys["form"].take(order).cast(pa.large_binary()).combine_chunks())
    ends = runs.run_ends.to_numpy().astype(np.int64)
    counts = np.diff(ends, prepend=0)
    values = (ends - counts) << 16 | counts
    forms = ducer.Map.build(":memory:", zip(runs.values.to_pylist(), values.tolist(), strict=True))
    about = {
        "manifest": asdict(language.manifest),
        "credits": language.credits,
        "lexicons": [lexicon.name for lexicon in language.lexicons],
        "parts": language.parts,
        "counts": [len(ends), len(table), len(lexemes)],
    }
    write_container(
        target,
        {
            "about": [json.dumps(about).encode()],
            "forms": [bytes(forms)],
            "rows": [np.stack([c[order] for c in columns.values()], 1).astype("<i4").tobytes()],
            "texts": [zlib.compress(json.dumps([list(texts.values()), lexemes, path_ranks]).encode(), 1)],
            "language": [language.to_bytes()],
        },
    )
    if progress:
        progress(1.0)
