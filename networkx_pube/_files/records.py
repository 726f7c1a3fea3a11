"""What every reader fills, the limits that they share, and the wording of their messages."""

from __future__ import annotations

import logging
import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache
from typing import Any

import networkx as nx

from .._base.errors import InvalidInput
from .._base.text import listing
from .options import Options

logger = logging.getLogger(__name__)

# These keep a small hostile or broken file from taking all memory.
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
_LONGEST_MISSING = max(map(len, MISSING))

_IDS_AND_PLACES = ("id", "key", "suid", "index", "unnamed: 0", "pos", "lp")

# The advice for a row that may be a header or an edge.
FOR_AN_EDGE = "for an edge use --no-header (header=False)"
FOR_A_HEADER = "for a header use --header (header=True)"

Data = dict[str, Any]
Edge = tuple[Any, Any, Data]


def error_at(line: int, message: str) -> InvalidInput:
    """Return the error for a line of the file."""
    return InvalidInput(f"line {line}: {message}")


def warn_of_guess(lines: int | Iterable[int], how: str, otherwise: str) -> None:
    """Say how something that is not sure was taken, and how to have it the other way."""
    numbers = [lines] if isinstance(lines, int) else list(lines)
    if numbers:
        word = "line" if len(numbers) == 1 else "lines"
        logger.warning("%s %s: %s; %s", word, listing(numbers, 50), how, otherwise)


def line_at(text: str, offset: int) -> int:
    """Return the number of the line that an offset in the text is on."""
    return text.count("\n", 0, offset) + 1


def too_deep(line: int) -> InvalidInput:
    return error_at(line, f"nested more than {MAX_NESTING} levels deep")


def too_many_edges() -> InvalidInput:
    return InvalidInput(f"more than {MAX_EDGES:,} edges")


