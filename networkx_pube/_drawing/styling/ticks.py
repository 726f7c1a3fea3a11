"""Round numbers and dates for legends and axes, with texts that tell them apart."""

from __future__ import annotations

import math
from collections.abc import Iterable
from datetime import UTC, timedelta
from typing import Any

from ..._input.ranks import EPOCH

Ticks = list[tuple[float, str]]

# A legend has so many sizes at most.
_SAMPLES = 3


def number_text(number: float) -> str:
    """Return a number as text. A year gets no comma, and zero no sign."""
    return f"{number + 0.0:{',' if abs(number) >= 10_000 else ''}.12g}"


def _is_short(number: float, digits: int) -> bool:
    """Whether a number has only so many significant digits."""
    return float(f"{number:.{digits}g}") == number


def samples_of(numbers: Iterable[float]) -> list[float]:
    """Return a few round numbers that span these."""
    distinct = sorted(set(numbers))
    if len(distinct) <= _SAMPLES and all(_is_short(x, 2) or x.is_integer() for x in distinct):
        return distinct
    low, high = distinct[0], distinct[-1]
    if low == high:
        return [float(f"{low:.3g}")]
    digits = -math.floor(math.log10(high / _SAMPLES - low / _SAMPLES))
    if all(number.is_integer() for number in distinct):
        digits = min(digits, 0)
    step = 10.0**-digits
    first = low if _is_short(low, 1) else round(math.ceil(low / step - 1e-9) * step, digits)
    last = high if _is_short(high, 1) else round(math.floor(high / step + 1e-9) * step, digits)
    return sorted({first, round(first / 2 + last / 2, digits), last})


def round_numbers(low: float, high: float, *, most: int, are_whole: bool = False) -> Ticks:
    """Return evenly spaced round numbers from `low` to `high`: about `most` of them, or fewer."""
    from matplotlib.ticker import MaxNLocator

    if low == high:
        return [(low, number_text(low))]
    locator = MaxNLocator(max(most, 1), steps=[1, 2, 5, 10], integer=are_whole)
    numbers, slack = list(map(float, locator.tick_values(low, high))), 1e-9 * (high - low)
    digits = 1 - math.floor(math.log10(numbers[1] - numbers[0]))
    rounded = (round(number, digits) for number in numbers)
    return [(x, number_text(x)) for x in rounded if low - slack <= x <= high + slack]


def round_dates(low: float, high: float, *, most: int) -> Ticks:
    """Do as `round_numbers`, for days from the `EPOCH`."""
    import matplotlib.dates

    dates: Any = matplotlib.dates
    first, last = (EPOCH + timedelta(days=x) for x in (low, high))
    if high - low < 1 / 86_400:
        return [(low, first.date().isoformat())]
    locator = dates.AutoDateLocator(UTC, minticks=2, maxticks=max(most, 5))
    moments = dates.num2date(locator.tick_values(first, last), UTC)
    moments = [moment for moment in moments if first <= moment <= last] or [first]
    # Each is cut off after the last part in which any differs from the start of a year.
    texts = [f"{x.year:04}{x:-%m-%d %H:%M:%S}" for x in moments]
    start = "0000-01-01 00:00:00"
    end = next(i for i in (4, 7, 10, 16, 19) if all(text[i:] == start[i:] for text in texts))
    return [((x - EPOCH) / timedelta(days=1), text[:end]) for x, text in zip(moments, texts)]
