"""A plane skeleton with a descriptor pair to choose for each edge, as a formula of linear size."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import pairwise
from operator import attrgetter, itemgetter
from typing import NamedTuple

from ..._base.deadline import Deadline
from ..._plane.chains import DOMINATES, Walk, join
from ..._plane.goodness import INNER_WINDING
from ..._plane.graph import PlaneGraph
from ..._sat.choices import Choice, Formula, chosen_value
from ..._sat.solver import FALSE, TRUE
from ..descriptors.feasible import Pair, Plan
from ..descriptors.shapes import (
    OUTER_TURN,
    Corner,
    Fan,
    Poles,
    Shape,
    Vertex,
    append,
    corners,
    is_complete,
    leaves_room,
    widen,
    winding,
)
from . import chain_rule, vertex_rule

# A search yields None after every so many conflicts, so that another can take its turn.
TURN_CONFLICTS = 2000


class Outline(NamedTuple):
    """What a skeleton shows its parent: a choice for each field of a `Shape`."""

    u: Choice[Fan]
    v: Choice[Fan]
    there: Choice[Walk]
    back: Choice[Walk]
    outer: Choice[bool]

    def shape(self, values: Sequence[bool]) -> Shape:
        """Return the shape that a model of the formula has chosen."""
        return Shape(
            u=chosen_value(self.u, values),
            v=chosen_value(self.v, values),
            there=chosen_value(self.there, values),
            back=chosen_value(self.back, values),
            outer=chosen_value(self.outer, values),
        )

    def better_than(self, shape: Shape) -> list[int]:
        """Return a clause that rules out this shape, and those that it dominates by their walks."""
        u, v, there, back, outer = shape
        clause = [-self.u[u], -self.v[v], -self.outer[outer]]
        for choice, walk in (self.there, there), (self.back, back):
            clause += (literal for other, literal in choice.items() if not DOMINATES[walk][other])
        return clause


class _Child(NamedTuple):
    """The choice of a pair, and what follows from it at each of the edge's two darts."""

    pairs: Choice[Pair]
    fans: tuple[Choice[Fan], Choice[Fan]]
    walks: tuple[Choice[Walk], Choice[Walk]]
    windings: tuple[Choice[int], Choice[int]]
    outer: int


_U, _V, _THERE, _BACK, _OUTER, _WALK = map(attrgetter, ("u", "v", "there", "back", "outer", "walk"))
_WINDING_THERE, _WINDING_BACK = (partial(winding, back=back) for back in (0, 1))


def _rotation(plane: PlaneGraph, parent: int, node: int) -> list[int]:
    """Do as `SkeletonModel.rotation`, given the parent's first dart."""
    darts = plane.around(node)
    if parent + node not in darts:
        return darts
    at = darts.index(parent + node)
    return darts[at + 1 :] + darts[:at]


def plan_of(plane: PlaneGraph, pairs: Sequence[Pair], picked: dict[int, Corner]) -> Plan:
    """Return the plan with these pairs for the children, and these corners after the darts."""
    rotations = (_rotation(plane, 2 * len(pairs), node) for node in range(plane.node_count))
    return Plan(pairs, [[(d >> 1, d & 1, picked.get(d)) for d in darts] for darts in rotations])


