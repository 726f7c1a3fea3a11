"""``order=`` as the name of an attribute, and ``pos=``: values by which the nodes are sorted."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from .._base.errors import InvalidInput
from .._base.text import listing
from .partition import Node
from .values import Columns, is_missing

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_DAY = timedelta(days=1)


class Places(NamedTuple):
    """The place of each node on an axis. If they `are_dates`, it counts days from the `EPOCH`."""

    of_node: dict[Node, float]
    are_dates: bool

    def require_order(self, order: Iterable[Node]) -> None:
        """Refuse an order in which the places do not rise."""
        for u, v in pairwise(order):
            if self.of_node[u] > self.of_node[v]:
                raise InvalidInput(f"pos puts {v!r} before {u!r}, but the order has it after")


def _number(value: Any) -> float | None:
    """Return a value as a finite number, if it is one. A file's numbers come as text."""
    if not isinstance(value, np.datetime64 | np.ndarray):
        with suppress(TypeError, ValueError, OverflowError):
            return float(value) if math.isfinite(float(value)) else None
    return None


def _days(value: Any) -> float | None:
    """Return a date, or a text such as 2024-05-31 or 2024-05, as days from the `EPOCH`."""
    if isinstance(value, np.datetime64):
        return float(value.astype("datetime64[us]").astype(np.int64)) / 86_400e6
    if isinstance(value, str):
        with suppress(ValueError):
            value = datetime.fromisoformat(re.sub(r"^\d{4}-\d\d$", r"\g<0>-01", value.strip()))
    if not isinstance(value, date):
        return None
    moment = value if isinstance(value, datetime) else datetime(*value.timetuple()[:3])
    return (moment.replace(tzinfo=moment.tzinfo or UTC) - EPOCH) / _DAY


def _of_each(values: Mapping[Any, Any], nodes: Collection[Node], keyword: str) -> dict[Node, Any]:
    """Return the value of each node, or say which have none."""
    if lacking := [v for v in nodes if v not in values or is_missing(values[v])]:
        raise InvalidInput(f"{keyword} has no value for the node(s) {listing(lacking)}")
    return {node: values[node] for node in nodes}


def _as_places(values: Mapping[Node, Any]) -> Places | None:
    """Return the values as places, if they are all numbers or all dates."""
    for read in _number, _days:
        places = {node: x for node, value in values.items() if (x := read(value)) is not None}
        if len(places) == len(values):
            return Places(places, are_dates=read is _days)
    return None


def read_places(pos: Any, nodes: Collection[Node], columns: Columns) -> Places | None:
    """Read ``pos=``. `columns` are the attributes of the `nodes`."""
    if pos is None:
        return None
    if isinstance(pos, str):
        pos = columns.named(pos, keyword="pos")
    if not hasattr(pos, "items"):
        raise InvalidInput(
            "pos must be a mapping from node to number or date, or the name of such an "
            f"attribute, not {type(pos).__name__}"
        )
    values = _of_each(dict(pos.items()), nodes, "pos")
    if (places := _as_places(values)) is not None:
        return places
    for node, value in values.items():
        if _as_places({node: value}) is None:
            raise InvalidInput(f"pos gives {node!r} the place {value!r}, not one number or date")
    raise InvalidInput("pos has both numbers and dates")


def read_ranks(order: Any, nodes: Collection[Node], columns: Columns) -> Mapping[Node, Any] | None:
    """Return what to sort each node by, if `order` names an attribute.

    A text whose characters are the nodes is an order, as any other sequence of them is.
    """
    if not isinstance(order, str) or (len(order) == len(nodes) and set(order) == set(nodes)):
        return None
    values = _of_each(columns.named(order, keyword="order"), nodes, "order")
    if (places := _as_places(values)) is not None:
        return places.of_node
    if all(isinstance(value, tuple) for value in values.values()):
        with suppress(TypeError):
            rank = {value: i for i, value in enumerate(sorted(set(values.values())))}
            return {node: rank[value] for node, value in values.items()}
    return {node: _in_natural_order(str(value)) for node, value in values.items()}


def _in_natural_order(text: str) -> tuple[Any, ...]:
    """Return a key by which "chr2" comes before "chr10"."""
    parts = re.split(r"([0-9]{1,18})", text)
    return tuple(int(part) if i % 2 else part for i, part in enumerate(parts))
