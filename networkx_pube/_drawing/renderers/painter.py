"""Puts the lines, the marks and the texts of a figure on Matplotlib axes.

Each kind of shape is one collection, since an artist for each of them would take far longer.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgba
from matplotlib.mathtext import MathTextParser
from matplotlib.path import Path

from ..._base.arrays import Array
from ..._base.errors import InvalidInput
from .. import style
from ..colours import colour
from ..figure import ARROW_SPREAD, Glyph, Line, Stroke, Text
from ..fonts import family_with, installed
from ..mathematics import MATH, pieces
from .coordinates import Coordinates

Style = dict[str, str]
T = TypeVar("T", Glyph, Stroke)

_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}
# A circle as four Béziers. Matplotlib's own has eight, and takes twice as long to draw.
_CIRCLE = np.append(1, np.outer(1j ** np.arange(4), [1 + 0.5523j, 0.5523 + 1j, 1j]))


def text_options(attributes: Style, text: str, scale: float) -> dict[str, Any]:
    """Return Matplotlib's keywords for a text in this style, with a font for each character."""
    font, first = style.font(attributes), installed(style.families(attributes))[:1]
    others = (family_with(character) for character in text if not character.isascii())
    return {
        "fontfamily": list(dict.fromkeys(filter(None, [*first, "DejaVu Sans", *others]))),
        "fontweight": "bold" if font.is_bold else "normal",
        "fontstyle": "italic" if font.is_italic else "normal",
        "fontsize": style.font_size(attributes) * scale,
        "color": colour(attributes, "fontcolor", style.BLACK),
        "parse_math": MATH in attributes,
        "usetex": False,
    }


def typeset(line: str, attributes: Style) -> str:
    """Return a line for Matplotlib's own typesetting, or refuse a formula that it cannot set."""
    if MATH not in attributes:
        return line
    parts = []
    for piece, is_formula in pieces(line):
        parts.append(f"${piece}$" if is_formula else piece.replace("$", r"\$"))
        if is_formula:
            try:
                MathTextParser("path").parse(parts[-1])
            except ValueError:
                raise InvalidInput(f"math: Matplotlib cannot set the formula {piece!r}") from None
    return "".join(parts)


def dashes_of(attributes: Style) -> Any:
    """Return the ``linestyle`` for a line."""
    width, dashes = style.pen_width(attributes), style.dashes(attributes)
    return (0, tuple(length / width for length in dashes)) if dashes and width else "-"


@cache
def _bezier_codes(count: int) -> Array:
    return np.array([Path.MOVETO] + [Path.CURVE4] * (count - 1), dtype=Path.code_type)


@lru_cache(256)
def _oval(rx: float, ry: float) -> Path:
    points = np.column_stack([rx * _CIRCLE.real, ry * _CIRCLE.imag])
    return Path(np.vstack([points, points[:1]]), [*_bezier_codes(len(points)), Path.CLOSEPOLY])


def _colours(read: Callable[[Style], str], styles: Sequence[Style]) -> Array:
    """Return a row of red, green, blue and alpha for each style."""
    names = style.of_each(read, styles)
    number = {name: i for i, name in enumerate(set(names))}
    return np.array(list(map(to_rgba, number)))[list(map(number.__getitem__, names))]


def _shown(things: Sequence[T]) -> list[T]:
    are_hidden = style.of_each(style.is_hidden, [thing.style for thing in things])
    return [thing for thing, is_hidden in zip(things, are_hidden) if not is_hidden]


def _outline(mark: Glyph) -> Path:
    """Return the shape of a mark around its centre."""
    if not (mark.is_box or mark.corners):
        return _oval(mark.rx, mark.ry)
    corners = mark.polygon()
    return Path(np.array([*corners, corners[0]]) - (mark.x, mark.y), closed=True)


