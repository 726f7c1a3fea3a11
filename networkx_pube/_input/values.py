"""The user's own attributes of nodes and edges, which a keyword may name."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import networkx as nx

from .._base.errors import InvalidInput
from .._base.text import listing
from .page_labels import is_hashable, is_nan
from .partition import Edge, Node


def is_missing(value: object) -> bool:
    """Whether a value says that there is none: None, NaN, an empty text, or pandas' NA."""
    if isinstance(value, str):
        return not value
    if isinstance(value, tuple | frozenset):  # To compare one with itself takes as long as it is.
        return False
    # An array is no value that could be NaN, though it cannot be compared either.
    return value is None or (is_hashable(value) and is_nan(value))


def degrees_in(edges: Iterable[Edge]) -> Counter[Node]:
    """Return how many ends of these edges each node has."""
    return Counter(end for edge in edges for end in edge[:2])


class Columns(NamedTuple):
    """The attributes of all nodes or of all edges, to be looked up by name.

    `rows` has each node or edge with its data, and `kind` is "node" or "edge". `degrees` gives the
    values for the name "degree", where no attribute has that name.
    """

    kind: str
    rows: Iterable[tuple[Any, Mapping[Any, Any]]]
    degrees: Callable[[], Mapping[Any, float]]

    @classmethod
    def of_nodes(cls, G: nx.Graph) -> Columns:
        return cls(kind="node", rows=G.nodes(data=True), degrees=lambda: dict(G.degree))

    def has(self, name: str) -> bool:
        return name == "degree" or self._spelling_of(name) is not None

    def _spelling_of(self, name: str) -> Any:
        """Return the attribute's name as the rows have it, perhaps in another letter case."""
        if any(name in data for _, data in self.rows):
            return name
        names = {other for _, data in self.rows for other in data if isinstance(other, str)}
        alike = [other for other in names if other.casefold() == name.casefold()]
        return alike[0] if len(alike) == 1 and name != "degree" else None

    def named(self, name: str, *, keyword: str) -> dict[Any, Any]:
        """Return the values of an attribute. If there is none, the error names the `keyword`."""
        own = self._spelling_of(name) or name
        values = {key: data[own] for key, data in self.rows if own in data}
        if not values and name == "degree":
            return dict(self.degrees())
        if not values and self.degrees():
            raise InvalidInput(f"{keyword}: {self.lack_of(name)}")
        return {key: value for key, value in values.items() if not is_missing(value)}

    def lack_of(self, name: str) -> str:
        """Return the words for an attribute that is not there."""
        names = dict.fromkeys(name for _, data in self.rows for name in data)
        has = f"they have {listing(names)}" if names else "they have none"
        return f"no {self.kind} has the attribute {name!r}; {has}"
