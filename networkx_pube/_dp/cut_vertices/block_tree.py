"""The dynamic program over the tree of blocks and cut vertices of a connected two-page digraph.

The root is a block on the outer face; every other block then has its parent cut vertex on its own
outer face. A part that hangs tightly changes no answer, so if the first root fails, others are
only looked for in the parts that do not, and whose claims it fails on.
"""

from __future__ import annotations

import logging
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from ..._base.deadline import Deadline
from ..._base.packed import packed, view
from ..._numbered.instance import Refutation
from ..._plane.goodness import Angles
from ..._plane.graph import PlaneGraph
from ..._plane.kinds import WEST, holds, settlements
from ..blocks.block import Block, Outcome, SolvableBlocks
from ..descriptors.shapes import Corner, Vertex
from .hanging import MANY, Fit, Hanging, arrange, demands, fits, tight_fits

logger = logging.getLogger(__name__)

# Up to so many are tried one by one, without first ruling out halves of them.
_FEW_CUT_VERTICES = 2


def good_embedding(blocks: SolvableBlocks, deadline: Deadline) -> Angles | Refutation:
    """Return a good embedding, or a "no".

    The instance is a connected DAG on the pages 0 and 1, some of which may be free.
    """
    logger.debug("%d blocks", len(blocks.largest_first))
    return _BlockTree(blocks, deadline).solve()


