"""The back end that has vidyut derive Sanskrit words by Pāṇini's rules.

Start at `forms`, which says how a form remembers its making, and `paradigms`, which lists all that a lexeme
has: `verbs` and `nominals` choose the stems and suffixes. `declension` and `conjugation` have a plain way,
which asks vidyut for every form; the fast ways are in `declension` and `analogy`. `derivatives` and `voices`
add what vidyut does not make, `rows` turns forms into tables, and `derivations` into steps.
"""
