"""Text in an old code page, such as the plain "CSV" of Excel on Windows.

Such a file does not say which page it is in. The byte FE is þ in Windows-1252 and ş in Windows-1254, so
`ku?` may be either. We read the bytes in every page, drop the readings that give no words (`cafй`), and keep
those that give most words in the language's own letters. If these still differ, we refuse to guess.
"""

import codecs
import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import pairwise

from morphdex.lexicon.errors import MorphdexError, Place, notice

_WINDOWS = tuple(f"windows-{page}" for page in (1252, 1250, 1254, 1257, 1251, 1253, 1255, 1256))
_OLDER = ("mac-roman", "cp850")
"""Excel's "CSV (Macintosh)" and "CSV (MS-DOS)". They count only where no page of Windows fits."""

_WORD_WITH_HIGH_BYTE = re.compile(rb"(?<![A-Za-z])[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*")
_INSIDE_WORDS = "’‘´·–—…“”„«»\u00a0\u00ad"
_ADVICE = "save the file as UTF-8 (in Excel, 'CSV UTF-8'), or name its code page with --encoding"
NOT_UNICODE = f"this is not Unicode text; {_ADVICE}"


def checked_encoding(name: str) -> str:
    """The name of an encoding as Python knows it, or an error. ANSI is what Windows calls its usual page."""
    try:
        codec = codecs.lookup("windows-1252" if name.lower() == "ansi" else name).name
        "a".encode(codec)  # This refuses codecs that are not for text, such as zip.
    except (LookupError, ValueError):
        cause = f"unknown encoding '{name}'; some are utf-8, utf-16, windows-1252, windows-1251 and mac-roman"
        raise MorphdexError(cause) from None
    return codec


class CodePageReader:
    """Decodes one file, piece by piece. Each piece can only narrow the pages that are still possible."""

    def __init__(self, letters: Iterable[str]) -> None:
        self._letters = frozenset(unicodedata.normalize("NFC", "".join(letters)).lower())
        self._pages: Sequence[str] = ()

    def decode(self, data: bytes, place: Place) -> str:
        """The text of the next piece, which begins at `place`."""
        if data.isascii():
            return data.decode()
        words = list(dict.fromkeys(_WORD_WITH_HIGH_BYTE.findall(data)))
        pages = self._best(self._pages or _WINDOWS, words, 0)
        if not pages and not self._pages:
            pages = self._best(_OLDER, words, 1)
        if not pages or _is_damaged_utf8(data):
            raise MorphdexError(NOT_UNICODE, _place_of(_first_not_utf8(data), data, place))
        for word in words:
            first = word.decode(pages[0])
            for other in (page for page in pages if word.decode(page) != first):
                cause = (
                    f"this is not Unicode text, and may be '{first}' ({pages[0]}) "
                    f"or '{word.decode(other)}' ({other}); {_ADVICE}"
                )
                raise MorphdexError(cause, _place_of(data.index(word), data, place))
        if not self._pages:
            notice(f"{place.file} is not Unicode, and is read as {pages[0]}; --encoding names another")
        self._pages = pages
        return data.decode(pages[0])

    def _best(self, pages: Sequence[str], words: list[bytes], least: int) -> list[str]:
        """The pages in which most words, and at least `least`, have only the language's letters."""
        scores = {}
        for page in pages:
            try:
                foreign = [text for word in words if not self._is_own(text := word.decode(page))]
            except UnicodeDecodeError:
                continue
            if all(map(_could_be_word, foreign)):
                scores[page] = len(words) - len(foreign)
        return [page for page, score in scores.items() if score == max(least, *scores.values())]

    def _is_own(self, word: str) -> bool:
        letters = [letter for letter in word if not letter.isascii() and letter not in _INSIDE_WORDS]
        own = all(letter.lower()[0] in self._letters for letter in letters)
        return bool(letters) and own and not _mixes_scripts(word)


def _could_be_word(word: str) -> bool:
    """No language writes `cafй`, `wŠl`, `by³o` or `ñîáàêà`."""
    if _mixes_scripts(word):
        return False
    if any(one.islower() and other.isupper() and not other.isascii() for one, other in pairwise(word)):
        return False
    for before, sign, after in zip(word, word[1:], word[2:], strict=False):
        is_sign = unicodedata.category(sign)[0] not in "LM" and sign not in _INSIDE_WORDS
        if is_sign and before.isalpha() and after.isalpha():
            return False
    return not re.search("[À-ɏ]{4}", word)


def _mixes_scripts(word: str) -> bool:
    return len({letter < "\u0370" for letter in word if letter.isalpha()}) > 1


def _is_damaged_utf8(data: bytes) -> bool:
    """Whether most of what is not ASCII is good UTF-8, which a code page gives only by rare chance."""
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken >= broken > 0


def _first_not_utf8(data: bytes) -> int:
    try:
        data.decode()
    except UnicodeDecodeError as error:
        return error.start
    return 0


def _place_of(offset: int, data: bytes, first: Place) -> Place:
    return first._replace(line=first.line + data.count(b"\n", 0, offset))
