"""A figure as the bytes of a file."""

from __future__ import annotations

import subprocess

import graphviz

from ..._base.errors import InvalidInput, MissingDependency
from ..._base.text import visible
from ..figure import Figure
from ..geometry.captions import frame
from .dot import graphviz_digraph
from .svg import svg_source
from .tikz import tikz_source
from .webpage import html_source

BY_GRAPHVIZ = ("pdf", "png", "eps", "dot", "gv")

# Cairo has no side over 32,767 pixels.
_DPI, _MOST_PIXELS, _MOST_AREA = 200, 30_000, 100_000_000


def render(figure: Figure, format: str) -> bytes:
    """Return the bytes of a file. PDF, PNG and EPS come from the Graphviz program."""
    if format == "tex":
        return tikz_source(figure, is_document=True).encode()
    if format not in BY_GRAPHVIZ:
        return (svg_source if format == "svg" else html_source)(figure).encode()
    digraph = graphviz_digraph(figure)
    if format in ("dot", "gv"):
        return str(digraph.source).encode()
    if format == "png":
        width, height = frame(figure)[0]
        scale = min(_MOST_PIXELS / max(width, height), (_MOST_AREA / width / height) ** 0.5)
        digraph.graph_attr.setdefault("dpi", f"{min(_DPI, 72 * scale):.3f}")
    # The default EPS driver knows only Latin-1, and breaks on font names with spaces.
    renderer = "cairo" if format == "eps" else None
    try:
        return bytes(digraph.pipe(format=format, renderer=renderer, quiet=True))
    except graphviz.ExecutableNotFound:
        raise MissingDependency(
            f"{format.upper()} needs the Graphviz program 'dot': apt install graphviz, "
            "brew install graphviz, or see https://graphviz.org/download/. SVG works without it."
        ) from None
    except subprocess.CalledProcessError as error:
        complaint = visible(error.stderr.decode(errors="replace").strip()[:500])
        raise InvalidInput(f"Graphviz could not draw this: {complaint}") from None
