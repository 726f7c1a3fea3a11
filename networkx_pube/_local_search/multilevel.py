"""Annealing from coarse to fine: the large parts find their places while they are still small."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import NamedTuple

from .._base.deadline import Deadline, look_at_clock
from .._numbered.conflicts import conflict_count
from .._numbered.instance import Instance, Layout
from .annealing import Annealer, Budget, Run
from .coarsening import Coarsening
from .weighted import Weighted, weighted

# A graph of so few edges is searched as it is.
_COARSE_ENOUGH = 140
_STEPS = ("chains", "poles", *["neighbours"] * 10)
# A level that keeps more of the edges than this is not worth its time.
_WORTHWHILE = 0.92
# The coarsest level's share of the work. It picks the shapes that the others refine.
_TOP_SHARE = 0.15
_MOST_SHAPES = 4
# Lower levels are annealed a little cooler, so that they keep their shape.
_REFINING = 0.8
# Long chains leave little to gain once they are back.
_CHAINS_SHARE = 0.2
# The budget is meant for so many crossings an edge. With fewer there is less to gain, and with
# more there is more, within these factors.
_USUAL_CROWDING = 0.3, 1.0
_LEAST_WORTH, _MOST_WORTH = 0.25, 3


class Drawing(NamedTuple):
    crossings: int
    layout: Layout

    @classmethod
    def of(cls, instance: Instance, layout: Layout) -> Drawing:
        """Count the crossings of a layout. On a queue, nestings count as crossings."""
        return cls(crossings=conflict_count(instance, layout), layout=layout)


def _worth(crowding: float) -> float:
    usual = min(max(crowding, _USUAL_CROWDING[0]), _USUAL_CROWDING[1])
    return min(max(_LEAST_WORTH, math.sqrt(crowding / usual)), _MOST_WORTH)


def _levels(graph: Weighted, deadline: Deadline) -> list[Coarsening]:
    """Putting a node next to its neighbour is harmless only on stacks, and in a free order."""
    levels: list[Coarsening] = []
    if graph.order is not None or graph.is_queue.any() or graph.edge_count <= _COARSE_ENOUGH:
        return levels
    for how in _STEPS:
        deadline.check()
        level = Coarsening(graph, how, deadline)
        if 0 < level.coarse.edge_count <= _WORTHWHILE * graph.edge_count:
            levels.append(level)
            graph = level.coarse
        elif how == "neighbours":
            break
        if graph.edge_count <= _COARSE_ENOUGH:
            break
    return levels


class Multilevel:
    """For an instance with some edges. `best` holds even if the deadline passes."""

    def __init__(
        self,
        instance: Instance,
        best: Drawing,
        seed: int,
        deadline: Deadline,
        graph: Weighted | None = None,
    ) -> None:
        self.best, self._instance, self._deadline = best, instance, deadline
        look_at_clock(deadline)
        self._seed = seed << 16  # Each annealer takes the next one.
        self._graph = graph or weighted(instance)

    @cached_property
    def _levels(self) -> list[Coarsening]:
        return _levels(self._graph, self._deadline)

    @property
    def size(self) -> int:
        """The edges that matter, which are those left once chains are short."""
        chains = [level.coarse for level in self._levels if level.how == "chains"]
        return (chains or [self._graph])[0].edge_count

    @contextmanager
    def _annealing(self, depth: int, goal: int) -> Iterator[Annealer]:
        """On the graph so many levels down. If that is cut short, its best still counts."""
        levels = self._levels[:depth] if depth else []
        self._seed += 1
        if levels:
            annealer = Annealer(levels[-1].coarse, self._seed, self._deadline)
        else:
            annealer = Annealer(self._graph, self._seed, self._deadline, goal)
        try:
            yield annealer
        finally:
            if not levels or self._deadline.remaining <= 0:
                self._take(annealer.best, levels)

    def _incumbent(self, annealer: Annealer) -> Run:
        return annealer.counted(self.best.layout.order, self.best.layout.pages)

    def _take(self, run: Run, levels: list[Coarsening]) -> None:
        """A run of the graph that these levels lead down to."""
        if run.pages is None:
            return
        order, pages = run.order, run.pages
        for level in reversed(levels):
            order, pages = level.lifted(order, pages)
        layout = Layout(order.tolist(), pages.tolist())
        found = (
            Drawing.of(self._instance, layout) if levels else Drawing(int(run.crossings), layout)
        )
        if found.crossings < self.best.crossings:
            self.best = found

    def mend(self, steps: float) -> None:
        """A short try at taking the last crossings out of `best`."""
        with self._annealing(0, 0) as annealer:
            annealer.tournament([self._incumbent(annealer)] * 2, Budget(steps))

    def search_finest(self, budget: Budget, goal: int = 0, boldness: float = 1) -> None:
        """Without coarse levels, whose shapes can cost the last few crossings."""
        end = time.monotonic() + budget.seconds
        with self._annealing(0, goal) as annealer:
            runs = annealer.starts(annealer.entrants(budget) - 1)
            budget = budget._replace(seconds=end - time.monotonic())
            annealer.tournament([self._incumbent(annealer), *runs], budget, 1, boldness)

    def search(self, budget: Budget, goal: int = 0) -> None:
        """Until `best` has at most `goal` crossings, or the budget is used up."""
        end = time.monotonic() + budget.seconds
        if not (levels := self._levels):
            self.search_finest(budget._replace(seconds=end - time.monotonic()), goal)
            return
        with self._annealing(len(levels), goal) as annealer:
            count = annealer.entrants(top := budget.share(_TOP_SHARE))
            shapes = min(max(2, count // 4), _MOST_SHAPES)
            runs = annealer.tournament(annealer.starts(count), top, shapes)
        steps = budget.steps * (1 - _TOP_SHARE) * _worth(annealer.best.crossings / self.size)
        sizes = [x.fine.edge_count * (_CHAINS_SHARE if x.how == "chains" else 1) for x in levels]
        for depth in reversed(range(len(levels))):
            seconds = (end - time.monotonic()) * sizes[depth] / sum(sizes[: depth + 1])
            runs = self._refined(
                runs, depth, Budget(steps * sizes[depth] / sum(sizes), seconds), goal
            )

    def _refined(self, runs: list[Run], depth: int, budget: Budget, goal: int) -> list[Run]:
        """All shapes go on down to the last level, where they compete, with `best` too."""
        level = self._levels[depth]
        with self._annealing(depth, goal) as annealer:
            runs = [
                annealer.counted(*level.lifted(x.order, x.pages))
                for x in runs
                if x.pages is not None
            ]
            winners = max(1, len(runs))
            if not depth:
                runs.append(self._incumbent(annealer))
                runs, winners = sorted(runs, key=lambda x: x.crossings)[: max(2, winners)], 1
            return annealer.tournament(runs, budget, winners, _REFINING)
