"""What every reader fills, and the limits that they share."""

from __future__ import annotations

import logging
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import networkx as nx

from .._base.errors import InvalidInput
from .._numbered.instance import listing

logger = logging.getLogger(__name__)

MAX_EDGES = 2_000_000
MAX_NESTING = 200
MAX_VALUES = 20_000_000
# Defaults and products of subgraphs let a small file stand for far more than it spells out.
_FREE_VALUES, _VALUES_PER_CHARACTER, _VALUES_PER_ITEM = 1_000_000, 2, 4

# How R, pandas, SQL and spreadsheets write that there is no value.
MISSING = frozenset(
    r"na n/a #n/a #na <na> nan -nan nat null (null) none nil undefined missing \N - ? . "
    "#null! #value! #ref! #name? #div/0! #num! #nv".casefold().split()
)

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

    def __init__(self, text: str) -> None:
        self.graph: Data = {}
        self.nodes: dict[Any, Data] = {}
        self.edges: list[tuple[Any, Any, Data]] = []
        self.keys: list[Any] | None = None
        # Where the pages are, in words. A reader that leaves this out has them in an attribute.
        self.page_source: str | None = None
        self.is_ours = False
        self._most = min(MAX_VALUES, _FREE_VALUES + _VALUES_PER_CHARACTER * len(text))
        self._stored = 0

    def store(self, values: int) -> None:
        """Count values that are about to be kept."""
        self._stored += values
        if self._stored > self._most:
            raise InvalidInput(
                f"its nodes and edges, with their defaults, come to more than {self._most:,} "
                "values, the limit for a file of this size"
            )

    def add_node(self, node: Any, data: Data) -> Data:
        self.store(len(data) + _VALUES_PER_ITEM)
        self.nodes[node] = data
        return data

    def add_edge(self, tail: Any, head: Any, data: Data) -> None:
        if len(self.edges) == MAX_EDGES:
            raise too_many_edges()
        self.store(len(data) + _VALUES_PER_ITEM)
        self.edges.append((tail, head, data))

    def rename(self, names: dict[Any, Any]) -> None:
        self.nodes = {names[node]: data for node, data in self.nodes.items()}
        self.edges = [(names[u], names[v], data) for u, v, data in self.edges]

    def name_by_labels(self) -> None:
        """If the labels tell the nodes apart."""
        labels = {data.get("label") for data in self.nodes.values()}
        if len(labels - {None}) == len(self.nodes):
            self.rename({node: data.pop("label") for node, data in self.nodes.items()})

    def to_graph(self, page: str | None, no_pages: bool) -> nx.DiGraph:
        if no_pages:
            self.page_source = None
            for _, _, data in self.edges:
                data.pop("page", None)
        else:
            self._set_pages(page)
        for node, data in self.nodes.items():
            if isinstance(name := data.get("name"), str) and name != node:
                data.setdefault("label", name)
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
            self.page_source = None
            return
        self.page_source = (self.page_source or "the attribute {}").format(repr(sources[0]))
        missing: Counter[str] = Counter()
        for u, v, data in self.edges:
            values = [data[name] for name in sources if data.get(name) is not None]
            values = [self._page(value, missing) for value in values] or [None]
            if any(value != values[0] for value in values):
                raise InvalidInput(f"edge {(u, v)!r} has two pages: {listing(values)}")
            if isinstance(values[0], list | dict | set):
                raise InvalidInput(f"the page of edge {(u, v)!r} is not a plain value")
            data["page"] = values[0]
        if missing:
            logger.warning(
                "%d edge(s) have the missing value %s for a page, and are left free",
                missing.total(),
                listing(missing),
            )

    def _page(self, value: Any, missing: Counter[str]) -> Any:
        if self.is_ours or not isinstance(value, str | float):
            return value
        if (text := str(value).strip()).casefold() in MISSING:
            missing[text] += 1
            return None
        return text or None if isinstance(value, str) else value


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, without holding them all."""
    line, at = 1, 0
    for match in re.finditer(r"\S[^\n]*", text):
        line += text.count("\n", at, match.start())
        at = match.start()
        yield line, match[0].rstrip()
