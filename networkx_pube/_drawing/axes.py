"""A figure on Matplotlib axes."""

from __future__ import annotations

from functools import cache
from typing import Any

from matplotlib import font_manager, pyplot
from matplotlib.axes import Axes
from matplotlib.colors import is_color_like
from matplotlib.lines import Line2D
from matplotlib.patches import Ellipse, Patch, PathPatch, Polygon, Rectangle
from matplotlib.path import Path

from . import style
from .figure import Figure, Glyph, Point

_LARGEST_INCHES = 40
_FALLBACK_FONTS = (
    "Noto Sans CJK JP",
    "Noto Sans",
    "Arial Unicode MS",
    "Microsoft YaHei",
    "Hiragino Sans",
)


@cache
def _fallback_fonts() -> list[str]:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return [name for name in _FALLBACK_FONTS if name in installed]


def _known(colour: str, default: str) -> str:
    return colour if is_color_like(colour) else default


def _outline(glyph: Glyph) -> Patch:
    x, y, rx, ry = glyph.x, glyph.y, glyph.rx, glyph.ry
    if glyph.corners:
        return Polygon(glyph.polygon())
    if glyph.is_box:
        return Rectangle((x - rx, y - ry), 2 * rx, 2 * ry)
    return Ellipse((x, y), 2 * rx, 2 * ry)


def draw(figure: Figure, ax: Axes | None) -> Axes:
    if ax is None:
        inches = min(1 / 72, _LARGEST_INCHES / max(figure.width, figure.height))
        canvas = pyplot.figure(
            figsize=(max(figure.width * inches, 2), max(figure.height * inches, 2))
        )
        ax = canvas.add_axes((0, 0, 1, 0.94 if figure.title else 1))
    axes = ax
    axes.set(xlim=(0, figure.width), ylim=(0, figure.height), aspect="equal")
    axes.set_axis_off()
    # Text and lines are sized in points, so they must shrink with the drawing.
    box = axes.get_window_extent()
    scale = min(box.width / figure.width, box.height / figure.height) * 72 / axes.figure.dpi

    def pen(attributes: dict[str, str], scale: float = scale) -> dict[str, Any]:
        width, dashes = style.number(attributes, "penwidth", 1.0), style.dashes(attributes)
        return {
            "linewidth": width * scale,
            "linestyle": (0, [length / width for length in dashes]) if dashes and width else "-",
            "color": _known(style.colour(attributes, "color", "black"), "black"),
        }

    def write(lines: list[str], at: Point, attributes: dict[str, str]) -> None:
        if lines:
            axes.text(
                *at,
                "\n".join(lines),
                ha="center",
                va="center_baseline" if len(lines) == 1 else "center",
                parse_math=False,
                usetex=False,
                fontfamily=[*pyplot.rcParams["font.family"], *_fallback_fonts()],
                fontsize=style.number(attributes, "fontsize", style.FONT_SIZE) * scale,
                color=_known(style.colour(attributes, "fontcolor", "black"), "black"),
            )

    for stroke in figure.strokes:
        path = Path(stroke.points, [Path.MOVETO] + [Path.CURVE4] * (len(stroke.points) - 1))
        axes.add_patch(PathPatch(path, fill=False, **pen(stroke.style)))
        axes.add_patch(Polygon(stroke.arrowhead(), color=pen(stroke.style)["color"], linewidth=0))
        write(stroke.lines, stroke.middle, stroke.style)
    for glyph in figure.glyphs:
        patch = axes.add_patch(_outline(glyph))
        patch.set(**pen(glyph.style))
        patch.set_facecolor(_known(style.fill(glyph.style), "lightgrey"))
        write(glyph.lines, (glyph.x, glyph.y), glyph.style)
    if figure.legend:
        handles = [Line2D([], [], **pen(attributes, 1)) for _, attributes in figure.legend]
        legend = axes.legend(
            handles, [text for text, _ in figure.legend], frameon=False, fontsize=9
        )
        for text in legend.get_texts():
            text.set_parse_math(False)
    if figure.title:
        axes.set_title("\n".join(figure.title), parse_math=False)
    return axes
