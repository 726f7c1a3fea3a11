"""The search for a heavy packing of Kuratowski subgraphs in one graph of links.

It goes in stages. Prices rise ever more steeply with the load: at first that spreads the subgraphs
out, and at the end it fills every pair to the brim.
"""

from __future__ import annotations

import logging
import time
from random import Random
from types import ModuleType

import numpy as np

from .._base.compiling import load_once
from .._base.deadline import Deadline, Meter, look_at_clock
from .._base.progress import report
from .._numbered.instance import FREE, Instance
from .checker import Certificate, Link, Subgraph
from .seeds import seed_near
from .state import (
    BRANCHES,
    POOL,
    ROWS,
    SCOUT,
    STARTS,
    empty_packing,
    paths_in,
    router_of,
    row_of,
)

logger = logging.getLogger(__name__)

# How steep the prices are in each stage.
_STEEPNESS = np.geomspace(5, 40, 24).tolist()
# The share of the work that looks for new subgraphs. The last stages only mend the weights.
_SCOUTING, _MENDING_STAGES = 0.8, 2
# The first stages also look for seeds, with up to a unit of work for so many steps of the kernel.
_SEEDING_STAGES, _STEPS_A_SEEDING_UNIT = 12, 8000
# The kernel returns after so many steps, so that a deadline and Ctrl-C are kept.
_SLICE = 8_000_000
# The weight 1 in a certificate.
_WHOLE = 2**30


def _graph_of(links: list[Link]) -> Instance:
    """Return the links as the edges of an instance."""
    number: dict[int, int] = {}
    ends = [[number.setdefault(v, len(number)) for v in link.ends] for link in links]
    return Instance(
        node_count=len(number),
        tails=[u for u, _ in ends],
        heads=[v for _, v in ends],
        pages=[FREE] * len(links),
        page_count=2,
        directed=False,
    )


def _load() -> ModuleType:
    """Import the kernel, and compile it by a call on one link."""
    from . import moves

    graph = _graph_of([Link(ends=(0, 1), strands=[])])
    moves.pack(empty_packing([1], seed=1), router_of(graph), 0, 1.0, 0.0)
    return moves


class PackingSearch:
    """The search on the links of one block."""

    def __init__(self, links: list[Link], seed: int, deadline: Deadline) -> None:
        self._links, self._graph, self._deadline = links, _graph_of(links), deadline
        random, n = Random(seed), self._graph.node_count
        widths = [len(link.strands) for link in links]
        self._packing = empty_packing(widths, seed=random.getrandbits(63))
        self._router = router_of(self._graph)
        # The nodes that may yet get a seed.
        self._centres = random.sample(range(n), n)

    def run(self, *, steps: float, seconds: float, enough: float) -> Certificate:
        """Search for so many steps or seconds, or until the bound is more than `enough`."""
        self._add_seeds(work=0, seconds=0)
        if self._packing.tally[ROWS] == POOL:
            return Certificate(self._links, [])
        moves, packing = load_once(_load, self._deadline), self._packing
        end, stage_count = time.monotonic() + seconds, len(_STEEPNESS) + 1
        # The steepness 0 at the end scales the weights.
        for stage, steepness in enumerate([*_STEEPNESS, 0.0]):
            work, left = steps / stage_count, (end - time.monotonic()) / (stage_count - stage)
            stage_end = time.monotonic() + left
            if stage < _SEEDING_STAGES:
                self._add_seeds(work=work / _STEPS_A_SEEDING_UNIT, seconds=left / 2)
            self._reprice(steepness)
            scouting = _SCOUTING if stage < len(_STEEPNESS) - _MENDING_STAGES else 0.0
            while work > 0 and time.monotonic() < stage_end:
                look_at_clock(self._deadline)
                moves.pack(packing, self._router, int(min(work, _SLICE)), steepness, scouting)
                work -= _SLICE
            so_far = packing.weight.sum() / max(packing.load.max(), 1e-9)
            report(logger, "packing subgraphs: stage %d of %d", stage + 1, stage_count)
            if so_far > enough:
                break
        return self._certificate()

    def _add_seeds(self, *, work: float, seconds: float) -> None:
        """Add subgraphs near nodes where none of the pool branches: one, and more if it may."""
        packing, graph, meter = self._packing, self._graph, Meter(self._deadline)
        end, reached = time.monotonic() + seconds, self._branch_nodes()
        while self._centres and packing.tally[ROWS] < len(packing.rows):
            if (centre := self._centres.pop()) in reached:
                continue
            if (paths := seed_near(graph, centre, meter)) is None:
                self._centres.clear()
                return
            if (row := row_of(graph, paths)) is not None:
                packing.rows[SCOUT] = packing.rows[packing.tally[ROWS]] = row
                packing.tally[ROWS] += 1
                reached.update(row[BRANCHES:STARTS].tolist())
            if meter.work > work or time.monotonic() > end:
                return

    def _branch_nodes(self) -> set[int]:
        """Return the nodes at which a subgraph of the pool branches. A K5 leaves one place at 0."""
        rows = self._packing.rows[POOL : self._packing.tally[ROWS]]
        return set(np.unique(rows[:, BRANCHES:STARTS]).tolist())

    def _reprice(self, steepness: float) -> None:
        """Work out all prices anew. This is done in place, as they take much memory."""
        price, load, is_free = self._packing.price, self._packing.load, self._packing.thinness == 0
        np.minimum(np.add(load, load.T, out=price), 2, out=price)
        price -= 1
        price *= steepness
        np.exp(price, out=price)
        price[is_free] = price[:, is_free] = 0

    def _certificate(self) -> Certificate:
        """Return the pool, with its weights rounded to whole numbers."""
        pool = slice(POOL, self._packing.tally[ROWS])
        weights = (self._packing.weight[pool] * _WHOLE).astype(np.int64).tolist()
        subgraphs = [
            Subgraph(paths_in(row.tolist()), weight)
            for row, weight in zip(self._packing.rows[pool], weights)
            if weight > 0
        ]
        return Certificate(self._links, subgraphs)
