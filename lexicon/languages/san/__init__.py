"""Sanskrit: its scripts, its lexicons, and the tables that steer and correct vidyut. All is SLP1 inside.

Start at `entries`, which says what a lexicon holds, and `load`, which gathers one.
"""
