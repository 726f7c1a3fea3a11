"""The dynamic program on one block: feasible sets from the leaves up, an embedding back down."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from ..._base.deadline import Deadline
from ..._decomposition.reductions import blocks
from ..._numbered.instance import Instance, Refutation
from ..._plane.graph import PlaneGraph, dart_origins
from ..._plane.kinds import POSSIBLE, dart_kinds
from ..descriptors.feasible import Feasible, LazyPlan, Pair, Plan, Tables
from ..descriptors.shapes import Corner, Poles, Vertex, closing_corners
from ..rigid.skeleton import Skeleton
from ..series_parallel import parallel, series
from ..series_parallel.rows import Steps
from .tree import Node, NotPlanar, rooted_tree

# The counts for all kinds of edge share one integer, with so many bits for each.
_FIELD = 32
# Results for blocks of up to so many edges are remembered. Larger ones seldom recur.
_SMALL = 8


@lru_cache(maxsize=1 << 14)
def _kinds_counted(counts: int) -> int:
    """Return, as bits, the kinds of edge whose count is not zero."""
    return sum(
        1 << kind
        for kind in range(len(POSSIBLE))
        if counts >> (_FIELD * kind) & ((1 << _FIELD) - 1)
    )


class Memory(Tables):
    """Results by the inputs that they depend on, shared by all blocks of one run."""

    def __init__(self) -> None:
        super().__init__()
        self.sets: dict[Hashable, Feasible] = {}
        self.plans: dict[tuple[Hashable, Pair], Plan] = {}
        self.rigid_plans: dict[Hashable, dict[Pair, LazyPlan]] = {}
        self.steps = cache(Steps)
        # Small blocks recur. These go by the edges of a block, in its own numbers.
        self.trees: dict[Hashable, list[Node]] = {}
        self.outcomes: dict[Hashable, tuple[Outcome | None, list[int]]] = {}


class Outcome(NamedTuple):
    """A successful pass over a block, with enough to trace an embedding back."""

    vertices: Sequence[Vertex]
    outer_is_free: bool
    sets: dict[int, Feasible]
    root: Plan | tuple[Pair, tuple[Corner, Corner]]


class Block:
    """A block of a two-page instance. Callers use the instance's node and dart numbers."""

    def __init__(
        self, instance: Instance, edges: Sequence[int], memory: Memory, deadline: Deadline
    ) -> None:
        self.edges, self._memory, self._deadline = edges, memory, deadline
        part, self.nodes = instance.subgraph(edges)
        self._kind = dart_kinds(part.pages)
        ends = tuple(zip(part.tails, part.heads))
        self._form = (ends, self._kind) if len(ends) <= _SMALL else None
        self._tree = memory.trees.get(self._form) or rooted_tree(part.node_count, ends, deadline)
        if self._form:
            memory.trees[self._form] = self._tree
        counts = [0] * part.node_count
        for node, kind in zip(dart_origins(part.tails, part.heads), self._kind):
            counts[node] += 1 << (_FIELD * kind)
        self.kinds = dict(zip(self.nodes, map(_kinds_counted, deadline.pace(counts))))
        self._rest = self._kinds_outside(counts)
        self._trouble: list[int] = []

    def only_plane(self, instance: Instance) -> PlaneGraph | None:
        """Return the one planar embedding, if the block is a subdivided triconnected graph.

        The block must be all of `instance`.
        """
        tree, skeleton = self._tree, self._tree[0].skeleton
        if skeleton is None or any(node.kind not in "SQ" for node in tree[1:]):
            return None
        rotations = [
            [2 * e + (instance.heads[e] == v) for e in edges]
            for v, edges in enumerate(instance.incident)
        ]
        for i, vertex in enumerate(tree[0].vertices):
            darts = rotations[self.nodes[vertex]] = []
            for dart in skeleton.around(i):
                node = tree[tree[0].children[dart >> 1]]
                while node.kind == "S":
                    node = tree[node.children[dart & 1]]
                darts.append(2 * self.edges[node.dart >> 1] + (node.dart ^ dart) % 2)
        return PlaneGraph(dart_origins(instance.tails, instance.heads), rotations)

    def _kinds_outside(self, counts: list[int]) -> dict[int, tuple[int, int]]:
        """Return for each P-node and R-node the kinds of edge that the rest has at its poles."""
        tree = self._tree
        inside: list[tuple[int, int]] = [(0, 0)] * len(tree)
        rest = {}
        for i in self._deadline.pace(reversed(range(len(tree)))):
            node = tree[i]
            u, v = node.vertices[:2]
            if node.kind == "Q":
                at_u, at_v = self._kind[node.dart], self._kind[node.dart ^ 1]
                inside[i] = 1 << (_FIELD * at_u), 1 << (_FIELD * at_v)
            elif node.kind == "S":
                inside[i] = inside[node.children[0]][0], inside[node.children[1]][1]
            else:
                at = {u: 0, v: 0}
                for child in node.children:
                    for pole, count in zip(tree[child].vertices, inside[child]):
                        if pole in at:
                            at[pole] += count
                inside[i] = at[u], at[v]
                rest[i] = _kinds_counted(counts[u] - at[u]), _kinds_counted(counts[v] - at[v])
        return rest

    def solve(self, special: Mapping[int, Vertex]) -> Outcome | None:
        """Look for a good embedding that meets the claims and the opening at these vertices."""
        vertices = [special.get(v) or Vertex(kinds) for v, kinds in self.kinds.items()]
        outer_is_free = all(vertex.opening is None for vertex in special.values())
        if self._form is None:
            return self._solve(vertices, outer_is_free)
        if (key := (self._form, *vertices)) not in self._memory.outcomes:
            self._memory.outcomes[key] = self._solve(vertices, outer_is_free), self._trouble
        outcome, self._trouble = self._memory.outcomes[key]
        return outcome

    def _solve(self, vertices: list[Vertex], outer_is_free: bool) -> Outcome | None:
        """Find the feasible sets from the leaves up, and close the root."""
        root = self._tree[0]
        sets: dict[int, Feasible] = {}
        for i in reversed(range(root.skeleton is not None, len(self._tree))):
            self._deadline.check()
            sets[i] = self._feasible_set(i, sets, vertices, outer_is_free)
            if not sets[i].turns:
                self._trouble = [i]
                return None
        if root.skeleton is not None:
            children = [sets[child] for child in root.children]
            here = [vertices[v] for v in root.vertices]
            plan = Skeleton(root.skeleton, children, here, self._deadline).root_plan(outer_is_free)
            if isinstance(plan, Plan):
                return Outcome(vertices=vertices, outer_is_free=outer_is_free, sets=sets, root=plan)
            self._trouble = [root.children[child] for child in plan]
            return None
        poles = self._poles(0, vertices, outer_is_free)
        for pair in sets[0].pairs():
            if (corners := closing_corners(pair[0], poles)) is not None:
                return Outcome(
                    vertices=vertices, outer_is_free=outer_is_free, sets=sets, root=(pair, corners)
                )
        self._trouble = []
        return None

    def trouble(self) -> list[int]:
        """Return the edges of the part on which the last `solve` failed, if it was one part."""
        edges, stack = [], list(self._trouble)
        while stack:
            node = self._tree[stack.pop()]
            stack.extend(node.children)
            if node.kind == "Q":
                edges.append(self.edges[node.dart >> 1])
        return edges

    def _poles(self, i: int, vertices: Sequence[Vertex], outer_is_free: bool) -> Poles:
        u, v = self._tree[i].vertices[:2]
        rest_u, rest_v = self._rest.get(i, (0, 0))
        return Poles(
            u=vertices[u], v=vertices[v], rest_u=rest_u, rest_v=rest_v, outer_is_free=outer_is_free
        )

    def _key(
        self, i: int, children: list[Feasible], vertices: Sequence[Vertex], outer_is_free: bool
    ) -> Hashable:
        """Return all that the feasible set of a tree node depends on."""
        node = self._tree[i]
        if node.kind == "S":
            return *children, vertices[node.vertices[2]]
        inner = (vertices[v] for v in node.vertices[2:])
        return node.skeleton, *children, self._poles(i, vertices, outer_is_free), *inner

    def _feasible_set(
        self, i: int, sets: dict[int, Feasible], vertices: Sequence[Vertex], outer_is_free: bool
    ) -> Feasible:
        """Return the feasible set of a tree node, from the `sets` of its children."""
        node, memory = self._tree[i], self._memory
        if node.kind == "Q":
            return memory.edges[self._kind[node.dart]]
        children = [sets[child] for child in node.children]
        key = self._key(i, children, vertices, outer_is_free)
        if key in memory.sets:
            return memory.sets[key]
        poles = self._poles(i, vertices, outer_is_free)
        if node.kind == "S":
            feasible = series.feasible_set(
                children[0], children[1], vertices[node.vertices[2]], memory, self._deadline
            )
        elif node.skeleton is None:
            feasible = parallel.feasible_set(children, memory.steps(poles), memory, self._deadline)
        else:
            here = [vertices[v] for v in node.vertices]
            plans = Skeleton(node.skeleton, children, here, self._deadline).plans(poles)
            feasible = memory.of_pairs(plans)
            memory.rigid_plans[key] = {pair: plans[pair] for pair in feasible.pairs()}
        memory.sets[key] = feasible
        return feasible

    def _plan(self, i: int, goal: Pair, outcome: Outcome) -> Plan:
        """Return how a tree node reaches the descriptor pair `goal`."""
        node, memory, vertices = self._tree[i], self._memory, outcome.vertices
        children = [outcome.sets[child] for child in node.children]
        key = self._key(i, children, vertices, outcome.outer_is_free), goal
        if key not in memory.plans:
            if node.kind == "S":
                middle = vertices[node.vertices[2]]
                memory.plans[key] = series.plan(children[0], children[1], middle, goal, memory)
            elif node.kind == "R":
                memory.plans[key] = memory.rigid_plans[key[0]][goal]()
            else:
                poles = self._poles(i, vertices, outcome.outer_is_free)
                memory.plans[key] = parallel.plan(
                    children, memory.steps(poles), goal, self._deadline
                )
        return memory.plans[key]

    def embedding(self, outcome: Outcome) -> dict[int, list[tuple[int, Corner]]]:
        """Trace an outcome back: return each node's darts clockwise, each with the next corner."""
        tree = self._tree
        plans: dict[int, Plan] = {}
        goals: dict[int, Pair] = {}
        if isinstance(outcome.root, Plan):
            plans[0] = outcome.root
        else:
            goals[0] = outcome.root[0]
        for i, node in enumerate(tree):
            if node.kind != "Q":
                self._deadline.check()
                if i in goals:
                    plans[i] = self._plan(i, goals[i], outcome)
                goals.update(zip(node.children, plans[i].pairs))

        # The first and the last dart of each fan, and what follows each dart.
        fans: list[list[tuple[int, int]]] = [[]] * len(tree)
        after: dict[int, tuple[int, Corner]] = {}
        for i in self._deadline.pace(reversed(range(len(tree)))):
            fans[i] = self._link(tree[i], plans.get(i), fans, after)
        if not isinstance(outcome.root, Plan):
            for (first, last), corner in zip(fans[0], outcome.root[1]):
                after[last] = first, corner

        rotations: dict[int, list[tuple[int, Corner]]] = {}
        for node in self._deadline.pace(tree):
            for pole in range(2 * (node.kind == "Q")):
                dart, rotation = node.dart ^ pole, []
                while dart in after:
                    following, corner = after.pop(dart)
                    rotation.append((2 * self.edges[dart >> 1] + (dart & 1), corner))
                    dart = following
                if rotation:
                    rotations[self.nodes[node.vertices[pole]]] = rotation
        return rotations

    @staticmethod
    def _link(
        node: Node,
        plan: Plan | None,
        fans: list[list[tuple[int, int]]],
        after: dict[int, tuple[int, Corner]],
    ) -> list[tuple[int, int]]:
        """Join the fans of a node's children by its plan, and note in `after` what follows what.

        Return the first and the last dart of the node's own fan at each pole.
        """
        if plan is None:
            return [(node.dart, node.dart), (node.dart ^ 1, node.dart ^ 1)]
        extremes = []
        for around in plan.around:
            parts = [fans[node.children[child]][pole] for child, pole, _ in around]
            for j, (_, _, corner) in enumerate(around):
                if corner is not None:
                    after[parts[j][1]] = parts[(j + 1) % len(parts)][0], corner
            extremes.append((parts[0][0], parts[-1][1]))
        return extremes[:2]


def solvable_blocks(instance: Instance, deadline: Deadline) -> list[Block] | Refutation:
    """Return the blocks of the instance, the largest first, or a "no" if one is not planar."""
    memory, planar_blocks = Memory(), []
    for edges in sorted(blocks(instance, deadline), key=len, reverse=True):
        try:
            planar_blocks.append(Block(instance, edges, memory, deadline))
        except NotPlanar:
            return Refutation("nonplanar", edges)
    return planar_blocks
