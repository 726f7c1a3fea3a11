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


@dataclass(frozen=True)
class Effort:
    """With `fills_time` the search goes on until the deadline, and else it does a fixed work."""

    deadline: Deadline
    scale: float = 1
    seed: int = 0
    fills_time: bool = False
    saves_pages: bool = True
    wants_bound: bool = True

    @contextmanager
    def allowing(self, work: float, share: float) -> Iterator[Allowance]:
        """So much work; or, if there is time to fill, this share of what is left."""
        if self.fills_time:
            limits = math.inf, share * self.deadline.remaining
        else:
            limits = work * self.scale, math.inf
        with suppress(Undecided), allowing(self.deadline, *limits) as allowance:
            yield allowance

    def budget(self, steps: float, share: float) -> Budget:
        """The same for annealing."""
        if self.fills_time:
            return Budget(seconds=share * self.deadline.remaining)
        return Budget(steps * self.scale, agreeing=_AGREEING * max(1, self.scale**0.5))
