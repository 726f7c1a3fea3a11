"""A tournament of annealing runs: after each round the better half goes on, for twice as long.

Runs share nothing, so the result is the same on any number of threads.
"""

from __future__ import annotations

import logging
import math
import os
import threading
import time
from collections.abc import Sequence
from functools import partial
from types import ModuleType
from typing import NamedTuple

import numpy as np

from .._base.arrays import Array
from .._base.compiling import loaded
from .._base.deadline import Deadline, spend
from .._base.threads import Crew
from .._numbered.instance import FREE, Instance, Solution
from .starts import order_near, smooth_heights
from .state import CROSSINGS, FEWEST, WORK, Graph, State, barred_pages, graph_of, state_of

logger = logging.getLogger(__name__)

# Steps of the kernels' inner loops: in a second on one core, roughly, and in a unit of work.
STEPS_A_SECOND, STEPS_A_UNIT = 400_000_000, 10_000
# The tables have a count for each edge and page.
MOST_COUNTS = 10_000_000

_THREADS = 2
_MOST_RUNS, _LEAST_STEPS_AN_EDGE, _SLICE = 32, 20_000, 4_000_000
_COLD, _LEAST_HOT, _HEAT_A_CROSSING = 0.13, 0.5, 6.0
# The share of moves that start at a crossing: usually, and when an edge has few.
_FOCUS, _KEEN_FOCUS, _FEW = 0.25, 0.65, 0.03


class Drawn(NamedTuple):
    crossings: int
    solution: Solution


def _counted(moves: ModuleType, graph: Graph, state: State) -> State:
    shape = 2, state.crossed.shape[1], len(state.order)
    moves.count(graph, state, np.zeros(shape, dtype=np.int32))
    return state


def _load() -> ModuleType:
    from . import moves

    instance = Instance(2, [0], [1], [FREE], 1)
    state = state_of(barred_pages(instance), [0, 1], [0], 1)
    moves.anneal(graph_of(instance), _counted(moves, graph_of(instance), state), 0, 1.0, 0.0, False)
    return moves


class _Run(NamedTuple):
    """Pages of FREE are still to be chosen."""

    crossings: float
    order: Sequence[int]
    pages: Array


class Annealer:
    """For a DAG with some edges. `best` holds even if the deadline passes."""

    def __init__(self, instance: Instance, best: Drawn, seed: int, deadline: Deadline) -> None:
        self.instance, self.best, self._deadline = instance, best, deadline
        self._graph, self._barred = graph_of(instance), barred_pages(instance)
        self._random = np.random.default_rng(seed)
        self._moves = loaded(_load, deadline)
        self._stop = threading.Event()

    def tournament(self, steps: float, goal: int = 0, seconds: float = math.inf) -> None:
        """Until `best` has at most `goal` crossings, or the steps or the seconds are used up."""
        end, m = time.monotonic() + seconds, self.instance.edge_count
        room = min(steps, seconds * _THREADS * STEPS_A_SECOND) / (m * _LEAST_STEPS_AN_EDGE)
        rounds = 1
        while 2 ** (rounds + 1) <= _MOST_RUNS and (rounds + 1) * 2 ** (rounds + 1) <= room:
            rounds += 1
        runs = [self._incumbent(), *self._starts(2**rounds - (rounds > 1))][-(2**rounds) :]
        for left in range(rounds, 0, -1):
            if self.best.crossings <= goal:
                return
            each = (end - time.monotonic()) / left * min(_THREADS, os.cpu_count() or 1) / len(runs)
            runs = self._round(runs, steps / rounds / len(runs), each, goal)[: len(runs) // 2]

    def mend(self, steps: float) -> None:
        """A short try at taking the last crossings out of `best`."""
        self._round([self._incumbent()] * _THREADS, steps / _THREADS, math.inf, 0)

    def _incumbent(self) -> _Run:
        crossings, solution = self.best
        return _Run(crossings, solution.order, np.array(solution.pages))

    def _starts(self, count: int) -> list[_Run]:
        instance, pages = self.instance, np.array(FREE)
        if instance.order is not None:
            return [_Run(math.inf, instance.order, pages)] * count
        runs = []
        for i, heights in enumerate(smooth_heights(instance, count, self._random, self._deadline)):
            self._deadline.check()
            runs.append(_Run(math.inf, order_near(instance, heights, i % 3 == 2), pages))
        return runs

    def _round(self, runs: list[_Run], steps: float, seconds: float, goal: int) -> list[_Run]:
        """The runs after their annealing, the best first."""
        seeds = self._random.integers(2**63, size=len(runs)).tolist()
        found: list[_Run] = []
        self._stop.clear()
        jobs = [partial(self._anneal, *job, steps, seconds, goal) for job in zip(runs, seeds)]
        crew = Crew(jobs, _THREADS)
        try:
            with crew:
                try:
                    # In their order, so that the first to reach the goal is always the same one.
                    while len(found) < len(runs) and self.best.crossings > goal:
                        run = crew.result(len(found), partial(spend, self._deadline, 0))
                        found.append(self._noted(run))
                        spend(self._deadline, int(steps) // STEPS_A_UNIT if steps < math.inf else 0)
                finally:
                    self._stop.set()
        finally:
            if self._deadline.remaining <= 0:
                for run in crew.results.values():
                    self._noted(run)
        return sorted(found, key=lambda run: run.crossings)

    def _noted(self, run: _Run) -> _Run:
        if run.crossings < self.best.crossings:
            self.best = Drawn(int(run.crossings), Solution(list(run.order), run.pages.tolist()))
            logger.info("%d pages: %d crossings so far", self.instance.page_count, run.crossings)
        return run

    def _anneal(self, run: _Run, seed: int, steps: float, seconds: float, goal: int) -> _Run:
        if self._stop.is_set():
            return run
        start, random, m = time.monotonic(), np.random.default_rng(seed), self.instance.edge_count
        pages = run.pages
        if run.crossings == math.inf:
            pages = np.argmin(self._barred + random.random(self._barred.shape), axis=1)
        state = _counted(self._moves, self._graph, state_of(self._barred, run.order, pages, seed))
        boldness, is_fixed = 2 ** random.uniform(-1.5, 1), self.instance.order is not None
        size = int(max(1, min(_SLICE, steps / 100, seconds * STEPS_A_SECOND / 100)))
        done = 0.0
        while done < 1 and state.tally[FEWEST] > goal and not self._stop.is_set():
            # The more crossings an edge has, the more a move changes.
            crowding = int(min(state.tally[FEWEST], state.tally[CROSSINGS])) / m
            hot = max(_LEAST_HOT, _HEAT_A_CROSSING * crowding) * boldness
            heat = hot * (_COLD / hot) ** done
            focus = _KEEN_FOCUS if crowding < _FEW else _FOCUS
            self._moves.anneal(self._graph, state, size, heat, focus, is_fixed)
            done = max(
                int(state.tally[WORK]) / steps, (time.monotonic() - start) / max(seconds, 1e-9)
            )
        return _Run(int(state.tally[FEWEST]), state.best_order.tolist(), state.best_page)
