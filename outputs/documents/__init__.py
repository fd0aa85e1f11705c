"""From users' files to passages of text, and what `tag` and `check` share in writing their results.

Start at `passages.py`, which says what a passage is. `sources.py` finds the files, and `formats.py`
recognises each and hands it to its reader: `tei`, `office`, `webpages`, `latex` or `plain`. These collect
their text in a `drafts.Draft`. What an editor has added to the text itself, such as line labels and hyphens,
is the same in every format: `conventions.py` reads what a language says of it, `editions.py` applies that,
and `places.py` names where a word stands. Results go to `destinations`, as `pages` or `spreadsheets`.
"""
