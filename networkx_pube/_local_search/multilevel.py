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
from .weighted import WeightedGraph, weighted_graph

# A graph of so few edges is searched as it is.
_COARSE_ENOUGH = 140
# With so few, and much time, a search without levels often ends better. It gets this share then.
_SMALL_ENOUGH, _FINEST_SHARE = 500, 0.65
# On any other graph, this share goes to the best shape that the levels have found.
_REHEATING_SHARE = 0.4
# So few crossings seldom go unless the whole shape changes, so runs then start so much hotter.
_LAST_CROSSINGS_AN_EDGE, _BOLD = 0.04, 3
_STEPS = ("chains", "poles", *["neighbours"] * 10)
# A level that keeps more of the edges than this is not worth its time.
_WORTHWHILE = 0.92
# The coarsest level's share of the work. It picks the shapes that the others refine.
_TOP_SHARE = 0.15
# Two shapes go on, or up to four if each gets so many steps for an edge of the whole graph. With
# fewer steps, more shapes would all be left unfinished.
_MOST_SHAPES, _STEPS_FOR_A_SHAPE = 4, 500_000
# Lower levels are annealed a little cooler, so that they keep their shape.
_REFINING = 0.8
# Long chains leave little to gain once they are back.
_CHAINS_SHARE = 0.2
# The budget is meant for so many crossings an edge. With fewer there is less to gain, and with
# more there is more, within these factors.
_USUAL_CROWDING = 0.3, 1.0
_LEAST_WORTH, _MOST_WORTH = 0.25, 3
# On a large graph, one in so many later rounds looks for a new shape.
_ROUNDS_A_NEW_START = 4


class Drawing(NamedTuple):
    """A layout with its number of crossings."""

    crossings: int
    layout: Layout

    @classmethod
    def of(cls, instance: Instance, layout: Layout) -> Drawing:
        """Count the crossings of a layout. On a queue, nestings count as crossings."""
        return cls(crossings=conflict_count(instance, layout), layout=layout)


def _worth(crowding: float) -> float:
    """Return the factor for the budget, given the crossings that an edge has."""
    usual = min(max(crowding, _USUAL_CROWDING[0]), _USUAL_CROWDING[1])
    return min(max(_LEAST_WORTH, math.sqrt(crowding / usual)), _MOST_WORTH)


