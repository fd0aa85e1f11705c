"""What a language is made of. Start at `language.py`, which gathers a grammar folder and its lexicons."""
