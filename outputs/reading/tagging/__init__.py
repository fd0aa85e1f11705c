"""Tag a corpus.

`sources` reads it, `tagger` makes blocks of rows, `writers` formats them, and `corpus` ties these.
`training` learns a model from an annotated corpus, and measures tagging against one.
"""
