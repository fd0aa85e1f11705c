"""Classical Tibetan: the grammar of the written syllable, and its script."""
