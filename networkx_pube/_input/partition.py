"""Every form of ``partition=`` and ``pages=``."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import count
from numbers import Integral
from typing import Any, NoReturn, TypeAlias

import networkx as nx

from .._base.errors import InvalidInput
from .._numbered.instance import FREE, listing

Node: TypeAlias = Any
Edge: TypeAlias = tuple[Any, ...]
Partition: TypeAlias = (
    Hashable | Mapping[Any, Any] | Iterable[Iterable[Edge]] | Callable[[Any, Any, Any], Any] | None
)
Pages: TypeAlias = int | Iterable[Hashable] | None

MAX_PAGES = 100_000

_SIDES = {"l": 0, "left": 0, "r": 1, "right": 1}
_MISSING = object()


def side_of(label: Hashable) -> int | None:
    """0 or 1 for a label that names the left or the right side."""
    return _SIDES.get(label.lower()) if isinstance(label, str) else None


def default_labels(page_count: int) -> list[Hashable]:
    return list("LR"[:page_count] if page_count <= 2 else range(page_count))


def read_pages(
    G: nx.DiGraph,
    edges: list[Edge],
    data: list[dict[Any, Any]],
    partition: Partition,
    pages: Pages,
    missing_is_free: bool,
) -> tuple[list[Any], list[int], list[Hashable]]:
    """Each edge's label and page number, and the label of each page."""
    budget, names = _budget(pages)
    if partition is None:
        labels: list[Any] = [None] * len(edges)
    elif isinstance(partition, Mapping):
        labels = _from_items(G, edges, partition.items())
    elif callable(partition):
        labels = [partition(edge[0], edge[1], d) for edge, d in zip(edges, data)]
    elif isinstance(partition, str) or not isinstance(partition, Iterable):
        labels = [d.get(partition, _MISSING) for d in data]
    else:
        parts = _collections(partition)
        names = names or default_labels(budget or max(2, len(parts)))
        if len(parts) > len(names):
            raise InvalidInput(f"partition has {len(parts)} pages, but pages= allows {len(names)}")
        labels = _from_items(
            G, edges, ((e, name) for name, part in zip(names, parts) for e in part)
        )

    if missing_is_free:
        labels = [None if label is _MISSING else label for label in labels]
    distinct = _distinct(edges, labels, partition)
    if names is None:
        _refuse_stray_quotes(distinct)
    number, titles = _numbered(distinct, budget, names)
    return labels, [number[label] for label in labels], titles


def _budget(pages: Pages) -> tuple[int | None, list[Hashable] | None]:
    if pages is None:
        return None, None
    if isinstance(pages, Integral) and not isinstance(pages, bool):
        if not 1 <= int(pages) <= MAX_PAGES:
            raise InvalidInput(f"pages must be from 1 to {MAX_PAGES:,}, not {pages}")
        return int(pages), None
    if isinstance(pages, str | set | frozenset) or not isinstance(pages, Iterable):
        raise InvalidInput(f"pages must be a number or a sequence of labels, not {pages!r}")
    names = list(pages)
    if not names or any(x is None or not _is_hashable(x) or _is_nan(x) for x in names):
        raise InvalidInput(f"pages must list one or more hashable labels, not {names!r}")
    if len({meaning_of(name) for name in names}) < len(names):
        raise InvalidInput(f"pages names a page twice: {listing(names)}")
    return len(names), names


def _is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _is_nan(value: object) -> bool:
    """NaN and NaT differ from themselves, and pandas' NA will not say whether it does."""
    try:
        return bool(value != value)
    except TypeError:
        return True


def _refuse_stray_quotes(distinct: list[Hashable]) -> None:
    """``nx_pydot.read_dot`` keeps them, so that one page would become two."""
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
    parts = list(partition)
    if isinstance(partition, set | frozenset) or not all(
        isinstance(part, Iterable) and not isinstance(part, str) for part in parts
    ):
        raise InvalidInput("as a sequence, partition must have one collection of edges a page")
    return [list(part.edges if isinstance(part, nx.Graph) else part) for part in parts]


