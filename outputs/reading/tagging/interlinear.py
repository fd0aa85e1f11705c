"""Rows as an interlinear text: a web page with the lemma, the gloss and the parse under each word."""

from html import escape
from itertools import groupby

from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.display.labels import short_gloss, short_parse
from morphdex.outputs.documents.pages import TAIL, heading, page_head, passage_html
from morphdex.outputs.reading.damage import DAMAGED
from morphdex.outputs.reading.tagging.blocks import RowBlock, WordEntry
from morphdex.outputs.reading.tagging.writers import Writer, encoded, formatted
from morphdex.outputs.reading.words import FOUND, UNKNOWN

_SURE = 0.7
"""A confidence below this is printed."""

_LEGEND = (
    "Under each word: its dictionary form, meaning and parse, as Morphdex read them. "
    "+2 counts other possible parses, and a percentage is the chance that an uncertain reading is right."
)


class Interlinear(Writer):
    tail = TAIL

    def __init__(self, index: InnerIndex) -> None:
        super().__init__(index)
        self.head = page_head(f"{index.manifest.title or index.name}: interlinear text", _LEGEND)
        self._shown, self._language = index.writing.shown, index.manifest.locale.partition("_")[0]

    def render(self, block: RowBlock) -> bytes:
        lines, named = [heading(block.origin.file)] * block.origin.opens, ""
        words, tokens = formatted(block, self._word), [escape(token) for token in block.tokens]
        columns = block.sentence, block.place, block.token, block.part, block.entry, block.confidence
        for _, group in groupby(zip(*(x.tolist() for x in columns), strict=True), lambda row: row[0]):
            rows, pieces = list(group), list[str]()
            for _, _, token, part, entry, confidence in rows:
                form, body = words[entry]
                if part <= 1:
                    kind = "token unknown" if block.entries[entry].status == UNKNOWN and not part else "token"
                    pieces.append("</span> " * bool(pieces) + f'<span class="{kind}"><b>{tokens[token]}</b>')
                if body:
                    doubt = f'<span class="parse doubt">{confidence:.0%}</span>' * (confidence < _SURE)
                    pieces.append(f'<span class="word">{form * bool(part)}{body}{doubt}</span>')
            place = block.places[rows[0][1]]
            lines.append(passage_html(place * (place != named), "".join(pieces) + "</span>", self._language))
            named = place
        return encoded(lines)

    def _word(self, entry: WordEntry) -> tuple[str, str]:
        """The line with a word's own form, which only the parts of a token need, and the other lines."""
        if not entry.is_word:
            return "", ""
        best, status = entry.best, entry.status
        if status == DAMAGED:
            fits = [self._shown(x.form) for x in (best, *entry.others) if x.lemma]
            status += f": {', '.join(fits[:5])}{'…' * (len(fits) > 5)}?" * bool(fits)
        more = f" +{len(entry.others)}" * bool(best.lemma and entry.others)
        lines = {
            "gloss": best.gloss and f"‘{short_gloss(best.gloss)}’",
            "parse": short_parse(best) + more if best.lemma else "",
            "parse doubt": "" if status in FOUND else status,
        }
        notes = (
            f'<span class="{kind}" lang="en">{escape(text)}</span>' for kind, text in lines.items() if text
        )
        lemma = f"<i>{escape(self._shown(best.lemma))}</i>" * bool(best.lemma)
        return f"<span>{escape(self._shown(entry.form))}</span>", lemma + "".join(notes)
