"""``method="one-page"``: Heath and Pemmaraju's case, and outerplanarity.

On one page a directed block is an outerplanar graph whose outer cycle runs along the spine, so its
only topological order is its only chance. A block fits next to a cut vertex that is its first or
last node; two blocks that both span one cut vertex would cross.
"""

from __future__ import annotations

from collections import defaultdict

from .._base.deadline import Deadline
from .._decomposition.blocks import blocks
from .._decomposition.orders import Spine, topological_order
from .._decomposition.reductions import eliminations
from .._numbered.instance import Instance, Refutation, Solution
from .._plane.spine import crossings, positions


def covers(instance: Instance) -> bool:
    return instance.most_pages <= 1 and not instance.is_prescribed


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Put all edges on one page. An undirected instance must be a block."""
    result = (_upward if instance.directed else _outerplanar)(instance, deadline)
    if isinstance(result, Solution) and instance.has_free_pages:
        return Solution(result.order, [0] * instance.edge_count)
    return result


def _upward(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Order each block of a DAG on its own, and put the blocks together at their cut vertices."""
    orders = []
    for edges in deadline.pace(blocks(instance, deadline)):
        block, nodes = instance.subgraph(edges)
        order = topological_order(block.node_count, block.tails, block.heads)
        for pair in crossings(positions(order), block.tails, block.heads, [0] * len(edges)):
            return Refutation(edges=edges, near=[edges[e] for e in pair])
        orders.append([nodes[v] for v in order])

    blocks_at = defaultdict(set)
    for i, order in enumerate(orders):
        for node in order:
            blocks_at[node].add(i)
    cuts = [{node for node in order if len(blocks_at[node]) > 1} for order in orders]
    peeled: dict[int, int] = {}
    stack = list(range(len(orders)))
    while stack:
        i = stack.pop()
        if len(cuts[i]) == 1 and (node := min(cuts[i])) in (orders[i][0], orders[i][-1]):
            peeled[i] = cuts[i].pop()
            blocks_at[node].remove(i)
            if len(blocks_at[node]) == 1:
                stack.append(min(blocks_at[node]))
                cuts[stack[-1]].remove(node)
    if any(cuts):
        return Refutation(near=instance.incident[min(next(filter(None, cuts)))])

    spine = Spine([node for i, order in enumerate(orders) if i not in peeled for node in order])
    for i, node in reversed(peeled.items()):
        spine.insert([v for v in orders[i] if v != node], node, above=node == orders[i][0])
    return Solution(spine.order())


def _outerplanar(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Return the outer cycle of an undirected block, which is its spine.

    That is its only cycle through all nodes. A node with two neighbours lies between them on it,
    and can be replaced by an edge.
    """
    n = instance.node_count
    if len(instance.adjacent_pairs) > 2 * n - 3:
        return Refutation()
    steps = [(v, *sorted(base)) for v, base in eliminations(instance, deadline, width=2)]
    if len(steps) < n:
        return Refutation()
    # What is left of a block is a block, so all but the last two nodes had two neighbours.
    ears, (a, b) = steps[:-2], steps[-2]
    following = {a: b, b: a}
    for v, a, b in deadline.pace(reversed(ears)):
        if following[a] != b:
            a, b = b, a
        if following[a] != b:
            return Refutation(near=instance.incident[v])
        following[a], following[v] = v, b
    order = [0]
    while len(order) < n:
        order.append(following[order[-1]])
    return Solution(order)
