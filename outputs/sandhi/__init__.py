"""Sanskrit sandhi: from rules in XML to joining, to a transducer, and to splitting.

`document` reads the XML and `compiler` expands it into stages of plain rules, with `patterns` and `targets`
for its two little languages. `cascade` runs the stages and `foma` writes them out. `junctions` inverts them,
and `splitting` walks an index with the result.
"""
