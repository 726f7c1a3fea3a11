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
from contextlib import AbstractContextManager
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import Array
from .._base.compiling import holding_back, load_once
from .._base.deadline import Deadline, look_at_clock, spend
from .._base.kernels import Kernel
from .._base.progress import report
from .._base.threads import Crew
from .._numbered.instance import FREE, Instance
from . import moves
from .starts import start_orders
from .state import CROSSINGS, FEWEST, WORK, State, for_plain_python, graph_of, state_of
from .weighted import WeightedGraph, weighted_graph

logger = logging.getLogger(__name__)

# Steps of the kernels' inner loops: in a second on one core, roughly, and in a unit of work.
STEPS_A_SECOND, STEPS_A_UNIT = 400_000_000, 10_000
_PLAIN_STEPS_A_SECOND = 1_500_000
# The tables have a count for each edge and page. More would take too much memory.
MOST_COUNTS = 10_000_000

# More would be quicker on a large machine, but take cores from the caller's other work.
_THREADS = 2
# More runs find better shapes, but each needs so many steps to show what its shape is worth.
_MOST_RUNS = 32
_LEAST_STEPS_AN_EDGE = 5000
# A kernel returns after so many steps, so that a deadline and Ctrl-C are kept.
_SLICE = 4_000_000
# Temperatures: at the end, at least at the start, and at the start for each crossing an edge has.
# Hotter runs undo more of a bad shape, and more of a good one.
_COLD = 0.13
_LEAST_HOT = 0.5
_HEAT_A_CROSSING = 6.0
# The first two with a queue, where the order freezes much sooner.
_COLD_WITH_QUEUES, _LEAST_HOT_WITH_QUEUES = 0.45, 1.1
# Where edges have many crossings the run ends warmer, but for this last part.
_QUENCH = 0.92
# Long stretches move whole branches of an ontology, but finding one takes as many steps.
_LONGEST_STRETCH = 2500
# The share of moves that start at a crossing: usually, and when an edge has so few.
_FOCUS = 0.25
_KEEN_FOCUS = 0.85
_FEW = 0.1
# A local run leaves most of the drawing as it is: its stretches are short, and it starts cooler.
_LONGEST_LOCAL_STRETCH, _LOCAL_BOLDNESS = 30, 0.6


class Run(NamedTuple):
    """One drawing in a tournament. Without `pages` it is a start, and has yet to choose them.

    If it `is_local`, its next round moves only nodes that are near a crossing.
    """

    order: Array
    pages: Array | None = None
    crossings: float = math.inf
    is_local: bool = False


class Budget(NamedTuple):
    """What a tournament may use: steps of work, or seconds.

    It ends early once so many runs are `agreeing` on the number of crossings.
    """

    steps: float = math.inf
    seconds: float = math.inf
    agreeing: float = math.inf

    def share(self, fraction: float) -> Budget:
        return self._replace(steps=self.steps * fraction, seconds=self.seconds * fraction)


def _load() -> None:
    """Compile the kernels, by a run on one edge."""
    edge = weighted_graph(Instance(node_count=2, tails=[0], heads=[1], pages=[FREE], page_count=1))
    graph, state = graph_of(edge), state_of(edge, [0, 1], [0], seed=1)
    moves.count(graph, state, np.zeros(2, dtype=np.int32))
    moves.anneal(graph, state, work=0, heat=1.0, focus=0.0, longest=0)


def compiler_held_back(deadline: Deadline) -> AbstractContextManager[bool]:
    """Return a block that says whether the annealer has yet to be compiled. That waits for it."""
    return holding_back(_load, deadline)


