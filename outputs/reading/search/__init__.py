"""The search for the best reading of a sentence. Start at `lattice.py`.

    junctions   where in a text a word can end, as the language has declared it
    forms       what the index and the model know of one form: its candidates, each a lemma and a tag
    lattice     every word that the text may hold, as edges between places
    features    what a model weighs, with `weights` to hold and learn the numbers
    graph       the chance of each edge, and the best path
    decoder     all of these in turn, for one sentence
    blocks      the same for a block of tokens, into columns

Each module is ordinary Python, and is compiled with the C types of the `.pxd` beside it.
"""
