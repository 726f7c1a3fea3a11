"""Puts the values of an attribute on a scale of sizes or colours, and explains it in a legend."""

from __future__ import annotations

import colorsys
import math
from collections.abc import Hashable, Iterable, Mapping
from numbers import Real
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from ..._base.errors import InvalidInput
from ..._base.text import text_lines

T = TypeVar("T")

# From Paul Tol's schemes, which readers who are colour-blind can tell apart. Grey is left for what
# has no group.
_PALETTE = [
    *("#4477aa", "#ee7733", "#228833", "#aa3377", "#33bbee", "#ccaa22"),
    *("#cc3311", "#332288", "#44aa99", "#ee99aa", "#885522", "#99bb55"),
]
_GOLDEN_TURN = (math.sqrt(5) - 1) / 2
# How tables write that there is no number.
_NO_NUMBER = {"na", "n/a", "#n/a", "<na>", "nan", "null", "none"}


class Scale(NamedTuple, Generic[T]):
    """A size or a colour for each node or edge, and some of them with their texts for a legend."""

    values: dict[Any, T]
    keys: list[tuple[str, T]]


def as_numbers(values: Mapping[Any, Any]) -> dict[Any, float] | None:
    """Return the values as numbers, or None if one is not. A file's numbers come as text."""
    numbers = {}
    for key, value in values.items():
        if isinstance(value, str) and value.strip().lower() in _NO_NUMBER:
            continue
        try:
            numbers[key] = float(value)
        except (TypeError, ValueError):
            return None
    return {key: number for key, number in numbers.items() if math.isfinite(number)}


def _ticks(numbers: Iterable[float], count: int) -> list[float]:
    """Return the lowest and the highest number, and round ones between them: `count` at most."""
    distinct = sorted(set(numbers))
    if len(distinct) <= count:
        return distinct
    low, high = distinct[0], distinct[-1]
    digits = -math.floor(math.log10((high - low) / count))
    if all(number.is_integer() for number in distinct):
        digits = min(digits, 0)
    between = (round(x, digits) for x in np.linspace(low, high, count)[1:-1].tolist())
    return sorted({low, *between, high})


def _key(name: str, number: float) -> str:
    shown = f"{number:,.0f}" if abs(number) >= 100 else f"{number:.3g}"
    return f"{text_lines(name)[0]} {shown}"


def size_scale(
    name: str, values: Mapping[Any, Any], *, keyword: str, least: float, most: float
) -> Scale[float]:
    """Return sizes from `least` to `most` that grow evenly with the values of an attribute."""
    if (numbers := as_numbers(values)) is None:
        wrong = next(x for x in values.values() if as_numbers({0: x}) is None)
        raise InvalidInput(f"{keyword}: the attribute {name!r} has {wrong!r}, which is no number")
    low, high = min(numbers.values(), default=0), max(numbers.values(), default=0)

    def size(number: float) -> float:
        return least + (most - least) * ((number - low) / (high - low) if high > low else 0.15)

    return Scale(
        values={key: size(number) for key, number in numbers.items()},
        keys=[(_key(name, tick), size(tick)) for tick in _ticks(numbers.values(), count=3)],
    )


def _colour_map(cmap: Any, keyword: str) -> Any:
    """Return Matplotlib's colour map of this name, or its default one for None."""
    from matplotlib import cm

    try:
        return cm.ScalarMappable(cmap=cmap).get_cmap()
    except (TypeError, ValueError, KeyError):
        raise InvalidInput(f"{keyword}: Matplotlib has no colour map {cmap!r}") from None


def spelled(colour: Any, keyword: str) -> str:
    """Return one of Matplotlib's colours as hexadecimal."""
    from matplotlib import colors

    try:
        text = colors.to_hex(colour, keep_alpha=True)
    except (TypeError, ValueError):
        raise InvalidInput(f"{keyword} has {colour!r}, which is no colour") from None
    return text.removesuffix("ff")


class ColourMap(NamedTuple):
    """The keywords that turn numbers into colours. `keyword` is the name of the first."""

    keyword: str
    cmap: Any
    low: float | None
    high: float | None

    def scale(self, name: str, numbers: Mapping[Any, float]) -> Scale[str]:
        """Return the colours of the values of the attribute `name`. A NaN is invisible."""
        finite = [float(x) for x in numbers.values() if math.isfinite(x)]
        low = min(finite, default=0) if self.low is None else float(self.low)
        high = max(finite, default=0) if self.high is None else float(self.high)
        if low > high:
            raise InvalidInput(f"{self.keyword}: vmin, {low:g}, is above vmax, {high:g}")
        colours = _colour_map(self.cmap, self.keyword)

        def colour(number: float) -> str:
            return spelled(colours((number - low) / (high - low or math.inf)), self.keyword)

        of_number = {number: colour(float(number)) for number in set(numbers.values())}
        ticks = _ticks((min(max(x, low), high) for x in finite), count=5)
        return Scale(
            values={key: of_number[number] for key, number in numbers.items()},
            keys=[(_key(name, tick), colour(tick)) for tick in ticks],
        )

    def categories(self, name: str, labels: Mapping[Any, Hashable]) -> Scale[str]:
        """Return a colour for each label. One that is no text is shown after the `name`."""
        distinct = sorted(dict.fromkeys(labels.values()), key=_natural_order)
        colour_of = dict(zip(distinct, self._palette(len(distinct))))
        texts = (label if isinstance(label, str) else f"{name} {label}" for label in distinct)
        return Scale(
            values={key: colour_of[label] for key, label in labels.items()},
            keys=[(" ".join(text_lines(text)), x) for text, x in zip(texts, colour_of.values())],
        )

    def _palette(self, count: int) -> list[str]:
        """Return so many colours that differ."""
        if self.cmap is not None:
            colours = _colour_map(self.cmap, self.keyword)
            is_a_list = count <= colours.N <= 20
            places = range(count) if is_a_list else np.linspace(0, 1, count).tolist()
            return [spelled(colours(place), self.keyword) for place in places]
        further = (
            colorsys.hls_to_rgb(i * _GOLDEN_TURN % 1, 0.35 + 0.14 * (i % 3), 0.6)
            for i in range(len(_PALETTE), count)
        )
        return [*_PALETTE, *("#" + bytes(round(255 * x) for x in rgb).hex() for rgb in further)]


def _natural_order(label: Any) -> tuple[float, str]:
    """Return a key by which numbers sort as numbers, even as text, and the rest as text."""
    numbers = as_numbers({0: label}) if isinstance(label, str | Real) else None
    return numbers[0] if numbers else math.inf, str(label)
