"""Short ways to tag and check a text."""

import io
import json

import morphdex


def stream(text, name="text"):
    file = io.BytesIO(text.encode() if isinstance(text, str) else text)
    file.name = name
    return file


def tagged(index, text, format, name="text", **options):
    output = io.BytesIO()
    with morphdex.open(index) as opened:
        morphdex.tag(opened, stream(text, name), output, format, **options)
    return output.getvalue()


def rows(index, text, name="text", **options):
    return [json.loads(line) for line in tagged(index, text, "jsonl", name, **options).splitlines()]


def words(index, text, *fields, **options):
    """Some fields of each row that is a word; by default its token."""
    found = [row for row in rows(index, text, **options) if row["status"] not in ("punctuation", "number")]
    return [tuple(row[x] for x in fields) if len(fields) > 1 else row[(*fields, "token")[0]] for row in found]


def flagged(index, text, **options):
    with morphdex.open(index) as opened:
        return list(morphdex.Checker(opened, **options).check(stream(text)))
