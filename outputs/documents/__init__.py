"""From users' files to passages of text. Start at `sources.py`."""
