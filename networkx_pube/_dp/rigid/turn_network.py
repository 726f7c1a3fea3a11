"""The winding rule in a skeleton whose shapes are chosen, as a flow between its faces.

One more turn of a child moves one winding from the face on its one side to that on the other. So
does a large angle that moves around its switch. This extends the paper's angle network.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components, maximum_flow

from ..._plane.goodness import INNER_WINDING
from ..._plane.graph import PlaneGraph
from ..._plane.network import square_matrix
from ..descriptors.feasible import Pair
from ..descriptors.shapes import OUTER_TURN, Corner, winding


class Draft(NamedTuple):
    """An embedding of a skeleton in which only the windings may be wrong.

    Child ``e`` may add up to ``slack[e]`` to its turn, and the large angles at the darts in
    `movable` may go to any other corner of their vertex.
    """

    plane: PlaneGraph
    pairs: Sequence[Pair]
    slack: Sequence[int]
    corners: dict[int, Corner]
    movable: Sequence[int]
    outer_faces: Sequence[int]


class TurnNetwork:
    """The flow for one draft. `is_feasible` says whether it puts all windings right.

    `turn` is what the whole skeleton is to have, or None at the root.
    """

    def __init__(self, draft: Draft, turn: int | None) -> None:
        self._draft, self._turn = draft, turn
        plane, face_of = draft.plane, draft.plane.face_of
        self._parent = 2 * len(draft.pairs)
        self._face_count = len(plane.face_dart)
        self._source = source = self._face_count + len(draft.movable)
        self._sink = sink = source + 1
        # The skeleton is triconnected, so no two arcs join the same two nodes.
        arcs = [(face_of[2 * e + 1], face_of[2 * e], s) for e, s in enumerate(draft.slack)]
        self._moves: list[tuple[int, int]] = []
        for switch, large in enumerate(draft.movable, self._face_count):
            for dart in plane.around(plane.origin[large]):
                if dart != large and dart in draft.corners:
                    self._moves.append((large, dart))
                    arcs.append((face_of[dart], switch, 1))
        arcs += ((s, face_of[large], 1) for s, large in enumerate(draft.movable, self._face_count))
        excess = self._excess()
        arcs += (
            (source, f, surplus) if surplus > 0 else (f, sink, -surplus)
            for f, surplus in enumerate(excess)
        )
        self._tails, self._heads, room = np.array(arcs, dtype=np.int32).T
        capacity = square_matrix(room, self._tails, self._heads, sink + 1)
        result = maximum_flow(capacity, source, sink)
        self._flow = csr_array(result.flow)  # Older SciPy gives a csr_matrix.
        self._residual = capacity - self._flow
        self._residual.eliminate_zeros()
        self.is_feasible = result.flow_value == sum(surplus for surplus in excess if surplus > 0)

    def _excess(self) -> list[int]:
        """Return by how much each face winds too often."""
        draft, face_of = self._draft, self._draft.plane.face_of
        excess = [-INNER_WINDING] * self._face_count
        for face in draft.outer_faces:
            excess[face] += OUTER_TURN
        for dart, corner in draft.corners.items():
            excess[face_of[dart]] += corner.turn
        for dart in range(self._parent):
            excess[face_of[dart]] += winding(draft.pairs[dart >> 1], dart & 1)
        if self._turn is not None:
            excess[face_of[self._parent]] += self._turn
            excess[face_of[self._parent + 1]] -= sum(excess)
        return excess

    def turns(self) -> range:
        """Return all turns that the draft can have, given that it can have this one."""
        assert self._turn is not None
        back, there = self._draft.plane.face_of[self._parent :]
        less = maximum_flow(self._residual, there, back).flow_value
        more = maximum_flow(self._residual, back, there).flow_value
        return range(self._turn - less, self._turn + more + 1)

    def mended_choices(self) -> tuple[list[Pair], dict[int, Corner]]:
        """Return the draft's pairs and corners, with the windings put right."""
        draft = self._draft
        flows = self._flow[self._tails, self._heads].tolist()
        pairs = [(shape, turn + flow) for (shape, turn), flow in zip(draft.pairs, flows)]
        corners = dict(draft.corners)
        for (large, dart), flow in zip(self._moves, flows[len(pairs) :]):
            if flow:
                corners[large], corners[dart] = corners[dart], corners[large]
        return pairs, corners

    def bottlenecks(self) -> Iterator[tuple[set[int], int]]:
        """Yield sets of faces that wind too often (1) or too seldom (-1), whatever the flow."""
        for sign, arcs, start in (
            (1, self._residual, self._source),
            (-1, csr_array(self._residual.T), self._sink),
        ):
            reached = breadth_first_order(arcs, start, return_predecessors=False)[1:]
            labels = connected_components(arcs[reached][:, reached], directed=False)[1]
            regions = defaultdict(set)
            for node, label in zip(reached.tolist(), labels.tolist()):
                if node < self._face_count:
                    regions[label].add(node)
            yield from ((region, sign) for region in regions.values())
