"""Tocharian A. The grammar is the text files of this folder; `candrakanta.py` reads the full lexicon."""
