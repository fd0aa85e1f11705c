"""Sanskrit sandhi for people: `joining` joins words in their script, and `foma` writes a transducer.

The rules and their engine are in `lexicon/languages/san/sandhi`. Splitting is the reader's work.
"""
