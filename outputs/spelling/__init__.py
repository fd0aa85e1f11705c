"""Check the spelling of a text. Start at `checking.py`."""
