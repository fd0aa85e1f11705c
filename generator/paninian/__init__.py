"""The back end that has vidyut derive Sanskrit words by Pāṇini's rules.

`words` says how a form remembers its making. `declension` and `conjugation` each have a plain way, which asks
vidyut for every form, and a fast one beside it. `paradigms` lists all that a lexeme has.
"""
