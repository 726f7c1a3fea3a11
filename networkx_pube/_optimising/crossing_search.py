"""The fewest crossings of one component: exact methods, annealing and bounds in their order."""

from __future__ import annotations

import logging
import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial

from .._base.deadline import Deadline, allowing
from .._base.errors import Undecided
from .._deciding.decide import decide
from .._local_search.annealing import MOST_COUNTS, Annealer, Drawn
from .._local_search.fewer_pages import Squeezer, drawn, page_count
from .._local_search.starts import least_crossed, plain_start
from .._numbered.instance import Instance, Solution, merged
from .._sat.crossing_model import CrossingModel
from . import crossing_bound

logger = logging.getLogger(__name__)

# The work at an effort of 1. Annealing grows with the square root beyond so many edges.
_STEPS_AN_EDGE, _LINEAR_UP_TO = 2_400_000, 1200
_SHARE_FOR_PAGES_ALONE = 0.1
_DECIDING_WORK, _DECIDING_WORK_AN_EDGE = 40_000, 400
_PROVING_WORK, _PIECES_WORK = 40_000, 10_000
# Up to so many edges SAT goes first, and Numba is seldom needed. Up to so many it has a try.
_TINY, _SMALL, _SMALL_NODES = 24, 90, 60


@dataclass(frozen=True)
class Effort:
    """With `fills_time` the search goes on until the deadline, and else it does a fixed work."""

    deadline: Deadline
    scale: float = 1
    seed: int = 0
    fills_time: bool = False
    saves_pages: bool = True


class Search:
    """On one component, which may as well use `needed` pages. It runs as it is made."""

    def __init__(self, part: Instance, needed: int, effort: Effort, known: Solution | None) -> None:
        self.part, self.needed, self.effort, self.deadline = part, needed, effort, effort.deadline
        self.best, self.lower = drawn(part, plain_start(part)), 0
        if known is not None and self.best.crossings:
            self.best = drawn(
                part, least_crossed(replace(part, pages=known.pages or ()), known.order)
            )
        m = part.edge_count
        self._steps = effort.scale * _STEPS_AN_EDGE * min(m, math.sqrt(m * _LINEAR_UP_TO))
        if part.order is not None:
            self._steps *= _SHARE_FOR_PAGES_ALONE
        self._is_small = m <= _SMALL and part.node_count <= _SMALL_NODES
        if part.order is not None and not part.has_free_pages:
            self.lower = self.best.crossings
            return
        with suppress(Undecided):
            self._run()

    @property
    def _is_open(self) -> bool:
        return self.best.crossings > self.lower

    def _run(self) -> None:
        self.lower = crossing_bound.by_density(self.part) if self._is_open else 0
        self._decide()
        if self._is_open and self.part.edge_count <= _TINY:
            self._prove()
        if self._is_open:
            self._anneal(0.25 if self._is_small else 0.85)
        if self._is_open:
            self._prove()
        if self._is_open and self._is_small:
            self._anneal(1)
        if not self.best.crossings:
            self._squeeze()

    @contextmanager
    def _allowing(self, work: float, share: float) -> Iterator[Deadline]:
        """So much work; or, if there is time to fill, this share of what is left."""
        limits = (
            (math.inf, share * self.deadline.remaining)
            if self.effort.fills_time
            else (work * self.effort.scale, math.inf)
        )
        with suppress(Undecided), allowing(self.deadline, *limits) as allowance:
            yield allowance

    def _decide(self) -> None:
        """Ask the exact methods for an embedding, on few pages first."""
        part, k = self.part, self.part.page_count
        simple, merged_into = part, list(range(part.edge_count))
        if not part.constraints:
            simple, merged_into, _ = merged(part)
        most = k if self._is_small else min(k, 2)
        counts = range(self.needed, max(most, self.needed) + 1) if part.has_free_pages else [k]
        for count in counts:
            if self.lower or (not self.best.crossings and page_count(self.best.solution) <= count):
                return
            logger.info("looking for an embedding on %d page(s)", count)
            work = _DECIDING_WORK + _DECIDING_WORK_AN_EDGE * part.edge_count * (
                simple.most_pages <= 2 or count <= 2
            )
            # One page leaves no choice, and the methods for given pages are far quicker.
            given = simple.pages if count > 1 else [0] * simple.edge_count
            asked = replace(simple, pages=given, page_count=count)
            with self._allowing(work, 0.5) as allowance:
                found = decide(asked, "auto", allowance).result
                if isinstance(found, Solution):
                    pages = [(found.pages or ())[e] for e in merged_into]
                    self.best = Drawn(0, Solution(found.order, pages))
                elif count == k:
                    self.lower = 1
                else:
                    self.needed = count + 1

    def _anneal(self, share: float) -> None:
        part = self.part
        if part.edge_count * part.page_count > MOST_COUNTS:
            return
        annealer = Annealer(part, self.best, self.effort.seed + (share == 1), self.deadline)
        try:
            if self.effort.fills_time:
                annealer.tournament(math.inf, self.lower, share * self.deadline.remaining)
            else:
                annealer.tournament(share * self._steps, self.lower)
        finally:
            self.best = annealer.best

    def _prove(self) -> None:
        logger.info("%d crossings; proving a lower bound", self.best.crossings)
        if self._is_small:
            model = None
            with self._allowing(_PROVING_WORK, 0.4) as allowance:
                model = CrossingModel(self.part, allowance)
                if (found := model.minimise(self.best.crossings)) is not None:
                    self.best = drawn(self.part, found)
            self.lower = max(self.lower, model.lower if model else 0)
        if self._is_open and self.part.edge_count > 2 * _TINY:
            part, total, taken = self.part, 0, set[int]()
            searches = [partial(crossing_bound.by_pieces, part, self.best.solution)]
            searches += [partial(crossing_bound.by_planarity, part)] * (part.most_pages <= 2)
            for search in searches:
                with self._allowing(_PIECES_WORK, 0.1 if self._is_small else 0.5) as allowance:
                    for count in search(taken, allowance):
                        total += count
            self.lower = max(self.lower, total)

    def _squeeze(self) -> None:
        part, seed = self.part, self.effort.seed
        while (count := page_count(self.best.solution)) > max(self.needed, 2):
            if part.edge_count * count > MOST_COUNTS:
                return
            squeezer = Squeezer(part, self.best.solution, self.needed, seed, self.deadline)
            if (found := squeezer.mend() or squeezer.search(self._steps / 2)) is None:
                return
            self.best = Drawn(0, found)
