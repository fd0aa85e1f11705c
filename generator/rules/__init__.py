"""The back end for grammars that are text files.

Read `word.py` and `plain.py` first: they define what a rule does. `backend.py` joins all parts:

- `history.py`, `branches.py` and `paths.py` count and list the paths of a lexeme.
- `engine` makes their forms. Compiled, it takes each word through `runner.pyx`, which reads the tables of
  `program.py`. Uncompiled, it takes thousands of words at once through the arrays of `cascade.py`.
- `rows.py` puts each form beside its analysis.
"""