def _from_items(G: nx.DiGraph, edges: list[Edge], items: Iterable[tuple[Any, Any]]) -> list[Any]:
    found: dict[Edge, Any] = {}
    for item, label in items:
        for edge in edges_meant(G, item) or _no_edge(item):
            earlier = found.setdefault(edge, label)
            if earlier is not label and (
                _is_nan(earlier) or _is_nan(label) or meaning_of(earlier) != meaning_of(label)
            ):
                raise InvalidInput(f"edge {edge!r} has two pages, {earlier!r} and {label!r}")
    return [found.get(edge, _MISSING) for edge in edges]


def _no_edge(item: Any) -> NoReturn:
    raise InvalidInput(f"the partition has {item!r}, which is not an edge of the graph")


def edges_meant(G: nx.DiGraph, item: Any) -> list[Edge]:
    """In a multigraph, a pair stands for all edges between its nodes."""
    edge = tuple(item) if isinstance(item, tuple | list) else ()
    if len(edge) > 2 and isinstance(edge[-1], dict):
        edge = edge[:-1]
    if 2 <= len(edge) <= 2 + G.is_multigraph() and _is_hashable(edge) and G.has_edge(*edge):
        if G.is_multigraph() and len(edge) == 2:
            return [(*edge, key) for key in G[edge[0]][edge[1]]]
        return [edge]
    return []


def _distinct(edges: list[Edge], labels: list[Any], partition: Partition) -> list[Hashable]:
    try:
        distinct = dict.fromkeys(labels)
    except TypeError:
        edge, label = next((e, x) for e, x in zip(edges, labels) if not _is_hashable(x))
        raise InvalidInput(f"the page of edge {edge!r} is not hashable: {label!r}") from None
    for label in distinct:
        if label is _MISSING or _is_nan(label):
            edge = next(e for e, x in zip(edges, labels) if x is label)
            where = f" in its attribute {partition!r}" if isinstance(partition, str) else ""
            raise InvalidInput(
                f"edge {edge!r} has no page{where}; to leave it to the solver give it the page "
                "None, or pass partition=None for all edges"
            )
    return [label for label in distinct if label is not None]


def meaning_of(label: Hashable) -> Hashable:
    side = side_of(label)
    return label if side is None else "LR"[side]


def _sorted(labels: list[Any]) -> list[Hashable]:
    try:
        return sorted(labels)
    except TypeError:
        # Labels that do not compare: numbers, then strings, then the rest as they came.
        numbers = sorted(x for x in labels if isinstance(x, int | float))
        strings = sorted(x for x in labels if isinstance(x, str))
        return [*numbers, *strings, *(x for x in labels if not isinstance(x, int | float | str))]


def _numbered(
    distinct: list[Hashable], budget: int | None, names: Sequence[Hashable] | None
) -> tuple[dict[Any, int], list[Hashable]]:
    title: dict[Hashable, Hashable] = {}
    for label in _sorted(distinct) if names is None else names:
        title.setdefault(meaning_of(label), label)
    if strays := [label for label in distinct if meaning_of(label) not in title]:
        raise InvalidInput(f"the page {strays[0]!r} is not among the pages {listing(names or ())}")
    budget = budget or max(2, len(title))
    if budget < len(title):
        raise InvalidInput(f"pages={budget}, but there are {len(title)}: {listing(title.values())}")

    # A lone right page keeps its side, next to a left one that nothing may use.
    size = 2 if budget == 1 and "R" in title else budget
    others = (meaning for meaning in title if meaning not in ("L", "R"))
    by_sides = size <= 2 and title.keys() <= {"L", "R"}
    spare = (n for n in count() if n not in title)
    meanings: list[Hashable] = []
    for page in range(size):
        if page < 2 and ("LR"[page] in title or by_sides):
            meanings.append("LR"[page])
        else:
            other = next(others, _MISSING)
            meanings.append(next(spare) if other is _MISSING else other)
    page_of = {meaning: page for page, meaning in enumerate(meanings)}
    number: dict[Any, int] = {label: page_of[meaning_of(label)] for label in distinct}
    number[None] = size - 1 if budget == 1 else FREE
    return number, [title.get(meaning, meaning) for meaning in meanings]
