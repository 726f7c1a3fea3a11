"""The fewest pages under constraints. Pages that they name count only if an edge is on them."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from .._base.deadline import Deadline
from .._base.turns import Search, in_turns
from .._deciding.answer import Answer
from .._deciding.decide import decide
from .._deciding.verify import verify
from .._methods.first_fit import first_fit
from .._numbered.instance import FREE, Instance, Layout, Refutation
from .._numbered.rules import named_edges, renumber_rules
from .._plane.spine import positions
from .._sat.order_model import OrderModel
from .._sat.page_choices import page_choices
from .thickness import log_bounds

# The work of a turn. Shorter turns are fairer, and longer ones switch threads less often.
_TURN = 10_000


class ConstrainedThickness:
    """The search of `Thickness`, for an instance with constraints.

    The first `names` pages are the named ones, and any number of others may follow.
    """

    def __init__(self, instance: Instance, names: int) -> None:
        self._instance, self._names = instance, names
        self._best: Layout | None = None
        self.lower, self.method = min(instance.edge_count, 1), "sat"

    def embedding(self) -> Layout | None:
        """Return the verified embedding on the fewest pages so far, if there is one yet."""
        if self._best is None:
            return None
        instance = self._instance.on_first_pages(self._names + self._instance.edge_count + 1)
        return verify(instance, self._best, self.method, Deadline())

    def run(self, deadline: Deadline) -> Refutation | None:
        """Raise `lower` page by page until it is met. Return a "no" if no number will do."""
        if isinstance(result := self._on_any_number(deadline), Refutation):
            return result
        self._best = result
        while self.lower < (upper := len(set(self._best.pages))):
            log_bounds(self.lower, upper)
            if (better := self._on(self.lower, deadline)) is None:
                self.lower += 1
            else:
                self._best = better
        return None

    def _on_any_number(self, deadline: Deadline) -> Layout | Refutation:
        """Decide whether any number of pages will do, and if so return a layout on few.

        An edge that no constraint names can have a page where it crosses nothing: that of its tail.
        """
        instance, tied = self._instance, set(named_edges(self._instance.constraints))
        first = self._names + len(tied)
        pages = [FREE if e in tied else first + u for e, u in enumerate(instance.tails)]
        loose = replace(instance.on_first_pages(first + instance.node_count), pages=pages)
        result = decide(loose, "auto", deadline).result
        if isinstance(result, Refutation):
            return result
        rest, nodes = instance.subgraph([e for e in range(instance.edge_count) if e not in tied])
        at = positions(result.order)
        order = sorted(range(rest.node_count), key=lambda v: at[nodes[v]])
        fitted = iter(first_fit(replace(rest, order=order), deadline).pages)
        new = {page: page for page in range(self._names)}
        chosen = (p if e in tied else -1 - next(fitted) for e, p in enumerate(result.pages))
        return Layout(result.order, [new.setdefault(page, len(new)) for page in chosen])

    def _on(self, count: int, deadline: Deadline) -> Layout | None:
        """Return an embedding on `count` pages, or None if there is none.

        The named pages to use are chosen within SAT, or beforehand for the fast methods.
        """
        searches = [Search(partial(self._by_choices, count), _TURN)]
        if self._names:
            searches.append(Search(partial(self._by_sat, count), _TURN))
        result, name = in_turns(deadline, searches, head_start=3 * _TURN)
        if isinstance(result, Refutation):
            return None
        self.method = name
        return result

    def _by_sat(self, count: int, deadline: Deadline) -> Answer:
        """Decide `count` pages by one formula, which also chooses among the named pages."""
        model = OrderModel(self._instance.on_first_pages(self._names + count), deadline)
        model.limit_pages(count)
        result = model.solve()
        return Answer(result if isinstance(result, Layout) else Refutation(), "sat")

    def _by_choices(self, count: int, deadline: Deadline) -> Answer:
        """Decide `count` pages by trying each choice of named pages with the usual methods."""
        instance = self._instance
        for names in page_choices(instance, self._names, count, deadline):
            old = [*names, *range(self._names, self._names + count - len(names))]
            rules = renumber_rules(
                instance.constraints, pages={p: i for i, p in enumerate(old)}.get
            )
            result, name = decide(
                replace(instance.on_first_pages(count), constraints=rules), "auto", deadline
            )
            if isinstance(result, Layout):
                return Answer(Layout(result.order, [old[page] for page in result.pages]), name)
            if not result.rules:  # So many pages are too few whatever the constraints.
                break
        return Answer(Refutation(), "sat")
