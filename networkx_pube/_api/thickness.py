"""The fewest pages for a DAG, with order and pages both free."""

from __future__ import annotations

import logging
from contextlib import suppress
from dataclasses import replace

import networkx as nx

from .._answers.results import BookEmbedding, NotEmbeddable, book_of, obstruction_of
from .._base.deadline import Deadline
from .._base.errors import Undecided
from .._deciding.decide import assembled, not_upward
from .._deciding.verify import verify
from .._decomposition.reductions import Core, topological_order
from .._input.partition import default_labels
from .._input.problem import Problem
from .._methods import one_page, spqr
from .._methods.sat import first_fit
from .._numbered.instance import Instance, Solution
from .._sat.order_model import OrderModel
from .backend import deadline_for

logger = logging.getLogger(__name__)

_FIRST_ROUND_CONFLICTS = 2000


def _page_count(solution: Solution) -> int:
    return max(solution.pages or [0]) + 1


def upward_book_thickness(G: nx.DiGraph, timeout: float | None = None) -> int:
    """The fewest pages of an upward book embedding of a DAG; 0 if it has no edges.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
    timeout : float, optional
        Seconds for the whole call.

    Returns
    -------
    int

    Raises
    ------
    NotEmbeddable
        If G has a directed cycle.
    Undecided
        If time runs out. It has the proved bounds ``lower`` and ``upper``, and the ``best``
        embedding.
    InvalidInput
        If an argument is wrong.

    Examples
    --------
    >>> upward_book_thickness(nx.DiGraph(nx.complete_graph(6).edges))
    3
    """
    return len(set(minimum_upward_book_embedding(G, timeout).pages.values()))


def minimum_upward_book_embedding(G: nx.DiGraph, timeout: float | None = None) -> BookEmbedding:
    """An upward book embedding in the fewest pages.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
    timeout : float, optional
        Seconds for the whole call.

    Returns
    -------
    BookEmbedding

    Raises
    ------
    NotEmbeddable
        If G has a directed cycle.
    Undecided
        If time runs out. It has the proved bounds ``lower`` and ``upper``, and the ``best``
        embedding.
    InvalidInput
        If an argument is wrong.

    Examples
    --------
    >>> minimum_upward_book_embedding(nx.DiGraph(nx.complete_graph(4).edges)).page_labels
    ('L', 'R')
    """
    deadline = deadline_for(timeout)
    # The linear steps run to their end, so that there are always bounds to report.
    problem = Problem(G, None, Deadline())
    if (refutation := not_upward(problem.instance)) is not None:
        raise NotEmbeddable(obstruction_of(problem, refutation))
    search = _Search(problem.instance, deadline)
    try:
        search.run()
    except Undecided as error:
        best = search.book(problem)
        upper = len(set(best.pages.values()))
        if search.lower >= upper:
            return best
        undecided = Undecided(f"{error}; the thickness is from {search.lower} to {upper}")
        undecided.lower, undecided.upper, undecided.best = search.lower, upper, best
        raise undecided from None
    return search.book(problem)


class _Search:
    def __init__(self, instance: Instance, deadline: Deadline) -> None:
        self.instance, self.deadline = instance, deadline
        self.core = Core(instance, Deadline())
        self.parts = [instance.subgraph(edges) for edges in self.core.components]
        self.best = [_stars(part) for part, _ in self.parts]
        self.lower = 1
        self.method = "first-fit" if self.parts else "trees"

    def book(self, problem: Problem) -> BookEmbedding:
        pieces = zip(self.core.components, (nodes for _, nodes in self.parts), self.best)
        solution = assembled(self.instance, self.core, list(pieces))
        problem.page_labels = default_labels(_page_count(solution))
        instance = replace(self.instance, page_count=_page_count(solution))
        return book_of(problem, verify(instance, solution, self.method, Deadline()), self.method)

    def run(self) -> None:
        for i, (part, _) in enumerate(self.parts):
            self.best[i] = min(first_fit(part, self.deadline), self.best[i], key=_page_count)
        for i, (part, _) in enumerate(self.parts):
            self._bound(i, part)
        for i, (part, _) in reversed(list(enumerate(self.parts))):
            if _page_count(self.best[i]) > self.lower:
                self._narrow(i, replace(part, page_count=_page_count(self.best[i]) - 1))

    def _bound(self, i: int, part: Instance) -> None:
        n, m = part.node_count, part.edge_count
        if n > 3:
            # k pages hold the spine's path and cycle edge, and n - 3 chords each.
            self.lower = max(self.lower, -((n - m) // (n - 3)))
        if _page_count(self.best[i]) > self.lower:
            flat = one_page.solve(replace(part, pages=[0] * m), self.deadline)
            if isinstance(flat, Solution):
                self.best[i] = Solution(flat.order, [0] * m)
            else:
                self.lower = max(self.lower, 2)
        if _page_count(self.best[i]) > self.lower == 2:
            # If this stalls, half of the time is kept for lowering the upper bound.
            with suppress(Undecided):
                half = Deadline(max(self.deadline.remaining, 0) / 2)
                found = spqr.solve(replace(part, page_count=2), half)
                if isinstance(found, Solution):
                    self.best[i], self.method = found, "spqr"
                else:
                    self.lower = 3

    def _narrow(self, i: int, part: Instance) -> None:
        """Work on both bounds in turn, so that a hard question does not hold up the other."""
        model, conflicts = OrderModel(part, self.deadline), _FIRST_ROUND_CONFLICTS
        self.method = "sat"
        while (upper := _page_count(self.best[i])) > self.lower:
            logger.info("thickness: from %d to %d", self.lower, upper)
            for pages in dict.fromkeys(((self.lower + upper) // 2, self.lower, upper - 1)):
                found = model.solve(pages, until=model.solver.conflicts + conflicts)
                if isinstance(found, Solution):
                    self.best[i] = _without_gaps(found)
                elif found is False:
                    self.lower = pages + 1
                if found is not None:
                    break
            else:
                conflicts *= 2


def _stars(instance: Instance) -> Solution:
    """Edges with one tail never cross."""
    order = topological_order(instance.node_count, instance.tails, instance.heads)
    return _without_gaps(Solution(order, instance.tails))


def _without_gaps(solution: Solution) -> Solution:
    number: dict[int, int] = {}
    return Solution(
        solution.order, [number.setdefault(p, len(number)) for p in solution.pages or ()]
    )