class Annealer:
    """Anneals one graph, which has some edges, until it has at most `goal` crossings.

    `best` is the best run so far, and holds even if the deadline passes. Unless it `is_compiled`,
    its kernels run as plain Python.
    """

    def __init__(
        self,
        graph: WeightedGraph,
        seed: int,
        deadline: Deadline,
        goal: int = 0,
        *,
        is_compiled: bool = True,
    ) -> None:
        self.graph, self._deadline, self._goal = graph, deadline, goal
        self.best = Run(np.arange(graph.node_count))
        self._title = f"{graph.edge_count:,} edges on {graph.page_count} page(s)"
        self._arrays = graph_of(graph)
        self._random = np.random.default_rng(seed)
        self._stop, self._is_compiled = threading.Event(), is_compiled
        self._threads, self._speed = 1, _PLAIN_STEPS_A_SECOND
        if is_compiled:
            load_once(_load, deadline)
            self._threads, self._speed = _THREADS, STEPS_A_SECOND

    def _run_kernel(
        self, kernel: Kernel[..., None], state: State, *more: Any, **options: Any
    ) -> None:
        """Call a kernel on the graph and a state, compiled or not."""
        if self._is_compiled:
            kernel(self._arrays, state, *more, **options)
        else:
            kernel.plain(*for_plain_python(self._arrays, state), *more, **options)

    def _counted(
        self, order: Sequence[int] | Array, pages: Sequence[int] | Array, seed: int
    ) -> State:
        """Return the state of a drawing, with its counts filled in."""
        state, tree = state_of(self.graph, order, pages, seed=seed), np.zeros(len(order), np.int32)
        self._run_kernel(moves.count, state, tree if self._is_compiled else tree.data)
        return state

    def run_from(self, order: Sequence[int] | Array, pages: Sequence[int] | Array) -> Run:
        """Return a drawing from elsewhere as a run, with its crossings counted."""
        state = self._counted(order, pages, seed=1)
        return self._note(Run(state.order, state.page, int(state.tally[CROSSINGS])))

    def steps_in(self, budget: Budget) -> float:
        """Return about how many steps a budget allows, by its work or by its time."""
        return min(budget.steps, budget.seconds * self._threads * self._speed)

    def entrants(self, budget: Budget) -> int:
        """Return how many runs a tournament with this budget has room for: a power of two."""
        room, rounds = self.steps_in(budget) / (self.graph.edge_count * _LEAST_STEPS_AN_EDGE), 1
        while 2 ** (rounds + 1) <= _MOST_RUNS and (rounds + 1) * 2 ** (rounds + 1) <= room:
            rounds += 1
        return int(2**rounds)

    def starts(self, count: int) -> list[Run]:
        """Return so many orders to start runs from."""
        if self.graph.order is not None:
            return [Run(np.array(self.graph.order))] * count
        return list(map(Run, start_orders(self.graph, count, self._random, self._deadline)))

    def tournament(
        self, runs: list[Run], budget: Budget, winners: int = 1, boldness: float = 1
    ) -> list[Run]:
        """Anneal the runs round after round, and return the best `winners` of them.

        It ends once the goal is met, the budget is used up, or enough runs agree. `boldness` scales
        the temperature at which each round starts.
        """
        end, cores = time.monotonic() + budget.seconds, min(self._threads, os.cpu_count() or 1)
        rounds = max(1, (len(runs) // winners).bit_length() - 1)
        for left in range(rounds, 0, -1):
            if self.best.crossings <= self._goal or not runs:
                break
            seconds = (end - time.monotonic()) / left * min(cores, len(runs)) / len(runs)
            runs = self.round(runs, Budget(budget.steps / rounds / len(runs), seconds), boldness)
            agreeing = sum(run.crossings == self.best.crossings for run in runs)
            if agreeing >= budget.agreeing:
                break
            runs = runs[: max(winners, len(runs) // 2)]
        return runs[:winners]

    def round(self, runs: list[Run], each: Budget, boldness: float = 1) -> list[Run]:
        """Anneal every run with the budget `each`, and return them, the best first."""
        seeds = self._random.integers(2**63, size=len(runs)).tolist()
        finished: list[Run] = []
        self._stop.clear()
        jobs = [partial(self._anneal, *job, each, boldness) for job in zip(runs, seeds)]
        crew = Crew(jobs, self._threads)
        work = int(each.steps) // STEPS_A_UNIT if each.steps < math.inf else 0
        try:
            with crew:
                try:
                    # In their order, so that the first to reach the goal is always the same one.
                    while len(finished) < len(runs) and self.best.crossings > self._goal:
                        run = crew.result(len(finished), partial(look_at_clock, self._deadline))
                        finished.append(self._note(run))
                        spend(self._deadline, work)
                finally:
                    self._stop.set()
        finally:
            if self._deadline.remaining <= 0:
                for run in crew.results.values():
                    self._note(run)
        return sorted(finished, key=lambda run: run.crossings)

    def _note(self, run: Run) -> Run:
        """Keep the run as `best` if it is that, and return it."""
        if run.crossings < self.best.crossings:
            self.best = run
            report(logger, "%s: %d crossings so far", self._title, run.crossings)
        return run

    def _must_stop(self) -> bool:
        """Whether a run is to end now.

        It reads the clock for a run without a thread of its own, which nobody else can stop.
        """
        return self._stop.is_set() or self._deadline.remaining <= 0

    def _anneal(self, run: Run, seed: int, budget: Budget, boldness: float) -> Run:
        """Cool one run from hot to cold, and return the best drawing on the way."""
        if self._must_stop():
            return run
        graph, start, random = self.graph, time.monotonic(), np.random.default_rng(seed)
        pages = run.pages
        if pages is None:
            pages = np.argmin(graph.barred + random.random(graph.barred.shape), axis=1)
        state = self._counted(run.order, pages, seed=seed)
        n, is_round = graph.node_count, graph.is_round
        longest = min(max(n // 2, 4), _LONGEST_STRETCH) if graph.order is None else 0
        boldness *= (_LOCAL_BOLDNESS if run.is_local else 1) * 2 ** random.uniform(-1.5, 1)
        size = int(max(1, min(_SLICE, budget.steps / 40, budget.seconds * self._speed / 40)))
        done, cold, least_hot = 0.0, _COLD, _LEAST_HOT
        if self._arrays.has_queues:
            cold, least_hot = _COLD_WITH_QUEUES, _LEAST_HOT_WITH_QUEUES
        while done < 1 and state.tally[FEWEST] > self._goal and not self._must_stop():
            # The more crossings an edge has, the more a move changes.
            crowding = int(min(state.tally[FEWEST], state.tally[CROSSINGS])) / graph.edge_count
            hot = max(least_hot, _HEAT_A_CROSSING * crowding) * boldness
            heat = hot * (max(cold, _COLD * crowding) / hot) ** done if done < _QUENCH else _COLD
            focus = _KEEN_FOCUS if crowding < _FEW else _FOCUS
            if run.is_local:
                focus, longest = 1.0, min(longest, _LONGEST_LOCAL_STRETCH)
            self._run_kernel(
                moves.anneal, state, work=size, heat=heat, focus=focus, longest=longest
            )
            if is_round:  # So that no place is the end of the spine for long.
                cuts = graph.places_to_cut(state.at)
                state.at[:] = (state.at - cuts[-int(random.integers(len(cuts)))]) % n
                state.order[state.at] = np.arange(n)
            seconds = time.monotonic() - start
            done = max(int(state.tally[WORK]) / budget.steps, seconds / max(budget.seconds, 1e-9))
        return Run(state.best[:n], state.best[n:], int(state.tally[FEWEST]))
