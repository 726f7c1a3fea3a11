"""A figure on Matplotlib axes."""

from __future__ import annotations

from functools import cache
from typing import Any

from matplotlib import font_manager, pyplot
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Ellipse, FancyBboxPatch, Patch, PathPatch, Polygon, Rectangle
from matplotlib.path import Path

from .. import style
from ..colours import NONE, colour
from ..figure import MARK_RADIUS, MARK_WIDTH, ROUNDING, Figure, Glyph
from ..geometry.captions import Item, captions, frame, texts

# Along the longer side, and along the shorter. At 100 dpi the first is half of what Agg can do.
_MOST_INCHES = 320, 40
_FALLBACK_FONTS = (
    "Noto Sans CJK JP",
    "Noto Sans",
    "Arial Unicode MS",
    "Microsoft YaHei",
    "Hiragino Sans",
)


@cache
def _installed() -> set[str]:
    return {font.name for font in font_manager.fontManager.ttflist}


def _font(attributes: dict[str, str]) -> dict[str, Any]:
    """Return Matplotlib's keywords for a font, with fallbacks for other scripts."""
    font, families = style.font(attributes), pyplot.rcParams["font.family"]
    if "fontname" in attributes:
        families = [*_installed() & {font.family}, font.generic]
    return {
        "fontfamily": [*families, *(name for name in _FALLBACK_FONTS if name in _installed())],
        "fontweight": "bold" if font.is_bold else "normal",
        "fontstyle": "italic" if font.is_italic else "normal",
    }


def _outline(glyph: Glyph) -> Patch:
    """Return the shape of a node as a patch."""
    x, y, rx, ry = glyph.x, glyph.y, glyph.rx, glyph.ry
    if glyph.corners:
        return Polygon(glyph.polygon())
    if glyph.is_box and style.has_style(glyph.style, "rounded"):
        return FancyBboxPatch(
            (x - rx, y - ry), 2 * rx, 2 * ry, f"round,pad=0,rounding_size={ROUNDING}"
        )
    if glyph.is_box:
        return Rectangle((x - rx, y - ry), 2 * rx, 2 * ry)
    return Ellipse((x, y), 2 * rx, 2 * ry)


def draw(figure: Figure, ax: Axes | None) -> Axes:
    """Draw a figure on the axes, or on those of a new figure of its size."""
    (width, height), (dx, dy) = frame(figure)
    if ax is None:
        sides = sorted((width, height), reverse=True)
        inches = min(1 / 72, *(most / side for most, side in zip(_MOST_INCHES, sides)))
        canvas = pyplot.figure(figsize=(max(width * inches, 2), max(height * inches, 2)))
        ax = canvas.add_axes((0, 0, 1, 1))
    axes = ax
    axes.set(xlim=(-dx, width - dx), ylim=(-dy, height - dy), aspect="equal")
    axes.set_axis_off()
    # Text and lines are sized in points, so they must shrink with the drawing.
    box = axes.get_window_extent()
    scale = min(box.width / width, box.height / height) * 72 / axes.figure.dpi

    def pen(attributes: dict[str, str]) -> dict[str, Any]:
        width, dashes = style.pen_width(attributes), style.dashes(attributes)
        return {
            "linewidth": width * scale,
            "linestyle": (0, [length / width for length in dashes]) if dashes and width else "-",
            "edgecolor": style.ink(attributes),
        }

    def write(item: Item) -> None:
        if item.lines:
            axes.text(
                *item.at,
                "\n".join(item.lines),
                ha="center" if item.is_centred else "left",
                va="center_baseline" if len(item.lines) == 1 else "center",
                rotation=90 * item.is_turned,
                rotation_mode="anchor",
                parse_math=False,
                usetex=False,
                fontsize=style.number(item.style, "fontsize", style.FONT_SIZE) * scale,
                color=colour(item.style, "fontcolor", style.BLACK),
                **_font(item.style),
            )

    if (paper := colour(figure.attributes, "bgcolor", NONE)) != NONE:
        axes.add_patch(Rectangle((-dx, -dy), width, height, facecolor=paper, linewidth=0))
    for stroke in figure.strokes:
        if not style.has_style(stroke.style, "invis"):
            points = stroke.curve.points
            path = Path(points, [Path.MOVETO] + [Path.CURVE4] * (len(points) - 1))
            axes.add_patch(PathPatch(path, fill=False, **pen(stroke.style)))
            for head in stroke.curve.arrowheads():
                axes.add_patch(Polygon(head, color=style.ink(stroke.style), linewidth=0))
            write(Item(stroke.lines, stroke.curve.middle, stroke.style))
    for glyph in figure.glyphs:
        if not style.has_style(glyph.style, "invis"):
            axes.add_patch(_outline(glyph)).set(
                facecolor=style.fill(glyph.style), **pen(glyph.style)
            )
            for item in texts(glyph):
                write(item)
    for at in figure.marks:
        axes.add_patch(Circle(at, MARK_RADIUS, fill=False, linewidth=MARK_WIDTH * scale))
    items, samples = captions(figure)
    for a, b, attributes in samples:
        axes.add_patch(PathPatch(Path([a, b]), fill=False, **pen(attributes)))
    for item in items:
        write(item)
    return axes
