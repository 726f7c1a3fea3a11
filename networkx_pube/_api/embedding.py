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
        A cycle or a loop is a "no".
    partition : str, mapping, sequence, function or None
        The page of each edge. Give an edge attribute's name, a mapping from edge to page or from
        page to its edges, one collection of edges a page, or a function of ``(u, v, data)``. A page
        of None is left to the solver, and ``partition=None`` leaves them all.
    counterexample : bool
        Whether to make the obstruction minimal, so that each of its edges is needed.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    embedding : nx.PlanarEmbedding, optional
        A prescribed planar embedding. It cannot go with `order`, `queues` or `constraints`, with
        more than two pages, or with parallel edges on different pages.
    outer_face : half-edge or list of Placement, optional
        A half-edge with the outer face to its right. By default any face may be the outer one.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"``, or one of `methods`, which must then cover the graph.
    timeout : float, optional
        Seconds for the whole call.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    answer : bool
        Whether there is an embedding.
    certificate : BookEmbedding or Obstruction
        The embedding, or why there is none.

    Raises
    ------
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong, or the method does not cover the graph.
    nx.NetworkXNotImplemented
        If G is undirected.

    See Also
    --------
    upward_book_embedding : The same, but a "no" is raised.
    check_book_embedding : For undirected graphs.
    write_proof : A proof of a "no" that others can check.

    Notes
    -----
    The answer is exact, and an embedding is verified before it is returned. The problem is
    NP-complete from two pages on [1]_, so the worst case is exponential.

    These cases take polynomial time, for n nodes and m edges with given pages: a prescribed order,
    O(m log m); one page, O(m log m) [2]_; a prescribed embedding, O(n√n); and two pages of a
    partial 2-tree, O(n³), or O(n²) if it is biconnected. On most large graphs, two given pages take
    less time than ``nx.check_planarity``. A minimal obstruction takes about one more solve for each
    of its paths.

    References
    ----------
    .. [1] G. Da Lozzo, F. Frati and I. Rutter, "Upward Book Embeddings of Partitioned Digraphs",
       SoCG 2026. https://doi.org/10.4230/LIPIcs.SoCG.2026.36
    .. [2] L. S. Heath and S. V. Pemmaraju, "Stack and Queue Layouts of Directed Acyclic Graphs:
       Part II", SIAM Journal on Computing 28(5), 1999.

    Examples
    --------
    Two paths from s to t fit if each has a page of its own.

    >>> G = nx.DiGraph()
    >>> nx.add_path(G, "sat", page="L")
    >>> nx.add_path(G, "sbt", page="R")
    >>> answer, book = pube.check_upward_book_embedding(G)
    >>> answer, book.order
    (True, ('s', 'a', 'b', 't'))

    On one page they do not.

    >>> answer, obstruction = pube.check_upward_book_embedding(G, None, pages=1)
    >>> print(obstruction)
    every topological order makes two edges of one page cross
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
        A cycle or a loop is a "no".
    partition : str, mapping, sequence, function or None
        The page of each edge. Give an edge attribute's name, a mapping from edge to page or from
        page to its edges, one collection of edges a page, or a function of ``(u, v, data)``. A page
        of None is left to the solver, and ``partition=None`` leaves them all.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    embedding : nx.PlanarEmbedding, optional
        A prescribed planar embedding. It cannot go with `order`, `queues` or `constraints`, with
        more than two pages, or with parallel edges on different pages.
    outer_face : half-edge or list of Placement, optional
        A half-edge with the outer face to its right. By default any face may be the outer one.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"``, or one of `methods`, which must then cover the graph.
    timeout : float, optional
        Seconds for the whole call.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    bool
        Whether there is an embedding.

    Raises
    ------
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong, or the method does not cover the graph.
    nx.NetworkXNotImplemented
        If G is undirected.

    See Also
    --------
    check_upward_book_embedding : The answer with its embedding or its obstruction.
    is_book_embeddable : For undirected graphs.

    Notes
    -----
    The answer is exact, and an embedding is verified before it is returned. The problem is
    NP-complete from two pages on [1]_, so the worst case is exponential.
    `check_upward_book_embedding` gives the cost of the easier cases.

    References
    ----------
    .. [1] G. Da Lozzo, F. Frati and I. Rutter, "Upward Book Embeddings of Partitioned Digraphs",
       SoCG 2026. https://doi.org/10.4230/LIPIcs.SoCG.2026.36

    Examples
    --------
    >>> G = nx.DiGraph(nx.complete_graph(5).edges)
    >>> pube.is_upward_book_embeddable(G, None), pube.is_upward_book_embeddable(G, None, pages=3)
    (False, True)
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
        A cycle or a loop is a "no".
    partition : str, mapping, sequence, function or None
        The page of each edge. Give an edge attribute's name, a mapping from edge to page or from
        page to its edges, one collection of edges a page, or a function of ``(u, v, data)``. A page
        of None is left to the solver, and ``partition=None`` leaves them all.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    embedding : nx.PlanarEmbedding, optional
        A prescribed planar embedding. It cannot go with `order`, `queues` or `constraints`, with
        more than two pages, or with parallel edges on different pages.
    outer_face : half-edge or list of Placement, optional
        A half-edge with the outer face to its right. By default any face may be the outer one.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"``, or one of `methods`, which must then cover the graph.
    timeout : float, optional
        Seconds for the whole call.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    BookEmbedding
        The order of the nodes, and the page of each edge.

    Raises
    ------
    NotEmbeddable
        If there is none. Its ``obstruction`` says why.
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong, or the method does not cover the graph.
    nx.NetworkXNotImplemented
        If G is undirected.

    See Also
    --------
    check_upward_book_embedding : The same, but a "no" is returned.
    upward_book_drawing : Few crossings, for a graph that does not fit.
    book_embedding : For undirected graphs.

    Notes
    -----
    The answer is exact, and an embedding is verified before it is returned. The problem is
    NP-complete from two pages on [1]_, so the worst case is exponential.
    `check_upward_book_embedding` gives the cost of the easier cases.

    References
    ----------
    .. [1] G. Da Lozzo, F. Frati and I. Rutter, "Upward Book Embeddings of Partitioned Digraphs",
       SoCG 2026. https://doi.org/10.4230/LIPIcs.SoCG.2026.36

    Examples
    --------
    >>> G = nx.DiGraph()
    >>> nx.add_path(G, "sat", page="L")
    >>> nx.add_path(G, "sbt", page="R")
    >>> book = pube.upward_book_embedding(G)
    >>> book.order, book.pages["s", "b"]
    (('s', 'a', 'b', 't'), 'R')

    With ``partition=None`` the solver chooses the pages.

    >>> pube.upward_book_embedding(G, None, constraints=[pube.Before("b", "a")]).order
    ('s', 'b', 'a', 't')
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
        A cycle or a loop is a "no".
    partition : str, mapping, sequence, function or None
        The page of each edge. Give an edge attribute's name, a mapping from edge to page or from
        page to its edges, one collection of edges a page, or a function of ``(u, v, data)``. A page
        of None is left to the solver, and ``partition=None`` leaves them all.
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
        A prescribed planar embedding. It cannot go with `order`, `queues` or `constraints`, with
        more than two pages, or with parallel edges on different pages.
    outer_face : half-edge or list of Placement, optional
        A half-edge with the outer face to its right. By default any face may be the outer one.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"``, or one of `methods`, which must then cover the graph.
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
    nx.NetworkXNotImplemented
        If G is undirected.

    See Also
    --------
    upward_book_embedding : The order and the pages.
    book_geometry : Positions together with the curves of the edges.
    book_layout : For undirected graphs.

    Notes
    -----
    The cost is that of `upward_book_embedding`, which is exponential at worst [1]_, or with
    `allow_crossings` that of `upward_book_drawing`.

    References
    ----------
    .. [1] G. Da Lozzo, F. Frati and I. Rutter, "Upward Book Embeddings of Partitioned Digraphs",
       SoCG 2026. https://doi.org/10.4230/LIPIcs.SoCG.2026.36

    Examples
    --------
    >>> pube.upward_book_layout(nx.DiGraph([("a", "b")]), None)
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
        Each crossing once.

    Raises
    ------
    InvalidInput
        If an edge has no page, or the order does not have each node once.

    See Also
    --------
    upward_book_drawing, book_drawing : An order with few crossings.

    Notes
    -----
    Finding no pair takes O(m log m) for m edges, so this is a quick check of an order from
    elsewhere. Two edges cross just if their ends alternate along the spine [1]_.

    References
    ----------
    .. [1] F. Bernhart and P. C. Kainen, "The Book Thickness of a Graph", Journal of Combinatorial
       Theory B 27(3), 1979.

    Examples
    --------
    >>> G = nx.DiGraph([(0, 2), (1, 3)])
    >>> list(pube.book_crossings(G, [G.edges], range(4)))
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
