"""How the points of a figure become coordinates of Matplotlib axes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.transforms import (
    Affine2D,
    Affine2DBase,
    AffineDeltaTransform,
    Bbox,
    BboxTransformFrom,
    Transform,
)

from ..._base.arrays import Array
from ..._base.errors import InvalidInput
from ..._input.ranks import EPOCH
from ..figure import Figure, Point


@dataclass(frozen=True)
class Coordinates:
    """`of` turns rows of points into the coordinates that `transform` takes.

    `for_shapes` takes points that are measured from such a place. Text and lines are `scale` times
    their size in the figure.
    """

    of: Callable[[Array], Array]
    transform: Transform
    for_shapes: Transform
    scale: float
    is_on_an_axis: bool = False


def inches_of(ax: Axes) -> Point:
    """Return the width and the height of the place that axes have in their figure."""
    if not isinstance(ax, Axes):
        raise InvalidInput(f"ax must be Matplotlib axes, not {type(ax).__name__}")
    # An inset has its place from a locator. That needs no renderer for it.
    locator: Any = ax.get_axes_locator()
    place, whole = locator(ax, None) if locator else ax.get_position(original=True), ax.figure.bbox
    return place.width * whole.width / ax.figure.dpi, place.height * whole.height / ax.figure.dpi


def by_the_box(figure: Figure, ax: Axes, scale: float) -> Coordinates:
    """Return coordinates in which a figure fills the box of the axes, whatever their limits."""
    box = BboxTransformFrom(Bbox.from_bounds(0, 0, figure.width, figure.height))
    return _in_points(box + ax.transAxes, scale)


def _in_points(transform: Transform, scale: float) -> Coordinates:
    for_shapes = AffineDeltaTransform(transform)  # type: ignore[arg-type]
    # Without this, Matplotlib before 3.10 does not tell it when the axes change.
    for_shapes.set_children(transform)
    return Coordinates(np.asarray, transform, for_shapes, scale)


def filling(figure: Figure, ax: Axes) -> Coordinates:
    """Give the axes over to a figure. A unit of their data is a point, unless they are shared."""
    width, height = inches_of(ax)
    # Text and lines are sized in points, so they must shrink with a figure that is too large.
    scale = round(72 * min(width / figure.width, height / figure.height), 6)
    ax.set_axis_off()
    if any(len(x.get_siblings(ax)) > 1 for x in (ax.get_shared_x_axes(), ax.get_shared_y_axes())):
        # The limits are the neighbour's too, so the figure goes by the box of the axes instead.
        ax.set_box_aspect(figure.height / figure.width)
        return by_the_box(figure, ax, scale)
    ax.set(xlim=(0, figure.width), ylim=(0, figure.height), aspect="equal", xmargin=0, ymargin=0)
    # With these limits for its data and no margins, ``autoscale`` changes nothing.
    ax.update_datalim([(0, 0), (figure.width, figure.height)])
    return _in_points(ax.transData, scale)


class _Mirror(Affine2DBase):
    """Mirrors what it transforms whenever some axes are inverted. `limits` are theirs."""

    def __init__(self, limits: Bbox) -> None:
        super().__init__()
        self._limits = limits
        self.set_children(limits)

    def get_matrix(self) -> Array:
        self._invalid = False  # Matplotlib tells a transform of a change only if it is valid.
        return np.diag([-1.0 if side < 0 else 1.0 for side in (*self._limits.size, 1)])


class SpineAxis:
    """The axis of some axes along which a spine runs: x, or y if it `is_upright`."""

    def __init__(self, ax: Axes, *, is_upright: bool) -> None:
        self._ax, self._index = ax, int(is_upright)
        self._axis: Axis = ax.yaxis if is_upright else ax.xaxis
        self._other: Axis = ax.xaxis if is_upright else ax.yaxis

    def _scaled(self, values: Any) -> Array:
        return np.asarray(self._axis.get_transform().transform(np.asarray(values, dtype=float)))

    def _limits(self) -> Array:
        """Return the ends of the axis on its own scale, the lower first."""
        return np.sort(self._scaled(self._axis.get_view_interval()))

    def shares_of(self, places: Array, are_dates: bool) -> Array:
        """Make room for places on the axis, and return how far along it each is, from 0 to 1."""
        if are_dates:
            self._axis.update_units(EPOCH)  # type: ignore[no-untyped-call]
            places = places + dates.date2num(EPOCH)  # type: ignore[no-untyped-call]
        if self._axis.get_scale() == "log" and places.min() <= 0:
            raise InvalidInput(f"pos has {places.min():g}, which has no place on a log scale")
        is_x = self._index == 0
        self._ax.update_datalim(np.column_stack([places, places]), updatex=is_x, updatey=not is_x)
        self._ax.autoscale_view(scalex=is_x, scaley=not is_x)
        low, high = self._limits()
        return np.asarray((self._scaled(places) - low) / (high - low))

    def coordinates(self, figure: Figure) -> Coordinates:
        """Show only this axis, and return data coordinates along it and shares across."""
        ax, index, (low, high) = self._ax, self._index, self._limits()
        self._other.set_visible(False)
        for name, spine in ax.spines.items():
            if name != ("bottom", "left")[index]:
                spine.set_visible(False)
        unscale = self._axis.get_transform().inverted()

        def of(points: Array) -> Array:
            shares = points / (figure.width, figure.height)
            shares[:, index] = unscale.transform(low + shares[:, index] * (high - low))
            return np.asarray(shares)

        transform = ax.get_yaxis_transform() if index else ax.get_xaxis_transform()
        for_shapes = _Mirror(ax.viewLim) + Affine2D().scale(1 / 72) + ax.figure.dpi_scale_trans
        return Coordinates(of, transform, for_shapes, scale=1, is_on_an_axis=True)
