"""Questions to an open index: lookup, search and suggestions. Start at `inner.py`."""
