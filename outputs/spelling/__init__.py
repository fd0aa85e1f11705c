"""Check the spelling of a text.

Start at `checking.py`, which goes through the documents. `judging.py` decides which tokens are wrong and what
to suggest. It has the `verdicts` on single tokens, which a `sieve` makes fast, and `agreement`, which finds
words that do not suit their neighbours. `reports.py` writes the `findings` out.
"""
