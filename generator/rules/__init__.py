"""The back end for grammars that are text files.

Read `word.py` and `plain.py` first: they define what a rule does. `cascade.py` does the same to thousands of
words at once, and `backend.py` joins it to the paths of `paths.py`.
"""