class _BlockTree:
    """The blocks of one instance, with what is known so far of how each can hang."""

    def __init__(self, blocks: SolvableBlocks, deadline: Deadline) -> None:
        self.instance, self.forest, self.deadline = blocks.instance, blocks.forest, deadline
        self.first_root = blocks.largest_first[0]
        self.blocks_at: dict[int, list[Block]] = defaultdict(list)
        self.kind_counts: dict[int, list[int]] = defaultdict(lambda: [0] * 4)
        for block in deadline.pace(blocks.largest_first):
            for node in block.cuts:
                self.blocks_at[node].append(block)
                counts, possible = self.kind_counts[node], _possible(block, node)
                for kind in range(4):
                    counts[kind] += possible >> kind & 1
        self.hanging: dict[tuple[Block, int], Hanging] = {}
        # At each cut vertex, how many parts that are not tight hang in each way.
        self.loose: dict[int, Counter[Any]] = defaultdict(Counter)
        self.demands = cache(demands)
        self.outcomes: dict[tuple[Block, int, Fit], Outcome] = {}
        self.vertices: dict[tuple[Block, int], Vertex | None] = {}

    def _others(self, block: Block, node: int) -> list[Block]:
        """Return the other blocks at a cut vertex."""
        return [other for other in self.blocks_at[node] if other is not block]

    def _parts(self, block: Block, node: int) -> list[Hanging]:
        """Return how each of the other blocks at a cut vertex can hang there."""
        return [self.hanging[other, node] for other in self._others(block, node)]

    def solve(self) -> Angles | Refutation:
        """Hang all blocks from the leaves up, and then try roots until one succeeds."""
        order = [(self.first_root, -1)]
        for block, parent in order:
            order += ((b, v) for v in block.cuts if v != parent for b in self._others(block, v))
        for block, parent in reversed(order[1:]):
            self._hang(block, parent)
            if not self.hanging[block, parent].options and block.solve({}) is None:
                return Refutation(edges=block.edges, near=block.trouble())

        near: list[int] = []
        roots = order[:1]
        while roots:
            block, parent = roots.pop()
            special = self._special(block, -1)
            if special is not None and (outcome := block.solve(special)) is not None:
                return self._assemble(block, outcome)
            trouble = [] if special is None else block.trouble()
            if special == {} or block.solve({}) is None:
                return Refutation(edges=block.edges, near=block.trouble())
            near += trouble
            for node in self._ways_out(block, special, trouble):
                near += self.instance.incident[node]
                if node != parent:
                    self._hang(block, node)
                    if self.hanging[block, node].options:
                        others = self._others(block, node)
                        roots += ((b, node) for b in others if not self.hanging[b, node].is_tight)
        return Refutation(near=near)

    def _ways_out(
        self, block: Block, special: dict[int, Vertex] | None, trouble: Sequence[int]
    ) -> list[int]:
        """Return the cut vertices of a failed root beyond which the outer face may lie.

        Without the parts at such a vertex the block is on the outer face, and so must succeed.
        """
        if special is None:
            return [next(node for node in block.cuts if self._vertex(block, node) is None)]
        touched = {end[e] for e in trouble for end in (self.instance.tails, self.instance.heads)}
        nearby = {node: vertex for node, vertex in special.items() if node in touched}
        if nearby and len(nearby) < len(special) and block.solve(nearby) is None:
            special = nearby
        ways_out, groups = [], [list(special)]
        while groups:
            group = groups.pop()
            if len(group) <= _FEW_CUT_VERTICES:
                ways_out += group
                continue
            for half in group[::2], group[1::2]:
                if block.solve({node: special[node] for node in special.keys() - half}) is not None:
                    groups.append(half)
        return ways_out

    def _vertex(self, block: Block, node: int) -> Vertex | None:
        """Return what the parts at a cut vertex ask of a block; None if nothing is enough."""
        if (block, node) not in self.vertices:
            self.deadline.check()
            others = self.loose[node] - Counter([self.hanging.get((block, node))])
            parts = tuple(part for part, count in others.items() for _ in range(min(count, MANY)))
            self.vertices[block, node] = self.demands(block.kinds(node), parts)
        return self.vertices[block, node]

    def _special(self, block: Block, parent: int) -> dict[int, Vertex] | None:
        """Return what the parts that hang on a block ask of it; None if some cannot hang."""
        special = {}
        for node in block.cuts:
            if node != parent:
                if (vertex := self._vertex(block, node)) is None:
                    return None
                if vertex.claims or vertex.accepted:
                    special[node] = vertex
        return special

    def _hang(self, block: Block, node: int) -> None:
        """Find the ways in which a block, with all that is beyond it, can hang on a cut vertex."""
        if (block, node) in self.hanging:
            return
        special, kinds = self._special(block, node), block.kinds(node)
        failed: list[Fit] = []

        def works(fit: Fit) -> bool:
            if special is None or any(map(fit.promises_all_of, failed)):
                return False
            outcome = block.solve({**special, node: fit.vertex(kinds)})
            if outcome is None:
                failed.append(fit)
            else:
                self.outcomes[block, node, fit] = outcome
            return outcome is not None

        counts, own_kinds = self.kind_counts[node], _possible(block, node)
        others = sum(1 << kind for kind in range(4) if counts[kind] > own_kinds >> kind & 1)
        tight = next(filter(works, tight_fits(kinds, others)), None)
        options = (tight,) if tight is not None else tuple(filter(works, fits(kinds)))
        self.hanging[block, node] = Hanging(options, tight is not None)
        self.loose[node].update([self.hanging[block, node]] * (tight is None))

    def _assemble(self, root: Block, outcome: Outcome) -> Angles:
        """Put the embeddings of all blocks together, from the root outward."""
        root.embed(outcome)
        clockwise, from_west, stack = self.forest.rotations.clockwise, {}, [(root, -1)]
        while stack:
            block, parent = stack.pop()
            for node in block.cuts:
                if node != parent:
                    darts = self._hang_parts(block, node)
                    from_west[node] = darts[0]
                    for before, dart in zip([darts[-1], *darts], darts):
                        clockwise[before] = dart
                    stack += ((other, node) for other in self._others(block, node))

        corners, corner_at = (
            self.forest.tables.corners.by_number,
            view(self.forest.rotations.corner),
        )
        is_west = np.array([holds(c.start, c.size, WEST) for c in corners])[corner_at]
        origin, firsts = self.instance.origin, np.empty(self.instance.node_count, dtype=int)
        firsts[view(origin)[is_west]] = view(clockwise)[is_west]
        firsts[list(from_west)] = list(from_west.values())
        kind = np.array([corner.start for corner in corners], dtype=np.uint8)[corner_at]
        return Angles.from_west(
            PlaneGraph.linked(origin, clockwise, packed(firsts)), kind.tobytes()
        )

    def _hang_parts(self, block: Block, node: int) -> list[int]:
        """Embed the other blocks at a cut vertex. Return all its darts, clockwise from the west."""
        around, others = block.around(node), self._others(block, node)
        west = next(i for i, (_, c) in enumerate(around) if holds(c.start, c.size, WEST))
        quadrants: list[deque[int]] = [deque() for _ in range(4)]
        for dart, corner in _after(around, west):
            quadrants[corner.start].append(dart)
        granted = sum(corner.claims for _, corner in around)
        kinds = sum({1 << corner.start for _, corner in around})
        steps = arrange(kinds, granted, self._parts(block, node))
        assert steps is not None
        for part, fit, point in steps:
            others[part].embed(self.outcomes[others[part], node, fit])
            _insert(others[part].around(node), point != fit.first, quadrants)
        return [dart for quadrant in quadrants for dart in quadrant]


def _possible(block: Block, node: int) -> int:
    """Return, as bits, the kinds that a block's edges at a node have or may come to have."""
    return settlements(block.kinds(node))[-1]


def _after(around: Sequence[tuple[int, Corner]], index: int) -> list[tuple[int, Corner]]:
    """Return a rotation so that it begins after this index."""
    return [*around[index + 1 :], *around[: index + 1]]


def _insert(
    around: Sequence[tuple[int, Corner]], crossed: bool, quadrants: list[deque[int]]
) -> None:
    """Put the darts of a hanging part into the quadrants of its cut vertex.

    Darts before a part's first compass point end their quadrant; later ones begin theirs.
    """
    later = []
    for dart, corner in _after(around, next(i for i, (_, c) in enumerate(around) if c.outer)):
        if crossed:
            later.append((dart, corner))
        else:
            quadrants[corner.start].append(dart)
        crossed = crossed or corner.size > 0
    for dart, corner in reversed(later):
        quadrants[corner.start].appendleft(dart)
