"""What a picture is drawn on: a file, or Matplotlib axes with the style that is in force."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..._base.arrays import Array
from ..colours import ink_on, lightened
from ..figure import Point
from ..fonts import FILE_FAMILIES
from ..style import BLACK, FONT, WHITE

_FILE_FONTS = {"": FONT, "sans-serif": FONT, "serif": "Times New Roman", "monospace": "Courier New"}


class Surface(NamedTuple):
    """The defaults are those of a file.

    Text without a font of its own is set in the first of the `families` that is installed. `fonts`
    has the font for each generic family, such as "serif", and for "" the usual one. Dots without a
    size keep within `most_size`, in points.

    Axes have a legend, colour bars and an axis of their own. `shares_of` takes places and whether
    they are dates, and returns how far along that axis they are, from 0 to 1.
    """

    families: str = FILE_FAMILIES
    fonts: Mapping[str, str] = _FILE_FONTS
    ink: str = BLACK
    paper: str = WHITE
    most_size: Point = (math.inf, math.inf)
    is_axes: bool = False
    shares_of: Callable[[Array, bool], Array] | None = None

    def suited(self, colour: str) -> str:
        """Return one of our own colours, which are made for white paper, so that it shows here."""
        return colour if ink_on(self.paper) == BLACK else lightened(colour)


FILE = Surface()
