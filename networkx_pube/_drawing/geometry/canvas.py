"""The whole area of a picture: its legend above, its title below, and the room between them."""

from __future__ import annotations

import math

import numpy as np

from ..._base.arrays import Array
from ..._base.text import label_lines
from .. import style
from ..figure import Figure, Point, Text
from .book import Book
from .legend import Legend
from .lettering import LEAST_FONT
from .pens import Pens
from .spacing import largest

# In points: the margin of a picture that grows as it likes, and of one that is made for a size.
_WIDE_MARGIN, MARGIN = 8.0, 3.0
# The font of the legend in a fitted picture, in points: at least, at most, and for each point of
# the picture's shorter side.
_LEAST_FONT, _MOST_FONT, _FONT_A_POINT = 6.5, 8.0, 1 / 40
# How much of the height the legend may take as rows, and as a column.
_SHARE_FOR_ROWS, _SHARE_FOR_A_COLUMN = 0.3, 0.95
# However small the size, the graph gets so many points each way.
_LEAST_ROOM = 6.0


class Canvas:
    """The area of a picture that is made for a `size`, or else `around` a graph.

    `room` is the width and the height that the graph may take. A legend that `is_column` stands in
    the top left `corner` of that room, and any other above it.
    """

    def __init__(
        self,
        book: Book,
        pens: Pens,
        size: Point,
        *,
        is_column: bool = False,
        is_fitted: bool = True,
    ) -> None:
        self.size, self._is_fitted = size, is_fitted
        self._margin = MARGIN if is_fitted else _WIDE_MARGIN
        width, height = (side - 2 * self._margin for side in size)
        self.font = style.FONT_SIZE
        if is_fitted:
            usual = min(max(_LEAST_FONT, _FONT_A_POINT * min(size)), _MOST_FONT)
            self.font = pens.styling.one_font_size or round(usual, 1)
        self._own, self._entries = book.attributes.graph, pens.legend()
        self._style = self._own | pens.text_style
        if book.marked and "bgcolor" in self._style:
            self._style["bgcolor"] = style.WHITE
        self._title = label_lines(self._own)
        if is_fitted and self._title:
            self._style["fontsize"] = f"{self._title_font(width):.3g}"
        ink = {k: v for k, v in self._own.items() if k in ("fontcolor", "colorscheme")}
        self.text_style = ink | pens.text_style | {"fontsize": f"{self.font:g}"}
        self.legend = self._legend(width, height, is_column=is_column)
        self._title_size = style.text_size(self._title, self._style)
        self._below = self._title_size[1] and self._title_size[1] + self._margin
        taken = [side and side + self._margin for side in self.legend.size]
        self.corner: Point = (taken[0], taken[1]) if is_column else (0, 0)
        self.captions_height = self._below + (0 if is_column else taken[1])
        self.room = max(width, _LEAST_ROOM), max(height - self.captions_height, _LEAST_ROOM)

    @classmethod
    def around(cls, book: Book, pens: Pens, points: Array) -> Canvas:
        """Return a canvas that has just the room for these points."""
        width, height = np.ptp(points, axis=0).tolist() if len(points) else (0, 0)
        endless = cls(book, pens, (math.inf, math.inf), is_column=True, is_fitted=False)
        width = max(width, endless.legend.size[0] + 1, endless._title_size[0]) + 2 * _WIDE_MARGIN
        height += cls(book, pens, (width, math.inf), is_fitted=False).captions_height
        return cls(book, pens, (width, height + 2 * _WIDE_MARGIN), is_fitted=False)

    def _title_font(self, width: float) -> float:
        """Return a font for the title that is larger than that of the legend, if it fits."""
        own = style.number(self._own, "fontsize", style.FONT_SIZE)
        fitting = own * width / (style.text_size(self._title, self._style)[0] or 1)
        return max(min(own * self.font / _MOST_FONT, fitting), LEAST_FONT)

    def _legend(self, width: float, height: float, *, is_column: bool) -> Legend:
        """Return the legend, in a smaller font if that is what it takes to have all of it."""
        share = _SHARE_FOR_A_COLUMN if is_column else _SHARE_FOR_ROWS
        font = self.font
        while True:
            legend = Legend(
                self._entries,
                self.text_style,
                font=font,
                width=width,
                height=share * height if self._is_fitted else math.inf,
                is_column=is_column,
            )
            if legend.is_whole or font <= LEAST_FONT:
                return legend
            font = max(font - 1, LEAST_FONT)

    def _in_corner(self, points: Array) -> bool:
        """Whether any of these points in the room is where the legend stands."""
        x, y = points.T
        return bool(((x < self.corner[0]) & (y > self.room[1] - self.corner[1])).any())

    def _centred(self, points: Array) -> tuple[Array, Array]:
        """Return the shift that centres points in the room, and how far on they could then go."""
        low, high = points.min(axis=0), points.max(axis=0)
        spare = (np.array(self.room) - (high - low)) / 2
        return spare - low, spare

    def holds(self, points: Array) -> bool:
        """Whether the points can be moved into the room, clear of the legend."""
        shift, spare = self._centred(points)
        return bool(spare.min() >= 0) and not self._in_corner(points + shift + spare * (1, -1))

    def finish(self, figure: Figure, points: Array) -> Figure:
        """Move a figure into the room, and add the legend and the title.

        `points` are its outline. It is centred, or as nearly as the legend allows.
        """
        (width, height), margin = self.size, self._margin
        if len(points):
            shift, spare = self._centred(points)
            away = np.maximum(spare, 0) * (1, -1)
            back = largest(0, 1, lambda x: not self._in_corner(points + shift + (1 - x) * away))
            dx, dy = (shift + (1 - back) * away).tolist()
            figure.move(dx + margin, dy + margin + self._below)
        self.legend.put_on(figure, (margin, height - margin))
        figure.title = Text(self._title, (width / 2, (margin + self._below) / 2), self._style)
        figure.attributes, figure.own, figure.legend = self._style, self._own, self._entries
        figure.width, figure.height, figure.is_fitted = width, height, self._is_fitted
        return figure


def size_with_captions(book: Book, pens: Pens, room: Point, most: Point) -> Point:
    """Return the size of a fitted picture that has this `room` for its graph, up to the `most`."""
    has_captions = pens.legend() or "label" in book.attributes.graph
    width = min(max(room[0] + 2 * MARGIN, 180 if has_captions else 24), most[0])
    captions = Canvas(book, pens, (width, math.inf)).captions_height
    # A legend is not to take more than its share.
    height = max(room[1] + captions, captions / _SHARE_FOR_ROWS, 18) + 2 * MARGIN
    return width, min(height, most[1])
