"""From shards to an index file. Start at `pack.py`."""
