"""Finite-state transducers from foma, HFST and lttoolbox, as pairs of a form and its analysis.

Start with `load.py`. `att.py` reads the text, `flags.py` obeys flag diacritics, `loops.py` cuts what would be
endless, and `paths.py` lists the rest; `graph.py` has what these share. `analyses.py` takes an analysis
apart.
"""
