"""Tell quickly that a text is in Unicode's composed form (NFC) already, as nearly all are."""

import re
import unicodedata

# Unicode's NFC_Quick_Check=Maybe, which Python does not tell: what may merge with the character before it.
_MAY_MERGE = re.compile(
    "[\u0300-\u0345\u0653-\u0655\u093c\u09be\u09d7\u0b3e\u0b56\u0b57\u0bbe\u0bd7\u0c56\u0cc2\u0cd5\u0cd6"
    "\u0d3e\u0d57\u0dca\u0dcf\u0ddf\u102e\u1161-\u1175\u11a8-\u11c2\u1b35\u3099\u309a\U00010000-\U0010ffff]"
)


def stays_composed(character: str) -> bool:
    """A text of such characters is composed, if each run of marks has rising combining classes."""
    return unicodedata.is_normalized("NFC", character) and not _MAY_MERGE.match(character)
