"""Classical Tibetan as words, on top of the syllables of `bo`.

The grammar is the text files: start with `paths.txt`. `dictionaries.py` reads the full lexicon, and
`writing.py` adds what `check` needs: the agreement of particles, and Sanskrit in Tibetan letters.
"""
