"""The biconnected components of a graph, which are its blocks."""

from __future__ import annotations

from typing import NamedTuple

from .._base.deadline import Deadline
from .._base.kernels import kernel
from .._base.packed import NONE, Groups, Ints, filled, grouped
from .._numbered.instance import Instance
from .palm_tree import PalmTree, palm_tree


class Blocks(NamedTuple):
    """A graph that is cut apart at its cut vertices, so that its blocks are its components.

    A node has a *vertex* in each of its blocks. The vertices of a block have numbers in a row, and
    `vertices` has the node of each. Edges keep their numbers, and `origin` has each dart's vertex.
    """

    vertices: Groups
    origin: Ints
    block_of_edge: Ints

    @property
    def block_count(self) -> int:
        return len(self.vertices.start) - 1

    def edges(self, deadline: Deadline) -> Groups:
        """Return the edges of each block, in rising order."""
        return grouped(self.block_of_edge, self.block_count, deadline)


def cut_into_blocks(instance: Instance, deadline: Deadline) -> Blocks:
    """Return the blocks of an instance without loops. A node without edges is in none."""
    n, m = instance.node_count, instance.edge_count
    tree = palm_tree(n, instance.origin, deadline)
    start, nodes = filled(0, n + 1), filled(0, 2 * n)
    cut = Blocks(Groups(start, nodes), origin=filled(0, 2 * m), block_of_edge=filled(0, m))
    count = _cut.for_size(n + m, deadline)(tree, cut, filled(NONE, n), filled(0, n))
    return cut._replace(vertices=Groups(start[: count + 1], nodes[: start[count]]))


def blocks(instance: Instance, deadline: Deadline) -> list[list[int]]:
    """Return the edges of each block."""
    return cut_into_blocks(instance, deadline).edges(deadline).listed()


@kernel
def _cut(tree: PalmTree, cut: Blocks, block_of: Ints, rank: Ints) -> int:
    """Fill in the blocks, and return how many there are.

    Each node but a root gets the block of the arc that leads to it, and its `rank` among the
    vertices there. The vertex of rank 0 is the one by which the search came into the block.
    """
    start, nodes = cut.vertices
    count = 0
    for w, v in enumerate(tree.parent):
        if v == NONE:
            continue
        if tree.low1[w] >= v:
            block_of[w] = count
            count += 1
            start[count] = 1
        else:
            block_of[w] = block_of[v]
        # For now, the entry after a block's start counts its vertices.
        rank[w] = start[block_of[w] + 1]
        start[block_of[w] + 1] += 1
    for block in range(count):
        start[block + 1] += start[block]
    for edge, dart in enumerate(tree.dart):
        v, w = tree.source[edge], tree.target[edge]
        block = cut.block_of_edge[edge] = block_of[v if v > w else w]
        for at_target in range(2):
            end = w if at_target else v
            vertex = start[block] + (rank[end] if block_of[end] == block else 0)
            cut.origin[dart ^ at_target], nodes[vertex] = vertex, tree.node[end]
    return count
