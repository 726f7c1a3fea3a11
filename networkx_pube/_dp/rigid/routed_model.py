"""A skeleton's formula without the winding rule, which a flow sees to instead.

That rule counts, and a SAT solver is slow to see that a count cannot be met. So the solver only
picks shapes and runs of turns. Where no flow puts the windings right, some faces together wind too
often or too seldom, and the sum of their rules is added to the formula. The flow thus only suggests
which sums to add: every clause follows from the three rules.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import partial

from ..._base.deadline import Deadline
from ..._plane.chains import DOMINATES, Walk, closes, join
from ..._plane.goodness import INNER_WINDING
from ..._plane.graph import PlaneGraph
from ..._plane.kinds import FULL, WEST, holds
from ..._sat.choices import Choice, Count, chosen_value
from ..._sat.solver import TRUE
from ..descriptors.feasible import Feasible, LazyPlan, Pair, Plan
from ..descriptors.shapes import OUTER_TURN, Corner, Poles, Vertex, winding
from .skeleton_model import SkeletonModel, plan_of
from .turn_network import Draft, TurnNetwork


def _routed_plan(draft: Draft, turn: int) -> Plan:
    """Return the plan in which a draft has this turn."""
    return plan_of(draft.plane, *TurnNetwork(draft, turn).mended_choices())


class RoutedModel(SkeletonModel):
    """The formula, good for one call of `root_plan` or `plans`. Both pause as `solutions` does."""

    def __init__(
        self,
        plane: PlaneGraph,
        children: Sequence[Feasible],
        vertices: Sequence[Vertex],
        deadline: Deadline,
    ) -> None:
        # For each child, the first pair of each run of turns, and how many more the run has.
        runs = {child: dict(child.runs()) for child in deadline.pace(dict.fromkeys(children))}
        firsts = {child: list(of_child) for child, of_child in runs.items()}
        self._slack = [runs[child] for child in children]
        super().__init__(plane, [firsts[child] for child in children], vertices, deadline)
        self._is_outer: dict[int, Choice[bool]] = {}
        self._has_parent = self.parent < len(plane.origin)
        self._turn = Count(0, ())

    def root_plan(self, outer_is_free: bool) -> Iterator[Plan | None]:
        """Yield a plan for the whole block if there is one, and None at each pause."""
        self.close_root(outer_is_free)
        for values in self.solutions():
            if values is None:
                yield None
            elif (network := TurnNetwork(self._draft(values), None)).is_feasible:
                yield plan_of(self.plane, *network.mended_choices())
            else:
                self._learn(network)

    def plans(self, poles: Poles) -> Iterator[tuple[Pair, LazyPlan] | None]:
        """Yield each feasible pair with the way to reach it, and None at each pause."""
        formula, outline = self.formula, self.close_part(poles)
        least, most = self._winding_bounds(self.outer_paths()[1])
        self._turn = turn = formula.count(1 - most, 1 - least)
        for values in self.solutions():
            if values is None:
                yield None
                continue
            draft = self._draft(values)
            network = TurnNetwork(draft, turn.value(values))
            if not network.is_feasible:
                self._learn(network)
                continue
            shape, turns = outline.shape(values), network.turns()
            yield from (((shape, t), partial(_routed_plan, draft, t)) for t in turns)
            outside = -turn.at_least(turns.start), turn.at_least(turns.stop)
            formula.clause(*outline.better_than(shape), *outside)

    def close_face(self, darts: list[int], outer: Collection[bool]) -> None:
        """Add the chain rule for a face, and choose whether it is the outer one."""
        self.close_chains(darts)
        is_outer = self.choose_outer(outer, *self._winding_bounds(darts))
        self._is_outer[self.plane.face_of[darts[0]]] = is_outer

    def _windings(self, dart: int, pair: Pair) -> tuple[int, int]:
        """Return the windings along a child at the two ends of a run."""
        last = pair[0], pair[1] + self._slack[dart >> 1][pair]
        return winding(pair, dart & 1), winding(last, dart & 1)

    def _winding_bounds(self, darts: Sequence[int]) -> tuple[int, int]:
        """Return the least and the most that these darts and their corners can wind."""
        corners = self.corners
        terms = [[c.turn for c in corners[dart]] for dart in darts if dart in corners]
        for dart in self.deadline.pace(darts):
            terms.append([w for pair in self._slack[dart >> 1] for w in self._windings(dart, pair)])
        return sum(map(min, terms)), sum(map(max, terms))

    def _draft(self, values: Sequence[bool]) -> Draft:
        """Return a model of the formula as an embedding whose windings may be wrong."""
        pairs, corners = self.choices(values)
        movable = []
        for darts in self.deadline.pace(self.inner_faces()):
            movable += self._movable(darts, is_closed=True, pairs=pairs, corners=corners)
        for darts in self.outer_paths() if self._has_parent else ():
            movable += self._movable(darts, is_closed=False, pairs=pairs, corners=corners)
        slack = [runs[pair] for runs, pair in zip(self._slack, pairs)]
        outer = [face for face, choice in self._is_outer.items() if chosen_value(choice, values)]
        return Draft(
            plane=self.plane,
            pairs=pairs,
            slack=slack,
            corners=corners,
            movable=movable,
            outer_faces=outer,
        )

    def _movable(
        self, darts: list[int], is_closed: bool, pairs: list[Pair], corners: dict[int, Corner]
    ) -> list[int]:
        """Return large angles that the chains along these darts can all do without.

        A large angle cuts a chain, so it does no harm where it goes.
        """
        angles = [corners[d].walk if d in corners else Walk.CONCAVE for d in darts]
        sides = [pairs[d >> 1][0].back if d & 1 else pairs[d >> 1][0].there for d in darts]
        rests = [Walk.CONCAVE]
        for angle, side in zip(reversed(angles), reversed(sides)):
            rest = join(angle, side, rests[-1])
            assert rest is not None
            rests.append(rest)
        whole, movable = rests.pop(), []
        walk: Walk | None = Walk.CONCAVE
        for dart, angle, side in zip(darts, angles, sides):
            without = join(walk, side, rests.pop())
            vertex = self.vertices[self.plane.origin[dart]]
            if (
                dart in corners
                and corners[dart].size == FULL
                and not (corners[dart].claims or vertex.opening or without is None)
                and (closes(without) if is_closed else DOMINATES[without][whole])
            ):
                movable.append(dart)
                angle = Walk.CONCAVE
            walk = join(walk, angle, side)
        return movable

    def _learn(self, network: TurnNetwork) -> None:
        """Add a sum of winding rules for each set of faces that the flow cannot put right."""
        plane = self.plane
        for faces, sign in network.bottlenecks():
            # The face beyond the path there has no rule of its own: it gets what the others leave.
            if self._has_parent and plane.face_of[self.parent + 1] in faces:
                faces, sign = set(range(len(plane.face_dart))) - faces, -sign
            self._add_sum(faces, sign)

    def _add_sum(self, faces: set[int], sign: int) -> None:
        """Bound the sum of the winding rules of some faces from above (1) or from below (-1).

        Within them turns cancel, and each vertex holds west once. So only their rim counts.
        docs/theory/arguments.md derives the inequality.
        """
        plane, formula, face_of = self.plane, self.formula, self.plane.face_of
        darts = [d for face in sorted(faces) for d in plane.boundary(plane.face_dart[face])]
        self.begin_step([dart for dart in darts if face_of[dart ^ 1] not in faces])
        goal, turn = INNER_WINDING * len(faces), Count(0, ())
        outers = [self._is_outer[f].get(True) for f in sorted(faces) if f in self._is_outer]
        terms: list[Choice[int]] = []
        for dart in self.deadline.pace(darts):
            if dart == self.parent:
                turn = self._turn
            elif face_of[dart ^ 1] not in faces:
                least = partial(self._least, dart, sign)
                terms.append(formula.image(self.pairs[dart >> 1], least))
            elif dart & 1:
                goal -= 1
                outers += (
                    literal for (shape, _), literal in self.pairs[dart >> 1].items() if shape.outer
                )
            outers += (
                literal for corner, literal in self.corners.get(dart, {}).items() if corner.outer
            )
        for node in self.deadline.pace(dict.fromkeys(self.plane.origin[dart] for dart in darts)):
            terms.append(formula.image(self._holds_west(node, faces), lambda west: -sign * west))
        has_outer = formula.any_of([literal for literal in outers if literal is not None])
        terms.append(formula.image(has_outer, lambda outer: sign * OUTER_TURN * outer))
        formula.require_at_most(
            [*terms, {-sign * goal: TRUE}], turn.negated() if sign > 0 else turn
        )

    def _least(self, dart: int, sign: int, pair: Pair) -> int:
        return min(sign * w for w in self._windings(dart, pair))

    def _holds_west(self, node: int, faces: set[int]) -> Choice[bool]:
        """Whether the west of a vertex lies in one of these faces, or in a child between two."""
        face_of = self.plane.face_of
        places = defaultdict(list)
        for dart in self.rotation(node):
            inside = face_of[dart] in faces
            for corner, literal in self.corners.get(dart, {}).items():
                if holds(corner.start, corner.size, WEST):
                    places[inside].append(literal)
            for fan, literal in self.fans[dart].items():
                if holds(fan.first, fan.span, WEST):
                    places[inside and face_of[dart ^ 1] in faces].append(literal)
        is_pole = node < 2 and self._has_parent
        return self.formula.any_of(places[True] if places[False] or is_pole else [TRUE])
