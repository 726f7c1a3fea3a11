"""A skeleton's formula with the winding rule written out: the quickest while counts are small."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import pairwise
from operator import attrgetter

from ..._base.deadline import Deadline
from ..._plane.chains import Walk, closes, join
from ..._plane.goodness import INNER_WINDING
from ..._plane.graph import PlaneGraph
from ..._sat.choices import Choice
from ..._sat.solver import Solver
from ..descriptors.feasible import Feasible, LazyPlan, Pair, Plan
from ..descriptors.shapes import OUTER_TURN, Poles, Vertex
from .skeleton_model import TURN_CONFLICTS, SkeletonModel, plan_of

_TURN = attrgetter("turn")


class CountedModel(SkeletonModel):
    """The formula, good for one call of `root_plan` or `plans`. Both pause as `solutions` does."""

    def __init__(
        self,
        plane: PlaneGraph,
        children: Sequence[Feasible],
        vertices: Sequence[Vertex],
        deadline: Deadline,
    ) -> None:
        pairs = {child: list(child.pairs()) for child in deadline.pace(dict.fromkeys(children))}
        super().__init__(plane, [pairs[child] for child in children], vertices, deadline)

    def _winding_terms(self, darts: Sequence[int]) -> list[Choice[int]]:
        """Return what each corner and each child along these darts adds to the winding."""
        image, corners = self.formula.image, self.corners
        turns = [image(corners[dart], _TURN) for dart in darts if dart in corners]
        return turns + [self.windings[dart] for dart in darts]

    def close_face(
        self, darts: list[int], outer: Collection[bool], holds_guest: bool = False
    ) -> None:
        """Add the chain rule and the winding rule for a face."""
        if self._is_plainly_good(darts, outer) and not holds_guest:
            return
        self.close_chains(darts, holds_guest)
        terms = self._winding_terms(darts)
        is_outer = self.choose_outer(outer, sum(map(min, terms)), sum(map(max, terms)))
        terms.append(self.formula.image(is_outer, lambda o: OUTER_TURN * o))
        self.formula.require_total(terms, INNER_WINDING)

    def _is_plainly_good(self, darts: list[int], outer: Collection[bool]) -> bool:
        """Whether it is an inner face with nothing left to choose, as most are on given pages."""
        corners, walks, windings = self.corners, self._walks, self.windings
        stretches: list[Walk] = []
        total = 0
        for dart in darts:
            if len(corners[dart]) + len(walks[dart]) + len(windings[dart]) > 3:
                return False
            (corner,), (walk,), (wound,) = corners[dart], walks[dart], windings[dart]
            stretches += corner.walk, walk
            total += corner.turn + wound
        return total == INNER_WINDING and False in outer and closes(join(*stretches))

    def root_plan(self, outer_is_free: bool) -> Iterator[Plan | None]:
        """Yield a plan for the whole block if there is one, and None at each pause."""
        self.close_root(outer_is_free)
        for values in self.solutions():
            yield None if values is None else plan_of(self.plane, *self.choices(values))
        self.begin_step(self._core() if self.formula.has_all_clauses else [])

    def _core(self) -> list[int]:
        """Return the darts of some vertices and faces that fail together, if quick to find."""
        clauses, solver = self.formula.clauses, Solver(self.deadline)
        solver.variable_count = self.formula.variable_count
        solver.add(clauses[self.steps[-1][1] :])
        darts_of = {}
        for (darts, start), (_, end) in pairwise(self.steps):
            if end > start:
                darts_of[switch := solver.variable()] = darts
                solver.add([*clause, -switch] for clause in clauses[start:end])
        if solver.solve(list(darts_of), until=TURN_CONFLICTS) is not False:
            return []
        return [dart for switch in solver.core() for dart in darts_of[switch]]

    def plans(self, poles: Poles) -> Iterator[tuple[Pair, LazyPlan] | None]:
        """Yield each feasible pair with the way to reach it, and None at each pause."""
        formula, outline = self.formula, self.close_part(poles)
        back = formula.total(self._winding_terms(self.outer_paths()[1]))
        for values in self.solutions():
            if values is None:
                yield None
                continue
            shape, wound = outline.shape(values), back.value(values)
            yield (shape, 1 - wound), partial(plan_of, self.plane, *self.choices(values))
            other = -back.at_least(wound), back.at_least(wound + 1)
            formula.clause(*outline.better_than(shape), *other)
