"""A plane skeleton with a descriptor pair to choose for each edge, as a formula of linear size."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from .._deadline import Deadline
from .._plane.chains import Walk, closes, is_cut, join
from .._plane.goodness import INNER_WINDING
from .._plane.graph import PlaneGraph
from .._sat.choices import Choice, Formula, chosen
from .._sat.solver import TRUE, Solver
from .descriptors import OUTER_TURN, Corner, Fan, Vertex, append, corners, drift, is_complete, widen
from .feasible import Pair, Plan


class SkeletonModel:
    """Edge ``e`` of `plane` has its pole u at the dart ``2 * e``, and chooses from `options[e]`.

    The caller says which vertices and faces are whole. Each step may raise ``Contradiction``.
    """

    def __init__(
        self,
        plane: PlaneGraph,
        options: Sequence[Sequence[Pair]],
        vertices: Sequence[Vertex],
        deadline: Deadline,
    ) -> None:
        self.plane, self.vertices = plane, vertices
        self.formula = formula = Formula(deadline)
        self.pairs: list[Choice[Pair]] = []
        self.corners: dict[int, Choice[Corner]] = {}
        self.outers: list[Choice[int]] = []
        self._fans: list[Choice[Fan]] = []
        self._walks: list[Choice[Walk]] = []
        self._turns: list[Choice[int]] = []
        for pairs in deadline.pace(options):
            choice = formula.choose(pairs)
            self.pairs.append(choice)
            shapes = formula.image(choice, lambda pair: pair[0])
            self._fans += formula.image(shapes, lambda s: s.u), formula.image(shapes, lambda s: s.v)
            self._walks.append(formula.image(shapes, lambda s: s.there))
            self._walks.append(formula.image(shapes, lambda s: s.back))
            self._turns.append(formula.image(choice, lambda pair: pair[1] + drift(pair[0])))
            self._turns.append(formula.image(choice, lambda pair: 1 - pair[1]))
            self.outers.append(formula.image(shapes, lambda s: int(s.outer)))

    def _corner(self, dart: int) -> Choice[Corner]:
        vertex = self.vertices[self.plane.origin[dart]]
        starts = sorted({fan.last for fan in self._fans[dart]})
        ends = sorted({fan.first for fan in self._fans[self.plane.clockwise[dart]]})
        choice = self.formula.choose(c for a in starts for b in ends for c in corners(vertex, a, b))
        self.corners[dart] = choice
        if vertex.opening is not None:
            self.outers.append(self.formula.image(choice, lambda corner: int(corner.outer)))
        return choice

    def fan(self, darts: Sequence[int]) -> Choice[Fan]:
        """The fan of darts that follow each other at a vertex."""
        widened = partial(widen, vertex=self.vertices[self.plane.origin[darts[0]]])
        combine = self.formula.combine
        fan = self._fans[darts[0]]
        for before, dart in pairwise(darts):
            self.formula.deadline.check()
            fan = combine(combine(fan, self._corner(before), widened), self._fans[dart], append)
        return fan

    def close_vertex(self, node: int) -> None:
        darts, vertex = self.plane.around(node), self.vertices[node]
        self.formula.combine(
            self.fan(darts),
            self._corner(darts[-1]),
            lambda fan, corner: is_complete(widen(fan, corner, vertex), vertex) or None,
        )

    def path(self, darts: Sequence[int], closed: bool) -> tuple[Choice[Walk], list[Choice[int]]]:
        """The walk along darts of a face and the terms of its winding, once its corners exist."""
        formula = self.formula
        walk = {Walk.CONCAVE: TRUE}
        terms = []
        for i, dart in enumerate(darts):
            formula.deadline.check()
            if i or closed:
                corner = self.corners[dart]
                walk = formula.combine(walk, formula.image(corner, lambda c: c.walk), join)
                terms.append(formula.image(corner, lambda c: c.turn))
            walk = formula.combine(walk, self._walks[dart], join)
            terms.append(self._turns[dart])
        return walk, terms

    def close_face(
        self, darts: Sequence[int], outer: Sequence[int], holds_guest: bool = False
    ) -> None:
        """`outer` has 0 if this may be an inner face, and 1 if it may be the outer one."""
        formula = self.formula
        walk, terms = self.path(darts, closed=True)
        formula.require(walk, lambda w: closes(w) and (is_cut(w) or not holds_guest))
        least, most = sum(map(min, terms)), sum(map(max, terms))
        is_outer = formula.choose(
            o for o in outer if least <= INNER_WINDING - OUTER_TURN * o <= most
        )
        self.outers.append(is_outer)
        terms.append(formula.image(is_outer, lambda o: OUTER_TURN * o))
        formula.require_total(terms, INNER_WINDING)

    def outer_count(self) -> Choice[int]:
        """How many outer faces there are; more than one is forbidden."""
        counts = [{0: TRUE}, *(count for count in self.outers if count != {0: TRUE})]
        for i in range(0, 2 * len(counts) - 2, 2):
            self.formula.deadline.check()
            counts.append(
                self.formula.combine(
                    counts[i], counts[i + 1], lambda a, b: None if a & b else a | b
                )
            )
        return counts[-1]

    def solver(self) -> Solver:
        solver = Solver(self.formula.deadline)
        solver.variable_count = self.formula.variable_count
        solver.add(self.formula.clauses)
        return solver

    def plan(self, model: Sequence[bool], rotations: Sequence[Sequence[int]]) -> Plan:
        picked = {dart: chosen(choice, model) for dart, choice in self.corners.items()}
        around = [
            [(dart >> 1, dart & 1, picked.get(dart)) for dart in darts] for darts in rotations
        ]
        return Plan([chosen(choice, model) for choice in self.pairs], around)
