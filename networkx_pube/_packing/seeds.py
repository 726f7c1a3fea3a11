"""Finds a Kuratowski subgraph to start from, in a small ball around a node."""

from __future__ import annotations

from .._base.collector import collect_young
from .._base.deadline import Deadline, allowing
from .._decomposition.balls import ball
from .._decomposition.planarity import is_planar
from .._decomposition.reductions import paths
from .._numbered.instance import Instance

# The nodes of the first ball around a node, and by how much each further one is larger.
_LEAST_NODES, _GROWTH = 8, 1.3
# The work for one seed: some twenty tests of the whole graph, and enough for any small one.
_MOST_WORK, _MOST_WORK_AN_EDGE = 15_000, 20


def _is_planar(graph: Instance, edges: list[int], deadline: Deadline) -> bool:
    """Whether these edges of the graph are planar."""
    collect_young()
    return is_planar(graph.subgraph(edges)[0], deadline)


def seed_near(graph: Instance, centre: int, deadline: Deadline) -> list[list[int]] | None:
    """Return a Kuratowski subgraph near a node, as the edges of its paths; None if there is none.

    The graph must be simple and connected. It is None too if finding one takes too long, as it
    does where all such subgraphs are huge, and so of no use.
    """
    with allowing(deadline, _MOST_WORK + _MOST_WORK_AN_EDGE * graph.edge_count) as allowance:
        return _in_a_growing_ball(graph, centre, allowance)
    return None


def _in_a_growing_ball(graph: Instance, centre: int, deadline: Deadline) -> list[list[int]] | None:
    """Return a Kuratowski subgraph of the first ball around a node that has one."""
    size = _LEAST_NODES
    while True:
        edges = ball(graph, [centre], most_nodes=size, prefers_hubs=False)
        if not _is_planar(graph, edges, deadline):
            return _kuratowski_paths(graph, edges, deadline)
        if size >= graph.node_count:
            return None
        size = int(size * _GROWTH) + 1


def _kuratowski_paths(graph: Instance, edges: list[int], deadline: Deadline) -> list[list[int]]:
    """Drop ever smaller chunks of these edges while the rest is not planar. Return its paths.

    ``nx.check_planarity`` finds one too, but with a test for every single edge.
    """
    count = len(edges) // 2
    while True:
        chains = [
            [edges[e] for e in path] for *_, path in paths(graph.subgraph(edges)[0], deadline)
        ]
        if not count:
            return chains
        count = min(count, len(chains) // 4 + 1)
        for start in range(0, len(chains), count):
            gone = {e for chain in chains[start : start + count] for e in chain}
            rest = [e for e in edges if e not in gone]
            if not _is_planar(graph, rest, deadline):
                edges = rest
        count //= 2
