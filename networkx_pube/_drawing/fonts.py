"""Finds the installed fonts that a text is set in, and measures it with them.

Matplotlib knows the fonts. It is slow to import, so that waits until the first text.
"""

from __future__ import annotations

import unicodedata
from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np

from .._base.arrays import Array

# For files: Helvetica, or a font with its widths. The last comes with Matplotlib, and is wider.
FILE_FAMILIES = "Arial,Liberation Sans,Helvetica,DejaVu Sans"
# What stands in for a family of each kind that is not installed.
STAND_INS = {
    "sans-serif": FILE_FAMILIES,
    "serif": "Times New Roman,Liberation Serif,Times,DejaVu Serif",
    "monospace": "Courier New,Liberation Mono,DejaVu Sans Mono",
}
# Another machine's font of the same name may be a little wider.
_MARGIN = 1.02
# The size at which a character is loaded. Its curves are followed to about half of this unit.
_EM = 48


@cache
def _installed_families() -> set[str]:
    from matplotlib.font_manager import fontManager

    return {font.name for font in fontManager.ttflist}


@cache
def installed(families: str) -> list[str]:
    """Return those of the families, which have commas between them, that are installed."""
    return [name for name in dict.fromkeys(families.split(",")) if name in _installed_families()]


@cache
def _upright_fonts() -> list[tuple[str, str]]:
    """Return the family and the file of each plain font. Those without serifs come first."""
    from matplotlib.font_manager import findSystemFonts, fontManager

    # Matplotlib's list lacks the fonts that were installed after its first run.
    for file in sorted(set(findSystemFonts()) - {font.fname for font in fontManager.ttflist}):
        with suppress(OSError, RuntimeError, ValueError):
            fontManager.addfont(file)
    fonts = (x for x in fontManager.ttflist if x.style == "normal" and "Last Resort" not in x.name)
    # The first of a family is the one that Matplotlib takes for plain text.
    by_plainness = sorted(fonts, key=lambda x: (x.weight not in (400, "normal"), x.fname))
    files = {font.name: font.fname for font in reversed(by_plainness)}
    return sorted(files.items(), key=lambda x: (x[0] != "DejaVu Sans", "Sans" not in x[0], x[0]))


@cache
def _characters_in(file: str) -> frozenset[int]:
    from matplotlib.ft2font import FT2Font

    try:
        return frozenset(FT2Font(file).get_charmap())
    except (OSError, RuntimeError):  # Matplotlib's list may name a font that is gone.
        return frozenset()


@cache
def family_with(character: str) -> str | None:
    """Return an installed family that has a character, if there is one."""
    fonts = _upright_fonts()
    return next((name for name, file in fonts if ord(character) in _characters_in(file)), None)


class Letters(dict[str, float]):
    """The width of each character in ems: in the first of some families, or any that has it."""

    def __init__(self, families: str, *, is_bold: bool, is_italic: bool) -> None:
        self._look: dict[str, Any] = {
            "weight": "bold" if is_bold else "normal",
            "style": "italic" if is_italic else "normal",
            "stretch": "normal",
            "variant": "normal",
        }
        self._first = self._file_of(installed(f"{families},DejaVu Sans")[0])
        self._outlines: dict[str, Array] = {}

    def _file_of(self, family: str) -> str:
        from matplotlib.font_manager import FontProperties, findfont

        return findfont(FontProperties(family=[family], **self._look))

    def _load(self, character: str) -> tuple[Any, Any]:
        """Load a character. Return its font, and its metrics or None if no font has it."""
        from matplotlib.font_manager import get_font

        font = get_font(self._first)
        if not font.get_char_index(ord(character)) and (family := family_with(character)):
            font = get_font(self._file_of(family))
        font.set_size(_EM, 72)
        metrics = font.load_glyph(index := font.get_char_index(ord(character)))
        return font, metrics if index else None

    def __missing__(self, character: str) -> float:
        # A character that no font here has may be in one of the reader's.
        width = 1.0 if unicodedata.east_asian_width(character) in "WF" else 0.7
        if metrics := self._load(character)[1]:
            width = _MARGIN * metrics.linearHoriAdvance / 65536 / _EM
        self[character] = width
        return width

    def outline(self, character: str) -> Array:
        """Return a character as one polygon, in ems. Bridges without a width join its contours."""
        if character not in self._outlines:
            from matplotlib.path import Path

            points, codes = self._load(character)[0].get_path()
            contours: list[Any] = Path(points, codes).to_polygons() if len(points) else []
            joined = [x for contour in contours for x in (contour, contours[0][:1])]
            self._outlines[character] = np.vstack([np.zeros((0, 2)), *joined]) @ (1, 1j) / _EM
        return self._outlines[character]


letters_in = cache(Letters)
