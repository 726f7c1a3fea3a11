"""Embeddings on few pages, by annealing until no crossing is left."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from .._base.deadline import Deadline
from .._numbered.instance import FREE, Instance, Solution
from .._numbered.rules import is_plain
from .._plane.spine import crossing_count, positions
from .annealing import MOST_COUNTS, Annealer, Drawn
from .starts import contradiction, least_crossed, plain_start

_MENDING_STEPS_AN_EDGE = 20_000
FIRST_STEPS_AN_EDGE, _DOUBLINGS = 100_000, 10


def drawn(instance: Instance, solution: Solution) -> Drawn:
    at, pages = positions(solution.order), solution.pages or instance.pages
    return Drawn(crossing_count(at, instance.tails, instance.heads, pages), solution)


def page_count(solution: Solution) -> int:
    return max(solution.pages or [0]) + 1


def embedding_by_annealing(instance: Instance, deadline: Deadline) -> Solution | None:
    """By ever longer tournaments, of which there are only so many."""
    if instance.edge_count * instance.page_count > MOST_COUNTS or not all(
        map(is_plain, instance.constraints)
    ):
        return None
    if contradiction(instance) or not instance.edge_count:
        return None
    best = drawn(instance, plain_start(instance))
    for doubling in range(_DOUBLINGS if best.crossings else 0):
        annealer = Annealer(instance, best, doubling, deadline)
        annealer.tournament(FIRST_STEPS_AN_EDGE * instance.edge_count * 2**doubling)
        if not (best := annealer.best).crossings:
            break
    return None if best.crossings else best.solution


class Squeezer:
    """Tries to do without a page. The first `kept` pages are never the one to go."""

    def __init__(
        self, instance: Instance, embedding: Solution, kept: int, seed: int, deadline: Deadline
    ) -> None:
        fewer = page_count(embedding) - 1
        pages = list(embedding.pages or ())
        sizes = Counter(pages)
        gone = min(range(kept, fewer + 1), key=sizes.__getitem__)
        self.instance = instance = replace(instance, page_count=fewer)
        pages = [FREE if page == gone else gone if page == fewer else page for page in pages]
        start = least_crossed(replace(instance, pages=pages), embedding.order)
        self._annealer = Annealer(instance, drawn(instance, start), seed, deadline)

    def _found(self) -> Solution | None:
        crossings, solution = self._annealer.best
        return None if crossings else solution

    def mend(self) -> Solution | None:
        self._annealer.mend(_MENDING_STEPS_AN_EDGE * self.instance.edge_count)
        return self._found()

    def search(self, steps: float) -> Solution | None:
        self._annealer.tournament(steps)
        return self._found()