class Records:
    """Nodes and edges as a file has them, before it is known whether any are parallel."""

    def __init__(self, text: str, options: Options) -> None:
        self.options = options
        self.graph: Data = {}
        self.nodes: dict[Any, Data] = {}
        self.edges: list[Edge] = []
        self.keys: list[Any] | None = None
        # Where the pages are, in words. A reader that leaves this out has them in an attribute.
        self.page_source: str | None = None
        self.is_ours = False
        self._most = min(MAX_VALUES, _FREE_VALUES + _VALUES_PER_CHARACTER * len(text))
        self._stored = 0
        self._stripped = cache(str.strip)
        # For formats that give each edge its own direction, and the graph a default.
        self.is_undirected_if_empty = False
        self.is_undirected = False
        self._undirected_edges: list[str] = []

    def mark_undirected(self, why: str) -> None:
        """Note that the file gives no edge a direction. `why` is for the error, if it must."""
        self._allow_undirected(why)
        self.is_undirected = True

    def mark_edge_undirected(self, why: str) -> None:
        """Note that the file gives no direction to one edge, which is still to be added."""
        self._allow_undirected(why)
        self._undirected_edges.append(why)

    def _allow_undirected(self, why: str) -> None:
        """Refuse an undirected edge if the user wants a digraph."""
        if self.options.directed:
            raise InvalidInput(
                f"{why}, and an upward embedding needs directions; to read it as an undirected "
                "graph use --undirected (directed=False)"
            )

    def store(self, values: int) -> None:
        """Count values that are about to be kept."""
        self._stored += values
        if self._stored > self._most:
            raise InvalidInput(
                f"its nodes and edges, with their defaults, come to more than {self._most:,} "
                "values, the limit for a file of this size"
            )

    def require_room(self, *, nodes: int = 0, edges: int = 0, values: int = 0) -> None:
        """Refuse a file that stands for too much, before any of that is built."""
        if len(self.edges) + edges > MAX_EDGES:
            raise too_many_edges()
        values += _VALUES_PER_ITEM * (nodes + edges)
        self.store(values)
        self._stored -= values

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
        """Rename the nodes to their labels, if those tell them apart."""
        labels = {data.get("label") for data in self.nodes.values()}
        if len(labels - {None}) == len(self.nodes):
            self.rename({node: data.pop("label") for node, data in self.nodes.items()})

    def to_graph(self) -> nx.Graph:
        """Return the graph, of the simplest type that holds these edges."""
        if self.options.no_pages:
            self.page_source = None
            for _, _, data in self.edges:
                data.pop("page", None)
        else:
            self._set_pages(self.options.page)
        for node, data in self.nodes.items():
            if isinstance(name := data.get("name"), str) and name != node:
                data.setdefault("label", name)
        if self.options.reverse:
            self.edges = [(v, u, data) for u, v, data in self.edges]
        G = self._empty_digraph() if self._is_directed() else self._empty_graph()
        G.graph.update(self.graph)
        G.add_nodes_from(self.nodes.items())
        if self.keys:
            G.add_edges_from((u, v, key, data) for (u, v, data), key in zip(self.edges, self.keys))
        else:
            G.add_edges_from(self.edges)
        return G

    def _is_directed(self) -> bool:
        """Whether the graph is directed. A file with edges of both kinds is an error."""
        if self.is_undirected or self.options.directed is False:
            return False
        if not self.edges:
            return bool(self.options.directed) or not self.is_undirected_if_empty
        if 0 < len(self._undirected_edges) < len(self.edges):
            raise InvalidInput(
                f"{self._undirected_edges[0]}, and other edges are directed; to drop all "
                "directions use --undirected (directed=False)"
            )
        return not self._undirected_edges

    def _empty_digraph(self) -> nx.Graph:
        is_simple = len({edge[:2] for edge in self.edges}) == len(self.edges)
        return nx.DiGraph() if is_simple and not self.keys else nx.MultiDiGraph()

    def _empty_graph(self) -> nx.Graph:
        """Return the undirected graph to fill, after merging opposite edges that are one."""
        if self.is_undirected or self._undirected_edges:
            self._merge_if_listed_from_both_ends()
        else:
            self._merge_opposites()
        is_simple = len({frozenset(edge[:2]) for edge in self.edges}) == len(self.edges)
        return nx.Graph() if is_simple and not self.keys else nx.MultiGraph()

    def _merge_opposites(self) -> None:
        """Make one edge of two that run against each other, unless that would lose a value."""
        self.edges, self.keys = _without_opposites(self.edges, key=_without_ids), None
        if twins := len(self.edges) - len(_without_opposites(self.edges, lambda x: x.get("page"))):
            logger.warning(
                "%d pair(s) of opposite edges differ in a weight or another attribute, and were "
                "kept as parallel edges",
                twins,
            )

    def _merge_if_listed_from_both_ends(self) -> None:
        """Make one edge of two, if every edge is there both ways round with the same data."""
        if self.keys:
            return
        kept = _without_opposites(self.edges, key=_without_ids)
        if kept and 2 * len(kept) == len(self.edges):
            self.edges = kept
            logger.warning(
                "every edge is listed from both its ends, and was read once; for parallel edges, "
                "list them from the same end"
            )

    def _set_pages(self, page: str | None) -> None:
        """Copy each edge's page into the attribute "page", from wherever the file has it."""
        names = list(dict.fromkeys(name for _, _, data in self.edges for name in data))
        wanted = self.options.page_name
        sources = (
            [page]
            if page in names
            else [name for name in names if name.strip().casefold() == wanted]
        )
        if not sources:
            if page is not None and self.edges:
                has = f"they have {listing(names)}" if names else "they have no attributes"
                raise InvalidInput(f"no edge has its page in {page!r}; {has}")
            self.page_source = None
            return
        self.page_source = (self.page_source or "the attribute {}").format(repr(sources[0]))
        missing: Counter[str] = Counter()
        blanks = MISSING - {"-"} if self._is_minus_a_page(sources) else MISSING
        for u, v, data in self.edges:
            values = [data[name] for name in sources if data.get(name) is not None]
            values = [self._page(value, blanks, missing) for value in values] or [None]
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

    def _is_minus_a_page(self, sources: list[str]) -> bool:
        """Whether "-" is a page. It is a missing value only beside other pages, and without "+"."""
        values = (data.get(name) for *_, data in self.edges for name in sources)
        texts = {
            value if isinstance(value, str) else "a value" for value in values if value is not None
        }
        pages = {text.strip().casefold() for text in texts} - {""} - (MISSING - {"-"})
        if pages == {"-"} and not self.is_ours:
            logger.warning(
                "'-' was taken for a page; if it stands for none use --no-pages (no_pages=True)"
            )
        return "+" in pages or pages == {"-"}

    def _page(self, value: Any, blanks: frozenset[str], missing: Counter[str]) -> Any:
        """Return a cell as a page: None if it is one of the `blanks`, which count in `missing`."""
        if self.is_ours or not isinstance(value, str | float):
            return value
        # A default can give one long text to every edge, so each text is stripped just once.
        text = self._stripped(value) if isinstance(value, str) else str(value)
        if len(text) <= _LONGEST_MISSING and text.casefold() in blanks:
            missing[text] += 1
            return None
        return text or None if isinstance(value, str) else value


def _without_opposites(edges: list[Edge], key: Callable[[Data], Hashable]) -> list[Edge]:
    """Return the edges without each that runs against an earlier one with the same `key`."""
    kept, unpaired = [], Counter[Any]()
    for u, v, data in edges:
        kind = key(data)
        if u != v and unpaired[v, u, kind]:
            unpaired[v, u, kind] -= 1
        else:
            unpaired[u, v, kind] += 1
            kept.append((u, v, data))
    return kept


def _without_ids(data: Data) -> Hashable:
    """Return the attributes of an edge, but for those that only number it or place it."""
    return frozenset(
        (name, value if isinstance(value, str) else repr(value))
        for name, value in data.items()
        if name.casefold() not in _IDS_AND_PLACES
    )


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the lines that are not blank with their numbers, without holding them all."""
    line, at = 1, 0
    for match in re.finditer(r"\S[^\n]*", text):
        line += text.count("\n", at, match.start())
        at = match.start()
        yield line, match[0].rstrip()
