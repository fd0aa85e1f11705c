"""The web explorer.

`site` has the routes; `explorer` answers for one index; `pages` and `api` present that.
"""
