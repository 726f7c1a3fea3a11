"""Constraints in JSON: a list of objects such as ``{"Before": ["a", "b"]}``."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx

from .._base.dot_names import hashable
from .._base.errors import InvalidInput
from .._input.constraints import (
    AnyOf,
    Before,
    Constraint,
    DifferentPages,
    First,
    Last,
    Not,
    OnPages,
    SamePage,
    Together,
)
from .formats.json_text import load


class _Names:
    """Finds the graph's own name for one from the file.

    Names in a table are text, so 1 and "1" are the same unless the graph has both.
    """

    def __init__(self, names: Iterable[Hashable]) -> None:
        self._own = set(names)
        self._by_text = {str(name): name for name in self._own}

    def __call__(self, value: Any) -> Any:
        if "{" in str(value) and not isinstance(value, str):
            raise TypeError
        name = hashable(value)
        return name if name in self._own else self._by_text.get(str(name), name)


def _items(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise TypeError
    return value


def read_constraints(text: str, G: nx.DiGraph) -> list[Constraint]:
    """Return the constraints in a file, with the names of G's own nodes and pages."""
    node, page = (
        _Names(G),
        _Names(label for _, _, label in G.edges(data="page") if label is not None),
    )

    def edge(value: Any) -> tuple[Any, ...]:
        tail, head, *key = _items(value)
        return node(tail), node(head), *map(hashable, key)

    def one(item: Any) -> Constraint:
        """Return one constraint. This goes no deeper than the limit on nesting in JSON."""
        try:
            ((kind, value),) = item.items()
            match kind.replace("_", "").lower():
                case "before":
                    return Before(*map(node, _items(value)))
                case "first":
                    return First(node(value))
                case "last":
                    return Last(node(value))
                case "together":
                    return Together(map(node, _items(value)))
                case "onpages":
                    which, pages = _items(value)
                    return OnPages(edge(which), map(page, _items(pages)))
                case "samepage":
                    return SamePage(map(edge, _items(value)))
                case "differentpages":
                    return DifferentPages(map(edge, _items(value)))
                case "not":
                    return Not(one(value))
                case "anyof":
                    return AnyOf(*map(one, _items(value)))
        except InvalidInput:
            raise
        except (AttributeError, TypeError, ValueError):
            pass
        raise InvalidInput(f'{str(item)[:80]} is not a constraint such as {{"Before": ["a", "b"]}}')

    if not isinstance(document := load(text), list):
        raise InvalidInput("it must be a JSON list of constraints")
    return list(map(one, document))
