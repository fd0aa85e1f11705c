"""The index file: pack, open, look up, search.

Start with `decoding`, which says how analyses are stored. To follow a lookup, read `index` (the user's script
and spelling), then `store` (exact forms), `shelf` and `container` (the bytes). To follow a build, read
`pack`, then `vocabulary`, `sorting`, `encoding` and `survey`. Only packing and `scanning` import Arrow.
"""
