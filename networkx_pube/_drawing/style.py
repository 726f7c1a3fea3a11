"""Reads Graphviz's attributes for colours, lines and fonts, and measures text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from .._base.text import label_lines
from .colours import NONE, colour
from .figure import Point
from .fonts import FILE_FAMILIES, STAND_INS, Letters, letters_in
from .mathematics import plain_lines

T = TypeVar("T")

FONT, FONT_SIZE, LINE_HEIGHT = "Helvetica", 12.0, 1.2
# The key under which a style has the families for text without a ``fontname``.
FAMILIES = "pube_families"
# The key for the lengths of a dashed line's dashes and gaps, in its widths.
DASHES = "pube_dashes"
BLACK, WHITE = "#000000", "#ffffff"

# Blue and red, then the palette of Okabe and Ito. The dashes tell pages apart without colour.
_COLOURS = ["#1457b8", "#d62718", "#00875f", "#000000", "#c98500", "#b85c95", "#3a9fd9"]
_PAGE_LINES = [("solid", 1.3), ("dashed", 1.3), ("dotted", 2.2), ("dashed", 2.6), ("solid", 2.6)]
DASH_LENGTHS = {"dashed": (5.0, 2.5), "dotted": (1.5, 3.0), "dashdot": (5.0, 2.0, 1.0, 2.0)}

# Graphviz's shapes: boxes without a frame, all boxes, and polygons. Those have their number of
# sides, and whether a corner points down.
_BARE = {"plaintext", "plain", "none"}
BOXES = _BARE | {"box", "rect", "rectangle", "square", "record", "Mrecord"}
POLYGONS = {
    "triangle": (3, False),
    "invtriangle": (3, True),
    "diamond": (4, True),
    "pentagon": (5, False),
    "hexagon": (6, False),
    "septagon": (7, False),
    "octagon": (8, False),
}


@cache
def page_style(page: int, weight: float = 1) -> dict[str, str]:
    """Return the colour, the dashes and the width of a page's edges."""
    dash, width = _PAGE_LINES[page % len(_PAGE_LINES)]
    return {
        "color": _COLOURS[page % len(_COLOURS)],
        "style": dash,
        "penwidth": f"{width * weight:.3g}",
    }


def of_each(read: Callable[[dict[str, str]], T], styles: Iterable[dict[str, str]]) -> list[T]:
    """Return what `read` makes of each style. Many things share one, and it is read only once."""
    styles = list(styles)
    ids = list(map(id, styles))
    known = {key: read(style) for key, style in dict(zip(ids, styles)).items()}
    return list(map(known.__getitem__, ids))


def font_size(style: dict[str, str]) -> float:
    return number(style, "fontsize", FONT_SIZE)


def as_label(value: object) -> str:
    """Return a value as a ``label`` that shows just its text."""
    return str(value).replace("\\", "\\\\").replace("&", "&amp;")


def swatch_width(sample: dict[str, str], font: float) -> float:
    """Return the width in points of a dot in a legend whose text has this size."""
    return 72 * number(sample, "width", 0) or 0.75 * font


def is_hidden(style: dict[str, str]) -> bool:
    return has_style(style, "invis")


def number(style: dict[str, str], name: str, default: float) -> float:
    """Return an attribute as a number, or the default if it is missing or makes no sense."""
    if name not in style:
        return default
    try:
        value = float(style[name])
    except ValueError:
        return default
    return value if 0 <= value <= 1000 else default


def has_style(style: dict[str, str], word: str) -> bool:
    return word in style.get("style", "")


def is_angular(style: dict[str, str]) -> bool:
    """Whether a node's outline is drawn, and has corners."""
    return style.get("shape") in BOXES - _BARE or style.get("shape") in POLYGONS


def fill(style: dict[str, str]) -> str:
    """Return the colour inside a node."""
    if style.get("shape") == "point":
        return colour(style, "fillcolor", colour(style, "color", BLACK))
    if not has_style(style, "filled"):
        return WHITE
    return colour(style, "fillcolor", colour(style, "color", "#d3d3d3"))


def ink(style: dict[str, str]) -> str:
    """Return the colour of a line."""
    return NONE if style.get("shape") in _BARE else colour(style, "color", BLACK)


def pen_width(style: dict[str, str]) -> float:
    return number(style, "penwidth", 2.0 if has_style(style, "bold") else 1.0)


def arrows(style: dict[str, str]) -> tuple[bool, bool]:
    """Whether there is one at the tail, and one at the head."""
    way = style.get("dir", "forward")
    return (
        way in ("back", "both") and style.get("arrowtail") != "none",
        way not in ("back", "none") and style.get("arrowhead") != "none",
    )


class Font(NamedTuple):
    """A font. `generic` is the CSS family to fall back on."""

    family: str
    generic: str
    is_bold: bool
    is_italic: bool


def font(style: dict[str, str]) -> Font:
    """Return the font of a name such as ``Times-BoldItalic`` or ``Arial,sans-serif``."""
    return _font_named(style.get("fontname", FONT))


@lru_cache(256)
def _font_named(name: str) -> Font:
    family = re.sub(
        r"(?i)([- :](bold|italic|oblique|roman(?<!new roman))+)+$", "", name.split(",")[0]
    )
    is_mono = re.search(r"(?i)mono|courier|consol|menlo", name)
    is_serif = re.search(r"(?i)times|palatino|georgia|garamond|(?<!sans.)serif", name)
    generic = "monospace" if is_mono else "serif" if is_serif else "sans-serif"
    is_italic = bool(re.search(r"(?i)italic|oblique", name))
    return Font(
        family=re.sub(r"[^\w .-]", "", family),
        generic=generic,
        is_bold="bold" in name.lower(),
        is_italic=is_italic,
    )


def dashes(style: dict[str, str]) -> list[float]:
    """Return the lengths of a line's dashes and gaps, which go with its width, or []."""
    if DASHES in style:
        return [float(length) * pen_width(style) for length in style[DASHES].split()]
    lengths = next((v for k, v in DASH_LENGTHS.items() if k in style.get("style", "")), ())
    scale = max(min(1, 0.2 + pen_width(style)), pen_width(style) / 2.6)
    return [length * scale for length in lengths]


def families(style: dict[str, str]) -> str:
    """Return the families that a text may be set in, the first choice first."""
    if "fontname" not in style:
        return style.get(FAMILIES, FILE_FAMILIES)
    own = font(style)
    return f"{own.family},{STAND_INS[own.generic]}"


def letters(style: dict[str, str]) -> Letters:
    return _letters(style.get("fontname"), style.get(FAMILIES, FILE_FAMILIES))


@lru_cache(256)
def _letters(name: str | None, usual: str) -> Letters:
    style = {FAMILIES: usual} | ({} if name is None else {"fontname": name})
    own = font(style)
    return letters_in(families(style), is_bold=own.is_bold, is_italic=own.is_italic)


def text_size(lines: Sequence[str], style: dict[str, str]) -> Point:
    """Return the width and the height of lines of text, in points."""
    if not lines:
        return 0, 0
    size, widths = font_size(style), letters(style)
    width = max(sum(map(widths.__getitem__, line)) for line in plain_lines(list(lines), style))
    return width * size, len(lines) * size * LINE_HEIGHT


def edge_lines(attributes: dict[str, str]) -> list[str]:
    """Return the lines of an edge's label, and then those of its ``xlabel``."""
    if "label" not in attributes and "xlabel" not in attributes:
        return []
    texts = (attributes[name] for name in ("label", "xlabel") if attributes.get(name))
    return [line for text in texts for line in label_lines({"label": text})]
