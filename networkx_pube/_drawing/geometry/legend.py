"""Sets the entries of a legend in rows, or in one column."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..._base.text import wrapped
from ..figure import Figure, Glyph, Line, Point, Text
from ..style import number, text_size
from ..styling.appearance import Entry

# In ems: the height of a row, the length of a sample line, the size of a dot, and the gaps after a
# sample and after an entry.
_ROW, _LINE, _DOT, _AFTER_SAMPLE, _AFTER_ENTRY = 1.4, 2.0, 0.75, 0.4, 0.9


class Legend:
    """A legend no wider than `width`, as far as its words allow. `size` is what it takes up.

    Entries that would make it higher than `height` are summed up in a last one.
    """

    def __init__(
        self,
        entries: Sequence[Entry],
        text_style: dict[str, str],
        *,
        font: float,
        width: float,
        height: float = math.inf,
        is_column: bool = False,
    ) -> None:
        self.font, self._style = font, text_style | {"fontsize": f"{font:g}"}
        self._width, self._is_column = width, is_column
        self._set(entries)
        self.is_whole = self.size[1] <= height
        if not self.is_whole:
            room = sum(-y <= height - 1.5 * _ROW * font for _, (_, y) in self._placed)
            kept = max(room - 1, 0)
            self._set([*entries[:kept], (f"and {len(entries) - kept} more", None)])

    def _sample_width(self, pen: dict[str, str] | None) -> float:
        if pen is None:
            return 0
        if "shape" in pen:
            return 72 * number(pen, "width", 0) or _DOT * self.font
        return _LINE * self.font

    def _indent(self, pen: dict[str, str] | None) -> float:
        """Return how far the text of an entry stands from its start."""
        return 0 if pen is None else self._sample_width(pen) + _AFTER_SAMPLE * self.font

    def _lines(self, text: str, pen: dict[str, str] | None) -> list[Entry]:
        """Return an entry as one for each line of its text. Only the first has the sample."""
        share = (self._width - self._indent(pen)) / (text_size([text], self._style)[0] or 1)
        lines = [text] if share >= 1 else wrapped(text, max(int(0.9 * share * len(text)), 1))
        return [(line, None if i else pen) for i, line in enumerate(lines)]

    def _set(self, entries: Sequence[Entry]) -> None:
        """Give each entry its place, from the top left corner."""
        rows: list[list[tuple[Entry, float]]] = []
        x, widest = math.inf, 0.0
        for text, pen in (line for entry in entries for line in self._lines(*entry)):
            length = self._indent(pen) + text_size([text], self._style)[0]
            if self._is_column or x + length > self._width or not rows:
                rows.append([])
                x = 0
            rows[-1].append(((text, pen), x))
            widest, x = max(widest, x + length), x + length + _AFTER_ENTRY * self.font
        self._placed: list[tuple[Entry, Point]] = []
        y = 0.0
        for row in rows:
            dots = (self._sample_width(pen) + 1 for (_, pen), _ in row if pen and "shape" in pen)
            height = max([_ROW * self.font, *dots])
            self._placed += ((entry, (x, y - height / 2)) for entry, x in row)
            y -= height
        self.size = widest, -y

    def put_on(self, figure: Figure, corner: Point) -> None:
        """Add the texts and the samples to a figure, below and right of a corner."""
        for (text, pen), (dx, dy) in self._placed:
            x, y, length = corner[0] + dx, corner[1] + dy, self._sample_width(pen)
            figure.notes.append(
                Text([text], (x + self._indent(pen), y), self._style, anchor="start")
            )
            if pen is not None and "shape" in pen:
                swatch = Glyph.blank(length / 2, length / 2, at=(x + length / 2, y))
                swatch.style = pen
                figure.swatches.append(swatch)
            elif pen is not None:
                figure.samples.append(Line([(x, y), (x + length, y)], pen))
