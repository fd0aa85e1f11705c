"""From the rows of a source to those of a shard: usable, each once, and with a lexeme."""

from collections.abc import Iterator
from itertools import groupby

import pyarrow as pa
import pyarrow.compute as pc

from morphdex.generator.schema import SCHEMA
from morphdex.lexicon.imports.source import REFERENCE, Skipped
from morphdex.lexicon.limits import WORD_LETTERS

_HEAD = ["lemma", "upos", "gloss"]
_CONTROL = r"[\x00-\x1f\x7f-\x9f\x{2028}\x{2029}\x{fffd}]"


def usable(table: pa.Table, skipped: Skipped) -> pa.Table:
    """The rows whose forms can be looked up, and written on a line of any export."""
    forms = table["form"]
    faults = {
        f"forms of more than {WORD_LETTERS} letters": pc.greater(pc.utf8_length(forms), WORD_LETTERS),
        "forms with a control character or an unreadable one": pc.match_substring_regex(forms, _CONTROL),
        "forms that begin or end with a space": pc.or_(pc.starts_with(forms, " "), pc.ends_with(forms, " ")),
    }
    for reason, fault in faults.items():
        if count := pc.sum(fault).as_py():
            skipped.add(reason, forms.filter(fault)[0].as_py(), count=count)
    first, second, third = faults.values()
    unusable = pc.or_(pc.or_(first, second), third)
    return table.filter(pc.invert(unusable)) if pc.any(unusable).as_py() else table


def named_by_lemma(table: pa.Table) -> pa.Table:
    """Rows in which each lemma is one lexeme."""
    return table.add_column(1, "lexeme", table["lemma"]).cast(SCHEMA)


def gathered(table: pa.Table) -> pa.Table:
    """All rows of some lemmas, by lemma. A lexeme is a lemma with one part of speech and one gloss.

    A row without a gloss joins the first lexeme that has one. So does a `REFERENCE`, unless its form is there.
    """
    is_own = pc.not_equal(table["gloss"], REFERENCE).combine_chunks()
    if not pc.all(is_own).as_py():
        keys = _joined(table, ["lemma", "upos", "form"])
        table = table.set_column(2, "gloss", pc.if_else(is_own, table["gloss"], ""))
        table = table.filter(pc.or_(is_own, pc.invert(pc.is_in(keys, keys.filter(is_own)))))
    columns = {name: table[name].combine_chunks().dictionary_encode() for name in table.column_names}
    numbers = pa.table({name: column.indices for name, column in columns.items()})
    heads = numbers.group_by(_HEAD, use_threads=False).aggregate([]).sort_by("gloss")
    texts = [columns[name].dictionary.take(heads[name]).to_pylist() for name in _HEAD]
    named = dict(_names(list(zip(*texts, strict=True))))
    names, glosses = zip(*(named[head] for head in zip(*texts, strict=True)), strict=True)
    for name, values in (("lexeme", names), ("meaning", glosses)):
        columns[name] = pa.array(values, pa.string()).dictionary_encode()
        heads = heads.append_column(name, columns[name].indices)
    columns["gloss"] = columns.pop("meaning")
    numbers = (
        numbers.join(heads, _HEAD, use_threads=False)
        .drop_columns("gloss")
        .rename_columns({"meaning": "gloss"})
    )
    numbers = numbers.group_by(SCHEMA.names, use_threads=False).aggregate([])
    numbers = numbers.sort_by([(name, "ascending") for name in ("lexeme", *SCHEMA.names)]).combine_chunks()
    coded = (pa.DictionaryArray.from_arrays(numbers[x].chunk(0), columns[x].dictionary) for x in SCHEMA.names)
    return pa.table(list(coded), SCHEMA.names).cast(SCHEMA)


def _names(heads: list[tuple[str, ...]]) -> Iterator[tuple[tuple[str, ...], tuple[str, str]]]:
    """The name and gloss of each head: `bank` if it is alone, else `bank_NOUN`, `bank_NOUN_2`, `bank_VERB`."""
    for lemma, group in groupby(sorted(heads, key=lambda head: head[0]), lambda head: head[0]):
        own = list(group)
        glosses: dict[str, list[str]] = {}
        for _, upos, gloss in own:
            glosses.setdefault(upos, []).extend(filter(None, [gloss]))
        is_alone = sum(len(found) or 1 for found in glosses.values()) == 1
        for head in own:
            _, upos, gloss = head
            place = glosses[upos].index(gloss) if gloss else 0
            parts = [lemma] if is_alone else [lemma, upos, str(place + 1) * (place > 0)]
            yield head, ("_".join(filter(None, parts)), gloss or "".join(glosses[upos][:1]))


def _joined(table: pa.Table, names: list[str]) -> pa.Array:
    return pc.binary_join_element_wise(*(table[name] for name in names), "\0").combine_chunks()
