"""The bytes of an index file. Start at `store.py`, which opens one; `container.py` is its outer layer."""