class Painter:
    """Paints on axes, in these coordinates."""

    def __init__(self, axes: Axes, coordinates: Coordinates) -> None:
        self._axes, self._coordinates = axes, coordinates

    def _pens(self, styles: Sequence[Style]) -> dict[str, Any]:
        """Return the keywords of a collection whose lines have these styles."""
        widths = style.of_each(lambda x: style.pen_width(x) * self._coordinates.scale, styles)
        dashes = style.of_each(dashes_of, styles)
        # Matplotlib works through each entry of these two lists by itself.
        return {
            "linewidths": widths[:1] if len(set(widths)) == 1 else widths,
            "linestyles": dashes[:1] if len(set(dashes)) == 1 else dashes,
            "edgecolors": _colours(style.ink, styles),
        }

    def _add(self, name: str, paths: list[Path], **options: Any) -> None:
        collection = PathCollection(paths, gid=name, snap=False, **options)
        self._axes.add_collection(collection, autolim=False)

    def _add_lines(self, name: str, paths: list[Path], pens: dict[str, Any]) -> None:
        transform = self._coordinates.transform
        self._add(name, paths, facecolors="none", capstyle="butt", transform=transform, **pens)

    def _add_shapes(self, name: str, paths: list[Path], anchors: Array, **options: Any) -> None:
        """Add shapes that each stand at a point, and keep their form if an axis is stretched."""
        coordinates = self._coordinates
        offsets = {"offsets": coordinates.of(anchors), "offset_transform": coordinates.transform}
        self._add(name, paths, transform=coordinates.for_shapes, **offsets, **options)

    def lines(self, name: str, lines: Sequence[Line]) -> None:
        if lines:
            paths = [Path(self._coordinates.of(np.array(line.points))) for line in lines]
            self._add_lines(name, paths, self._pens([line.style for line in lines]))

    def edges(self, strokes: Sequence[Stroke]) -> None:
        """Paint the lines of edges, and then their heads."""
        if not (shown := _shown(strokes)):
            return
        pens, tables = self._pens([x.style for x in shown]), [x.curve.table for x in shown]
        rows, ends = np.concatenate(tables), np.cumsum([len(table) for table in tables])
        points, starts = self._coordinates.of(rows), [0, *ends.tolist()]
        curves = (points[start : end - 5] for start, end in pairwise(starts))
        self._add_lines("edges", [Path(x, _bezier_codes(len(x))) for x in curves], pens)
        bases, tips = (rows[ends[:, None] - back] for back in ((5, 3), (4, 2)))
        if (has_head := ~np.isnan(bases[..., 0])).any():
            ways = (bases - tips)[has_head] @ (1, 1j)
            corners = ways[:, None] * np.array([0, 1 + 1j * ARROW_SPREAD, 1 - 1j * ARROW_SPREAD])
            paths = [Path(x) for x in np.stack([corners.real, corners.imag], axis=-1)]
            inks = pens["edgecolors"][np.nonzero(has_head)[0]]
            self._add_shapes("heads", paths, tips[has_head], facecolors=inks, linewidths=0)

    def marks(self, name: str, glyphs: Sequence[Glyph]) -> None:
        if marks := [mark for glyph in _shown(glyphs) for mark in glyph.marks()]:
            self._add_shapes(
                name,
                list(map(_outline, marks)),
                np.array([(mark.x, mark.y) for mark in marks]),
                facecolors=_colours(style.fill, [mark.style for mark in marks]),
                joinstyle="miter",
                **self._pens([mark.style for mark in marks]),
            )

    def text(self, text: Text) -> None:
        words = "\n".join(typeset(line, text.style) for line in text.lines)
        x, y = self._coordinates.of(np.array([text.at]))[0].tolist()
        self._axes.text(
            x,
            y,
            words,
            ha=_ALIGNMENTS[text.anchor],
            va="center_baseline" if len(text.lines) == 1 else "center",
            rotation=text.angle,
            rotation_mode="anchor",
            transform=self._coordinates.transform,
            clip_on=self._coordinates.is_on_an_axis,
            **text_options(text.style, words, self._coordinates.scale),
        )
