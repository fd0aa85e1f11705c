"""A Hunspell dictionary as a source."""

import json
import random
from collections.abc import Iterator
from itertools import chain

from morphdex.lexicon.imports.hunspell.affix_file import AffixFile, read_affix_file
from morphdex.lexicon.imports.hunspell.capitals import add_small_twins, capital_settings, prefixed_twins
from morphdex.lexicon.imports.hunspell.expansion import Expander
from morphdex.lexicon.imports.hunspell.files import AFFIXES, find_pair
from morphdex.lexicon.imports.hunspell.rows import RowMaker
from morphdex.lexicon.imports.hunspell.spelling import Spelling
from morphdex.lexicon.imports.hunspell.stems import Stem, read_stems
from morphdex.lexicon.imports.hunspell.vetoes import Vetoes
from morphdex.lexicon.imports.source import Options, Skipped, Source, too_large
from morphdex.lexicon.imports.streams import Input, locale_of
from morphdex.lexicon.language import SourceFile

_SAMPLE = 2_000
_COUNTED = 1_000_000
_PIECE_ROWS, _PIECE_LEMMAS = 500_000, 50_000
_COMPOUNDING = ("COMPOUNDFLAG", "COMPOUNDBEGIN", "COMPOUNDRULE", "COMPOUNDFIRST")


def load(file: Input, options: Options) -> Source:
    """Read both files, and refuse a dictionary whose words would be too many."""
    dic, aff_file = find_pair(file.path, options.language)
    aff, skipped = read_affix_file(aff_file.data, aff_file.label, options.encoding), Skipped()
    lemmas = read_stems(dic.data, dic.label, aff, skipped)
    add_small_twins(lemmas, aff)
    stems = list(chain.from_iterable(lemmas.values()))
    depth = 2 if options.depth is None else options.depth
    expander = Expander(aff, depth)
    if (rows := _estimate(stems, expander, options.limit)) > options.limit:
        advice = f"allow fewer suffixes in a word with --depth {min(depth, 2) - 1}" * (depth > 0)
        raise too_large(rows, options.limit, dic.label, advice)
    vetoes, spelling = Vetoes(aff, stems, expander), Spelling(aff)
    for lemma, twin in [] if aff.is_backwards else prefixed_twins(lemmas, expander, vetoes):
        lemmas[lemma].append(twin)
    locale = aff.setting("LANG") or locale_of(dic.name.rpartition(".")[0])
    writing = {
        "system": "hunspell",
        "converted": [list(pair) for pair in spelling.conversions()],
        "ignored": aff.setting("IGNORE"),
        **capital_settings(aff, stems, expander, vetoes, spelling, locale),
    }
    return Source(
        "Hunspell dictionary",
        _pieces(lemmas, rows),
        RowMaker(aff, vetoes, depth),
        rows,
        is_grouped=True,
        locale=locale,
        writing=writing,
        files=(SourceFile(AFFIXES, aff_file.data), *_editions(aff)),
        notices=list(_notices(aff, depth)),
        skipped=skipped,
    )


def _estimate(stems: list[Stem], expander: Expander, limit: int) -> int:
    """About how many words there are, from a sample of stems. It ends early if they are very many."""
    sample = random.Random(0).sample(stems, min(len(stems), _SAMPLE))
    counted = seen = 0
    for seen, stem in enumerate(sample, 1):
        counted += 1 + expander.count(stem, limit * len(sample) // len(stems))
        if counted * len(stems) > limit * len(sample) and (seen >= _SAMPLE // 10 or counted > _COUNTED):
            break
    return counted * len(stems) // max(seen, 1)


def _pieces(lemmas: dict[str, list[Stem]], rows: int) -> Iterator[tuple[object, float]]:
    names = sorted(lemmas)
    size = max(1, min(_PIECE_LEMMAS, _PIECE_ROWS * len(names) // max(rows, 1)))
    for start in range(0, len(names), size):
        yield (
            [(name, lemmas[name]) for name in names[start : start + size]],
            min(1, (start + size) / len(names)),
        )


def _notices(aff: AffixFile, depth: int) -> Iterator[str]:
    if any(name in aff.settings for name in _COMPOUNDING):
        yield "Compounds are not listed: this dictionary also accepts words that it joins from several stems"
    else:
        yield "Compounds are not listed, and this dictionary has no rules for any"
    if depth < 2:
        yield f"Words with {('a suffix', 'two suffixes')[depth]} are not listed"


def _editions(aff: AffixFile) -> Iterator[SourceFile]:
    """`BREAK` names the signs at which a token may fall into words. Without it, that is the hyphen."""
    patterns = [aff.text(b"".join(row[:1])) for row in aff.tables.get("BREAK", [[b"-"]])]
    if signs := "".join(pattern for pattern in patterns if len(pattern) == 1 and not pattern.isalnum()):
        yield SourceFile("editions.toml", f"breaks = {json.dumps(signs, ensure_ascii=False)}\n".encode())
