"""The fewest pages under constraints. Pages that they name count only if an edge is on them."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations

from .._base.deadline import Deadline
from .._deciding.decide import decide
from .._deciding.verify import verify
from .._methods.first_fit import first_fit
from .._numbered.instance import FREE, Instance, Refutation, Solution
from .._numbered.rules import named, renumbered
from .._plane.spine import positions
from .thickness import report


class ConstrainedThickness:
    """Like `Thickness`. The first `names` pages are the named ones, and any number may follow."""

    def __init__(self, instance: Instance, names: int) -> None:
        self._instance, self._names = instance, names
        self._best: Solution | None = None
        self.lower, self.method = min(instance.edge_count, 1), "sat"

    def embedding(self) -> Solution | None:
        if self._best is None:
            return None
        instance = self._instance.on_first_pages(self._names + self._instance.edge_count + 1)
        return verify(instance, self._best, self.method, Deadline())

    def run(self, deadline: Deadline) -> Refutation | None:
        if isinstance(found := self._on_any_number(deadline), Refutation):
            return found
        self._best = found
        while self.lower < (upper := len(set(self._best.pages or ()))):
            report(self.lower, upper)
            if (better := self._on(self.lower, deadline)) is None:
                self.lower += 1
            else:
                self._best = better
        return None

    def _on_any_number(self, deadline: Deadline) -> Solution | Refutation:
        """An edge that no constraint names can have a page where it crosses nothing."""
        instance, tied = self._instance, set(named(self._instance.constraints, "edges"))
        first = self._names + len(tied)
        pages = [FREE if e in tied else first + u for e, u in enumerate(instance.tails)]
        loose = replace(instance.on_first_pages(first + instance.node_count), pages=pages)
        found = decide(loose, "auto", deadline).result
        if isinstance(found, Refutation):
            return found
        rest, nodes = instance.subgraph([e for e in range(instance.edge_count) if e not in tied])
        at = positions(found.order)
        order = sorted(range(rest.node_count), key=lambda v: at[nodes[v]])
        fitted = iter(first_fit(replace(rest, order=order), deadline).pages or ())
        new = {page: page for page in range(self._names)}
        chosen = (p if e in tied else -1 - next(fitted) for e, p in enumerate(found.pages or ()))
        return Solution(found.order, [new.setdefault(page, len(new)) for page in chosen])

    def _on(self, count: int, deadline: Deadline) -> Solution | None:
        for size in range(min(count, self._names), -1, -1):
            for names in combinations(range(self._names), size):
                old = [*names, *range(self._names, self._names + count - size)]
                rules = renumbered(
                    self._instance.constraints, pages={p: i for i, p in enumerate(old)}.get
                )
                found, name = decide(
                    replace(self._instance.on_first_pages(count), constraints=rules),
                    "auto",
                    deadline,
                )
                if isinstance(found, Solution):
                    self.method = name
                    return Solution(found.order, [old[page] for page in found.pages or ()])
        return None
