"""Hunspell dictionaries, expanded to exactly the simple words that Hunspell 1.7 accepts.

Start with `expansion.py`, which says which affixes go together. `affix_file.py` and `stems.py` read the two
files, `conditions.py` finds the rules that fit a word, `vetoes.py` takes forbidden words away, `rows.py`
labels the rest, and `load.py` puts these together. `spelling.py` and `writing.py` are about how words are
typed.
"""
