"""Tag a corpus. Start at `corpus.py`, which ties the steps together.

`jobs` divides the documents, and `tagger` makes each job into one of the `blocks` of rows. A class of
`writers` formats that: see `conllu`, `tables`, `interlinear` and `tei`.
Those with a line for each row leave the last step to `joining`.
"""
