"""The search for the best reading of a sentence. Start at `lattice.py`, then `decoder.py`.

    line, junctions    the text, and where in it a word can end, as the language has declared it
    walker, forms      which letters may be a word; and what the index and the `vocabulary` know of it
    lattice            every word that the text may hold, as edges between places
    *_features         what a model weighs, with `syllables` for unspaced words; `weights` holds it
    graph, decoder     the chance of each edge and the best path; and how both are learned
    suspicion, letters whether the best reading of a token is too poor to believe
    blocks, assembly   all of these, for a block of tokens
    fitting, gold      where the words of an annotated sentence lie, for the learner

A module with a `.pxd` beside it is ordinary Python that is compiled with those C types.
"""
