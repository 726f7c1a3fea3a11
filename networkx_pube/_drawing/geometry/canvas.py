"""The whole area of a picture: its legend above, its title below, and the room between them."""

from __future__ import annotations

import math

import numpy as np

from ..._base.arrays import Array
from ..._base.text import label_lines
from .. import style
from ..figure import Figure, Point, Text
from ..styling.appearance import Appearance
from .labels import LEAST_FONT
from .legend import Legend
from .spacing import largest

# In points: the margin of a picture that grows as it likes, and of one that is made for a size.
_WIDE_MARGIN, _MARGIN = 8.0, 3.0
# The font of the legend for which a title keeps its own size.
_USUAL_FONT = 8.0
# How much of the height the legend may take as rows, and as a column.
_SHARE_FOR_ROWS, _SHARE_FOR_A_COLUMN = 0.3, 0.95
# However small the size, the graph gets so many points each way.
_LEAST_ROOM = 6.0
# A narrow picture without a size is widened to this for its legend.
_WIDTH_FOR_A_LEGEND = 180.0


class Canvas:
    """The area of a picture of this `size`.

    `room` is the width and the height that the graph may take. A legend that `is_column` stands in
    the top left `corner` of that room, and any other above it.
    """

    def __init__(self, appearance: Appearance, size: Point, *, is_column: bool = False) -> None:
        book, self.font = appearance.book, appearance.font
        self.size, self._has_size = size, appearance.view.size is not None
        self._margin = _MARGIN if self._has_size else _WIDE_MARGIN
        width, height = (side - 2 * self._margin for side in size)
        self._own, self._entries = book.attributes.graph, appearance.legend()
        self._style = self._own | appearance.text_style
        self._caption_style = appearance.caption_style
        if book.marked and "bgcolor" in self._style:
            self._style["bgcolor"] = style.WHITE
        self._title = label_lines(self._own)
        if self._has_size and self._title:
            self._style["fontsize"] = f"{self._title_font(width):.3g}"
        self.legend = self._legend(width, height, is_column=is_column)
        self._title_size = style.text_size(self._title, self._style)
        self._below = self._title_size[1] and self._title_size[1] + self._margin
        taken = [side and side + self._margin for side in self.legend.size]
        self.corner: Point = (taken[0], taken[1]) if is_column else (0, 0)
        self.captions_height = self._below + (0 if is_column else taken[1])
        self.room = max(width, _LEAST_ROOM), max(height - self.captions_height, _LEAST_ROOM)

    @classmethod
    def for_points(cls, appearance: Appearance, points: Array) -> Canvas:
        """Return a canvas of the view's size, or else one that just holds these points."""
        if appearance.view.size is not None:
            return cls(appearance, appearance.view.size)
        width, height = (float(np.ptp(x)) if len(x) else 0 for x in (points.real, points.imag))
        endless = cls(appearance, (math.inf, math.inf), is_column=True)
        in_a_row = min(cls(appearance, (1e9, math.inf)).legend.size[0], _WIDTH_FOR_A_LEGEND)
        width = max(width, in_a_row + 1, endless.legend.size[0] + 1, endless._title_size[0])
        width += 2 * _WIDE_MARGIN
        height += cls(appearance, (width, math.inf)).captions_height
        return cls(appearance, (width, height + 2 * _WIDE_MARGIN))

    def _title_font(self, width: float) -> float:
        """Return a font for the title that is larger than that of the legend, if it fits."""
        own = style.number(self._own, "fontsize", style.FONT_SIZE)
        fitting = own * width / (style.text_size(self._title, self._style)[0] or 1)
        return max(min(own * self.font / _USUAL_FONT, fitting), LEAST_FONT)

    def _legend(self, width: float, height: float, *, is_column: bool) -> Legend:
        """Return the legend, in a smaller font if that is what it takes to have all of it."""
        share = _SHARE_FOR_A_COLUMN if is_column else _SHARE_FOR_ROWS
        font = self.font
        while True:
            legend = Legend(
                self._entries,
                self._caption_style,
                font=font,
                width=width,
                height=share * height if self._has_size else math.inf,
                is_column=is_column,
            )
            if legend.is_whole or font <= LEAST_FONT:
                return legend
            font = max(font - 1, LEAST_FONT)

    def _in_corner(self, points: Array) -> bool:
        """Whether any of these points in the room is where the legend stands."""
        x, y = points.real, points.imag
        return bool(((x < self.corner[0]) & (y > self.room[1] - self.corner[1])).any())

    def _centred(self, points: Array) -> tuple[complex, complex]:
        """Return the shift that centres points in the room, and how far on they could then go."""
        low, high = (complex(pick(points.real), pick(points.imag)) for pick in (np.min, np.max))
        spare = (complex(*self.room) - (high - low)) / 2
        return spare - low, spare

    def holds(self, points: Array) -> bool:
        """Whether the points can be moved into the room, clear of the legend."""
        shift, spare = self._centred(points)
        is_inside = spare.real >= 0 and spare.imag >= 0
        return is_inside and not self._in_corner(points + shift + spare.conjugate())

    def finish(self, figure: Figure, points: Array) -> Figure:
        """Move a figure into the room, and add the legend and the title.

        `points` are its outline. It is centred, or as nearly as the legend allows.
        """
        (width, height), margin = self.size, self._margin
        if len(points):
            shift, spare = self._centred(points)
            away = complex(max(spare.real, 0), -max(spare.imag, 0))
            back = largest(0, 1, lambda x: not self._in_corner(points + shift + (1 - x) * away))
            shift += (1 - back) * away
            figure.move(shift.real + margin, shift.imag + margin + self._below)
        self.legend.put_on(figure, (margin, height - margin))
        figure.title = Text(self._title, (width / 2, (margin + self._below) / 2), self._style)
        figure.attributes, figure.own, figure.legend = self._style, self._own, self._entries
        figure.width, figure.height, figure.has_size = width, height, self._has_size
        return figure
