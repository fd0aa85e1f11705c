"""Remake the two tables that Sanskrit has from a corpus: `python -m benchmarks.sanskrit_counts`.

Each word of the training part of the Digital Corpus of Sanskrit is sought in the paradigms of the lexemes
that its lemma may mean. What is found is counted, for `frequencies.tsv`. For what is not, new lexemes are
tried, and one that does make the word goes into `attested.tsv`. Start at `__main__`; `tally` has what both
halves share.
"""
