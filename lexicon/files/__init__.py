"""Users' files, as people really save them. Start at `text.py`; `storage.py` writes safely."""
