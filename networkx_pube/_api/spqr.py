"""The SPQR tree of a NetworkX graph."""

from __future__ import annotations

from itertools import chain

import networkx as nx

from .._base.deadline import Deadline
from .._base.errors import InvalidInput
from .._base.packed import NONE, packed
from .._decomposition.path_search import P, R, S
from .._decomposition.triconnected import triconnected_components
from .._input.graph import edges_in_order, numbered_nodes

_LETTERS = {S: "S", P: "P", R: "R"}


def spqr_tree(G: nx.Graph) -> nx.Graph:
    """Return the SPQR tree of a biconnected graph, planar or not. Directions are ignored.

    Parameters
    ----------
    G : any NetworkX graph
        Biconnected and without self-loops. Parallel edges are fine.

    Returns
    -------
    nx.Graph
        A tree on the numbers from 0. Each node has a ``kind``: ``"S"`` for a cycle, ``"P"`` for
        three or more parallel edges, ``"R"`` for a simple triconnected graph. Its ``skeleton`` is
        that graph as an ``nx.MultiGraph`` on nodes of G. A skeleton's edge has either ``edge``,
        the edge of G that it is, or ``virtual``, the neighbouring tree node that it stands for;
        the other one is None. Each tree edge has its ``poles``. There are no Q-nodes, and a graph
        on two nodes is a single P-node, however few edges it has.

    Raises
    ------
    InvalidInput
        If G is not biconnected, or has a self-loop.

    See Also
    --------
    upward_book_embedding : On two pages, it works through this tree.

    Notes
    -----
    This is the path search of [1]_, with the corrections of [2]_. It takes linear time, apart from
    sorting.

    References
    ----------
    .. [1] J. E. Hopcroft and R. E. Tarjan, "Dividing a Graph into Triconnected Components", SIAM
       Journal on Computing 2(3), 1973.
    .. [2] C. Gutwenger and P. Mutzel, "A Linear Time Implementation of SPQR-Trees", Graph Drawing
       2000. https://doi.org/10.1007/3-540-44541-2_8

    Examples
    --------
    >>> tree = pube.spqr_tree(nx.diamond_graph())
    >>> sorted(kind for _, kind in tree.nodes(data="kind"))
    ['P', 'S', 'S']
    """
    if not isinstance(G, nx.Graph):
        raise InvalidInput(f"G must be a NetworkX graph, not {type(G).__name__}")
    number = numbered_nodes(G)
    nodes, edges = list(number), edges_in_order(G, number)[0]
    ends = [(number[edge[0]], number[edge[1]]) for edge in edges]
    for node in nx.nodes_with_selfloops(G):
        raise InvalidInput(f"an SPQR tree needs a graph without self-loops, and {node!r} has one")
    simple = nx.empty_graph(len(nodes))
    simple.add_edges_from(ends)
    if not nx.is_biconnected(simple):
        cut = next(nx.articulation_points(simple), None)
        why = "this one is not" if cut is None else f"{nodes[cut]!r} is a cut vertex"
        raise InvalidInput(f"an SPQR tree needs a biconnected graph, and {why}")

    skeletons = triconnected_components(len(nodes), packed(chain(*ends)), Deadline())
    tree = nx.Graph()
    for i, (kind, slots) in enumerate(zip(skeletons.kind, skeletons.slots.listed())):
        skeleton = nx.MultiGraph()
        tree.add_node(i, kind=_LETTERS[kind], skeleton=skeleton)
        for slot in slots:
            u, v = (nodes[end] for end in skeletons.ends(slot))
            if (other := skeletons.beyond(slot)) == NONE:
                skeleton.add_edge(u, v, edge=edges[slot // 2], virtual=None)
                continue
            skeleton.add_edge(u, v, edge=None, virtual=other)
            if other < i:
                tree.add_edge(other, i, poles=(u, v))
    return tree
