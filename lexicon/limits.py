"""Bounds on input, all well above real use. Past one of them comes a quick refusal."""

WORD_LETTERS = 500
"""Characters in one form, or in one word that is looked up."""

LINE_LETTERS = 1_000_000
"""Characters in one line of a text that is checked or tagged."""

ALPHABET_LETTERS = 60_000
"""Letters that one grammar declares."""

RULE_LETTERS = 2_000
"""Characters in one rule of a grammar or of a sandhi file."""

MACRO_DEPTH = 32
"""Macros, classes or grammars that are defined in terms of one another."""

PATH_VARIANTS = 1_000
"""Variants of one path at any point of its derivation."""

PATH_MORPHEMES = 40
"""Morphemes in one path."""

LEXEME_PATHS = 1_000_000
"""Paths of one lexeme."""

WORKBOOK_BYTES = 300_000_000
"""Bytes that an xlsx file unpacks to."""

GLOSSARY_BYTES = 1_000_000_000
"""Bytes that a compressed dictionary unpacks to."""

PLAIN_RULES = 5_000
"""Plain rewrite rules that one sandhi rule expands to."""

IMPORTED_ROWS = 100_000_000
"""Analyses that an imported source expands to, unless `--limit` allows more."""
