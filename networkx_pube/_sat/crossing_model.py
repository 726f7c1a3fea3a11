"""The fewest crossings of a small instance, by cores (Andres, Kaufmann, Matheis and Schaub's OLL).

Assume that no pair crosses. Each set of assumptions that fails proves one more crossing, and is
replaced by "at most one of these", and later by "at most two". So the bound holds at any time.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from .._base.deadline import Deadline
from .._numbered.instance import Instance, Layout
from .order_model import OrderModel

# Up to so many nodes the whole model is written out, whatever the edges.
MOST_NODES = 80


class CrossingModel(OrderModel):
    """An `OrderModel` in which edges may cross. `lower` is the bound that is proved so far.

    It is for a prescribed order, or for at most `MOST_NODES` nodes.
    """

    def __init__(self, instance: Instance, deadline: Deadline, every_order: bool = False) -> None:
        # For each literal that is assumed false, those of the same sum that follow it.
        self._unwanted: dict[int, Sequence[int]] = {}
        self.lower = 0
        super().__init__(instance, deadline, every_order=every_order)
        assert self._is_complete

    def _excuse(self) -> Sequence[int]:
        self._unwanted[literal := self.solver.variable()] = ()
        return (literal,)

    def limit_backward(self, arcs: Sequence[tuple[int, int]], most: int) -> None:
        """Let at most so many of the arcs point down. The model must have `every_order`."""
        down = [self.solver.variable() for _ in arcs]
        self._add([(self.before(u, v), literal) for (u, v), literal in zip(arcs, down)])
        self.solver.at_most(most, down)

    def minimise(
        self, upper: int, on_progress: Callable[[int], None] = lambda lower: None
    ) -> Layout | None:
        """Return a drawing with `lower` crossings, or None once `lower` has reached `upper`."""
        solver, sums = self.solver, list[list[int]]()
        while self.lower < upper:
            if not solver.solve([-literal for literal in self._unwanted]):
                self.lower += 1
                core = [-literal for literal in self._trim_core(solver.core())]
                for literal in core:
                    if rest := self._unwanted.pop(literal):
                        self._unwanted[rest[0]] = rest[1:]
                sums.append(core)
                on_progress(self.lower)
            elif sums:
                # Put off until now, so that the cores before were disjoint and easy.
                while sums:
                    self._allow_one(sums.pop(), upper)
            else:
                model = solver.model()
                return Layout(self.instance.order or self._order(model) or (), self._pages(model))
        return None

    def _trim_core(self, core: list[int]) -> list[int]:
        """Return a part of the core that still fails, by solving again while it shrinks."""
        while not self.solver.solve(core[::-1]) and len(smaller := self.solver.core()) < len(core):
            core = smaller
        return core

    def _allow_one(self, literals: list[int], upper: int) -> None:
        """Assume from now on that at most one of these literals is true."""
        if len(literals) > 1:
            counts = self.solver.counts(literals, upper - self.lower + 2)
            self._unwanted[counts[1]] = counts[2:]
