"""How much a search for few crossings may do."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from .._base.deadline import Allowance, Deadline, allowing, has_passed
from .._base.errors import Undecided
from .._local_search.annealing import Budget

# So many runs with one count end the search, at an effort of 1. Fewer agree by chance.
_AGREEING = 5
# Up to so many edges work grows as they do.
_LINEAR_UP_TO = 1200
# A round has this share of the work before it, rounded down to a power of two. Longer rounds end
# better, and shorter ones leave fewer efforts that do just what a lower one does.
_SHARE_OF_A_ROUND = 0.5
# A proof cannot go on from an earlier one. So it gets this many times the effort so far, and is
# tried again only when that has passed its last work by as much.
_PROVING_AHEAD = 1.5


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

    def rounds(self) -> Iterator[Round]:
        """Yield the rounds of the search, each of which goes on from the best result before it.

        Those of a whole effort are the first ones of any higher effort, which therefore never ends
        worse. Only an effort that is no whole number has a last round of its own.
        """
        first = self if self.fills_time else replace(self, scale=min(self.scale, 1))
        yield Round(number=0, drawing=first, proving=first)
        done, proved, number = first.scale, 0.0, 0
        while done < self.scale and not self.fills_time and not has_passed(self.deadline):
            length: float = 2 ** int(math.log2(max(1, _SHARE_OF_A_ROUND * done)))
            if done + length > self.scale and self.scale % 1 == 0:
                return
            length = min(length, self.scale - done)
            done, number, proving = done + length, number + 1, None
            if done >= _PROVING_AHEAD * proved:
                proving = replace(self, scale=(proved := _PROVING_AHEAD * done))
            yield Round(number=number, drawing=replace(self, scale=length), proving=proving)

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


class Round(NamedTuple):
    """One round of a search: the effort for `drawing`, and that for `proving`, if it has any."""

    number: int
    drawing: Effort
    proving: Effort | None

    def until(self, deadline: Deadline) -> Round:
        """Return the same round with another deadline."""
        return self._replace(
            drawing=replace(self.drawing, deadline=deadline),
            proving=self.proving and replace(self.proving, deadline=deadline),
        )
