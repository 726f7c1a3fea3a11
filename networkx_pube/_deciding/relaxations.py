"""Refutes constraints on a smaller graph, which every embedding of the whole would give too.

This never gives a "yes".
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import networkx as nx
from networkx.utils import UnionFind

from .._base.deadline import Deadline, allowing
from .._decomposition.orders import directed_cycle
from .._numbered.instance import Instance, Refutation, restrict, singled_out_nodes
from .._numbered.rules import groups_in, is_hereditary
from .._sat.order_model import OrderModel
from .answer import Answer

# The nodes of the first part and of the largest, and by how much each is larger than the last.
_LEAST_NODES, _MOST_NODES, _GROWTH = 12, 400, 1.4
# A part that has more of the nodes than this is no easier than the whole.
_MOST_SHARE = 0.6
# SAT's work for each node of a part.
_WORK_A_NODE = 600
# The work for a graph without constraints: more than the fast methods need, but not enough for a
# hard instance to hold up the real search.
_TRIAL_WORK, _TRIAL_WORK_AN_EDGE = 10_000, 200
# So many constraints get parts of their own, and so many of their nodes say where those lie.
_MOST_RULES, _MOST_CENTRES = 10, 6


def trial_work(instance: Instance) -> int:
    """Return the work that solving an instance without its constraints may take."""
    return _TRIAL_WORK + _TRIAL_WORK_AN_EDGE * instance.edge_count


def refuted_by_relaxing(
    instance: Instance, relaxed: Callable[[Instance, Deadline], Answer], deadline: Deadline
) -> Answer | None:
    """Look for a "no" with the groups shrunk, and then on parts around the constraints.

    `relaxed` solves an instance without constraints.
    """
    if (shrunk := with_groups_shrunk(instance)) is not None:
        if shrunk.directed and directed_cycle(shrunk):
            return Answer(Refutation(rules=[0]), "sat")
        with allowing(deadline, trial_work(instance)) as allowance:
            if isinstance((answer := relaxed(shrunk, allowance)).result, Refutation):
                return answer._replace(result=Refutation(rules=[0]))
    if (edges := refuted_part(instance, deadline)) is not None:
        return Answer(Refutation(near=edges, rules=[0]), "sat")
    return None


def with_groups_shrunk(instance: Instance) -> Instance | None:
    """Return the instance without constraints, and with one node for each ``Together``.

    Groups that overlap become one. Return None if there is no group, or if there is a queue, for
    which we have no argument.
    """
    if instance.queues or not (groups := groups_in(instance.constraints)):
        return None
    joined = UnionFind()
    for group in groups:
        joined.union(*group)
    ends = [(joined[u], joined[v]) for u, v in zip(instance.tails, instance.heads)]
    if not instance.directed:
        ends = [(min(pair), max(pair)) for pair in ends]
    tails, heads = [u for u, _ in ends], [v for _, v in ends]
    kept = [e for e, (u, v) in enumerate(ends) if u != v]
    return replace(instance, tails=tails, heads=heads).subgraph(kept)[0]


def refuted_part(instance: Instance, deadline: Deadline) -> list[int] | None:
    """Return the edges of a part around some constraint that SAT refutes, or None."""
    rules = [rule for rule in instance.constraints if is_hereditary(rule)]
    graph = nx.Graph()
    graph.add_edges_from(deadline.pace(zip(instance.tails, instance.heads)))
    centres = [singled_out_nodes(replace(instance, constraints=[rule])) for rule in rules]
    nearest_first = [
        _by_distance(instance, sorted(nodes), graph, deadline) for nodes in centres[:_MOST_RULES]
    ]
    size = _LEAST_NODES
    while size <= min(_MOST_NODES, _MOST_SHARE * instance.node_count):
        for nodes in nearest_first:
            inside = set(nodes[:size])
            edges = [
                e
                for e, ends in enumerate(deadline.pace(zip(instance.tails, instance.heads)))
                if inside.issuperset(ends)
            ]
            within = [rule for rule, named in zip(rules, centres) if named <= inside]
            part, _ = restrict(replace(instance, constraints=within), edges)
            with allowing(deadline, _WORK_A_NODE * size) as allowance:
                if within and edges and OrderModel(part, allowance).solve() is False:
                    return edges
        size = round(size * _GROWTH)
    return None


def _by_distance(
    instance: Instance, centres: list[int], graph: nx.Graph, deadline: Deadline
) -> list[int]:
    """Return the `centres`, and then the other nodes by their distances to those.

    The sum of the distances counts, so nodes between two far ones come before those behind them.
    """
    total = [0] * instance.node_count
    for centre in [v for v in centres if v in graph][:_MOST_CENTRES]:
        distance = nx.single_source_shortest_path_length(graph, centre)
        total = [
            so_far + distance.get(v, len(total)) for v, so_far in enumerate(deadline.pace(total))
        ]
    return list(dict.fromkeys([*centres, *sorted(range(len(total)), key=total.__getitem__)]))
