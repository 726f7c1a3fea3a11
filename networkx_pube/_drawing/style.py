"""Colours, dashes and labels, as Graphviz attributes."""

from __future__ import annotations

import colorsys
import math
import re
import unicodedata
from typing import Any

from .._base.text import label_lines
from .figure import Glyph, Point

FONT, FONT_SIZE, LINE_HEIGHT = "Helvetica", 12.0, 1.2

# Blue and red, then the palette of Okabe and Ito. The dashes tell pages apart without colour.
_COLOURS = ["#1457b8", "#d62718", "#00875f", "#000000", "#c98500", "#b85c95", "#3a9fd9"]
_DASHES = [("solid", 1.3), ("dashed", 1.3), ("dotted", 2.2), ("dashed", 2.6), ("solid", 2.6)]
DASH_LENGTHS = {"dashed": (5.0, 2.5), "dotted": (1.5, 3.0)}

_BOXES = {"box", "rect", "rectangle", "square", "record", "Mrecord", "plaintext", "plain", "none"}
_ROUND = {"ellipse", "oval", "circle", "doublecircle", "point"}
# The number of sides, and whether a corner points down.
_POLYGONS = {
    "triangle": (3, False),
    "invtriangle": (3, True),
    "diamond": (4, True),
    "pentagon": (5, False),
    "hexagon": (6, False),
    "septagon": (7, False),
    "octagon": (8, False),
}


def page_style(page: int, weight: float = 1) -> dict[str, str]:
    dash, width = _DASHES[page % len(_DASHES)]
    return {
        "color": _COLOURS[page % len(_COLOURS)],
        "style": dash,
        "penwidth": f"{width * weight:.3g}",
    }


def number(style: dict[str, str], name: str, default: float) -> float:
    try:
        value = float(style.get(name, default))
    except ValueError:
        return default
    return value if 0 <= value <= 1000 else default


def colour(style: dict[str, str], name: str, default: str) -> str:
    """A Graphviz colour as SVG and Matplotlib know it, or the nearest that they do."""
    value = style.get(name, "").split(":")[0].split(";")[0].strip().lower()
    if re.fullmatch(r"#[0-9a-f]{6}([0-9a-f]{2})?|#[0-9a-f]{3}", value):
        return value
    if grey := re.fullmatch(r"gr[ae]y(\d\d?|100)", value):
        return "#" + f"{round(int(grey[1]) * 2.55):02x}" * 3
    if named := re.fullmatch(r"([a-z]+)[1-4]?", value):
        return "none" if named[1] in ("transparent", "invis") else named[1]
    if hsv := re.fullmatch(r"[, ]+".join([r"(1\.?0*|0?\.\d+|0)"] * 3), value):
        rgb = colorsys.hsv_to_rgb(*map(float, hsv.groups()))
        return "#" + "".join(f"{round(255 * part):02x}" for part in rgb)
    return default


def fill(style: dict[str, str]) -> str:
    if "filled" not in style.get("style", ""):
        return "white"
    return colour(style, "fillcolor", colour(style, "color", "lightgrey"))


def dashes(style: dict[str, str]) -> tuple[float, float] | None:
    return next((v for k, v in DASH_LENGTHS.items() if k in style.get("style", "")), None)


def _advance(character: str) -> float:
    """A generous width, in ems, since the font that will be used is not known."""
    if unicodedata.combining(character):
        return 0
    if unicodedata.east_asian_width(character) in "WF" or character in "MWmw@%ЖШЩЮМжшщю…":
        return 1.0
    return 0.36 if character in "iljtfrI.,:;'|!()[] " else 0.76 if character.isupper() else 0.64


def text_size(lines: list[str], style: dict[str, str]) -> Point:
    size = number(style, "fontsize", FONT_SIZE)
    width = max((sum(map(_advance, line)) for line in lines), default=0)
    return width * size, len(lines) * size * LINE_HEIGHT


def _corners(sides: int, points_down: bool) -> list[Point]:
    """A regular polygon, stretched to touch its box as Graphviz does."""
    angles = [(2 * i + (not points_down)) * math.pi / sides for i in range(sides)]
    xs, ys = [math.sin(a) for a in angles], [-math.cos(a) for a in angles]
    return [(x / max(xs), y / max(map(abs, ys))) for x, y in zip(xs, ys)]


def glyph(node: Any, own: dict[str, str], style: dict[str, str]) -> Glyph:
    """An outline that holds the node's label."""
    lines, shape = label_lines(own, str(node)), own.get("shape", "ellipse")
    width, height = text_size(lines, own)
    corners = _corners(*_POLYGONS[shape]) if shape in _POLYGONS else ()
    ry = max(12.0, height / 2 + 5 + 2 * (len(lines) - 1))
    if shape in _BOXES:
        rx = max(12.0, width / 2 + 5)
    else:
        rx = max(ry, (width / 2 + 1) / math.sqrt(1 - (0.4 * height / ry) ** 2))
        if shape not in _ROUND:
            room = 1 / math.cos(math.pi / (len(corners) or 4))
            rx, ry = room * rx, room * ry
    rx, ry = max(rx, 36 * number(own, "width", 0)), max(ry, 36 * number(own, "height", 0))
    if shape in ("circle", "doublecircle", "square"):
        rx = ry = max(rx, ry)
    return Glyph(node, lines, rx, ry, shape in _BOXES, own, style | own, corners=corners)
