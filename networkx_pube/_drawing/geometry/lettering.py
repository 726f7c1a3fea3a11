"""Chooses how large the labels of a fitted picture are, and which nodes keep theirs."""

from __future__ import annotations

import logging
import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._input.values import degrees_in
from ..figure import Glyph
from ..style import FONT_SIZE, number, text_size
from .book import Book
from .glyphs import box_glyph, dot_glyph, grow
from .pens import Pens
from .spacing import largest

logger = logging.getLogger(__name__)

# In points: the smallest font that can be read, and the largest that is chosen.
LEAST_FONT, MOST_FONT = 5.0, 10.0
# From one label to the next, in their heights: as is liked, and so that they just do not touch.
_SPACINGS_OF_BOXES, _SPACINGS_OF_DOTS = (1.22, 1.05), (0.95, 0.78)
# Text that has only these reaches no lower than its baseline, and so can stand closer still.
_SHALLOW, _SPACING_OF_SHALLOW = re.compile(r"[0-9A-IK-PR-Zabcdefhik-or-xz .-]*"), 0.68
# Half the side of a box that has lost its label.
_BARE_BOX = 1.0


class Lettering(NamedTuple):
    """How the labels are set. The `kept` most connected nodes have one, unless it is too long."""

    font: float
    kept: int
    spacing: float
    longest: float = math.inf


class Labels:
    """The nodes of a fitted picture, in their order, at any lettering.

    A size from ``font_size`` is kept as it is. One from an attribute shrinks with the rest.
    """

    def __init__(self, book: Book, pens: Pens, *, has_dots: bool) -> None:
        self.has_dots = has_dots
        self.diameters = np.array([pens.diameter(node) for node in book.order])
        self._glyphs = []
        for node, diameter in zip(book.order, self.diameters.tolist()):
            own, drawn = book.attributes.of_node(node), pens.node(node)
            self._glyphs.append(
                dot_glyph(node, own, drawn, diameter)
                if has_dots
                else box_glyph(node, own, drawn, is_snug=True)
            )
        glyphs = self._glyphs
        self._fonts = np.array([number(g.style, "fontsize", FONT_SIZE) for g in glyphs])
        self._is_fixed = np.array([g.node in pens.styling.font_sizes for g in glyphs], dtype=bool)
        self._has_text = np.array([any(g.lines) or any(g.outside) for g in glyphs], dtype=bool)
        beside = np.array([text_size(list(g.outside), g.style) for g in glyphs]).reshape(-1, 2)
        outlines = np.array([(2 * g.rx, 2 * g.ry) for g in glyphs]).reshape(-1, 2)
        self._sizes: Array = beside if has_dots else outlines
        self._xlabels: Array = np.zeros_like(beside) if has_dots else beside
        self.has_corners = np.array([bool(g.corners) and not has_dots for g in glyphs], dtype=bool)
        degree = degrees_in(book.pages)
        by_degree = sorted(range(len(glyphs)), key=lambda i: -degree[book.order[i]])
        self._rank = np.argsort(by_degree)
        groups = [pens.styling.group_of.get(node) for node in book.order]
        ends = np.array([a != b for a, b in zip(groups, [*groups[1:], *groups[:1]])], dtype=bool)
        # Groups that are scattered along the spine get no gaps.
        self.ends_group = ends & (ends.sum() <= 2 * len(set(groups)))
        self._roomy, self._tight = _SPACINGS_OF_DOTS if has_dots else _SPACINGS_OF_BOXES
        if has_dots and all(_SHALLOW.fullmatch(line) for g in glyphs for line in g.outside):
            self._tight = _SPACING_OF_SHALLOW

    @property
    def at_ease(self) -> Lettering:
        """The lettering where there is all the room it wants."""
        return Lettering(font=MOST_FONT, kept=len(self._glyphs), spacing=self._roomy)

    def _scales(self, lettering: Lettering) -> Array:
        """Return the factor for the size of each label, and 0 for one that is left out."""
        scales = np.maximum(lettering.font / FONT_SIZE, LEAST_FONT / np.maximum(self._fonts, 1))
        scales = np.where(self._is_fixed, 1, scales)
        is_kept = (self._rank < lettering.kept) & (scales * self._sizes[:, 0] <= lettering.longest)
        return np.asarray(scales * is_kept)

    def sizes(self, lettering: Lettering) -> Array:
        """Return the width and the height of each dot's label, or of each box."""
        return np.asarray(self._sizes * self._scales(lettering)[:, None])

    def xlabel_sizes(self, lettering: Lettering) -> Array:
        """Return the width and the height of the text beside each box."""
        return np.asarray(self._xlabels * self._scales(lettering)[:, None])

    def left_out(self, lettering: Lettering) -> int:
        """Return how many nodes lose their label."""
        return int((self._has_text & (self._scales(lettering) == 0)).sum())

    def choose(self, fits: Callable[[Lettering], bool], *, longest: float) -> Lettering:
        """Return the best lettering that `fits`: all labels if it can be, and then large ones."""
        small = self.at_ease._replace(font=LEAST_FONT, longest=longest)
        if fits(small):

            def all_fit(font: float) -> bool:
                lettering = small._replace(font=font)
                return not self.left_out(lettering) and fits(lettering)

            return small._replace(
                font=math.floor(10 * largest(LEAST_FONT, MOST_FONT, all_fit)) / 10
            )
        if fits(tight := small._replace(spacing=self._tight)):
            return tight
        count = largest(0, small.kept, lambda count: fits(small._replace(kept=int(count))))
        return small._replace(kept=int(count))

    def glyphs(self, lettering: Lettering) -> list[Glyph]:
        """Return the nodes at this lettering, and warn if some lose their label."""
        if lost := self.left_out(lettering):
            logger.warning(
                "%d of %d labels do not fit, and are left out; the most connected nodes keep "
                "theirs. For all, give a larger size%s",
                lost,
                self._has_text.sum(),
                " or a smaller font_size" if self._is_fixed.any() else "",
            )
        glyphs = []
        for glyph, scale, font, diameter in zip(
            self._glyphs, self._scales(lettering).tolist(), self._fonts, self.diameters.tolist()
        ):
            if scale:
                glyph = replace(glyph, style=glyph.style | {"fontsize": f"{font * scale:.12g}"})
            else:
                glyph = replace(glyph, lines=[], outside=[])
            if not self.has_dots:
                glyph.rx, glyph.ry = scale * glyph.rx or _BARE_BOX, scale * glyph.ry or _BARE_BOX
                grow(glyph, rx=diameter / 2, ry=diameter / 2)
            glyphs.append(glyph)
        return glyphs
