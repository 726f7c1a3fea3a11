"""Embeddings on few pages, by annealing until no crossing is left."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from .._base.deadline import Deadline
from .._numbered.instance import FREE, Instance, Solution
from .._numbered.rules import is_plain
from .annealing import MOST_COUNTS, Budget
from .multilevel import Multilevel, drawn
from .plain_start import contradiction, least_crossed, plain_start

_MENDING_STEPS_AN_EDGE = 20_000
FIRST_STEPS_AN_EDGE, _DOUBLINGS = 100_000, 10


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
    search = Multilevel(instance, drawn(instance, plain_start(instance)), 0, deadline)
    for doubling in range(_DOUBLINGS):
        if not search.best.crossings:
            break
        search.search(Budget(FIRST_STEPS_AN_EDGE * instance.edge_count * 2**doubling))
    return None if search.best.crossings else search.best.solution


class Squeezer:
    """Tries to do without a page. The first `kept` pages are never the one to go."""

    def __init__(
        self, instance: Instance, embedding: Solution, kept: int, seed: int, deadline: Deadline
    ) -> None:
        fewer = page_count(embedding) - 1
        pages = list(embedding.pages or ())
        sizes = Counter(pages)
        gone = min(range(kept, fewer + 1), key=sizes.__getitem__)
        self.instance = instance = instance.on_first_pages(fewer)
        pages = [FREE if page == gone else gone if page == fewer else page for page in pages]
        start = least_crossed(replace(instance, pages=pages), embedding.order)
        self._search = Multilevel(instance, drawn(instance, start), seed, deadline)

    def _found(self) -> Solution | None:
        crossings, solution = self._search.best
        return None if crossings else solution

    def mend(self) -> Solution | None:
        self._search.mend(_MENDING_STEPS_AN_EDGE * self.instance.edge_count)
        return self._found()

    def search(self, steps: float) -> Solution | None:
        self._search.search(Budget(steps))
        return self._found()
