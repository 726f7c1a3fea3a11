"""The main job: test a partitioned digraph, embed it, lay it out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .._answers.results import BookEmbedding, Obstruction
from .._base.deadline import Deadline
from .._base.errors import InvalidInput
from .._drawing.geometry.frame import Frame
from .._drawing.styling.keywords import Align
from .._input.constraints import Constraints
from .._input.embedding import OuterFace
from .._input.graph import require_kind
from .._input.page_labels import Pages
from .._input.partition import Edge, Node, Partition
from .._input.problem import Problem
from .._plane.spine import crossings, positions
from .answering import check_problem, find_embedding, is_embeddable, spine_positions
from .backend import deadline_for


def check_upward_book_embedding(
    G: nx.DiGraph,
    partition: Partition = "page",
    counterexample: bool = False,
    *,
    pages: Pages = None,
    queues: Pages = None,
    order: Iterable[Node] | None = None,
    embedding: nx.PlanarEmbedding | None = None,
    outer_face: OuterFace = None,
    constraints: Constraints = None,
    method: str = "auto",
    timeout: float | None = None,
    backend: str | None = None,
) -> tuple[bool, BookEmbedding | Obstruction]:
    """Look for a topological order in which no two edges of one page cross.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
    partition : str, mapping, sequence, function or None
        The page of each edge: an edge attribute's name, a mapping from edge to page, one collection
        of edges a page, or a function of ``(u, v, data)``. A page of None is left to the solver,
        and ``partition=None`` leaves them all.
    counterexample : bool
        Whether to make the obstruction edge-minimal.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    embedding : nx.PlanarEmbedding, optional
        A prescribed planar embedding.
    outer_face : half-edge or list of Placement, optional
        A half-edge with the outer face to its right. By default any face may be the outer one.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"`` or one of ``methods()``.
    timeout : float, optional
        Seconds for the whole call.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    (True, BookEmbedding) or (False, Obstruction)

    Raises
    ------
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong, or the method does not cover the graph.

    Examples
    --------
    >>> G = nx.DiGraph([("s", "a"), ("s", "b"), ("a", "t"), ("b", "t")])
    >>> check_upward_book_embedding(G, lambda u, v, data: "L" if "a" in (u, v) else "R")
    (True, <BookEmbedding of 4 nodes and 4 edges, by series-parallel>)
    >>> check_upward_book_embedding(G, None, pages=1)
    (False, <Obstruction 'no-order' of 4 edges>)
    """
    require_kind(G, directed=True, twin="check_book_embedding")
    deadline = deadline_for(timeout)
    problem = Problem(
        G,
        partition,
        deadline,
        pages=pages,
        queues=queues,
        order=order,
        embedding=embedding,
        outer_face=outer_face,
        constraints=constraints,
    )
    return check_problem(problem, method=method, deadline=deadline, counterexample=counterexample)


def is_upward_book_embeddable(
    G: nx.DiGraph,
    partition: Partition = "page",
    *,
    pages: Pages = None,
    queues: Pages = None,
    order: Iterable[Node] | None = None,
    embedding: nx.PlanarEmbedding | None = None,
    outer_face: OuterFace = None,
    constraints: Constraints = None,
    method: str = "auto",
    timeout: float | None = None,
    backend: str | None = None,
) -> bool:
    """Whether G has an upward book embedding.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
    partition : str, mapping, sequence, function or None
        The page of each edge: an edge attribute's name, a mapping from edge to page, one collection
        of edges a page, or a function of ``(u, v, data)``. A page of None is left to the solver,
        and ``partition=None`` leaves them all.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    embedding : nx.PlanarEmbedding, optional
        A prescribed planar embedding.
    outer_face : half-edge or list of Placement, optional
        A half-edge with the outer face to its right. By default any face may be the outer one.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"`` or one of ``methods()``.
    timeout : float, optional
        Seconds for the whole call.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    bool

    Raises
    ------
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong, or the method does not cover the graph.

    Examples
    --------
    >>> is_upward_book_embeddable(nx.cycle_graph(3, nx.DiGraph), None)
    False
    """
    require_kind(G, directed=True, twin="is_book_embeddable")
    deadline = deadline_for(timeout)
    problem = Problem(
        G,
        partition,
        deadline,
        pages=pages,
        queues=queues,
        order=order,
        embedding=embedding,
        outer_face=outer_face,
        constraints=constraints,
    )
    return is_embeddable(problem, method=method, deadline=deadline)


def upward_book_embedding(
    G: nx.DiGraph,
    partition: Partition = "page",
    *,
    pages: Pages = None,
    queues: Pages = None,
    order: Iterable[Node] | None = None,
    embedding: nx.PlanarEmbedding | None = None,
    outer_face: OuterFace = None,
    constraints: Constraints = None,
    method: str = "auto",
    timeout: float | None = None,
    backend: str | None = None,
) -> BookEmbedding:
    """Return an upward book embedding, or raise ``NotEmbeddable``.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
    partition : str, mapping, sequence, function or None
        The page of each edge: an edge attribute's name, a mapping from edge to page, one collection
        of edges a page, or a function of ``(u, v, data)``. A page of None is left to the solver,
        and ``partition=None`` leaves them all.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    embedding : nx.PlanarEmbedding, optional
        A prescribed planar embedding.
    outer_face : half-edge or list of Placement, optional
        A half-edge with the outer face to its right. By default any face may be the outer one.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"`` or one of ``methods()``.
    timeout : float, optional
        Seconds for the whole call.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    BookEmbedding

    Raises
    ------
    NotEmbeddable
        If there is none. Its ``obstruction`` says why.
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong, or the method does not cover the graph.

    Examples
    --------
    >>> upward_book_embedding(nx.DiGraph([("b", "c"), ("a", "b")]), None).order
    ('a', 'b', 'c')
    """
    require_kind(G, directed=True, twin="book_embedding")
    deadline = deadline_for(timeout)
    problem = Problem(
        G,
        partition,
        deadline,
        pages=pages,
        queues=queues,
        order=order,
        embedding=embedding,
        outer_face=outer_face,
        constraints=constraints,
    )
    return find_embedding(problem, method=method, deadline=deadline)


def upward_book_layout(
    G: nx.DiGraph,
    partition: Partition = "page",
    align: Align = "vertical",
    scale: float = 1,
    center: Sequence[float] | None = None,
    *,
    pages: Pages = None,
    queues: Pages = None,
    order: Iterable[Node] | None = None,
    embedding: nx.PlanarEmbedding | None = None,
    outer_face: OuterFace = None,
    constraints: Constraints = None,
    method: str = "auto",
    timeout: float | None = None,
    allow_crossings: bool = False,
    backend: str | None = None,
) -> dict[Node, NDArray[np.float64]]:
    """Return the position of each node on the spine of an embedding, or raise ``NotEmbeddable``.

    The spine points up, or to the right if `align` is ``"horizontal"``.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
    partition : str, mapping, sequence, function or None
        The page of each edge: an edge attribute's name, a mapping from edge to page, one collection
        of edges a page, or a function of ``(u, v, data)``. A page of None is left to the solver,
        and ``partition=None`` leaves them all.
    align : "vertical", "horizontal" or "circular"
        Whether edges point up, to the right, or counterclockwise.
    scale : float
        How far the positions reach to each side of `center`.
    center : pair of numbers, optional
        By default the origin.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    embedding : nx.PlanarEmbedding, optional
        A prescribed planar embedding.
    outer_face : half-edge or list of Placement, optional
        A half-edge with the outer face to its right. By default any face may be the outer one.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"`` or one of ``methods()``.
    timeout : float, optional
        Seconds for the whole call.
    allow_crossings : bool
        Whether to give the positions of `upward_book_drawing`, which never fails.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    dict
        The position of each node.

    Raises
    ------
    NotEmbeddable
        If there is none. Its ``obstruction`` says why.
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong, or the method does not cover the graph.

    Examples
    --------
    >>> upward_book_layout(nx.DiGraph([("a", "b")]), None)
    {'a': array([ 0., -1.]), 'b': array([0., 1.])}
    """
    require_kind(G, directed=True, twin="book_layout")
    return spine_positions(
        G,
        partition,
        frame=Frame(align=align, scale=scale, center=center, is_spine=True),
        method=method,
        timeout=timeout,
        allow_crossings=allow_crossings,
        pages=pages,
        queues=queues,
        order=order,
        constraints=constraints,
        embedding=embedding,
        outer_face=outer_face,
    )


def book_crossings(
    G: nx.Graph, partition: Partition, order: Iterable[Node], *, backend: str | None = None
) -> Iterator[tuple[Edge, Edge]]:
    """Return the pairs of edges that cross on a page in `order`, whichever way they point.

    Parameters
    ----------
    G : graph
        Directed or not.
    partition : str, mapping, sequence or function
        The page of each edge, as in `upward_book_embedding`. None may be free.
    order : sequence of nodes
        From bottom to top.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    iterator over pairs of edges

    Raises
    ------
    InvalidInput
        If an edge has no page, or the order does not have each node once.

    Examples
    --------
    >>> G = nx.DiGraph([(0, 2), (1, 3)])
    >>> list(book_crossings(G, [G.edges], range(4)))
    [((0, 2), (1, 3))]
    """
    problem = Problem(G, partition, Deadline())
    edges, number = problem.edges, problem.number
    at = positions(problem.number_order(order))
    if None in problem.labels:
        edge = edges[problem.labels.index(None)]
        raise InvalidInput(f"edge {edge!r} has no page, and crossings need all pages given")
    pages = [problem.instance.pages[e] for e in problem.merged_into]
    pairs = crossings(at, [number[e[0]] for e in edges], [number[e[1]] for e in edges], pages)
    return ((edges[e], edges[f]) for e, f in pairs)
