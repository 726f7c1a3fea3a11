"""How much a search for few crossings may do."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from .._base.deadline import Allowance, Deadline, allowing
from .._base.errors import Undecided
from .._local_search.annealing import Budget

# So many runs with one count end the search, at an effort of 1. Fewer agree by chance.
_AGREEING = 5
# Up to so many edges work grows as they do.
_LINEAR_UP_TO = 1200


def damped(edges: int) -> float:
    """Return the size that work is to grow with: on large graphs, the square root of the edges."""
    return min(edges, math.sqrt(edges * _LINEAR_UP_TO))


@dataclass(frozen=True)
class Effort:
    """The limits and the aims of one search.

    With `fills_time` it goes on until the deadline, and else it does a fixed work times `scale`.
    With `saves_pages` a drawing without crossings is moved to as few pages as are found to do.
    Without `wants_bound` only tiny pieces get a proof, which spares them the annealing.
    """

    deadline: Deadline
    scale: float = 1
    seed: int = 0
    fills_time: bool = False
    saves_pages: bool = True
    wants_bound: bool = True

    @property
    def is_thorough(self) -> bool:
        """Whether the caller has asked for more than the usual work."""
        return self.scale > 1 or self.fills_time

    @contextmanager
    def allowing(self, work: float, share: float) -> Iterator[Allowance]:
        """Yield a deadline for one step: so much `work`, or this `share` of the time to fill."""
        if self.fills_time:
            limits = math.inf, share * self.deadline.remaining
        else:
            limits = work * self.scale, math.inf
        with suppress(Undecided), allowing(self.deadline, *limits) as allowance:
            yield allowance

    def budget(self, steps: float, share: float) -> Budget:
        """Return a budget for annealing: so many `steps`, or this `share` of the time to fill."""
        if self.fills_time:
            return Budget(seconds=share * self.deadline.remaining)
        return Budget(steps * self.scale, agreeing=_AGREEING * max(1, self.scale**0.5))
