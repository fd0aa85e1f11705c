"""From running text to words with their analyses. Start at `reader.py`."""
