"""Measures the nodes, and chooses how large their labels are and which nodes keep theirs."""

from __future__ import annotations

import logging
import math
import re
from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._input.values import degrees_in
from ..figure import Glyph
from ..style import FONT_SIZE, font_size, of_each, text_size
from ..styling.appearance import Appearance
from .marks import box_glyph, can_grow, dot_glyph, grow, reach_toward
from .spacing import largest

logger = logging.getLogger(__name__)

# In points: the smallest font that can be read, the largest that is chosen, and the gap between a
# dot and its label.
LEAST_FONT, MOST_FONT, LABEL_GAP = 5.0, 10.0, 2.0
# Labels grow beyond this size only if the ports have most of the room that they want.
FONT_BEFORE_PORTS = 8.0
# From one label to the next, in their heights: as is liked, and so that they just do not touch.
_SPACINGS_OF_BOXES, _SPACINGS_OF_DOTS = (1.22, 1.05), (0.95, 0.78)
# Text that has only these reaches no lower than its baseline, and so can stand closer still.
_SHALLOW, _SPACING_OF_SHALLOW = re.compile(r"[0-9A-IK-PR-Zabcdefhik-or-xz .-]*"), 0.68
# A setting that reads better is taken even if its font is only so much of another's.
_WORTH_READING = 0.75
# In points: half the side of a box that has lost its label.
_BARE_BOX = 1.0


class Setting(Enum):
    """How the labels stand. Those that read better come first."""

    # Each follows its dot on the spine itself, where no arc runs. This suits short labels.
    ON_THE_SPINE = auto()
    # Level, in their boxes or beside their dots.
    LEVEL = auto()
    # Reading away from the spine.
    TURNED = auto()


class Lettering(NamedTuple):
    """How the labels are set. The `kept` most connected nodes have one, unless it is too long.

    `spacing` is the distance between two labels that stand side by side, in their heights.
    """

    setting: Setting
    font: float
    kept: int
    spacing: float
    longest: float = math.inf


Fits = Callable[[Lettering], bool]


