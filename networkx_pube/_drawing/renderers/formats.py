"""A figure as the bytes of a file."""

from __future__ import annotations

import logging
import subprocess
import warnings

import graphviz

from ..._base.errors import InvalidInput, MissingDependency
from ..._base.text import listing, visible
from ..figure import Figure
from ..fonts import family_with
from ..style import FONT_SIZE, font_size
from .dot import graphviz_digraph
from .svg import svg_source
from .tikz import tikz_source
from .webpage import html_source

logger = logging.getLogger(__name__)

_FOR_PRINT = ("pdf", "png", "eps")

_DPI, _DPI_FOR_PRINT = 200, 300
# In pixels: the longest side that viewers show well, and the size of a font that can be read.
_USUAL_PIXELS, _LEGIBLE_PIXELS = 4000, 9
# Cairo has no side over 32,767 pixels.
_MOST_PIXELS, _MOST_AREA = 30_000, 100_000_000


def warn_of_missing_characters(figure: Figure) -> None:
    """Warn once if a figure has characters that no installed font has."""
    lines = [line for text in (*figure.labels(), *figure.captions()) for line in text.lines]
    lines += [key.text for key in figure.legend] + [bar.ramp.name for bar in figure.colour_bars]
    missing = [x for x in sorted(set("".join(lines))) if not x.isascii() and not family_with(x)]
    if missing:
        logger.warning(
            "no installed font has the character(s) %s, so they show as boxes. Install one, such "
            "as Noto Sans for that script, or write .svg or .html, which use the reader's fonts",
            listing(missing, most=8),
        )
        # Matplotlib would say so again for each of them, whenever it draws.
        numbers = "|".join(str(ord(x)) for x in missing)
        warnings.filterwarnings("ignore", f"Glyph ({numbers}) ", UserWarning)


def is_by_graphviz(format: str, *, needs_typesetting: bool) -> bool:
    """Whether Graphviz makes this format.

    It makes PDF, PNG and EPS too, unless the picture `needs_typesetting`: text that is turned, or
    has formulas.
    """
    return format in ("dot", "gv") or (format in _FOR_PRINT and not needs_typesetting)


def _dpi(figure: Figure) -> float:
    """Return the dots an inch for a PNG. One without a size is kept small, if it stays legible."""
    side, area = max(figure.width, figure.height), figure.width * figure.height
    most: float = 72 * min(_MOST_PIXELS / side, (_MOST_AREA / area) ** 0.5)
    if figure.has_size:
        return min(_DPI_FOR_PRINT, most)
    labelled = (glyph.style for glyph in figure.glyphs if glyph.lines or glyph.outside)
    font = min(map(font_size, labelled), default=FONT_SIZE)
    usual, legible = 72 * _USUAL_PIXELS / side, 72 * _LEGIBLE_PIXELS / max(font, 5)
    if usual >= legible:
        return min(_DPI, usual)
    logger.warning(
        "this picture is too long for a PNG: its labels need %s pixels, and %s. It suits .html, "
        "which can zoom and search, or .svg; for a PNG of the whole, give a size",
        f"{side * legible / 72:,.0f}",
        "few viewers show so many" if legible <= most else f"it can have {side * most / 72:,.0f}",
    )
    return min(legible, most)


def render(figure: Figure, format: str, *, by_graphviz: bool) -> bytes:
    """Return the bytes of a file. `by_graphviz` is what `is_by_graphviz` has said."""
    if format == "tex":
        return tikz_source(figure, is_document=True).encode()
    if format in ("svg", "html"):
        return (svg_source if format == "svg" else html_source)(figure).encode()
    if format in _FOR_PRINT:
        warn_of_missing_characters(figure)
    if not by_graphviz:
        from .axes import file_content  # Most of Matplotlib, which is slow to import.

        return file_content(figure, format, _dpi(figure) if format == "png" else _DPI_FOR_PRINT)
    digraph = graphviz_digraph(figure)
    if format in ("dot", "gv"):
        return str(digraph.source).encode()
    if format == "png" and "dpi" not in digraph.graph_attr:
        digraph.graph_attr["dpi"] = f"{_dpi(figure):.3f}"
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
