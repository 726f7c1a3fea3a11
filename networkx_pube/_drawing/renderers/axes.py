"""A figure on Matplotlib axes, and through them as PDF, PNG or EPS."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast
from weakref import WeakKeyDictionary

import matplotlib
import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgba
from matplotlib.figure import Figure as Sheet

from .. import style
from ..colours import NONE, colour
from ..figure import RING_LINE, Figure, Glyph, Point
from ..fonts import installed
from .axes_legend import add_colour_bar, add_keys
from .coordinates import Coordinates, SpineAxis, by_the_box, filling
from .painter import Painter

# Along the longer side, and along the shorter. At 100 dpi the first is half of what Agg can do.
_MOST_INCHES = 320, 40
# In inches: the room around new axes that show an axis, and that for its numbers.
_AROUND, _FOR_NUMBERS = 0.15, (0.7, 0.35)
# For files: the fonts of our other formats, embedded so that publishers accept them.
_FOR_FILES = {"mathtext.fontset": "stix", "pdf.fonttype": 42, "ps.fonttype": 42}
_GENERIC_FAMILIES = "serif", "sans-serif", "monospace", "cursive", "fantasy"

# The last whole figure on some axes, by one of its artists. Clearing the axes removes those.
_DRAWN = WeakKeyDictionary[Artist, tuple[Figure, Coordinates]]()


def _families(names: list[str]) -> str:
    styles: Any = matplotlib.rcParams
    lists = (styles[f"font.{x}"] if x in _GENERIC_FAMILIES else [x] for x in names)
    return ",".join([*(name for names in lists for name in names), "DejaVu Sans"])


def style_in_force(ax: Axes | None, *, shows_axis: bool) -> dict[str, Any]:
    """Return the fields of a `Surface` that Matplotlib's style decides, for these or new axes."""
    styles = matplotlib.rcParams
    families = _families(styles["font.family"])
    fonts = {name: installed(_families([name]))[0] for name in _GENERIC_FAMILIES}
    papers = [styles["figure.facecolor"]]
    if ax is not None:
        papers += [ax.figure.get_facecolor(), *[ax.get_facecolor()] * shows_axis]
    opaque = [style.WHITE, *(paper for paper in papers if to_rgba(paper)[3] > 0)]
    return {
        "families": families,
        "fonts": fonts | {"": installed(families)[0]},
        "ink": to_hex(styles["text.color"]),
        "paper": to_hex(opaque[-1]),
    }


def figure_on(ax: Axes) -> Figure | None:
    """Return the figure that the axes show, if they show one."""
    return (_drawn_on(ax) or [None])[0]


def _drawn_on(ax: Axes) -> tuple[Figure, Coordinates] | None:
    return next((_DRAWN[x] for x in reversed(ax.collections) if x in _DRAWN), None)


def _inches_for(figure: Figure) -> Point:
    """Return the size of a figure, made smaller if it is too large for Matplotlib."""
    sides = sorted((figure.width, figure.height), reverse=True)
    inches = min(1 / 72, *(most / side for most, side in zip(_MOST_INCHES, sides)))
    return figure.width * inches, figure.height * inches


def new_axes(figure: Figure) -> Axes:
    """Return axes of a figure's size, in a new figure of pyplot. A tiny one gets a margin."""
    from matplotlib import pyplot

    width, height = _inches_for(figure)
    size = (width, height) if figure.has_size else (max(width, 2), max(height, 2))
    across, up = width / size[0], height / size[1]
    return pyplot.figure(figsize=size).add_axes(((1 - across) / 2, (1 - up) / 2, across, up))


def new_axes_with_an_axis(inches: Point, *, is_upright: bool) -> Axes:
    """Return axes in a new figure of this size, with room for the numbers of one axis."""
    from matplotlib import pyplot

    taken = (_FOR_NUMBERS[0], _AROUND) if is_upright else (_AROUND, _FOR_NUMBERS[1])
    left, bottom = (min(x / side, 0.4) for x, side in zip(taken, inches))
    right, top = (1 - min(_AROUND / side, 0.1) for side in inches)
    return pyplot.figure(figsize=inches).add_axes((left, bottom, right - left, top - bottom))


@contextmanager
def closed_on_error(ax: Axes) -> Iterator[None]:
    """Close the figure of new axes if nothing comes to be drawn on them."""
    from matplotlib import pyplot

    try:
        yield
    except BaseException:
        pyplot.close(cast(Sheet, ax.figure))
        raise


def file_content(figure: Figure, format: str, dpi: float) -> bytes:
    """Return a figure as PDF, PNG or EPS, whatever the caller's style."""
    content = io.BytesIO()
    with matplotlib.style.context(["default", _FOR_FILES]):
        sheet = Sheet(figsize=(figure.width / 72, figure.height / 72))
        ax = sheet.add_axes((0, 0, 1, 1))
        _paint(figure, ax, filling(figure, ax))
        metadata = {"CreationDate": None} if format == "pdf" else None
        sheet.savefig(content, format=format, dpi=dpi, facecolor="white", metadata=metadata)
    return content.getvalue()


def draw(figure: Figure, ax: Axes, axis: SpineAxis | None) -> Axes:
    """Draw a figure on axes: along an `axis` of theirs, or else over all of them."""
    if figure.is_overlay and (under := _drawn_on(ax)):
        _paint(figure, ax, under[1])
        return ax
    coordinates = axis.coordinates(figure) if axis else filling(figure, ax)
    before = len(ax.collections)
    _paint(figure, ax, coordinates)
    if figure.key_grid:
        add_keys(ax, figure, figure.key_grid, coordinates.scale)
    for bar in figure.colour_bars:
        add_colour_bar(ax, figure, bar, coordinates.scale)
    for artist in ax.collections[before:][:1]:
        _DRAWN[artist] = figure, coordinates
    return ax


def _paint(figure: Figure, ax: Axes, coordinates: Coordinates) -> None:
    painter = Painter(ax, coordinates)
    if (paper := colour(figure.attributes, "bgcolor", NONE)) != NONE:
        middle = figure.width / 2, figure.height / 2
        sheet = Glyph.blank(*middle, is_box=True, at=middle)
        sheet.style = {"style": "filled", "fillcolor": paper, "color": NONE}
        painter.marks("background", [sheet])
    painter.lines("guides", figure.guides)
    painter.edges(figure.strokes)
    painter.marks("nodes", figure.glyphs)
    rings = [Glyph.blank(figure.ring_radius, figure.ring_radius, at=at) for at in figure.marks]
    for ring in rings:
        ring.style = {"style": "filled", "fillcolor": NONE, "penwidth": f"{RING_LINE * ring.rx}"}
        ring.style["color"] = colour(figure.attributes, "fontcolor", style.BLACK)
    painter.marks("rings", rings)
    painter.lines("samples", figure.samples)
    painter.marks("swatches", figure.swatches)
    for text in (*figure.labels(), *figure.headings):
        painter.text(text)
    if coordinates.is_on_an_axis:  # The title and the legend stay when the axis moves.
        painter = Painter(ax, by_the_box(figure, ax, coordinates.scale))
    for text in figure.title, *figure.notes:
        if text.lines:
            painter.text(text)
