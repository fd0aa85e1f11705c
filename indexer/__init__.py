"""The index file: pack, open, look up, search."""
