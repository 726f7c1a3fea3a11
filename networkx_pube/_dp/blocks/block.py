"""The blocks of a two-page instance, as the rest of the dynamic program sees them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

import numpy as np

from ..._base.deadline import Deadline
from ..._base.packed import Ints, grouped, packed, view
from ..._decomposition.blocks import Blocks, cut_into_blocks
from ..._decomposition.path_search import P, Q, R
from ..._numbered.instance import Instance, Refutation
from ..._plane.graph import PlaneGraph
from ..._plane.kinds import dart_kinds
from ..descriptors.shapes import Corner, Vertex
from .forest import Forest, NotPlanar
from .tree import RIGID_ROOT

# A successful pass over a block, with enough to trace an embedding back.
Outcome: TypeAlias = Ints


class _Cut(NamedTuple):
    """A block's own vertex at a cut vertex, and one of its darts there."""

    vertex: int
    dart: int


class SolvableBlocks:
    """The blocks of a connected instance, all of them planar."""

    def __init__(self, instance: Instance, cut: Blocks, forest: Forest) -> None:
        self.instance, self.forest = instance, forest
        blocks = [Block(forest, number) for number in range(cut.block_count)]
        start, nodes = view(cut.vertices.start), view(cut.vertices.members)
        dart_at = np.empty(len(nodes), dtype=int)
        dart_at[view(cut.origin)] = np.arange(len(cut.origin))
        shared = np.flatnonzero(np.bincount(nodes)[nodes] > 1)
        owners = np.searchsorted(start, shared, side="right") - 1
        columns = owners, nodes[shared], shared, dart_at[shared]
        for owner, node, vertex, dart in zip(*(column.tolist() for column in columns)):
            blocks[owner].cuts[node] = _Cut(vertex, dart)
        sizes = np.bincount(view(cut.block_of_edge)).tolist()
        self.largest_first = sorted(blocks, key=lambda block: -sizes[block.number])

    def only_plane(self, deadline: Deadline) -> PlaneGraph | None:
        """Return the one planar embedding, if the instance is a subdivided triconnected graph."""
        rows, origin = self.forest.rows, self.instance.origin
        kinds = rows.kind
        if len(self.largest_first) > 1 or kinds[0] != RIGID_ROOT or P in kinds or R in kinds:
            return None
        # This is right for the nodes with two darts. Those of the skeleton are put right below.
        start, darts = map(view, grouped(origin, self.instance.node_count, deadline))
        firsts, seconds = darts[start[:-1]], darts[start[:-1] + 1]
        clockwise = np.empty_like(darts)
        clockwise[firsts], clockwise[seconds] = seconds, firsts
        children = self.forest.children(0)
        at_ports = view(rows.dart)[2 * children.start : 2 * children.stop]
        clockwise[at_ports] = at_ports[view(self.forest.skeleton(0).clockwise)]
        return PlaneGraph.linked(origin, packed(clockwise), packed(firsts))


def solvable_blocks(instance: Instance, deadline: Deadline) -> SolvableBlocks | Refutation:
    """Return the blocks of a connected instance, or a "no" if one is not planar."""
    cut = cut_into_blocks(instance, deadline)
    try:
        forest = Forest(cut, packed(dart_kinds(instance.pages)), deadline)
    except NotPlanar as error:
        return Refutation("nonplanar", cut.edges(deadline).of(error.args[0]).tolist())
    return SolvableBlocks(instance, cut, forest)


class Block:
    """One block, with its `cuts`. Callers use the instance's node and dart numbers."""

    def __init__(self, forest: Forest, number: int) -> None:
        self._forest, self.number = forest, number
        self.cuts: dict[int, _Cut] = {}
        self._trouble: list[int] = []

    @property
    def edges(self) -> list[int]:
        return sorted(self._edges_below([self._forest.rows.root[self.number]]))

    def kinds(self, node: int) -> int:
        """Return, as bits, the kinds of the block's edges at a cut vertex."""
        return self._forest.kinds[self.cuts[node].vertex]

    def solve(self, special: Mapping[int, Vertex]) -> Outcome | None:
        """Look for a good embedding that meets the claims and the opening at these cut vertices."""
        result = self._forest.solve(self.number, {self.cuts[v].vertex: special[v] for v in special})
        if isinstance(result, list):
            self._trouble = result
            return None
        return result

    def trouble(self) -> list[int]:
        """Return the edges of the part on which the last `solve` failed, if it was one part."""
        return self._edges_below(self._trouble)

    def _edges_below(self, parts: list[int]) -> list[int]:
        rows, edges, stack = self._forest.rows, [], list(parts)
        while stack:
            stack += self._forest.children(row := stack.pop())
            if rows.kind[row] == Q:
                edges.append(rows.dart[2 * row] >> 1)
        return edges

    def embed(self, outcome: Outcome) -> None:
        """Trace an outcome back, and note its embedding in the forest's rotations."""
        self._forest.embed(self.number, outcome)

    def around(self, node: int) -> list[tuple[int, Corner]]:
        """Return the darts that `embed` has put around a cut vertex, each with the next corner."""
        (clockwise, corner), corners = self._forest.rotations, self._forest.tables.corners.by_number
        darts = [self.cuts[node].dart]
        while clockwise[darts[-1]] != darts[0]:
            darts.append(clockwise[darts[-1]])
        return [(dart, corners[corner[dart]]) for dart in darts]
