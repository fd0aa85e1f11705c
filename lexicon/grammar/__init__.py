"""Read a grammar folder's text files. `syntax.py` has what they become; start at `load.py`."""
