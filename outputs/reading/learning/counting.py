"""Count the words of a corpus into the tables of a model, and see how its habits differ from the index's."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from morphdex.lexicon.files.text import shared_start
from morphdex.lexicon.meeting import Annotation, Meeting
from morphdex.lexicon.model import Analysis
from morphdex.outputs.reading.model import WordTables
from morphdex.outputs.reading.search.keys import automaton_bytes
from morphdex.outputs.reading.tags import annotated_names, narrowed, views

FOLDS = 8
_RARE, _GUESSES, _WITNESSES, _CLASSES = 2, 6, 5, 1000
_Thing = TypeVar("_Thing")
_Analyses = Callable[[str], tuple[Analysis, ...]]


class Counted(NamedTuple):
    """`held` is for `Vocabulary`."""

    tables: WordTables
    held: "array[int]"


def counted(
    words: Sequence[Annotation], by_fold: NDArray[np.int32], meeting: Meeting, analyses: _Analyses
) -> Counted:
    """`by_fold` has a row for each distinct word, with its count in each fold."""
    totals = by_fold.sum(axis=1).tolist()
    order = sorted(
        (n for n, word in enumerate(words) if word.upos), key=lambda n: (words[n].form, -totals[n])
    )
    entries, counts = [words[n] for n in order], [totals[n] for n in order]
    forms, lemmas = _numbered([x.form for x in entries]), _numbered(sorted(x.lemma for x in entries))
    tags = _numbered(sorted(x[2:] for x in entries))
    of_form, of_lemma = [forms[x.form] for x in entries], [lemmas[x.lemma] for x in entries]
    held = np.zeros((len(forms) + len(entries) + len(lemmas), FOLDS), np.int32)
    np.add.at(held, of_form, by_fold[order])
    held[len(forms) : len(forms) + len(entries)] = by_fold[order]
    np.add.at(held[len(forms) + len(entries) :], of_lemma, by_fold[order])
    classes, shares = Counter[str](), Counter[str]()
    for entry, count in zip(entries, counts, strict=True):
        seen = views(entry.upos, entry.feats)
        classes[seen.fine] += count
        classes[seen.coarse] += count
        shares[seen.key] += count
    renamed, paths = _habits(entries, counts, analyses)
    tables = WordTables(
        forms=automaton_bytes(forms),
        first_entries=array("i", np.searchsorted(of_form, np.arange(len(forms) + 1)).tolist()),
        entry_lemmas=array("i", of_lemma),
        entry_tags=array("i", [tags[x[2:]] for x in entries]),
        counts=array("i", held.sum(axis=1).tolist()),
        lemmas=list(lemmas),
        tags=[(upos, feats) for upos, feats in tags],
        paths=[paths.get(tag, "") for tag in tags],
        renamed=renamed,
        classes=[name for name, _ in classes.most_common(_CLASSES)],
        shares={key: count / shares.total() for key, count in shares.items()},
        guesses=_guesses(
            [x for x, n in zip(entries, counts, strict=True) if n <= _RARE] or entries, tags, meeting
        ),
    )
    return Counted(tables, array("i", held.tobytes()))


def _numbered(things: list[_Thing]) -> dict[_Thing, int]:
    return {thing: number for number, thing in enumerate(dict.fromkeys(things))}


def _habits(
    entries: Sequence[Annotation], counts: Sequence[int], analyses: _Analyses
) -> tuple[dict[str, str], dict[tuple[str, ...], str]]:
    """The corpus's lemma for each of the index that differs, and the index's usual path for each tag.

    An entry votes through the analyses of its form that have its inflection. If one of them has its lemma
    too, that one alone is meant.
    """
    lemmas: dict[str, Counter[str]] = defaultdict(Counter)
    paths: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
    names = annotated_names({entry.feats for entry in entries})
    key_of = cache(lambda upos, feats: views(upos, narrowed(feats, names)).key)
    for entry, count in zip(entries, counts, strict=True):
        key = key_of(entry.upos, entry.feats)
        fitting = [x for x in analyses(entry.form) if key_of(x.upos, x.feats) == key]
        if same := [x for x in fitting if x.lemma == entry.lemma]:
            paths[entry[2:]][same[0].path] += 1
        closest = max((shared_start(x.lemma, entry.lemma) for x in fitting), default=0)
        for x in same or [x for x in fitting if shared_start(x.lemma, entry.lemma) == closest]:
            first = x.path.partition("+")[0]
            lemmas[f"{x.lemma}\t{x.upos}\t{first}"][entry.lemma] += min(count, 3)
            lemmas[f"{x.lemma}\t{x.upos}"][entry.lemma] += min(count, 3)
    chosen = {key: votes.most_common(1)[0][0] for key, votes in lemmas.items()}
    renamed = {}
    for key, lemma in chosen.items():
        wider = key.rpartition("\t")[0]  # Without the first morpheme, or else the bare lemma.
        if lemma != chosen.get(wider, wider):
            renamed[key] = lemma
    return renamed, {tag: votes.most_common(1)[0][0] for tag, votes in paths.items()}


def _guesses(
    rare: Sequence[Annotation], tags: dict[tuple[str, str], int], meeting: Meeting
) -> dict[str, list[tuple[int, int, str]]]:
    """By ending, the commonest tags of rare words, each with the letters to cut and add for a lemma."""
    seen: dict[str, Counter[tuple[int, int, str]]] = defaultdict(Counter)
    for word in rare:
        same = shared_start(word.form, word.lemma)
        # A lemma that is far from its form, such as a root, says nothing about other words.
        edit = (len(word.form) - same, word.lemma[same:]) if same >= max(2, len(word.form) - 6) else (0, "")
        endings = [word.form[-size:] for size in (1, 2, 3)]
        for ending in {"", *(endings if meeting.spaced else [word.form.rpartition(meeting.gap_letter)[2]])}:
            seen[ending][tags[word[2:]], *edit] += 1
    guesses = {}
    for ending, votes in sorted(seen.items()):
        by_tag, edits = Counter[int](), dict[int, tuple[int, int, str]]()
        for (tag, cut, add), count in votes.most_common():
            by_tag[tag] += count
            edits.setdefault(tag, (tag, cut, add))
        if not ending or votes.total() >= _WITNESSES:
            guesses[ending] = [edits[tag] for tag, _ in by_tag.most_common(_GUESSES)]
    return guesses
