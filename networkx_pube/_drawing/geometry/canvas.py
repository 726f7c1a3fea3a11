"""The whole area of a picture: its legend, its title below, and the room that they leave."""

from __future__ import annotations

import math

import numpy as np

from ..._base.arrays import Array
from ..._base.text import label_lines
from .. import style
from ..figure import Explanations, Figure, Key, Point, Text
from ..styling.appearance import Appearance
from ..styling.keys import explanations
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

    `room` is the width and the height that the graph may take. A legend that `is_column` stands
    within that room, where it takes a `corner` of this size. Any other stands above or below it.
    """

    def __init__(self, appearance: Appearance, size: Point, *, is_column: bool = False) -> None:
        book, self._appearance, self.font = appearance.book, appearance, appearance.font
        self.size, self._has_size = size, appearance.view.size is not None
        self._margin = _MARGIN if self._has_size else _WIDE_MARGIN
        width, height = (side - 2 * self._margin for side in size)
        right, up = self._legend_at = appearance.view.legend_at or (0, 1)
        self._is_column = is_column = up == 0.5 or (is_column and right != 0.5)
        self._own = book.attributes.graph
        self._style = appearance.default_ink | self._own | appearance.text_style
        if book.marked and "bgcolor" in self._style:
            self._style["bgcolor"] = style.WHITE
        self._title = label_lines(self._own)
        if self._has_size and self._title:
            self._style["fontsize"] = f"{self._title_font(width):.3g}"
        self._legend_room = width, height
        self.legend = self._legend(explanations(appearance, with_hidden=True), self.font)
        self._title_size = style.text_size(self._title, self._style)
        self._below = self._title_size[1] and self._title_size[1] + self._margin
        taken = [side and side + self._margin for side in self.legend.size]
        self.corner: Point = (taken[0], taken[1]) if is_column and right != 0.5 else (0, 0)
        self.captions_height = self._below + (0 if is_column else taken[1])
        if up == 0.5:  # Beside the graph, it has the whole height.
            self.corner = self.corner[0], height
        self._floor = self._margin + (self.captions_height if up == 0 else self._below)
        self.room = max(width, _LEAST_ROOM), max(height - self.captions_height, _LEAST_ROOM)

    @classmethod
    def for_points(cls, appearance: Appearance, points: Array) -> Canvas:
        """Return a canvas of the view's size, or else one that just holds these points."""
        if appearance.view.size is not None:
            return cls(appearance, appearance.view.size)
        width, height = (float(np.ptp(x)) if len(x) else 0 for x in (points.real, points.imag))
        endless = cls(appearance, (math.inf, math.inf), is_column=True)
        in_a_row = min(cls(appearance, (1e9, math.inf)).legend.size[0], _WIDTH_FOR_A_LEGEND)
        if endless._legend_at[1] == 0.5:
            width, height = width + endless.corner[0], max(height, endless.legend.size[1])
        width = max(width, in_a_row + 1, endless.legend.size[0] + 1, endless._title_size[0])
        width += 2 * _WIDE_MARGIN
        height += cls(appearance, (width, math.inf)).captions_height
        return cls(appearance, (width, height + 2 * _WIDE_MARGIN))

    def _title_font(self, width: float) -> float:
        """Return a font for the title that is larger than that of the legend, if it fits."""
        own = style.font_size(self._own)
        fitting = own * width / (style.text_size(self._title, self._style)[0] or 1)
        return max(min(own * self.font / _USUAL_FONT, fitting), LEAST_FONT)

    def _legend(self, parts: Explanations, font: float) -> Legend:
        """Return the legend, in a smaller font if that is what it takes to have all of it."""
        share = _SHARE_FOR_A_COLUMN if self._is_column else _SHARE_FOR_ROWS
        while True:
            legend = Legend(
                parts,
                self._appearance.caption_style,
                font=font,
                width=self._legend_room[0],
                height=share * self._legend_room[1] if self._has_size else math.inf,
                is_column=self._is_column,
            )
            if legend.is_whole or font <= LEAST_FONT:
                return legend
            font = max(font - 1, LEAST_FONT)

    @property
    def _away(self) -> complex:
        """The way from the legend to the far side of the room."""
        return complex(*(1 - 2 * share for share in self._legend_at))

    def _in_corner(self, points: Array) -> bool:
        """Whether any of these points in the room is where the legend stands."""
        is_there = np.ones(len(points), dtype=bool)
        for x, room, taken, share in zip(
            (points.real, points.imag), self.room, self.corner, self._legend_at
        ):
            is_there &= abs(x - share * (room - taken) - taken / 2) < 0.501 * taken
        return bool(is_there.any())

    def _centred(self, points: Array) -> tuple[complex, complex]:
        """Return the shift that centres points in the room, and how far on they could then go."""
        low, high = (complex(pick(points.real), pick(points.imag)) for pick in (np.min, np.max))
        spare = (complex(*self.room) - (high - low)) / 2
        return spare - low, spare

    def holds(self, points: Array) -> bool:
        """Whether the points can be moved into the room, clear of the legend."""
        shift, spare = self._centred(points)
        is_inside = spare.real >= 0 and spare.imag >= 0
        return is_inside and not self._in_corner(points + shift + _times(spare, self._away))

    def finish(self, figure: Figure, points: Array, *, fixed_along: complex = 0) -> Figure:
        """Move a figure into the room, and add the legend and the title.

        `points` are its outline. It is centred, or as nearly as the legend allows. If it is
        `fixed_along` an axis in the direction 1 or i, it only moves across, and up to that axis.
        """
        (width, height), margin = self.size, self._margin
        if len(points):
            shift, spare = self._centred(points)
            spare = complex(max(spare.real, 0), max(spare.imag, 0))
            away = _times(spare, self._away)
            back = largest(0, 1, lambda x: not self._in_corner(points + shift + (1 - x) * away))
            shift += (1 - back) * away + complex(margin, self._floor)
            if fixed_along:
                shift = 1j * (shift - spare).imag if fixed_along == 1 else shift.real
            figure.move(shift.real, shift.imag)
        # What is left out of the graph has had its room in the legend, but gets no key.
        parts = explanations(self._appearance)
        legend, (right, up) = self._legend(parts, self.legend.font), self._legend_at
        left = margin + right * (width - 2 * margin - legend.size[0])
        top = height - margin - (1 - up) * (height - 2 * margin - self._below - legend.size[1])
        legend.put_on(figure, (left, top), is_drawn=not self._appearance.view.surface.is_axes)
        figure.legend = [*(Key(text, None) for text in parts.remarks), *parts.keys]
        figure.title = Text(self._title, (width / 2, (margin + self._below) / 2), self._style)
        figure.attributes, figure.own = self._style, self._own
        figure.width, figure.height, figure.has_size = width, height, self._has_size
        return figure


def _times(one: complex, other: complex) -> complex:
    """Return the product of two vectors, part by part."""
    return complex(one.real * other.real, one.imag * other.imag)
