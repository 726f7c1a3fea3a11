"""Reads every form of ``partition=``, and gives each edge the label of its page."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, NoReturn, TypeAlias, TypeGuard

import networkx as nx

from .._base.errors import InvalidInput
from .page_labels import (
    Asked,
    Numbering,
    Pages,
    default_labels,
    is_hashable,
    is_nan,
    meaning_of,
    number_pages,
    side_of,
    stacks_and_queues,
)

Node: TypeAlias = Any
Edge: TypeAlias = tuple[Any, ...]
Partition: TypeAlias = (
    Hashable | Mapping[Any, Any] | Iterable[Iterable[Edge]] | Callable[[Any, Any, Any], Any] | None
)

_MISSING = object()


def read_pages(
    G: nx.Graph,
    edges: list[Edge],
    data: list[dict[Any, Any]],
    partition: Partition,
    *,
    pages: Pages,
    queues: Pages,
    missing_is_free: bool,
    sides_matter: bool,
) -> tuple[list[Any], Numbering]:
    """Return the label of each edge, which is None if it is free, and the numbers of the pages.

    `data` has the attributes of each edge. With `missing_is_free`, an edge that the partition
    leaves out is free, and else it is an error. `sides_matter` in a prescribed planar embedding.
    """
    stacks, queued = stacks_and_queues(pages, queues)
    named_pages: list[Hashable] = []
    if partition is None:
        labels: list[Any] = [None] * len(edges)
    elif isinstance(partition, Mapping) and _is_by_page(G, partition):
        named_pages = [label for label in partition if label is not None]
        parts = _collections(partition.values())
        labels = _from_items(G, edges, _with_labels(parts, partition))
    elif isinstance(partition, Mapping):
        labels = _from_items(G, edges, partition.items())
    elif callable(partition):
        labels = [partition(edge[0], edge[1], attributes) for edge, attributes in zip(edges, data)]
    elif not is_by_place(partition):
        labels = [attributes.get(partition, _MISSING) for attributes in data]
    else:
        parts = _collections(partition)
        stacks, queued = _with_names(stacks, queued, needed=len(parts))
        names = [*(stacks.names or ()), *(queued.names or ())]
        if len(parts) > len(names):
            raise InvalidInput(f"partition has {len(parts)} pages, but pages= allows {len(names)}")
        labels = _from_items(G, edges, _with_labels(parts, names))

    if missing_is_free:
        labels = [None if label is _MISSING else label for label in labels]
    distinct = list(dict.fromkeys([*_distinct(edges, labels, partition), *named_pages]))
    if stacks.names is None and queued.names is None:
        _refuse_stray_quotes(distinct)
    return labels, number_pages(distinct, stacks, queued, sides_matter=sides_matter)


def _with_names(stacks: Asked, queues: Asked, *, needed: int) -> tuple[Asked, Asked]:
    """Give every page a label, for a partition that has `needed` pages and no labels of its own."""
    if not queues.size:
        names = stacks.names or default_labels(stacks.size or max(2, needed))
        return stacks._replace(names=names), queues
    stack_count = max(0, needed - queues.size) if stacks.size is None else stacks.size
    names = number_pages([], stacks._replace(size=stack_count), queues).labels
    return (
        Asked(size=stack_count, names=names[: -queues.size]),
        Asked(size=queues.size, names=names[-queues.size :]),
    )


def is_by_place(partition: Partition) -> TypeGuard[Iterable[Any]]:
    """Whether the partition is a sequence, whose pages have places and no labels."""
    is_other_form = isinstance(partition, str | Mapping) or callable(partition)
    return isinstance(partition, Iterable) and not is_other_form


def _is_by_page(G: nx.Graph, partition: Mapping[Any, Any]) -> bool:
    """Whether a mapping leads from pages to their edges, and not from edges to their pages."""
    return bool(partition) and all(
        _is_collection(value) and not edges_meant(G, key) for key, value in partition.items()
    )


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _with_labels(parts: list[list[Any]], labels: Iterable[Any]) -> Iterable[tuple[Any, Any]]:
    """Return each edge of each part with the label of that part."""
    return ((edge, label) for part, label in zip(parts, labels) for edge in part)


def _refuse_stray_quotes(distinct: list[Hashable]) -> None:
    """Refuse two labels that differ only by quotes.

    ``nx_pydot.read_dot`` keeps the quotes, so that one page would become two.
    """
    texts = set(map(str, distinct))
    for label in distinct:
        if isinstance(label, str) and len(label) > 2 and label[0] == label[-1] in "\"'":
            bare = label[1:-1]
            if bare in texts or (
                side_of(bare) is not None and meaning_of(bare) in map(meaning_of, texts)
            ):
                raise InvalidInput(
                    f"the pages {label!r} and {bare!r} differ only by quotes; read the file with "
                    "read_graph, or list both in pages= if they are two"
                )


def _collections(partition: Iterable[Any]) -> list[list[Any]]:
    """Return the edges of each page of a partition that has one collection a page."""
    parts = list(partition)
    if isinstance(partition, set | frozenset) or not all(map(_is_collection, parts)):
        raise InvalidInput("as a sequence, partition must have one collection of edges a page")
    return [list(part.edges if isinstance(part, nx.Graph) else part) for part in parts]


def _from_items(G: nx.Graph, edges: list[Edge], items: Iterable[tuple[Any, Any]]) -> list[Any]:
    """Return the label of each edge, from pairs of an edge and its label."""
    label_of: dict[Edge, Any] = {}
    for item, label in items:
        for edge in edges_meant(G, item) or _no_edge(item):
            earlier = label_of.setdefault(edge, label)
            if earlier is not label and (
                is_nan(earlier) or is_nan(label) or meaning_of(earlier) != meaning_of(label)
            ):
                raise InvalidInput(f"edge {edge!r} has two pages, {earlier!r} and {label!r}")
    return [label_of.get(edge, _MISSING) for edge in edges]


def _no_edge(item: Any) -> NoReturn:
    raise InvalidInput(f"the partition has {item!r}, which is not an edge of the graph")


def reversed_edge(edge: Edge) -> Edge:
    return edge[1], edge[0], *edge[2:]


def edges_meant(G: nx.DiGraph, item: Any) -> list[Edge]:
    """Return the edges of G that an item of a partition or a constraint names; perhaps none.

    In a multigraph, a pair stands for all edges between its nodes. An undirected edge comes both
    ways round.
    """
    edge = tuple(item) if isinstance(item, tuple | list) else ()
    if len(edge) > 2 and isinstance(edge[-1], dict):
        edge = edge[:-1]
    if 2 <= len(edge) <= 2 + G.is_multigraph() and is_hashable(edge) and G.has_edge(*edge):
        meant = [edge]
        if G.is_multigraph() and len(edge) == 2:
            meant = [(*edge, key) for key in G[edge[0]][edge[1]]]
        return meant if G.is_directed() else [*meant, *map(reversed_edge, meant)]
    return []


def _distinct(edges: list[Edge], labels: list[Any], partition: Partition) -> list[Hashable]:
    """Return the labels in use, each once. An edge without a valid label is an error."""
    try:
        distinct = dict.fromkeys(labels)
    except TypeError:
        edge, label = next((e, label) for e, label in zip(edges, labels) if not is_hashable(label))
        raise InvalidInput(f"the page of edge {edge!r} is not hashable: {label!r}") from None
    for label in distinct:
        if label is _MISSING or is_nan(label):
            edge = next(e for e, given in zip(edges, labels) if given is label)
            where = f" in its attribute {partition!r}" if isinstance(partition, str) else ""
            raise InvalidInput(
                f"edge {edge!r} has no page{where}; to leave it to the solver give it the page "
                "None, or pass partition=None for all edges. A drawing with few crossings, from "
                "upward_book_drawing or book_drawing, needs no pages"
            )
    return [label for label in distinct if label is not None]
