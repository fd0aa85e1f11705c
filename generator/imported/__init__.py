"""Shards from an imported source, and the back end that answers from their rows.

Start with `sharding.py`. `lexemes.py` gathers rows into lexemes, and `backend.py` serves `paradigm` and
`derive`.
"""
