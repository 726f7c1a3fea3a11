"""How our DOT files record names, pages and attributes, so that they read back unchanged.

Format 1: a value is JSON, with tuples as arrays, percent-encoded so that DOT leaves it alone.
Format 2, written only for panels, adds nodes that are marked as no part of the graph.
"""

from __future__ import annotations

import json
from numbers import Integral
from typing import Any
from urllib.parse import quote, unquote

FORMAT, FORMAT_WITH_DECORATIONS = "1", "2"


def to_json(value: object) -> str:
    """Return a value as JSON. Tuples become arrays, and other objects their text."""
    return json.dumps(
        value,
        separators=(",", ":"),
        default=lambda x: int(x) if isinstance(x, Integral) else str(x),
    )


def encode(value: object) -> str:
    """Return a value as text that DOT leaves alone."""
    return quote(to_json(value), safe=' ,:[]{}"#-')


def decode(text: str) -> Any:
    """Return the value that `encode` made this text of."""
    return hashable(json.loads(unquote(text)))


def hashable(value: Any) -> Any:
    """Return a value with its lists, however deeply nested, turned into tuples."""
    if not isinstance(value, list):
        return value
    lists = [value]
    for items in lists:
        lists += (item for item in items if isinstance(item, list))
    done: dict[int, tuple[Any, ...]] = {}
    for items in reversed(lists):
        done[id(items)] = tuple(
            done[id(item)] if isinstance(item, list) else item for item in items
        )
    return done[id(value)]
