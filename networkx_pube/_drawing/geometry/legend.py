"""Sets the parts of a legend side by side, or in one column.

The keys fill a grid as those of Matplotlib's legends do, so that one of those can take their place.
"""

from __future__ import annotations

import math
from itertools import pairwise

from ..._base.text import wrapped
from ..figure import ColourBar, Explanations, Figure, Glyph, Key, KeyGrid, Line, Point, Ramp, Text
from ..style import swatch_width, text_size

# In ems: the height of a row, and the length of a sample line.
_ROW, _LINE = 1.4, 1.7
# In ems: the length and the thickness of a colour bar, and its height with its numbers.
_BAR, _BAR_THICKNESS, _BAR_ROW = 10.0, 0.7, 2.4


class Legend:
    """A legend no wider than `width`, as far as its words allow. `size` is what it takes up.

    Keys that would make it higher than `height` are summed up in a last one.
    """

    def __init__(
        self,
        parts: Explanations,
        text_style: dict[str, str],
        *,
        font: float,
        width: float,
        height: float = math.inf,
        is_column: bool = False,
    ) -> None:
        self.font, self._style = font, text_style | {"fontsize": f"{font:g}"}
        self._parts, self._width, self._is_column = parts, width, is_column
        samples = [sample for _, sample in parts.keys if sample]
        self._sample_width = max(map(self._width_of, samples), default=0)
        dots = (self._width_of(sample) + 1 for sample in samples if "shape" in sample)
        self._row_height = max([_ROW * font, *dots])
        self._indent = self._sample_width + KeyGrid.AFTER_SAMPLE * font
        keys = [
            Key(line, None if i else sample)
            for text, sample in parts.keys
            for i, line in enumerate(self._lines(text, width - self._indent))
        ]
        self._set(keys)
        self.is_whole = self.size[1] <= height
        if keys and not self.is_whole:
            rows = math.ceil(len(keys) / self._columns)
            rows -= math.ceil((self.size[1] - height) / self._row_height)
            kept = keys[: max(rows * self._columns - 1, 0)]
            left_out = len(parts.keys) - sum(sample is not None for _, sample in kept)
            self._set([*kept, Key(f"and {left_out} more", None)])

    def _width_of(self, sample: dict[str, str]) -> float:
        return swatch_width(sample, self.font) if "shape" in sample else _LINE * self.font

    def _length(self, text: str) -> float:
        return text_size([text], self._style)[0]

    def _lines(self, text: str, width: float) -> list[str]:
        share = width / (self._length(text) or 1)
        return [text] if share >= 1 else wrapped(text, max(int(0.9 * share * len(text)), 1))

    def _set(self, keys: list[Key]) -> None:
        """Give each part its top left corner, from that of the legend."""
        self._keys, self._cursor, self.size = keys, (0.0, 0.0), (0.0, 0.0)
        lines = (line for text in self._parts.remarks for line in self._lines(text, self._width))
        self._remarks = [(x, self._place(self._length(x + " "), _ROW * self.font)) for x in lines]
        self._columns, self._column_starts, self._grid_at = 1, [0.0], (0.0, 0.0)
        if keys:
            self._set_grid([self._indent + self._length(text) for text, _ in keys])
        self._bars: list[tuple[Ramp, Point, float]] = []
        for ramp in self._parts.ramps:
            # The first and the last number may reach beyond the bar.
            ends = max((self._length(text) for _, text in ramp.ticks), default=0) / 2
            name = max(self._length(ramp.name) + KeyGrid.AFTER_SAMPLE * self.font, ends)
            length = max(_BAR * self.font, 2.6 * ends * len(ramp.ticks))
            length = max(min(length, self._width - name - ends), self.font)
            x, y = self._place(name + length + ends, _BAR_ROW * self.font)
            self._bars.append((ramp, (x + name, y), length))

    def _set_grid(self, lengths: list[float]) -> None:
        """Place keys of these lengths in as few rows as will do."""
        gap, count = KeyGrid.AFTER_KEY * self.font, len(lengths)
        for rows in range(count if self._is_column else 1, count + 1):
            self._columns = math.ceil(count / rows)
            self._column_starts = [0.0]
            for column in _columns_of(count, self._columns):
                widest = max(lengths[i] for i in column)
                self._column_starts.append(self._column_starts[-1] + widest + gap)
            if self._column_starts[-1] - gap <= self._width:
                break
        self._grid_at = self._place(self._column_starts[-1] - gap, rows * self._row_height)

    def _place(self, width: float, height: float) -> Point:
        """Return the corner for the next part: beside the last, or else below all."""
        x, y = self._cursor
        if self._is_column or x + width > self._width:
            x, y = 0, -self.size[1]
        self._cursor = x + width + KeyGrid.AFTER_KEY * self.font, y
        self.size = max(self.size[0], x + width), max(self.size[1], height - y)
        return x, y

    def put_on(self, figure: Figure, corner: Point, *, is_drawn: bool) -> None:
        """Add the legend to a figure. Unless it `is_drawn`, keys and bars only get their places."""
        (left, top), row = corner, _ROW * self.font
        for text, (x, y) in self._remarks:
            figure.notes.append(Text([text], (left + x, top + y - row / 2), self._style, "start"))
        if self._keys:
            figure.key_grid = KeyGrid(
                keys=self._keys,
                columns=self._columns,
                corner=(left + self._grid_at[0], top + self._grid_at[1]),
                style=self._style,
                sample_width=self._sample_width,
                row_height=self._row_height,
            )
            if is_drawn:
                self._draw_keys(figure, figure.key_grid.corner)
        for ramp, (x, y), length in self._bars:
            thickness = _BAR_THICKNESS * self.font
            box = left + x, top + y - (row + thickness) / 2, length, thickness
            figure.colour_bars.append(ColourBar(ramp, box, self._style))
            if is_drawn:
                self._draw_bar(figure, figure.colour_bars[-1])

    def _draw_keys(self, figure: Figure, corner: Point) -> None:
        for start, column in zip(self._column_starts, _columns_of(len(self._keys), self._columns)):
            for row, (text, sample) in enumerate(self._keys[i] for i in column):
                x, y = corner[0] + start, corner[1] - (row + 0.5) * self._row_height
                figure.notes.append(Text([text], (x + self._indent, y), self._style, "start"))
                if sample and "shape" in sample:
                    radius = self._width_of(sample) / 2
                    dot = Glyph.blank(radius, radius, at=(x + self._sample_width / 2, y))
                    dot.style = sample
                    figure.swatches.append(dot)
                elif sample:
                    figure.samples.append(Line([(x, y), (x + self._sample_width, y)], sample))

    def _draw_bar(self, figure: Figure, bar: ColourBar) -> None:
        ramp, (left, bottom, length, thickness) = bar.ramp, bar.box
        middle, gap = bottom + thickness / 2, KeyGrid.AFTER_SAMPLE * self.font
        for i, colour in enumerate(ramp.steps):
            # Each step reaches under the next, so that no seam shows between them.
            ends = (min(x / len(ramp.steps), 1) for x in (i, i + 1.5))
            pen = {"color": colour, "penwidth": f"{thickness:.3g}"}
            figure.samples.append(Line([(left + length * x, middle) for x in ends], pen))
        figure.notes.append(Text([ramp.name], (left - gap, middle), self._style, "end"))
        pen = {"color": self._style.get("fontcolor", "black"), "penwidth": "0.5"}
        for value, text in ramp.ticks:
            x = left + length * (value - ramp.low) / (ramp.high - ramp.low)
            figure.samples.append(Line([(x, bottom), (x, bottom - gap / 2)], pen))
            figure.notes.append(Text([text], (x, bottom - 0.8 * self.font), self._style))


def _columns_of(count: int, columns: int) -> list[range]:
    """Return the numbers of the keys in each column. The first columns may have one more."""
    each, more = divmod(count, columns)
    starts = [i * each + min(i, more) for i in range(columns + 1)]
    return [range(start, end) for start, end in pairwise(starts)]