class Labels:
    """The nodes of a picture, in their order, at any lettering.

    Sizes are a width plus i times a height. A size from ``font_size`` is kept as it is, and one
    from an attribute shrinks with the rest.
    """

    def __init__(self, appearance: Appearance) -> None:
        book, view, styling = appearance.book, appearance.view, appearance.styling
        self.has_dots = view.has_dots
        self.diameters = np.array([appearance.diameter(node) for node in book.order])
        self.largest_dot = float(self.diameters.max(initial=0)) * self.has_dots
        glyphs = self._glyphs = list[Glyph]()
        for node, diameter in zip(book.order, self.diameters.tolist()):
            own, drawn = book.attributes.of_node(node), appearance.node_styles[node]
            glyphs.append(
                dot_glyph(node, own, drawn, diameter)
                if self.has_dots
                else box_glyph(node, own, drawn, is_snug=not view.is_full_size)
            )
        self._fonts = np.array(of_each(font_size, appearance.node_styles.values()))
        self._is_fixed = np.array([g.node in styling.font_sizes for g in glyphs], dtype=bool)
        self._is_fixed |= view.is_full_size
        self._has_text = np.array([any(g.lines) or any(g.outside) for g in glyphs], dtype=bool)
        self.count = int(self._has_text.sum())
        sizes = [text_size(glyph.outside, glyph.style) for glyph in glyphs]
        self._outside: Array = np.reshape(sizes, (-1, 2)) @ (1, 1j)
        boxes = np.array([complex(2 * g.rx, 2 * g.ry) for g in glyphs])
        self._sizes: Array = self._outside if self.has_dots else boxes
        self._can_turn = np.array([self.has_dots or not g.corners for g in glyphs], dtype=bool)
        self.can_grow = np.array([not self.has_dots and can_grow(g) for g in glyphs], dtype=bool)
        degree = degrees_in(book.pages)
        by_degree = sorted(range(len(glyphs)), key=lambda i: -degree[book.order[i]])
        self._rank = np.argsort(by_degree)
        groups = [styling.group_of.get(node) for node in book.order]
        ends = np.array([a != b for a, b in zip(groups, [*groups[1:], *groups[:1]])], dtype=bool)
        # Groups that are scattered along the spine get no gaps.
        self.ends_group = ends & (ends.sum() <= 2 * len(set(groups)))
        self._roomy, self._tight = _SPACINGS_OF_DOTS if self.has_dots else _SPACINGS_OF_BOXES
        if self.has_dots and all(_SHALLOW.fullmatch(line) for g in glyphs for line in g.outside):
            self._tight = _SPACING_OF_SHALLOW

    def unlimited(self, setting: Setting) -> Lettering:
        """Return the lettering for a picture that has all the room it wants."""
        return Lettering(setting, font=MOST_FONT, kept=len(self._glyphs), spacing=self._roomy)

    def _scales(self, lettering: Lettering) -> Array:
        """Return the factor for the size of each label, and 0 for one that is left out."""
        scales = np.maximum(lettering.font / FONT_SIZE, LEAST_FONT / np.maximum(self._fonts, 1))
        scales = np.where(self._is_fixed, 1, scales)
        is_kept = (self._rank < lettering.kept) & (scales * self._sizes.real <= lettering.longest)
        return np.asarray(scales * is_kept)

    def sizes(self, lettering: Lettering) -> Array:
        """Return the size of each dot's label, or of each box."""
        sizes = self._sizes * self._scales(lettering)
        if self.has_dots:
            return np.asarray(sizes)
        least = np.maximum(self.diameters, 2 * _BARE_BOX * (sizes == 0))
        return np.asarray(np.maximum(sizes.real, least) + 1j * np.maximum(sizes.imag, least))

    def outside_sizes(self, lettering: Lettering) -> Array:
        """Return the size of the text beside each mark."""
        return np.asarray(self._outside * self._scales(lettering))

    @staticmethod
    def fill_along(normals: Array) -> Array:
        """Return how much of a level label's box its letters fill, along a spine."""
        return np.asarray(1 - 0.25 * abs(normals.real))

    def extents(self, lettering: Lettering, normals: Array | complex) -> tuple[Array, Array]:
        """Return how much of the spine each node needs, and how wide its label or box is across.

        `normals` is the direction across the spine at each node.
        """
        is_turned = (lettering.setting is Setting.TURNED) & self._can_turn
        sizes, toward = self.sizes(lettering), np.where(is_turned, 1, normals)
        across = 2 * reach_toward(sizes, toward)
        if lettering.setting is Setting.ON_THE_SPINE:
            # An arc that comes down to the next dot must clear the label.
            along = 2 * reach_toward(sizes, 1j * toward) * self.fill_along(toward)
            pitch = (along + 0.9 * across * self.fill_along(1j * toward)).max(initial=0)
            return np.full(len(sizes), pitch + self.largest_dot + LABEL_GAP), across
        along = lettering.spacing * sizes.imag * abs(toward.real)
        along += (sizes.real + 0.4 * sizes.imag) * abs(toward.imag)
        if not self.has_dots:
            beside, normals = self.outside_sizes(lettering), np.asarray(normals)
            along += 4.6 * reach_toward(beside, 1j * normals)
            across = np.maximum(across, 2 * reach_toward(beside, normals))
        return along, across

    def is_shown(self, lettering: Lettering) -> Array:
        """Return whether each node has a label that is shown."""
        return np.asarray(self._has_text & (self._scales(lettering) > 0))

    def left_out(self, lettering: Lettering) -> int:
        """Return how many nodes lose their label."""
        return self.count - int(self.is_shown(lettering).sum())

    def choose(self, limits: dict[Setting, float], fits: Fits) -> Lettering:
        """Return the best lettering that `fits`: all labels if it can be, and then large ones.

        `limits` has the settings to try, each with the longest label that it has room for.
        """
        choices = [self._largest(setting, longest, fits) for setting, longest in limits.items()]
        fewest = min(map(self.left_out, choices))
        choices = [choice for choice in choices if self.left_out(choice) == fewest]
        choices = list(filter(fits, choices)) or choices
        best = max(choice.font for choice in choices)
        return next(x for x in choices if x.font >= max(_WORTH_READING * best, min(best, 7)))

    def _largest(self, setting: Setting, longest: float, fits: Fits) -> Lettering:
        """Do as `choose`, for one setting."""
        small = self.unlimited(setting)._replace(font=LEAST_FONT, longest=longest)
        if fits(small):

            def all_fit(font: float) -> bool:
                lettering = small._replace(font=font)
                return not self.left_out(lettering) and fits(lettering)

            font = largest(LEAST_FONT, MOST_FONT, all_fit)
            return small._replace(font=math.floor(10 * font) / 10)
        if fits(tight := small._replace(spacing=self._tight)):
            return tight
        count = largest(0, small.kept, lambda count: fits(tight._replace(kept=int(count))))
        return tight._replace(kept=int(count))

    def warn_of(self, lost: int) -> None:
        """Warn if so many nodes have lost their label."""
        if lost:
            logger.warning(
                "%d of %d labels do not fit, and are left out; the most connected nodes keep "
                "theirs. For all, give a larger size%s",
                lost,
                self.count,
                " or a smaller font_size" if self._is_fixed.any() else "",
            )

    def apply(self, lettering: Lettering) -> list[Glyph]:
        """Give the marks their final lettering, and return them."""
        scales, sizes = self._scales(lettering).tolist(), self.sizes(lettering).tolist()
        scaled: dict[tuple[int, float], dict[str, str]] = {}  # What was shared stays so.
        for glyph, scale, font, size in zip(self._glyphs, scales, self._fonts.tolist(), sizes):
            if not scale:
                glyph.lines, glyph.outside = [], []
            elif scale != 1:
                key = id(glyph.style), scale
                if key not in scaled:
                    scaled[key] = glyph.style | {"fontsize": f"{font * scale:.12g}"}
                glyph.style = scaled[key]
            if not self.has_dots:
                glyph.rx = glyph.ry = 0
                grow(glyph, rx=size.real / 2, ry=size.imag / 2)
        return self._glyphs
