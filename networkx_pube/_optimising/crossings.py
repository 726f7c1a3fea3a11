"""The fewest crossings: exact where that is within reach, else annealed, always with a bound."""

from __future__ import annotations

import logging
import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from .._base.deadline import Deadline, allowing
from .._base.errors import InvalidInput, InvalidResult, Undecided
from .._deciding.answer import assembled
from .._deciding.decide import decide
from .._deciding.verify import misplaced
from .._decomposition.reductions import Core
from .._local_search.annealing import MOST_COUNTS, Annealer, Drawn
from .._local_search.fewer_pages import Squeezer, drawn, page_count
from .._local_search.short_arcs import shortened
from .._local_search.starts import NO_PAGE_LEFT, contradiction, least_crossed, plain_start
from .._numbered.instance import FREE, Instance, Solution, merged
from .._numbered.rules import allowed_pages, named, renumbered
from .._sat.crossing_model import CrossingModel
from . import crossing_bound
from .feedback import backward_edges

logger = logging.getLogger(__name__)

# The work at an effort of 1. Annealing grows with the square root beyond so many edges.
_STEPS_AN_EDGE, _LINEAR_UP_TO = 2_400_000, 1200
_DECIDING_WORK, _DECIDING_WORK_AN_EDGE = 40_000, 400
_PROVING_WORK, _PIECES_WORK = 40_000, 10_000
# Up to so many edges SAT goes first, and Numba is seldom needed. Up to so many it has a try.
_TINY, _SMALL, _SMALL_NODES = 24, 90, 60
# Kept from a timeout for what follows the search: seconds, and seconds an edge.
_CLOSING, _CLOSING_AN_EDGE = 0.02, 4e-5


@dataclass(frozen=True)
class Effort:
    """With `fills_time` the search goes on until the deadline, and else it does a fixed work."""

    deadline: Deadline
    scale: float = 1
    seed: int = 0
    fills_time: bool = False
    saves_pages: bool = True


class Result(NamedTuple):
    solution: Solution
    crossings: int
    lower_bound: int
    backward: list[int]


def fewest_crossings(instance: Instance, effort: Effort, known: Solution | None = None) -> Result:
    """For any digraph, parallel edges and all. `known` is an embedding, if there is one at hand."""
    backward = backward_edges(instance)
    dag, kept = _turned(instance, backward)
    dag, page_of = _given_pages_first(dag)
    if known is not None:
        number = {page: i for i, page in enumerate(page_of)}
        known = Solution(known.order, [number.get(p, FREE) for p in known.pages or ()])
    found, lower = _by_components(dag, effort, known)
    found = shortened(dag, found, effort.deadline)
    allowed = allowed_pages(instance.constraints)
    pages = [
        (allowed.get(e) or page_of)[0] if p == FREE else p for e, p in enumerate(instance.pages)
    ]
    if any(pages[e] not in own for e, own in allowed.items()):
        raise InvalidInput(NO_PAGE_LEFT)
    for e, page in zip(kept, found.pages or ()):
        pages[e] = page_of[page]
    crossings, solution = drawn(instance, Solution(found.order, pages))
    fault = misplaced(instance, solution, backward) or "its bound is too high" * (lower > crossings)
    if fault:
        raise InvalidResult(f"the search returned a wrong drawing: {fault}")
    return Result(solution, crossings, lower, backward)


def _turned(instance: Instance, backward: list[int]) -> tuple[Instance, list[int]]:
    """The DAG without the loops, and the old numbers of its edges."""
    ends = list(zip(instance.tails, instance.heads))
    for e in backward:
        ends[e] = ends[e][::-1]
    kept = [e for e, (u, v) in enumerate(ends) if u != v]
    new = {e: i for i, e in enumerate(kept)}
    rules = renumbered(instance.constraints, edges=new.get)
    tails, heads = ([ends[e][side] for e in kept] for side in (0, 1))
    pages = [instance.pages[e] for e in kept]
    dag = replace(instance, tails=tails, heads=heads, pages=pages, constraints=rules)
    if instance.constraints and (why := contradiction(dag)):
        raise InvalidInput(why)
    return dag, kept


def _given_pages_first(instance: Instance) -> tuple[Instance, list[int]]:
    """So that fewer pages are just a lower `page_count`. With it, each page's old number."""
    first = sorted({*named(instance.constraints, "pages"), *instance.used_pages})
    spare = sorted(set(range(instance.page_count)).difference(first))
    old = first + spare[: max(instance.pages.count(FREE), not first)]
    new = {page: i for i, page in enumerate(old)} | {FREE: FREE}
    rules = renumbered(instance.constraints, pages=new.get)
    pages = [new[page] for page in instance.pages]
    return replace(instance, pages=pages, page_count=len(old), constraints=rules), old


def _by_components(dag: Instance, effort: Effort, known: Solution | None) -> tuple[Solution, int]:
    """A tree crosses nothing if each leaf stands next to its neighbour."""
    closing = _CLOSING + _CLOSING_AN_EDGE * dag.edge_count
    needed = 1 + max([0, *dag.used_pages, *named(dag.constraints, "pages")])
    needed = needed if effort.saves_pages else dag.page_count

    def share(fraction: float) -> Effort:
        left = effort.deadline.remaining - closing
        seconds = max(0, left) * (fraction if effort.fills_time else 1)
        return replace(effort, deadline=Deadline(None if left == math.inf else seconds))

    if dag.is_prescribed:
        search = _Search(dag, needed, share(1), known)
        return search.best.solution, search.lower
    core = Core(dag, Deadline())
    pieces, lower, left = [], 0, sum(map(len, core.components))
    at = known and {v: i for i, v in enumerate(known.order)}
    for edges in core.components:
        part, nodes = dag.subgraph(edges)
        own = None
        if known and at:
            order = sorted(range(len(nodes)), key=[at[v] for v in nodes].__getitem__)
            own = Solution(order, [(known.pages or ())[e] for e in edges])
        search = _Search(part, needed, share(len(edges) / left), own)
        pieces.append((edges, nodes, search.best.solution))
        lower, left = lower + search.lower, left - len(edges)
    return assembled(dag, core, pieces), lower


class _Search:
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
            with self._allowing(work, 0.5) as allowance:
                found = decide(replace(simple, page_count=count), "auto", allowance).result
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
