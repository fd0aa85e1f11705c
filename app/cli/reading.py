"""`explain` and `sandhi`."""

import unicodedata
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

import click

import morphdex
from morphdex.cli.options import (
    index_argument,
    json_option,
    model_option,
    piped_lines,
    print_json,
    script_option,
)
from morphdex.lexicon.files.storage import replacing
from morphdex.outputs.display.columns import aligned
from morphdex.outputs.display.labels import description, label
from morphdex.outputs.reading.levels import LEVELS
from morphdex.outputs.reading.reader import token_json
from morphdex.outputs.reading.words import ATTESTED, DERIVED, DOUBTFUL, GUESS, UNKNOWN, Token, Word

_rules = click.option("--rules", metavar="RULES.xml", help="Sandhi rules of your own.")


@click.command()
@index_argument
@click.argument("text", metavar="[TEXT]", nargs=-1)
@click.option("--level", type=click.Choice(LEVELS), default=LEVELS[-1], help="Which forms to consider.")
@click.option("--limit", type=click.IntRange(1, 100), default=3, help="Ways to split a word. [default: 3]")
@model_option
@_rules
@script_option
@json_option
def explain(
    index: str, text: tuple[str, ...], limit: int, script: str | None, as_json: bool, **options: str
) -> None:
    """Read a sentence: undo its sandhi, and show every reading of each word.

    With no TEXT, each line of standard input is a sentence.
    """
    with morphdex.open(index, script) as opened:
        reader = morphdex.Reader(opened, **options)
        for sentence in filter(str.strip, [" ".join(text)] if text else piped_lines()):
            tokens = reader.explain(sentence := unicodedata.normalize("NFC", sentence), limit)
            if as_json:
                print_json({"text": sentence, "tokens": list(map(token_json, tokens))})
                continue
            for token in tokens:
                print(*_token_lines(token), "", sep="\n")


@click.group()
def sandhi() -> None:
    """Join and split Sanskrit words."""


@sandhi.command()
@click.argument("words", metavar="WORD...", nargs=-1)
@click.option("--steps", is_flag=True, help="Show each sūtra that is applied.")
@_rules
@script_option
@json_option
def join(words: tuple[str, ...], steps: bool, rules: str | None, script: str | None, as_json: bool) -> None:
    """Join words, with every optional outcome. With no WORD, join each line of standard input."""
    joiner = morphdex.Sandhi(rules)
    for line in [" ".join(words)] if words else piped_lines():
        given = unicodedata.normalize("NFC", line).split()
        outcomes = joiner.join(given, script)
        made = [
            [(step.rule.name, step.morphemes[0], step.rule.statement) for step in x.steps] for x in outcomes
        ]
        if as_json and given:
            shown = [
                [dict(zip(("rule", "form", "statement"), x, strict=True)) for x in rows] for rows in made
            ]
            print_json(
                {"words": given, "joined": [x.text for x in outcomes]} | ({"steps": shown} if steps else {})
            )
        for outcome, rows in zip(outcomes, made, strict=True) if not as_json else ():
            print(outcome.text, *aligned(rows if steps else []), sep="\n  ")


@sandhi.command()
@index_argument
@click.argument("words", metavar="[WORD]...", nargs=-1)
@click.option("--limit", type=click.IntRange(1, 1000), default=10, help="Splits of a word. [default: 10]")
@model_option
@_rules
@script_option
@json_option
def split(
    index: str, words: tuple[str, ...], limit: int, script: str | None, as_json: bool, **options: str
) -> None:
    """Split joined words into words of the index, best first. With no WORD, each line of standard input."""
    with morphdex.open(index, script) as opened:
        reader = morphdex.Reader(opened, **options)
        for word in filter(None, (unicodedata.normalize("NFC", x).strip() for x in words or piped_lines())):
            splits = reader.split(word, limit)
            if as_json:
                print_json({"word": word, "splits": splits})
            else:
                print(word if splits else f"{word}: no split", *map(" + ".join, splits), sep="\n  ")


@sandhi.command()
@click.argument("rules", metavar="[RULES.xml]", required=False)
@click.option("-o", "--output", metavar="FILE", help="[default: standard output]")
def compile(rules: str | None, output: str | None) -> None:
    """Write the rules as a foma script that composes them into one transducer."""
    script = morphdex.Sandhi(rules).foma()
    if output:
        with replacing(Path(output)) as partial:
            partial.write_bytes(script.encode())
    else:
        print(script, end="")


def _token_lines(token: Token) -> Iterator[str]:
    shown: set[str] = set()
    for number, reading in enumerate(token.readings):
        parts = " + ".join(word.form for word in reading)
        yield f"or: {parts}" if number else token.text if parts == token.text else f"{token.text} = {parts}"
        rows = [row for word in reading if word.form not in shown for row in _word_rows(word)]
        shown.update(word.form for word in reading)
        yield from (f"  {line}" for line in aligned(rows))


def _word_rows(word: Word) -> Iterator[tuple[str, ...]]:
    if word.status == UNKNOWN:
        yield word.form, "unknown", "", ""
    heads, last = [analysis[:4] for analysis in word.analyses], ""
    doubt = _doubt(word)
    together = sorted(word.analyses, key=lambda analysis: heads.index(analysis[:4]))
    for (form, _, lemma, gloss), analyses in groupby(together, lambda analysis: analysis[:4]):
        for number, analysis in enumerate(analyses):
            meaning = "(a guess)" if word.status == GUESS else gloss and f"‘{gloss}’"
            made = f"= {' + '.join(word.prefixes)} + a verb that means" if word.prefixes else ""
            head = " ".join(
                filter(None, (lemma, made if gloss else made.removesuffix(" that means"), meaning))
            )
            features = description(
                analysis._replace(variant="standard") if word.status == GUESS else analysis
            )
            yield (
                "" if form == last else form,
                "" if number else head,
                label("", analysis.upos),
                f"{features or analysis.path}  {doubt}".strip(),
            )
            last, doubt = form, ""


def _doubt(word: Word) -> str:
    """What stands beside the first analysis, unless that is listed and all but certain."""
    notes = [word.status] * (word.status in (DERIVED, ATTESTED, DOUBTFUL))
    if word.confidence is not None and word.confidence < 0.9:
        notes.append(f"{word.confidence:.0%} sure")
    return f"[{', '.join(notes)}]" if notes else ""
