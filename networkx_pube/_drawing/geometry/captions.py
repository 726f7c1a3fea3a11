"""Where the texts go: labels, the title, and the legend."""

from __future__ import annotations

from typing import NamedTuple

from ..figure import LEGEND_LINE, LEGEND_SAMPLE, MARGIN, Figure, Glyph, Point
from ..style import text_size


def frame(figure: Figure) -> tuple[Point, Point]:
    """Return the size with the legend above and the title below, and the figure's offset in it."""
    title_width, title_height = text_size(figure.title, figure.attributes)
    rows = (
        text_size([text], {})[0] + (LEGEND_SAMPLE + 6) * bool(pen) for text, pen in figure.legend
    )
    width = max(figure.width, max([title_width, *rows]) + 2 * MARGIN)
    below = title_height and title_height + MARGIN
    above = len(figure.legend) and len(figure.legend) * LEGEND_LINE + MARGIN
    return (width, below + figure.height + above), ((width - figure.width) / 2, below)


class Item(NamedTuple):
    """Text that is centred on a point, or starts there."""

    lines: list[str]
    at: Point
    style: dict[str, str]
    is_centred: bool = True
    is_turned: bool = False


def captions(figure: Figure) -> tuple[list[Item], list[tuple[Point, Point, dict[str, str]]]]:
    """Return the texts of the title, the headings and the legend, and the legend's samples."""
    (_, height), (dx, dy) = frame(figure)
    ink = {k: v for k, v in figure.attributes.items() if k in ("fontcolor", "colorscheme")}
    items = [Item(figure.title, (figure.width / 2, (MARGIN - dy) / 2), figure.attributes)]
    items += (Item([text], at, ink) for text, at in figure.headings)
    samples = []
    for i, (text, pen) in enumerate(figure.legend):
        x, y = MARGIN - dx, height - dy - MARGIN - (i + 0.5) * LEGEND_LINE
        if pen is not None:
            samples.append(((x, y), (x + LEGEND_SAMPLE, y), pen))
        items.append(Item([text], (x + (LEGEND_SAMPLE + 6) * bool(pen), y), ink, is_centred=False))
    return items, samples


def texts(glyph: Glyph) -> list[Item]:
    """Return the label of a node, and its xlabel."""
    label = Item(glyph.lines, (glyph.x, glyph.y), glyph.style, is_turned=glyph.is_turned)
    return [label, Item(list(glyph.outside), glyph.outside_at, glyph.style)]
