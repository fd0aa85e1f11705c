"""Meanings from the dictionaries that a user has: `build --glossary`.

Start at `meanings.py`, which gives a language the meanings of some files. On the way, `formats.py` tells
which reader a file needs (`stardict.py`, `cologne.py`, `table.py`), each reader gives the records of
`articles.py`, `headwords.py` finds the lexemes that an article is about, and `prose.py` makes it a gloss.
"""
