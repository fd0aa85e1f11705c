"""The frame of the web pages that `tag` and `check` write. A page is one file, and has no script."""

from html import escape
from pathlib import Path

TAIL = "</body>\n</html>\n"


def page_head(title: str, legend: str) -> str:
    """Everything up to the text. `legend` is HTML."""
    style = Path(__file__).with_name("page.css").read_text("utf-8")
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="Morphdex">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{escape(title)}</title>
<style>
{style}</style>
</head>
<body>
<p class="legend">{legend}</p>
"""


def heading(file: str) -> str:
    """The name of a document above its text."""
    return f"<h1>{escape(Path(file).name)}</h1>\n"


def passage_html(place: str, content: str, language: str) -> str:
    """A line or paragraph, which is HTML, with its place in the margin."""
    text = f'<div class="text" dir="auto" lang="{escape(language)}">{content}</div>'
    return f'<div class="passage"><div class="place">{escape(place)}</div>{text}</div>\n'
