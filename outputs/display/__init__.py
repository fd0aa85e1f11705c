"""Analyses, paradigms and derivations, laid out for people. Start at `paradigms.py`."""
