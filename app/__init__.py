"""Morphdex lists every word that a grammar allows and makes the list instantly searchable."""