class SkeletonModel(ABC):
    """The part of the formula that both models share: the vertex rule and the chain rule.

    Edge ``e`` of `plane` has its pole u at the dart ``2 * e``, and chooses from `options[e]`. One
    more edge, from node 0 to 1, may stand for the parent. Each step may raise ``Contradiction``.
    """

    def __init__(
        self,
        plane: PlaneGraph,
        options: Sequence[Sequence[Pair]],
        vertices: Sequence[Vertex],
        deadline: Deadline,
    ) -> None:
        self.plane, self.vertices, self.deadline = plane, vertices, deadline
        self.formula = Formula(deadline)
        self.parent = 2 * len(options)
        # The darts that each step was about, and the number of clauses before it.
        self.steps: list[tuple[list[int], int]] = [([], 0)]
        self.pairs: list[Choice[Pair]] = []
        self.corners: dict[int, Choice[Corner]] = {}
        self.fans: list[Choice[Fan]] = []
        self._walks: list[Choice[Walk]] = []
        self._outers: list[int] = []
        self.windings: list[Choice[int]] = []
        # Most children have one pair, and share it with many others.
        settled: dict[int, _Child] = {}
        for pairs in options:
            if (child := settled.get(id(pairs))) is None:
                child = self._child(pairs)
                if len(pairs) == 1:
                    settled[id(pairs)] = child
            self.pairs.append(child.pairs)
            self.fans += child.fans
            self._walks += child.walks
            self.windings += child.windings
            if child.outer != FALSE:
                self._outers.append(child.outer)

    def _child(self, options: Sequence[Pair]) -> _Child:
        """Add the choice of a pair for one child."""
        formula, image = self.formula, self.formula.image
        formula.check()
        pairs = formula.choose(options)
        shapes = image(pairs, itemgetter(0))
        return _Child(
            pairs=pairs,
            fans=(image(shapes, _U), image(shapes, _V)),
            walks=(image(shapes, _THERE), image(shapes, _BACK)),
            windings=(image(pairs, _WINDING_THERE), image(pairs, _WINDING_BACK)),
            outer=formula.holds(shapes, _OUTER),
        )

    def begin_step(self, darts: list[int]) -> None:
        """Note that the next clauses are about these darts, for a hint if they fail."""
        self.formula.check()
        self.steps.append((darts, len(self.formula.clauses)))

    def rotation(self, node: int) -> list[int]:
        """Return the children's darts at a node, clockwise; at a pole, from the parent on."""
        return _rotation(self.plane, self.parent, node)

    def inner_faces(self) -> list[list[int]]:
        """Return the boundaries of the faces that the parent is not on."""
        return [darts for darts in self.plane.boundaries() if max(darts) < self.parent]

    def outer_paths(self) -> list[list[int]]:
        """Return the darts of the path there, and of the path back."""
        return [self.plane.boundary(dart)[1:] for dart in (self.parent + 1, self.parent)]

    def _corner(self, dart: int) -> Choice[Corner]:
        """Add the choice of the corner after a dart."""
        vertex = self.vertices[self.plane.origin[dart]]
        starts = sorted({fan.last for fan in self.fans[dart]})
        ends = sorted({fan.first for fan in self.fans[self.plane.clockwise[dart]]})
        choice = self.formula.choose(c for a in starts for b in ends for c in corners(vertex, a, b))
        self.corners[dart] = choice
        if vertex.opening is not None:
            self._outers.append(self.formula.holds(choice, _OUTER))
        return choice

    def _fan(self, darts: Sequence[int]) -> Choice[Fan]:
        """Return the fan of darts that follow each other at a vertex."""
        combine = self.formula.combine
        fan = self.fans[darts[0]]
        for before, dart in pairwise(darts):
            self.formula.check()
            fan = combine(combine(fan, self._corner(before), widen), self.fans[dart], append)
        return fan

    def close_vertex(self, node: int) -> None:
        """Add the vertex rule for a node, with the choices of its corners."""
        darts, vertex = self.plane.around(node), self.vertices[node]
        self.begin_step(darts)
        if not vertex.accepted:
            choices = vertex_rule.close_vertex(
                self.formula, vertex, [self.fans[dart] for dart in darts]
            )
            self.corners.update(zip(darts, choices))
            if vertex.opening is not None:
                self._outers += (self.formula.holds(choice, _OUTER) for choice in choices)
            return
        self.formula.combine(
            self._fan(darts),
            self._corner(darts[-1]),
            lambda fan, corner: is_complete(widen(fan, corner), vertex) or None,
        )

    @abstractmethod
    def close_face(self, darts: list[int], outer: Collection[bool]) -> None:
        """Add the rules for a face.

        `outer` has False if this may be an inner face, and True if it may be the outer one.
        """

    def _close_inside(self, first_node: int, outer_is_free: bool) -> None:
        """Add the rules for the nodes from `first_node` on, and for the inner faces."""
        for node in range(first_node, self.plane.node_count):
            self.close_vertex(node)
        for darts in self.inner_faces():
            self.close_face(darts, {False, outer_is_free})

    def close_root(self, outer_is_free: bool) -> None:
        """Add the rules for a skeleton without a parent, which has just one outer face."""
        self._close_inside(0, outer_is_free)
        self.formula.require(self._has_outer_face(), bool)

    def close_part(self, poles: Poles) -> Outline:
        """Close all but the poles and the two faces at the parent."""
        u, v = self._fan(self.rotation(0)), self._fan(self.rotation(1))
        self.formula.require(u, partial(leaves_room, rest=poles.rest_u))
        self.formula.require(v, partial(leaves_room, rest=poles.rest_v))
        self._close_inside(2, poles.outer_is_free)
        there, back = map(self._walk, self.outer_paths())
        return Outline(u=u, v=v, there=there, back=back, outer=self._has_outer_face())

    def _walk(self, darts: Sequence[int]) -> Choice[Walk]:
        """Return the walk along a path of darts and their corners."""
        formula = self.formula
        walk = {Walk.CONCAVE: TRUE}
        for dart in darts:
            self.formula.check()
            if corner := self.corners.get(dart):
                walk = formula.combine(walk, formula.image(corner, lambda c: c.walk), join)
            walk = formula.combine(walk, self._walks[dart], join)
        return walk

    def close_chains(self, darts: list[int], holds_guest: bool = False) -> None:
        """Add the chain rule for a face, once its vertices are closed."""
        self.begin_step(darts)
        image, corners, walks = self.formula.image, self.corners, self._walks
        stretches = [stretch for d in darts for stretch in (image(corners[d], _WALK), walks[d])]
        chain_rule.close_chains(self.formula, stretches, holds_guest)

    def choose_outer(self, outer: Collection[bool], least: int, most: int) -> Choice[bool]:
        """Whether a face that winds `least` to `most` times is the outer one, out of `outer`."""
        options = (o for o in outer if least <= INNER_WINDING - OUTER_TURN * o <= most)
        choice = self.formula.choose(options)
        if True in choice:
            self._outers.append(choice[True])
        return choice

    def _has_outer_face(self) -> Choice[bool]:
        """Return whether the outer face is in the skeleton, and forbid that two are."""
        self.begin_step([])
        has_one = self.formula.at_most_one(self._outers)
        return {has_one == TRUE: TRUE} if abs(has_one) == TRUE else {False: -has_one, True: has_one}

    def solutions(self) -> Iterator[list[bool] | None]:
        """Yield the models of the formula, and None at each pause.

        The caller rules each model out before it asks for the next.
        """
        # A large formula takes long to write, so it gets longer before another is written too.
        until = TURN_CONFLICTS + self.formula.variable_count // 20
        while (status := self.formula.solve(until)) is not False:
            until += TURN_CONFLICTS * (status is None)
            yield self.formula.values() if status else None

    def choices(self, values: Sequence[bool]) -> tuple[list[Pair], dict[int, Corner]]:
        """Return the pair of each child, and the corner after each dart, in a model."""
        picked = {dart: chosen_value(choice, values) for dart, choice in self.corners.items()}
        return [chosen_value(choice, values) for choice in self.pairs], picked
