"""The bundled languages, a grammar folder each. `dz` is the smallest; start at its `language.toml`."""
