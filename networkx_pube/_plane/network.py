"""The angle network: which angle of each switch is to be the large one.

Only a switch whose edges are all of one kind has a choice. It supplies one unit; a face demands
as many as its winding is too high; and each path that would make a face impossible takes one unit
of that demand for itself, to be met at either of its two ends.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from .goodness import INNER_WINDING, OUTER_WINDING

_Ints = NDArray[np.int32]

# The outer face takes this many more large angles than it would as an inner face.
SPARE = INNER_WINDING - OUTER_WINDING


@dataclass
class Sharing:
    """A maximum flow: `arc_of[v]` is the arc that switch v supplies, or -1."""

    arc_of: _Ints
    unmet: list[int]


@dataclass
class AngleNetwork:
    """Arcs run from nodes to sinks, each through an angle. The first sinks are the faces."""

    node_count: int
    demand: list[int]
    arc_node: list[int] = field(default_factory=list)
    arc_sink: list[int] = field(default_factory=list)
    arc_angle: list[int] = field(default_factory=list)

    def add_arc(self, node: int, angle: int, sink: int) -> None:
        self.arc_node.append(node)
        self.arc_sink.append(sink)
        self.arc_angle.append(angle)

    def add_sink(self, face: int) -> int:
        """Split one unit of a face's demand off into a sink of its own."""
        self.demand[face] -= 1
        self.demand.append(1)
        return len(self.demand) - 1

    def _arcs(self) -> tuple[_Ints, _Ints]:
        sinks = np.array(self.arc_sink, dtype=np.int32) + self.node_count
        return np.array(self.arc_node, dtype=np.int32), sinks

    def share(self) -> Sharing:
        """Meet as much demand as can be met. No demand may be negative."""
        n, demand = self.node_count, np.array(self.demand, dtype=np.int32)
        nodes, sinks = self._arcs()
        source, target = n + len(demand), n + len(demand) + 1
        switches = np.unique(nodes)
        rows = np.concatenate([nodes, np.full(len(switches), source), np.arange(n, source)])
        columns = np.concatenate([sinks, switches, np.full(len(demand), target)])
        capacity = np.concatenate([np.ones(len(nodes) + len(switches), dtype=np.int32), demand])
        flow = maximum_flow(square_matrix(capacity, rows, columns, target + 1), source, target).flow

        arcs = flow.tocoo()
        used = (arcs.data > 0) & (arcs.row < n)
        sink_of = np.full(n, -1, dtype=np.int32)
        sink_of[arcs.row[used]] = arcs.col[used]
        arc_of = np.full(n, -1, dtype=np.int32)
        chosen = np.flatnonzero(sink_of[nodes] == sinks)
        arc_of[nodes[chosen]] = chosen
        met = np.bincount(arcs.col[used] - n, minlength=len(demand))
        return Sharing(arc_of, np.flatnonzero(met < demand).tolist())

    def large_angles(self, sharing: Sharing) -> list[int]:
        """Return the angles, as darts, that carry a unit of the flow."""
        return [self.arc_angle[arc] for arc in sharing.arc_of.tolist() if arc >= 0]

    def spare_switches(self, sharing: Sharing) -> list[int]:
        """Return the switches that supply nothing in the flow."""
        switches = np.unique(self._arcs()[0])
        return list(switches[sharing.arc_of[switches] < 0].tolist())

    def sinks_reached(self, sharing: Sharing, switches: Sequence[int]) -> list[int]:
        """Return the sinks that could get one more unit from these switches, nearest first."""
        reached = self._search(*self._residual(sharing), switches)
        return list((reached[reached >= self.node_count] - self.node_count).tolist())

    def starved(self, sharing: Sharing) -> tuple[list[int], list[int]]:
        """Return sinks that demand more than all their switches supply, and those switches."""
        tails, heads = self._residual(sharing)
        n = self.node_count
        reached = self._search(heads, tails, [sharing.unmet[0] + n])
        return (reached[reached >= n] - n).tolist(), reached[reached < n].tolist()

    def _residual(self, sharing: Sharing) -> tuple[_Ints, _Ints]:
        """Return the tails and the heads of the arcs along which the flow could change."""
        nodes, sinks = self._arcs()
        used = sharing.arc_of[sharing.arc_of >= 0]
        return np.concatenate([nodes, sinks[used]]), np.concatenate([sinks, nodes[used]])

    def _search(self, tails: _Ints, heads: _Ints, starts: Sequence[int]) -> _Ints:
        """Return all that these arcs lead to from the `starts`, breadth first."""
        root = self.node_count + len(self.demand)
        rows = np.concatenate([tails, np.full(len(starts), root)])
        columns = np.concatenate([heads, np.array(starts, dtype=np.int32)])
        graph = square_matrix(np.ones(len(rows)), rows, columns, root + 1)
        return np.asarray(breadth_first_order(graph, root, return_predecessors=False)[1:])


def square_matrix(
    data: NDArray[np.generic], rows: NDArray[np.integer], columns: NDArray[np.integer], size: int
) -> csr_array:
    """Return a sparse matrix with the type of index that SciPy's graph routines take."""
    return csr_array((data, (rows.astype(np.int32), columns.astype(np.int32))), shape=(size, size))
