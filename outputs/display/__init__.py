"""Analyses, paradigms and derivations as people are shown them, in a terminal or on a page.

Start at `labels.py`, which puts features into words, and `paradigms.py`, which lays them out in tables.
"""

from pathlib import Path

STYLE, CONTROLS = (Path(__file__).with_name(name) for name in ("style.css", "controls.js"))
"""The look and the header that the explorer and the exported page share."""
