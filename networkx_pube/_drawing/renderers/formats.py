"""A figure as the bytes of a file."""

from __future__ import annotations

import subprocess
from types import ModuleType

import graphviz

from ..._base.errors import InvalidInput, MissingDependency
from ..._base.text import visible
from ..figure import Figure
from .dot import graphviz_digraph
from .svg import svg_source
from .tikz import tikz_source
from .webpage import html_source

_FOR_PRINT = ("pdf", "png", "eps")

# Cairo has no side over 32,767 pixels.
_DPI, _DPI_FOR_PRINT, _MOST_PIXELS, _MOST_AREA = 200, 300, 30_000, 100_000_000


def axes_renderer() -> ModuleType:
    """Return the renderer for Matplotlib. It is slow to import, so that waits until now."""
    try:
        from . import axes
    except ImportError as error:
        raise MissingDependency("this picture needs Matplotlib: pip install matplotlib") from error
    return axes


def is_by_graphviz(format: str, *, needs_typesetting: bool) -> bool:
    """Whether Graphviz makes this format.

    It makes PDF, PNG and EPS too, unless the picture `needs_typesetting`: text that is turned, or
    has formulas.
    """
    return format in ("dot", "gv") or (format in _FOR_PRINT and not needs_typesetting)


def _dpi(figure: Figure) -> float:
    """Return the dots an inch for a PNG: fewer than usual if it would be huge."""
    width, height = figure.width, figure.height
    scale: float = min(_MOST_PIXELS / max(width, height), (_MOST_AREA / width / height) ** 0.5)
    return min(_DPI_FOR_PRINT if figure.is_fitted else _DPI, 72 * scale)


def render(figure: Figure, format: str, *, by_graphviz: bool) -> bytes:
    """Return the bytes of a file. `by_graphviz` is what `is_by_graphviz` has said."""
    if format == "tex":
        return tikz_source(figure, is_document=True).encode()
    if format in ("svg", "html"):
        return (svg_source if format == "svg" else html_source)(figure).encode()
    if not by_graphviz:
        return bytes(axes_renderer().file_content(figure, format, _dpi(figure)))
    digraph = graphviz_digraph(figure)
    if format in ("dot", "gv"):
        return str(digraph.source).encode()
    if format == "png":
        digraph.graph_attr.setdefault("dpi", f"{_dpi(figure):.3f}")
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
