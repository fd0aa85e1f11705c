"""From shards to an index file. Start at `pack.py`, then read `encoding.py`, which has a worked example.

A module with a `.pyx` file beside it is the plain twin of that file: it says what both do, and runs where
Morphdex is installed uncompiled. Both lead to the same bytes.
"""
