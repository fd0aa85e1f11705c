"""The engine that runs rules of sandhi. Start at `cascade.py`, which applies stages of plain rules in order.

`document` reads the XML, and `compiler` expands it into those stages, with `patterns` and `targets` for its
two little languages and `sivasutras` for the classes of sounds.
"""
