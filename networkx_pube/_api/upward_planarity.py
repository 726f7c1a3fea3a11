"""Upward planarity, through the paper's reduction to two pages."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import networkx as nx
import numpy as np

from .._answers.layout import Midpoint, UpwardPlanarLayout
from .._answers.results import NotEmbeddable, obstruction_of
from .._base.deadline import Deadline
from .._deciding.upward_planarity import upward_planar_order
from .._drawing.geometry.frame import Frame
from .._drawing.geometry.polylines import polylines
from .._input.embedding import OuterFace
from .._input.graph import edges_in_order, numbered_nodes, require_kind
from .._input.partition import Edge
from .._input.problem import Problem
from .._numbered.instance import Layout, Refutation
from .backend import deadline_for


def upward_planarity_reduction(G: nx.DiGraph) -> nx.DiGraph:
    """Return a two-page digraph that has an upward book embedding just if G is upward planar.

    Each edge gets a new node in its middle, whose ``edge`` is that edge. The lower half goes on
    the page ``"L"``, the upper half on ``"R"``.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph

    Returns
    -------
    DiGraph
        With its pages in ``page``, and a `Midpoint` for each edge of G.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    is_upward_planar : The test itself.
    write_proof : A proof of a "no" for the result.

    Notes
    -----
    This reduction shows that two pages are NP-complete [1]_. It takes linear time.

    References
    ----------
    .. [1] G. Da Lozzo, F. Frati and I. Rutter, "Upward Book Embeddings of Partitioned Digraphs",
       SoCG 2026. https://doi.org/10.4230/LIPIcs.SoCG.2026.36

    Examples
    --------
    >>> list(pube.upward_planarity_reduction(nx.DiGraph([(0, 1)])).edges(data="page"))
    [(0, Midpoint(edge=(0, 1)), 'L'), (Midpoint(edge=(0, 1)), 1, 'R')]
    """
    require_kind(G, directed=True)
    number = numbered_nodes(G)
    H = nx.empty_graph(list(number), nx.DiGraph)
    for edge in edges_in_order(G, number)[0]:
        H.add_edge(edge[0], Midpoint(edge), page="L")
        H.add_edge(Midpoint(edge), edge[1], page="R")
    return H


def _solve(
    G: nx.DiGraph, embedding: nx.PlanarEmbedding | None, outer_face: OuterFace, deadline: Deadline
) -> tuple[Problem, Layout | Refutation]:
    require_kind(G, directed=True)
    problem = Problem(G, None, deadline, embedding=embedding, outer_face=outer_face)
    return problem, upward_planar_order(problem.instance, deadline)


def is_upward_planar(
    G: nx.DiGraph,
    embedding: nx.PlanarEmbedding | None = None,
    outer_face: OuterFace = None,
    timeout: float | None = None,
    *,
    backend: str | None = None,
) -> bool:
    """Whether G can be drawn without crossings and with every edge rising.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
    embedding : nx.PlanarEmbedding, optional
        A prescribed planar embedding.
    outer_face : half-edge or list of Placement, optional
        A half-edge with the outer face to its right. By default any face may be the outer one.
    timeout : float, optional
        Seconds for the whole call.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    bool
        Whether G is upward planar.

    Raises
    ------
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    upward_planar_layout : The drawing, or the obstruction.
    upward_planarity_reduction : The two-page digraph behind the test.

    Notes
    -----
    Upward planarity is NP-complete [1]_. The answer is exact: it comes from the reduction to two
    pages in [2]_, after leaves and paths are taken out. Most graphs take about as long as
    ``nx.check_planarity``, and the worst case is exponential. With a prescribed embedding it takes
    O(n√n).

    References
    ----------
    .. [1] A. Garg and R. Tamassia, "On the Computational Complexity of Upward and Rectilinear
       Planarity Testing", SIAM Journal on Computing 31(2), 2001.
       https://doi.org/10.1137/S0097539794277123
    .. [2] G. Da Lozzo, F. Frati and I. Rutter, "Upward Book Embeddings of Partitioned Digraphs",
       SoCG 2026. https://doi.org/10.4230/LIPIcs.SoCG.2026.36

    Examples
    --------
    >>> pube.is_upward_planar(nx.DiGraph(nx.complete_graph(4).edges))
    True
    """
    return isinstance(_solve(G, embedding, outer_face, deadline_for(timeout))[1], Layout)


def upward_planar_layout(
    G: nx.DiGraph,
    embedding: nx.PlanarEmbedding | None = None,
    outer_face: OuterFace = None,
    timeout: float | None = None,
    *,
    align: Literal["vertical", "horizontal"] = "vertical",
    scale: float = 1,
    center: Sequence[float] | None = None,
    backend: str | None = None,
) -> UpwardPlanarLayout:
    """Return an upward planar drawing with at most two bends an edge, or raise ``NotEmbeddable``.

    `to_dot` and the other drawing functions take the result.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
    embedding : nx.PlanarEmbedding, optional
        A prescribed planar embedding.
    outer_face : half-edge or list of Placement, optional
        A half-edge with the outer face to its right. By default any face may be the outer one.
    timeout : float, optional
        Seconds for the whole call.
    align : "vertical" or "horizontal"
        Whether edges point up or to the right.
    scale : float
        How far the positions reach to each side of `center`.
    center : pair of numbers, optional
        By default the origin.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    UpwardPlanarLayout
        The position of each node, and the polyline of each edge.

    Raises
    ------
    NotEmbeddable
        If there is none. Its ``obstruction`` says why.
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    is_upward_planar : Just the answer.
    write_drawing, draw_book : A picture of the result.

    Notes
    -----
    Upward planarity is NP-complete [1]_. The answer is exact: it comes from the reduction to two
    pages in [2]_, after leaves and paths are taken out. Most graphs take about as long as
    ``nx.check_planarity``, and the worst case is exponential. With a prescribed embedding it takes
    O(n√n).

    References
    ----------
    .. [1] A. Garg and R. Tamassia, "On the Computational Complexity of Upward and Rectilinear
       Planarity Testing", SIAM Journal on Computing 31(2), 2001.
       https://doi.org/10.1137/S0097539794277123
    .. [2] G. Da Lozzo, F. Frati and I. Rutter, "Upward Book Embeddings of Partitioned Digraphs",
       SoCG 2026. https://doi.org/10.4230/LIPIcs.SoCG.2026.36

    Examples
    --------
    >>> positions, routes = pube.upward_planar_layout(nx.DiGraph([("a", "b")]))
    >>> routes["a", "b"].tolist()
    [[0.0, -1.0], [0.0, 1.0]]
    """
    deadline, frame = deadline_for(timeout), Frame(align=align, scale=scale, center=center)
    problem, result = _solve(G, embedding, outer_face, deadline)
    if isinstance(result, Refutation):
        raise NotEmbeddable(obstruction_of(problem, result, question="upward planarity"))
    instance = problem.instance
    copies: list[list[Edge]] = [[] for _ in range(instance.edge_count)]
    for edge, e in zip(problem.edges, problem.merged_into):
        copies[e].append(edge)
    points, lines = polylines(
        result.order, instance.tails, instance.heads, list(map(len, copies)), deadline
    )
    routes = dict(zip((edge for group in copies for edge in group), lines))
    fitted = frame.fit([*points, *(point for line in lines for point in line)])
    pieces = np.split(fitted, np.cumsum([len(points), *map(len, lines)])[:-1])
    return UpwardPlanarLayout(
        positions=dict(zip(problem.nodes, pieces[0])),
        routes=dict(zip(routes, pieces[1:])),
        _grid=dict(zip(problem.nodes, points)),
        _grid_routes=routes,
        _attributes=problem.attributes(),
    )
