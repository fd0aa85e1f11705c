"""Resources that people already have, read as rows of analyses.

Start with `source.py`, which says what every format gives, and `formats.py`, which tells them apart. Each
other module or folder reads one format. `generator/imported` turns their rows into shards.
"""
