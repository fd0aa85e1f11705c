"""From text to words. Start at `reader.py`.

`running` and `tokens` cut a text, and `search/` finds its best words. `wording` gives them their analyses and
statuses, `readings` finds the next best, and `mending` what a misspelt token stands for. `learning/` makes a
`model`; without one, `ranking` scores words. `tagging/` writes a corpus out.
"""
