"""One page, seen as a circle. Directions and pages are ignored."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import replace

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .._base.errors import InvalidInput
from .._input.graph import edges_in_order, numbered_nodes, require_graph
from .._input.groups import Groups, read_groups
from .._input.options import Seed
from .._input.partition import Node
from .._input.problem import Problem
from .._input.values import Columns
from .answering import is_embeddable
from .backend import deadline_for
from .drawing import drawing_of, effort_for, problem_to_draw


def _simple(G: nx.Graph) -> nx.Graph:
    """Return G without its directions, its attributes and its parallel edges."""
    require_graph(G)
    number, H = numbered_nodes(G), nx.Graph()
    H.add_nodes_from((node, {}) for node in number)
    H.add_edges_from(edge[:2] for edge in edges_in_order(G, number)[0])
    return H


def is_outerplanar(G: nx.Graph, *, backend: str | None = None) -> bool:
    """Whether G fits one page: on a circle, with no two chords crossing.

    Parameters
    ----------
    G : graph
        Its directions and pages are ignored.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    bool
        Whether G is outerplanar.

    Raises
    ------
    InvalidInput
        If G is not a graph.

    See Also
    --------
    book_embedding : With ``pages=1``, the order.
    book_thickness : The fewest pages.

    Notes
    -----
    Nodes with at most two neighbours are taken away one by one, as in [1]_, in linear time. The
    order that this gives is then verified in O(m log m).

    References
    ----------
    .. [1] S. L. Mitchell, "Linear Algorithms to Recognize Outerplanar and Maximal Outerplanar
       Graphs", Information Processing Letters 9(5), 1979.

    Examples
    --------
    >>> pube.is_outerplanar(nx.cycle_graph(5)), pube.is_outerplanar(nx.complete_graph(4))
    (True, False)
    """
    deadline = deadline_for(None)
    problem = Problem(_simple(G), None, deadline, pages=1)
    return is_embeddable(problem, method="one-page", deadline=deadline)


def circular_layout(
    G: nx.Graph,
    scale: float = 1,
    center: Sequence[float] | None = None,
    dim: int = 2,
    store_pos_as: Hashable | None = None,
    *,
    groups: Groups = None,
    effort: float = 1,
    seed: Seed = 0,
    timeout: float | None = None,
    backend: str | None = None,
) -> dict[Node, NDArray[np.float64]]:
    """Return the positions of ``nx.circular_layout``, with the nodes ordered for few crossings.

    Parameters
    ----------
    G : graph or list of nodes
        Its directions and pages are ignored, and parallel edges count once.
    scale, center, dim, store_pos_as : optional
        As for ``nx.circular_layout``. The last is the only option that writes to a graph.
    groups, effort, seed, timeout : optional
        As for `book_drawing`.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    dict
        The position of each node.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    draw_circular : The picture.
    book_drawing : With ``pages=1``, the order and its crossings.

    Notes
    -----
    The fewest crossings on a circle are NP-hard to find [1]_. The order is the best that
    `book_drawing` finds on one page, at the same cost.

    References
    ----------
    .. [1] M. Baur and U. Brandes, "Crossing Reduction in Circular Layouts", WG 2004.

    Examples
    --------
    >>> G = nx.Graph([(0, 2), (1, 3), (0, 1), (2, 3)])
    >>> positions = pube.circular_layout(G)
    >>> float(round(positions[0] @ positions[3]))  # Opposite each other, as the cycle has them.
    -1.0
    """
    work = effort_for(effort=effort, seed=seed, timeout=timeout)
    graph = G if isinstance(G, nx.Graph) else nx.empty_graph(G)
    H, group_of = _simple(graph), read_groups(groups, graph, Columns.of_nodes(graph))
    try:
        places = nx.circular_layout(H, scale, center, dim).values()
    except (TypeError, ValueError) as error:
        raise InvalidInput(str(error)) from None
    problem = problem_to_draw(H, None, pages=1)
    order = drawing_of(problem, replace(work, wants_bound=False), group_of=group_of).order
    place_of = dict(zip(order, places))
    positions = {node: place_of[node] for node in H}
    if store_pos_as is not None:
        nx.set_node_attributes(G, positions, store_pos_as)
    return positions
