"""Scripts and spellings as data, which Python, compiled code and a browser page all run.

Start with `rules`: everything here is a list of its `Replacement`. `matching` applies such a list. A script
(`scripts`) applies it once, to convert a text. A spelling (`variants`) may apply each rule or not, which
gives the forms that a word can stand for. `scribal` makes rules from a manifest's notation, and `settings`
checks the manifest. `morphdex.lexicon.writing` puts them together for one language.
"""
