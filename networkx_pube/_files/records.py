"""What every reader fills, and the limits that they share."""

from __future__ import annotations

from typing import Any

import networkx as nx

from .._base.errors import InvalidInput
from .._numbered.instance import listing

MAX_BYTES = 256 * 2**20
MAX_EDGES = 2_000_000
MAX_NESTING = 200

Data = dict[str, Any]

UNDIRECTED = "an upward embedding needs directions"


def broken(line: int, message: str) -> InvalidInput:
    return InvalidInput(f"line {line}: {message}")


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def too_deep(line: int) -> InvalidInput:
    return broken(line, f"nested more than {MAX_NESTING} levels deep")


def too_many_edges() -> InvalidInput:
    return InvalidInput(f"more than {MAX_EDGES:,} edges")


class Records:
    """Nodes and edges as a file has them, before it is known whether any are parallel."""

    def __init__(self) -> None:
        self.graph: Data = {}
        self.nodes: dict[Any, Data] = {}
        self.edges: list[tuple[Any, Any, Data]] = []
        self.keys: list[Any] | None = None

    def add_edge(self, tail: Any, head: Any, data: Data) -> None:
        if len(self.edges) == MAX_EDGES:
            raise too_many_edges()
        self.edges.append((tail, head, data))

    def rename(self, names: dict[Any, Any]) -> None:
        self.nodes = {names[node]: data for node, data in self.nodes.items()}
        self.edges = [(names[u], names[v], data) for u, v, data in self.edges]

    def to_graph(self, page: str | None) -> nx.DiGraph:
        self._set_pages(page)
        is_simple = len({edge[:2] for edge in self.edges}) == len(self.edges) and not self.keys
        G = nx.DiGraph() if is_simple else nx.MultiDiGraph()
        G.graph.update(self.graph)
        G.add_nodes_from(self.nodes.items())
        if self.keys:
            G.add_edges_from((u, v, key, data) for (u, v, data), key in zip(self.edges, self.keys))
        else:
            G.add_edges_from(self.edges)
        return G

    def _set_pages(self, page: str | None) -> None:
        names = list(dict.fromkeys(name for _, _, data in self.edges for name in data))
        wanted = (page or "page").strip().casefold()
        sources = [page] if page in names else [x for x in names if x.strip().casefold() == wanted]
        if not sources:
            if page is not None and self.edges:
                has = f"they have {listing(names)}" if names else "they have no attributes"
                raise InvalidInput(f"no edge has its page in {page!r}; {has}")
            return
        for u, v, data in self.edges:
            values = [data[name] for name in sources if data.get(name) is not None]
            values = [x.strip() or None if isinstance(x, str) else x for x in values] or [None]
            if any(value != values[0] for value in values):
                raise InvalidInput(f"edge {(u, v)!r} has two pages: {listing(values)}")
            if isinstance(values[0], list | dict | set):
                raise InvalidInput(f"the page of edge {(u, v)!r} is not a plain value")
            data["page"] = values[0]
