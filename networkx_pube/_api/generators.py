"""Partitioned DAGs for experiments. Each has its pages in the edge attribute ``page``."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from numbers import Integral
from random import Random
from typing import Any, TypeVar, cast

import networkx as nx

from .._base.errors import InvalidInput, is_number
from .._decomposition.orders import Spine
from .._input.page_labels import default_labels

F = TypeVar("F", bound=Callable[..., Any])


def _seeded(function: F) -> F:
    """Let a generator take any ``seed=`` that NetworkX takes, and get a ``Random``."""
    return cast(F, nx.utils.py_random_state("seed")(function))


def _require_count(name: str, value: object, least: int) -> None:
    if not isinstance(value, Integral) or int(value) < least:
        raise InvalidInput(f"{name} must be a whole number, {least} or more, not {value!r}")


def _require_probability(p: float) -> None:
    if not is_number(p, least=0, most=1):
        raise InvalidInput(f"p must be from 0 to 1, not {p!r}")


def _with_random_names(
    order: Sequence[int], pages: dict[tuple[int, int], Hashable], random: Random
) -> nx.DiGraph:
    """Return the graph of a planted embedding, with its nodes renamed at random.

    Neither the names nor the order of nodes and edges may give the spine away.
    """
    name = random.sample(range(len(order)), len(order))
    G = nx.empty_graph(len(order), nx.DiGraph)
    G.add_edges_from(sorted((name[u], name[v], {"page": page}) for (u, v), page in pages.items()))
    G.graph["order"] = [name[v] for v in order]
    return G


@_seeded
def random_book_graph(n: int, p: float = 0.6, pages: int = 2, seed: Any = None) -> nx.DiGraph:
    """Return a random embeddable DAG on ``range(n)``. ``G.graph["order"]`` is a valid order.

    Each page is filled with as many edges as fit without a crossing, and each of those is kept
    with probability `p`.

    Parameters
    ----------
    n : int
        The number of nodes.
    p : float
        From 0 to 1.
    pages : int
        The number of pages.
    seed : int, random state or None
        As in NetworkX.

    Returns
    -------
    DiGraph
        With its pages in ``page``.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    random_series_parallel_book_graph : The same for partial 2-trees.
    upward_book_embedding : It finds an order again.

    Notes
    -----
    A lower `p` gives sparser graphs, which are harder on three or more pages. The names of the
    nodes and the order of the edges do not give the order away.

    Examples
    --------
    >>> pube.is_upward_book_embeddable(pube.random_book_graph(50, seed=1))
    True
    """
    _require_count("n", n, least=0)
    _require_count("pages", pages, least=1)
    _require_probability(p)
    offers: dict[tuple[int, int], list[Hashable]] = {}
    for label in default_labels(pages):
        # Cut ears off the polygon, in random order.
        below, above = list(range(-1, n - 1)), list(range(1, n + 1))
        chords = [(v, v + 1) for v in range(n - 1)]
        for v in seed.sample(range(1, n - 1), max(n - 2, 0)):
            chords.append((below[v], above[v]))
            above[below[v]], below[above[v]] = above[v], below[v]
        for chord in chords:
            if seed.random() < p:
                offers.setdefault(chord, []).append(label)
    return _with_random_names(
        range(n), {edge: seed.choice(labels) for edge, labels in offers.items()}, seed
    )


@_seeded
def random_series_parallel_book_graph(n: int, p: float = 0.5, seed: Any = None) -> nx.DiGraph:
    """Return a random embeddable biconnected partial 2-tree on ``range(n)``, on two pages.

    Each new node is joined to both ends of an edge, which then stays with probability `p`.
    ``G.graph["order"]`` is a valid order.

    Parameters
    ----------
    n : int
        The number of nodes, 3 or more.
    p : float
        From 0 to 1.
    seed : int, random state or None
        As in NetworkX.

    Returns
    -------
    DiGraph
        With its pages in ``page``.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    random_book_graph : Any number of pages, and rigid parts too.

    Examples
    --------
    >>> nx.is_biconnected(pube.random_series_parallel_book_graph(20, seed=1).to_undirected())
    True
    """
    _require_count("n", n, least=3)
    _require_probability(p)
    spine = Spine([0, 1])
    # By (node, whether they lie above it, page): its neighbours, the nearest first.
    fans: dict[tuple[int, bool, str], list[int]] = {(0, True, "L"): [1], (1, False, "L"): [0]}
    for new in range(2, n):
        while True:
            u, up, page = seed.randrange(new), seed.random() < 0.5, seed.choice("LR")
            if fan := fans.get((u, up, page)):
                break
        # Right next to u: under its shortest edge, or on the far side, over its longest.
        under = bool(fans.get((u, not up, page))) or seed.random() < 0.5
        v, side, short = fan[0 if under else -1], up == under, seed.choice("LR")
        spine.insert([new], u, above=side)
        back = fans[v, not up, page]
        back.insert(back.index(u) + (not under), new)
        if new > 2 and seed.random() >= p:
            back.remove(u)
            fan.remove(v)
        fans.setdefault((u, side, short), []).insert(0, new)
        fans.setdefault((new, not side, short), []).append(u)
        fans.setdefault((new, up, page), []).append(v)
    pages: dict[tuple[int, int], Hashable] = {
        (u, v): page for (u, up, page), fan in fans.items() if up for v in fan
    }
    return _with_random_names(spine.order(), pages, seed)


def map_folding_graph(rows: int, columns: int, upward: Iterable[bool]) -> nx.DiGraph:
    """Return the digraph whose upward book embeddings are the foldings of a map.

    The nodes are the squares ``(row, column)``. `upward` has a flag for each crease, in the order
    of ``nx.grid_2d_graph(rows, columns).edges``: whether its second square lies above its first.
    The pages ``"N"``, ``"E"``, ``"S"`` and ``"W"`` are the four sides of the folded stack.

    Parameters
    ----------
    rows : int
    columns : int
    upward : iterable of bool
        One for each crease.

    Returns
    -------
    DiGraph
        With its pages in ``page``.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    all_upward_book_embeddings : All foldings of the map.
    is_upward_book_embeddable : Whether it folds at all.

    Examples
    --------
    >>> list(pube.map_folding_graph(1, 2, [True]).edges(data="page"))
    [((0, 0), (0, 1), 'E')]
    """
    _require_count("rows", rows, least=1)
    _require_count("columns", columns, least=1)
    grid, flags = nx.grid_2d_graph(rows, columns), list(upward)
    if len(flags) != len(grid.edges):
        raise InvalidInput(f"the map has {len(grid.edges)} creases, but upward has {len(flags)}")
    G = nx.empty_graph(grid, nx.DiGraph)
    for (u, v), flag in zip(grid.edges, flags):
        page = "EW"[min(u, v)[1] % 2] if u[0] == v[0] else "SN"[min(u, v)[0] % 2]
        G.add_edge(*((u, v) if flag else (v, u)), page=page)
    return G
