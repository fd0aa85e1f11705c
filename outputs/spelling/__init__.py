"""Check the spelling of a text.

Start at `checking.py`, which goes through the documents. `judging.py` decides which tokens of a stretch are
wrong and what to suggest, with the `verdicts` on single tokens and the `sieve` that makes those fast. `agreement.py` finds words that do not suit their neighbours, and `reports.py`
writes the findings out.
"""
