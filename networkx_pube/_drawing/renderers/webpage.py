"""A figure as one HTML file with a viewer. Its policy lets it load nothing, and run only that."""

from __future__ import annotations

import base64
import hashlib
from html import escape
from importlib.resources import files

from ..figure import Figure
from .svg import svg_source

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{title}</title>
<style>{css}</style>
</head>
<body>
<header>
<span><button name="out" aria-label="Zoom out">&minus;</button>
<button name="in" aria-label="Zoom in">+</button>
<button name="all">Show all</button>
<button name="read">Reading size</button></span>
<span><input name="search" type="search" placeholder="Find a node" aria-label="Find a node">
<output name="count"></output></span>
{switches}
</header>
<main>{svg}</main>
<script>{script}</script>
</body>
</html>
"""
_SWITCH = '<label><input type="checkbox" value="{}" autocomplete="off" checked> {}</label>'


def _digest(text: str) -> str:
    """Return the hash by which the page's policy allows one script or one style sheet."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def html_source(figure: Figure) -> str:
    """Return the figure as a page that holds its SVG and the viewer."""
    css, script = (
        files(__package__).joinpath(f"viewer.{x}").read_text("utf-8") for x in ("css", "js")
    )
    names = ((slot, escape(name)) for slot, name in figure.page_names.items())
    return _PAGE.format(
        policy=f"default-src 'none'; style-src {_digest(css)}; script-src {_digest(script)}",
        title=escape(
            " ".join(figure.title.lines)
            or ("Upward drawing" if figure.is_directed else "Book drawing")
        ),
        css=css,
        switches="\n".join(_SWITCH.format(*pair) for pair in names),
        svg=svg_source(figure, is_interactive=True),
        script=script,
    )