def _levels(graph: WeightedGraph, deadline: Deadline) -> list[Coarsening]:
    """Return ever coarser graphs, each made from the one before.

    There are none with queues or a prescribed order: putting a node next to its neighbour would not
    be harmless there.
    """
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
    """Improves the drawing `best` of an instance that has some edges.

    `best` holds even if the deadline passes.
    """

    def __init__(
        self,
        instance: Instance,
        best: Drawing,
        seed: int,
        deadline: Deadline,
        graph: WeightedGraph | None = None,
        *,
        is_compiled: bool = True,
    ) -> None:
        self.best, self._instance, self._deadline = best, instance, deadline
        look_at_clock(deadline)
        self._seed = seed << 16  # Each annealer takes the next one.
        self._graph, self._is_compiled = graph or weighted_graph(instance), is_compiled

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
        """Yield an annealer for the graph `depth` levels down.

        If the block is cut short, the annealer's best drawing still counts.
        """
        levels = self._levels[:depth] if depth else []
        self._seed += 1
        annealer = Annealer(
            levels[-1].coarse if levels else self._graph,
            seed=self._seed,
            deadline=self._deadline,
            goal=0 if levels else goal,
            is_compiled=self._is_compiled,
        )
        try:
            yield annealer
        finally:
            if not levels or self._deadline.remaining <= 0:
                self._take(annealer.best, levels)

    def _incumbent(self, annealer: Annealer) -> Run:
        """Return `best` as a run of the finest level."""
        return annealer.run_from(self.best.layout.order, self.best.layout.pages)

    def _take(self, run: Run, levels: list[Coarsening]) -> None:
        """Keep a run as `best` if it is better. It is of the graph that the levels lead to."""
        if run.pages is None:
            return
        order, pages = run.order, run.pages
        for level in reversed(levels):
            order, pages = level.lift(order, pages)
        layout = Layout(order.tolist(), pages.tolist())
        drawing = (
            Drawing.of(self._instance, layout) if levels else Drawing(int(run.crossings), layout)
        )
        if drawing.crossings < self.best.crossings:
            self.best = drawing

    def mend(self, steps: float) -> None:
        """Try briefly to take the last crossings out of `best`: near them, and all over."""
        with self._annealing(depth=0, goal=0) as annealer:
            run = self._incumbent(annealer)
            annealer.tournament([run._replace(is_local=True), run], Budget(steps))

    def search_finest(self, budget: Budget, goal: int = 0, boldness: float = 1) -> None:
        """Search without the coarse levels, whose shapes can cost the last few crossings."""
        end = time.monotonic() + budget.seconds
        with self._annealing(depth=0, goal=goal) as annealer:
            runs = annealer.starts(annealer.entrants(budget) - 1)
            budget = budget._replace(seconds=end - time.monotonic())
            annealer.tournament(
                [self._incumbent(annealer), *runs], budget, winners=1, boldness=boldness
            )

    def search(self, budget: Budget, goal: int = 0) -> None:
        """Search until `best` has at most `goal` crossings, or the budget is used up."""
        end = time.monotonic() + budget.seconds
        if not (levels := self._levels):
            self.search_finest(budget._replace(seconds=end - time.monotonic()), goal)
            return
        with self._annealing(depth=len(levels), goal=goal) as annealer:
            count = annealer.entrants(top := budget.share(_TOP_SHARE))
            affordable = int(annealer.steps_in(budget) / (self.size * _STEPS_FOR_A_SHAPE))
            shapes = max(2, min(count // 4, affordable, _MOST_SHAPES))
            runs = annealer.tournament(annealer.starts(count), top, winners=shapes)
        steps = budget.steps * (1 - _TOP_SHARE) * _worth(annealer.best.crossings / self.size)
        sizes = [
            level.fine.edge_count * (_CHAINS_SHARE if level.how == "chains" else 1)
            for level in levels
        ]
        for depth in reversed(range(len(levels))):
            seconds = (end - time.monotonic()) * sizes[depth] / sum(sizes[: depth + 1])
            runs = self._refine(
                runs, depth, Budget(steps * sizes[depth] / sum(sizes), seconds), goal
            )

    def search_thoroughly(self, budget: Budget, goal: int = 0) -> None:
        """Use a large budget: a part of it on the levels, and the rest as suits their result."""
        edges = self._graph.edge_count
        # A graph that shrinks by half at once is mostly chains and twins, and needs its levels.
        shrinks_little = not self._levels or 2 * self._levels[0].coarse.edge_count > edges
        does_without_levels = edges <= _SMALL_ENOUGH and shrinks_little
        rest = _FINEST_SHARE if does_without_levels else _REHEATING_SHARE
        self.search(budget.share(1 - rest), goal)
        if self.best.crossings <= goal:
            return
        if does_without_levels:
            is_nearly_done = self.best.crossings <= _LAST_CROSSINGS_AN_EDGE * edges
            self.search_finest(budget.share(rest), goal, boldness=_BOLD if is_nearly_done else 1)
        else:
            self.reheat(budget.share(rest), goal)

    def reheat(self, budget: Budget, goal: int = 0) -> None:
        """Anneal `best` again, warm enough to change its details, but not its shape."""
        with self._annealing(depth=0, goal=goal) as annealer:
            steps = budget.steps * _worth(self.best.crossings / self.size)
            runs = [self._incumbent(annealer)] * 2
            annealer.tournament(runs, budget._replace(steps=steps), boldness=_REFINING)

    def search_on(self, budget: Budget, goal: int, *, number: int) -> None:
        """Use the budget of a later round, which has this `number`.

        A large graph gains most from more work on its best shape, and a small one from new shapes.
        """
        if self.size <= _SMALL_ENOUGH or number % _ROUNDS_A_NEW_START == 0:
            self.search_thoroughly(budget, goal)
        else:
            self.reheat(budget, goal)

    def _refine(self, runs: list[Run], depth: int, budget: Budget, goal: int) -> list[Run]:
        """Lift the runs to the level `depth`, anneal them there, and return those that go on.

        All shapes go on down to the last level, where they compete, with `best` too.
        """
        level = self._levels[depth]
        with self._annealing(depth=depth, goal=goal) as annealer:
            runs = [
                annealer.run_from(*level.lift(run.order, run.pages))
                for run in runs
                if run.pages is not None
            ]
            winners = max(1, len(runs))
            if not depth:
                runs.append(self._incumbent(annealer))
                runs, winners = sorted(runs, key=lambda x: x.crossings)[: max(2, winners)], 1
            return annealer.tournament(runs, budget, winners=winners, boldness=_REFINING)
