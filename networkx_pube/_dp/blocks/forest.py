"""The dynamic program on the trees of all blocks: feasible sets up, and an embedding back down."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property, partial
from typing import NamedTuple

from ..._base.deadline import ITEMS_A_UNIT, Deadline, spend
from ..._base.packed import NONE, Ints, Numbering, filled, packed, view
from ..._decomposition.blocks import Blocks
from ..._decomposition.path_search import P, R, S
from ..._decomposition.planarity import plane_graph
from ..._plane.graph import PlaneGraph
from ..._plane.kinds import POSSIBLE
from ..descriptors.feasible import EDGES, Feasible, NumberedPlan, Pair, Plan, Tables
from ..descriptors.shapes import Poles, Vertex, closing_corners
from ..rigid import tabled_model
from ..rigid.skeleton import Skeleton
from ..series_parallel import parallel, series
from ..series_parallel.rows import Steps
from . import walks
from .tree import RIGID_ROOT, rooted_trees
from .walks import FAILED, Descent, Register, Rotations

# The vertices that nothing is asked of. The number of each is its kinds of edge, as bits.
_PLAIN_VERTICES = Numbering(Vertex(kinds) for kinds in range(1 << len(POSSIBLE)))


class NotPlanar(Exception):
    """A rigid skeleton is not planar. The argument is its block."""


class _Case(NamedTuple):
    """How the rows of one case reach each of their pairs. A root has no pair, and one plan."""

    feasible: Feasible
    plan: Callable[[Pair], Plan] | NumberedPlan


class Forest:
    """The trees of the blocks of one instance, and all that has been worked out on them.

    `kinds` has for each vertex the kinds of its edges, as bits.
    """

    def __init__(self, blocks: Blocks, dart_kind: Ints, deadline: Deadline) -> None:
        self.rows, self.rigid, self.kinds = rooted_trees(blocks, dart_kind, deadline)
        self._deadline, count = deadline, self.rows.root[-1]
        self._plane = self._embed_rigid()
        self.tables, self._steps = Tables(), cache(Steps)
        self._sets = Numbering(EDGES)
        self._vertices, self._vertex_number = _PLAIN_VERTICES.copy(), self.kinds[:]
        # The first cases are those of the Q-nodes, by the kind of their dart at u. For a case that
        # has failed, the list has the children to blame.
        self._solved: list[_Case | Sequence[int]] = [()] * len(POSSIBLE)
        self._case_of = packed(view(dart_kind)[view(self.rows.dart)[::2]])
        longest = walks.longest_key(int(view(self.rows.child_count).max()))
        self._cases = Register.holding(
            packed(range(len(POSSIBLE))), size=count, longest_key=longest
        )
        self._plan_starts = Register.holding(filled(0, 0), size=count, longest_key=2)
        self._plans = NumberedPlan(filled(0, 0), filled(0, 0), filled(0, 0))
        self._dart_count = len(dart_kind)
        size = len(self.kinds) + len(dart_kind) // 2
        self._climb = walks.climb.for_size(size, deadline)
        self._descend = walks.descend.for_size(size, deadline)
        self._link = walks.link.for_size(size, deadline)

    # These two are made late, since a large root needs the memory before.
    @cached_property
    def _descent(self) -> Descent:
        count = len(self._case_of)
        return Descent(*(filled(0, size) for size in (count, count, 2 * count, 2 * count)))

    @cached_property
    def rotations(self) -> Rotations:
        """The embeddings of the blocks, as far as `embed` has written them."""
        return Rotations(filled(NONE, self._dart_count), filled(NONE, self._dart_count))

    def _embed_rigid(self) -> PlaneGraph:
        """Return an embedding of all rigid skeletons, or raise ``NotPlanar``."""
        rigid, root = self.rigid, self.rows.root
        if not rigid.origin:
            return PlaneGraph((), ())
        if plane := plane_graph(len(rigid.vertex), rigid.origin, self._deadline):
            return plane
        # Halve the blocks until one is left.
        low, high = 0, len(root) - 1
        while high - low > 1:
            middle = (low + high) // 2
            nodes, darts = self._rigid_part(root[low], root[middle])
            origin = packed(view(rigid.origin)[darts] - nodes.start)
            if not origin or plane_graph(nodes.stop - nodes.start, origin, self._deadline):
                low = middle
            else:
                high = middle
        raise NotPlanar(low)

    def _rigid_part(self, row: int, end: int) -> tuple[slice, slice]:
        """Return the nodes and the darts of the rigid skeletons from a row up to another."""
        nodes, edges = self.rigid.first_node, self.rigid.first_edge
        return slice(nodes[row], nodes[end]), slice(2 * edges[row], 2 * edges[end])

    def skeleton(self, row: int) -> PlaneGraph:
        """Return the skeleton of a rigid row. Its darts are the ports of the row's children."""
        (nodes, darts), plane = self._rigid_part(row, row + 1), self._plane
        return PlaneGraph.linked(
            origin=packed(view(plane.origin[darts]) - nodes.start),
            clockwise=packed(view(plane.clockwise[darts]) - darts.start),
            first_dart=packed(view(plane.first_dart[nodes]) - darts.start),
        )

    def children(self, row: int) -> range:
        first = self.rows.first_child[row]
        return range(first, first + self.rows.child_count[row])

    def solve(self, block: int, special: Mapping[int, Vertex]) -> Ints | list[int]:
        """Look for a good embedding of a block that does what these `special` vertices ask.

        Return the case of each of its rows, or else a list of the rows to blame, if any are.
        """
        outer_is_free = all(vertex.opening is None for vertex in special.values())
        root, end = self.rows.root[block : block + 2]
        spend(self._deadline, 1 + (end - root) // ITEMS_A_UNIT)
        numbers, cases, case_of = self._vertex_number, self._cases, self._case_of
        for v, vertex in special.items():
            numbers[v] = self._vertices[vertex]
        climb = partial(self._climb, self.rows, self.rigid, numbers, outer_is_free, cases, case_of)
        row = end - 1
        while (row := climb(root, row)) != NONE and cases.value[case_of[row]] != FAILED:
            self._deadline.check()
            self._solved.append(new := self._new_case(row, outer_is_free=outer_is_free))
            if isinstance(new, _Case) and new.feasible.turns:
                cases.fill_spare(self._sets[new.feasible])
            else:
                cases.fill_spare(FAILED)
        for v in special:
            numbers[v] = self.kinds[v]
        if row == NONE:
            return case_of[root:end]
        failed = self._solved[case_of[row]]
        return [row] if isinstance(failed, _Case) else [self.children(row)[i] for i in failed]

    def _new_case(self, row: int, *, outer_is_free: bool) -> _Case | Sequence[int]:
        """Solve a row by the paper's rules. If it is a root and fails, return whom to blame."""
        rows, tables, deadline = self.rows, self.tables, self._deadline
        kind, below = rows.kind[row], self.children(row)
        if kind == RIGID_ROOT:
            return self._rigid_root(row, outer_is_free=outer_is_free)
        children = self._sets_of(below)
        if kind == S:
            (one, other), middle = children, self._vertex(rows.pole[2 * below.start + 1])
            return _Case(
                feasible=series.feasible_set(one, other, middle, tables, deadline),
                plan=lambda goal: series.plan(one, other, middle, goal),
            )
        poles = Poles(
            u=self._vertex(rows.pole[2 * row]),
            v=self._vertex(rows.pole[2 * row + 1]),
            rest_u=rows.rest[2 * row],
            rest_v=rows.rest[2 * row + 1],
            outer_is_free=outer_is_free,
        )
        if kind == P:
            steps = self._steps(parallel.what_matters(poles, len(children)))
            return _Case(
                feasible=parallel.feasible_set(children, steps, tables, deadline),
                plan=lambda goal: parallel.plan(children, steps, goal, tables, deadline),
            )
        if kind == R:
            plans = self._skeleton_to_solve(row).plans(poles)
            feasible = tables.of_pairs(plans)
            kept = {pair: plans[pair] for pair in feasible.pairs()}
            return _Case(feasible=feasible, plan=lambda goal: kept[goal]())
        for pair in children[0].pairs():
            if (corners := closing_corners(pair[0], poles)) is not None:
                around = [[(0, pole, corner)] for pole, corner in enumerate(corners)]
                return self._root_case(tables.numbered(Plan([pair], around)))
        return ()

    def _rigid_root(self, row: int, *, outer_is_free: bool) -> _Case | Sequence[int]:
        """Solve a rigid root: by propagation if it is large and that succeeds, and else by SAT."""
        below = self.children(row)
        set_of_child = view(self._cases.value)[view(self._case_of[below.start : below.stop])]
        if tabled_model.is_heavy(self._sets.by_number, set_of_child):
            nodes, _ = self._rigid_part(row, row + 1)
            choices = tabled_model.Choices(
                sets=self._sets.by_number,
                set_of_child=set_of_child,
                vertices=self._vertices.by_number,
                vertex_at_node=view(self._vertex_number)[view(self.rigid.vertex[nodes])],
                outer_is_free=outer_is_free,
            )
            found = tabled_model.root_plan(self.skeleton(row), choices, self.tables, self._deadline)
            if found is not None:
                return self._root_case(found)
        plan = self._skeleton_to_solve(row).root_plan(outer_is_free)
        return self._root_case(self.tables.numbered(plan)) if isinstance(plan, Plan) else plan

    def _root_case(self, plan: NumberedPlan) -> _Case:
        """Return the case of a root that has this plan. Nothing reads its set, so any will do."""
        return _Case(feasible=EDGES[0], plan=plan)

    def _skeleton_to_solve(self, row: int) -> Skeleton:
        nodes, _ = self._rigid_part(row, row + 1)
        vertices = list(map(self._vertex, self.rigid.vertex[nodes]))
        children = self._sets_of(self.children(row))
        return Skeleton(self.skeleton(row), children, vertices, self._deadline)

    def _vertex(self, vertex: int) -> Vertex:
        return self._vertices.by_number[self._vertex_number[vertex]]

    def _sets_of(self, rows: range) -> list[Feasible]:
        sets, value = self._sets.by_number, self._cases.value
        return [sets[value[case]] for case in self._case_of[rows.start : rows.stop]]

    def embed(self, block: int, cases: Ints) -> None:
        """Trace back what `solve` has returned, and write the block's `rotations`."""
        root, end = self.rows.root[block : block + 2]
        spend(self._deadline, 1 + (end - root) // ITEMS_A_UNIT)
        self._case_of[root:end] = cases
        plans, starts, descent, row = self._plans, self._plan_starts, self._descent, root
        descend = partial(self._descend, self.rows, self._case_of, starts, plans.pairs, descent)
        while (row := descend(row, end)) != NONE:
            self._deadline.check()
            case = self._solved[self._case_of[row]]
            assert isinstance(case, _Case)
            if not isinstance(plan := case.plan, NumberedPlan):
                plan = self.tables.numbered(plan(self.tables.pairs.by_number[descent.goal[row]]))
            starts.fill_spare(len(plans.pairs))
            for so_far, more in zip(plans, plan):
                so_far.extend(more)
        self._link(self.rows, plans, descent, self.rotations, root, end)
