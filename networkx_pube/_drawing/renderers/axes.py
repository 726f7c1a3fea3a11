"""A figure on Matplotlib axes, and through them as PDF, PNG or EPS."""

from __future__ import annotations

import io
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Sheet
from matplotlib.mathtext import MathTextParser
from matplotlib.patches import Circle, Ellipse, FancyBboxPatch, Patch, PathPatch, Polygon, Rectangle
from matplotlib.path import Path

from ..._base.errors import InvalidInput
from .. import style
from ..colours import NONE, colour
from ..figure import RING_LINE, Figure, Glyph, Point, Text
from ..fonts import installed
from ..mathematics import MATH, pieces

# Along the longer side, and along the shorter. At 100 dpi the first is half of what Agg can do.
_MOST_INCHES = 320, 40
_FALLBACK_FONTS = (
    "DejaVu Sans",
    "Noto Sans CJK JP",
    "Noto Sans",
    "Arial Unicode MS",
    "Microsoft YaHei",
    "Hiragino Sans",
)
_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}
# For files: the fonts of our other formats, embedded so that publishers accept them.
_FOR_FILES: dict[Any, Any] = {
    "mathtext.fontset": "stix",
    "pdf.fonttype": 42,
    "ps.fonttype": 42,
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    "savefig.bbox": "standard",
}


def families_in_force() -> str:
    """Return the families that Matplotlib's style gives a text."""
    styles: Any = matplotlib.rcParams
    lists = (styles.get(f"font.{name}", [name]) for name in styles["font.family"])
    return ",".join(name for names in lists for name in names)


def _font(attributes: dict[str, str]) -> dict[str, Any]:
    """Return Matplotlib's keywords for a font, with fallbacks for other scripts."""
    font, families = style.font(attributes), installed(style.families(attributes))
    return {
        "fontfamily": [*families[:1], *installed(",".join(_FALLBACK_FONTS))],
        "fontweight": "bold" if font.is_bold else "normal",
        "fontstyle": "italic" if font.is_italic else "normal",
    }


def _outline(glyph: Glyph) -> Patch:
    """Return the shape of a node as a patch."""
    x, y, rx, ry = glyph.x, glyph.y, glyph.rx, glyph.ry
    if glyph.is_polygon:
        return Polygon(glyph.polygon())
    if glyph.rounding:
        return FancyBboxPatch(
            (x - rx, y - ry), 2 * rx, 2 * ry, f"round,pad=0,rounding_size={glyph.rounding}"
        )
    if glyph.is_box:
        return Rectangle((x - rx, y - ry), 2 * rx, 2 * ry)
    return Ellipse((x, y), 2 * rx, 2 * ry)


def _with_formulas(line: str) -> str:
    """Return a line for Matplotlib's own typesetting, or refuse a formula that it cannot set."""
    parts = []
    for piece, is_formula in pieces(line):
        parts.append(f"${piece}$" if is_formula else piece.replace("$", r"\$"))
        if is_formula:
            try:
                MathTextParser("path").parse(parts[-1])
            except ValueError:
                raise InvalidInput(f"math: Matplotlib cannot set the formula {piece!r}") from None
    return "".join(parts)


def inches_of(ax: Axes) -> Point:
    """Return the width and the height of the place that axes have in their figure."""
    if not isinstance(ax, Axes):
        raise InvalidInput(f"ax must be Matplotlib axes, not {type(ax).__name__}")
    place, whole = ax.get_position(original=True), ax.figure.bbox
    return place.width * whole.width / ax.figure.dpi, place.height * whole.height / ax.figure.dpi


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


def file_content(figure: Figure, format: str, dpi: float) -> bytes:
    """Return a figure as PDF, PNG or EPS."""
    content = io.BytesIO()
    with matplotlib.rc_context(_FOR_FILES):
        sheet = Sheet(figsize=(figure.width / 72, figure.height / 72))
        draw(figure, sheet.add_axes((0, 0, 1, 1)))
        metadata = {"CreationDate": None} if format == "pdf" else None
        sheet.savefig(content, format=format, dpi=dpi, facecolor="white", metadata=metadata)
    return content.getvalue()


def draw(figure: Figure, axes: Axes) -> Axes:
    """Draw a figure on axes. One unit of their data is a point, if the figure was made for them."""
    width, height = inches_of(axes)
    axes.set(xlim=(0, figure.width), ylim=(0, figure.height), aspect="equal")
    axes.set_axis_off()
    # Text and lines are sized in points, so they must shrink with a figure that is too large.
    scale = round(72 * min(width / figure.width, height / figure.height), 6)
    painter = _Painter(axes, scale)
    if (paper := colour(figure.attributes, "bgcolor", NONE)) != NONE:
        axes.add_artist(
            Rectangle((0, 0), figure.width, figure.height, facecolor=paper, linewidth=0)
        )
    for points, attributes in figure.guides:
        painter.line(Path(points), attributes)
    for stroke in figure.strokes:
        if not style.has_style(stroke.style, "invis"):
            points = stroke.curve.points
            painter.line(
                Path(points, [Path.MOVETO] + [Path.CURVE4] * (len(points) - 1)), stroke.style
            )
            for head in stroke.curve.heads():
                axes.add_artist(Polygon(head.corners(), color=style.ink(stroke.style), linewidth=0))
            painter.write(Text(stroke.lines, stroke.curve.middle, stroke.style))
    for glyph in figure.glyphs:
        if not style.has_style(glyph.style, "invis"):
            painter.node(glyph)
    radius = figure.ring_radius
    for at in figure.marks:
        axes.add_artist(Circle(at, radius, fill=False, linewidth=RING_LINE * radius * scale))
    for points, attributes in figure.samples:
        painter.line(Path(points), attributes)
    for glyph in figure.swatches:
        painter.node(glyph)
    for text in figure.captions():
        painter.write(text)
    return axes


class _Painter:
    """Puts lines, nodes and texts on axes. `scale` is the factor for their sizes in points."""

    def __init__(self, axes: Axes, scale: float) -> None:
        self._axes, self._scale = axes, scale

    def _pen(self, attributes: dict[str, str]) -> dict[str, Any]:
        """Return Matplotlib's keywords for a line."""
        width, dashes = style.pen_width(attributes), style.dashes(attributes)
        return {
            "linewidth": width * self._scale,
            "linestyle": (0, [length / width for length in dashes]) if dashes and width else "-",
            "edgecolor": style.ink(attributes),
        }

    def line(self, path: Path, attributes: dict[str, str]) -> None:
        # Unlike add_patch, this does not work out limits, which takes long for a curve.
        self._axes.add_artist(PathPatch(path, fill=False, **self._pen(attributes)))

    def node(self, glyph: Glyph) -> None:
        for outline in map(_outline, glyph.marks()):
            outline.set(facecolor=style.fill(glyph.style), **self._pen(glyph.style))
            self._axes.add_artist(outline)
        for text in glyph.texts():
            self.write(text)

    def write(self, text: Text) -> None:
        """Write a text, if it has any lines."""
        if not text.lines:
            return
        has_math = MATH in text.style
        self._axes.text(
            *text.at,
            "\n".join(map(_with_formulas, text.lines) if has_math else text.lines),
            ha=_ALIGNMENTS[text.anchor],
            va="center_baseline" if len(text.lines) == 1 else "center",
            rotation=text.angle,
            rotation_mode="anchor",
            parse_math=has_math,
            usetex=False,
            fontsize=style.number(text.style, "fontsize", style.FONT_SIZE) * self._scale,
            color=colour(text.style, "fontcolor", style.BLACK),
            **_font(text.style),
        )
