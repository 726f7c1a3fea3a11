"""Puts the values of an attribute on a scale of sizes or colours, and explains it in a legend."""

from __future__ import annotations

import colorsys
import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from numbers import Real
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
import webcolors

from ..._base.errors import InvalidInput
from ..._base.text import text_lines, visible
from ..colours import distance
from ..figure import Ramp
from .ticks import number_text, round_numbers, samples_of

T = TypeVar("T")

# From Paul Tol's schemes, which readers who are colour-blind can tell apart. Grey is left for what
# has no group.
_PALETTE = [
    *("#4477aa", "#ee7733", "#228833", "#aa3377", "#33bbee", "#ccaa22"),
    *("#cc3311", "#332288", "#44aa99", "#ee99aa", "#885522", "#99bb55"),
]
# A colour of the palette is not used beside a named one that is closer than this.
_TOO_CLOSE = 130
# White would not show on paper.
_FOR_WHITE = "#d9d9d9"
# The steps of a colour bar in a file.
_RAMP_STEPS = 32
_GOLDEN_TURN = (math.sqrt(5) - 1) / 2
# How tables write that there is no number.
_NO_NUMBER = {"na", "n/a", "#n/a", "<na>", "nan", "null", "none"}


class Scale(NamedTuple, Generic[T]):
    """A size or a colour for each node or edge, from the attribute `name`.

    For the legend it has some of them with their texts as `keys`, or else a `ramp`.
    """

    values: dict[Any, T]
    keys: Sequence[tuple[str, T]] = ()
    name: str = ""
    ramp: Ramp | None = None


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


def size_scale(
    name: str, values: Mapping[Any, Any], *, keyword: str, least: float, most: float
) -> Scale[float]:
    """Return sizes from `least` to `most` that grow evenly with the values of an attribute.

    Widths go by the magnitude of a value.
    """
    if (numbers := as_numbers(values)) is None:
        wrong = next(x for x in values.values() if as_numbers({0: x}) is None)
        raise InvalidInput(f"{keyword}: the attribute {name!r} has {wrong!r}, which is no number")
    title = text_lines(name)[0]
    if keyword == "width" and min(numbers.values(), default=0) < 0:
        title, numbers = f"|{title}|", {key: abs(number) for key, number in numbers.items()}
    low, high = min(numbers.values(), default=0), max(numbers.values(), default=0)

    def size(number: float) -> float:
        return least + (most - least) * ((number - low) / (high - low) if high > low else 0.15)

    return Scale(
        values={key: size(number) for key, number in numbers.items()},
        keys=[(f"{title} {number_text(x)}", size(x)) for x in samples_of(numbers.values())],
        name=title,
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
        distinct = list(set(map(float, numbers.values())))
        shares = (np.array(distinct) - low) / (high - low or math.inf)
        of_number = dict(zip(distinct, _spelled_rows(colours(shares))))
        missing = spelled(colours(math.nan), self.keyword)
        values = {key: of_number.get(float(number), missing) for key, number in numbers.items()}
        title = "".join(text_lines(name)[:1])
        if low == high:
            keys = [(f"{title} {number_text(x)}".strip(), of_number[finite[0]]) for x in finite[:1]]
            return Scale(values, keys, title)
        steps = _spelled_rows(colours((np.arange(_RAMP_STEPS) + 0.5) / _RAMP_STEPS))
        ticks = round_numbers(low, high, most=4, are_whole=all(x.is_integer() for x in finite))
        return Scale(values, name=title, ramp=Ramp(title, colours, low, high, steps, ticks))

    def categories(self, name: str, labels: Mapping[Any, Hashable]) -> Scale[str]:
        """Return a colour for each label. One that is no text is shown after the `name`."""
        distinct = sorted(dict.fromkeys(labels.values()), key=_natural_order)
        named = {} if self.cmap is not None else _named_colours(distinct)
        free = (
            colour
            for colour in self._palette(len(distinct) + len(_PALETTE) * bool(named) * 4)
            if len(named) > 8 or all(distance(colour, x) > _TOO_CLOSE for x in named.values())
        )
        colour_of = {x: named.get(x) or next(free, _PALETTE[0]) for x in distinct}
        texts = [" ".join(text_lines(x if isinstance(x, str) else f"{name} {x}")) for x in distinct]
        uses = Counter(text.strip() for text in texts)
        texts = [t if uses[t.strip()] == 1 else visible(repr(x)) for t, x in zip(texts, distinct)]
        return Scale(
            values={key: colour_of[label] for key, label in labels.items()},
            keys=list(zip(texts, colour_of.values())),
            name="".join(text_lines(name)[:1]),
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


def _spelled_rows(rows: Any) -> list[str]:
    """Do as `spelled` for rows of red, green, blue and alpha."""
    text = np.round(255 * np.reshape(rows, (-1, 4))).astype(np.uint8).tobytes().hex()
    return [f"#{text[i : i + 8]}".removesuffix("ff") for i in range(0, len(text), 8)]


def _named_colours(labels: Iterable[Any]) -> dict[Any, str]:
    """Return the colour of each label that is the name of one, such as "green"."""
    colours: dict[Any, str] = {}
    for label in labels:
        with suppress(ValueError):
            colour = (
                webcolors.name_to_hex(label.strip().replace(" ", "")) if type(label) is str else ""
            )
            colour = _FOR_WHITE if colour and min(bytes.fromhex(colour[1:])) > 225 else colour
            if colour and colour not in colours.values():
                colours[label] = colour
    return colours


def _natural_order(label: Any) -> tuple[float, str]:
    """Return a key by which numbers sort as numbers, even as text, and the rest as text."""
    numbers = as_numbers({0: label}) if isinstance(label, str | Real) else None
    return numbers[0] if numbers else math.inf, str(label)
