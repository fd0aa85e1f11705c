"""Dzongkha, which extends Classical Tibetan."""
