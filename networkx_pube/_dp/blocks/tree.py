"""The rooted SPQR tree of a block, as the dynamic program walks it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from ..._base.deadline import Deadline
from ..._decomposition.reductions import plane_graph
from ..._decomposition.triconnected import Skeletons, triconnected_components
from ..._plane.graph import PlaneGraph

# The embeddings of skeletons with up to so many edges are remembered. Larger ones seldom recur.
_SMALL_SKELETON = 15


class NotPlanar(Exception):
    """A rigid skeleton is not planar."""


@dataclass(slots=True)
class Node:
    """A node of the tree: an edge (Q), a series (S), a parallel (P) or a rigid part (R).

    `vertices` begins with the poles u and v, except at a rigid root. S-nodes are binary.
    """

    kind: str
    vertices: Sequence[int]
    children: list[int] = field(default_factory=list)
    dart: int = -1  # of a Q-node, at u
    skeleton: PlaneGraph | None = None


def rooted_tree(node_count: int, ends: Sequence[tuple[int, int]], deadline: Deadline) -> list[Node]:
    """Return the nodes of a block's tree, each before its children."""
    if len(ends) == 1:
        return [Node("Q", ends[0], dart=0)]
    return _Builder(triconnected_components(node_count, ends, deadline), deadline).nodes


@lru_cache(maxsize=4096)
def _small_plane(ends: tuple[tuple[int, int], ...]) -> PlaneGraph | None:
    """Return an embedding of a small skeleton.

    The same few recur. As one object, they also share their feasible sets.
    """
    return plane_graph(ends, Deadline())


def _rigid_embedding(
    ends: Sequence[tuple[int, int]], deadline: Deadline
) -> tuple[list[int], PlaneGraph]:
    """Return a skeleton's vertices, those of its last edge first, and its embedding on them."""
    vertices = list(dict.fromkeys([*ends[-1], *(v for pair in ends for v in pair)]))
    number = {v: i for i, v in enumerate(vertices)}
    numbered_ends = tuple((number[u], number[v]) for u, v in ends)
    plane = (
        _small_plane(numbered_ends)
        if len(numbered_ends) <= _SMALL_SKELETON
        else plane_graph(numbered_ends, deadline)
    )
    if plane is None:
        raise NotPlanar
    return vertices, plane


class _Builder:
    """Makes the tree from the triconnected components, from the root down."""

    def __init__(self, skeletons: Skeletons, deadline: Deadline) -> None:
        self.skeletons, self.ends, self.deadline = skeletons, skeletons.ends, deadline
        self.owners = skeletons.owners()
        self.nodes: list[Node] = []
        self.waiting: list[tuple[Node, int, int]] = []
        self._add_root()
        while self.waiting:
            deadline.check()
            self._expand(*self.waiting.pop())

    def _add_root(self) -> None:
        """Choose the root and add its children. A cycle becomes an edge beside a path."""
        kinds, edges = self.skeletons.kinds, self.skeletons.edges
        # At the root one embedding is enough, so the costliest skeleton goes there.
        root = max(range(len(kinds)), key=lambda i: ("SPR".index(kinds[i]), len(edges[i])))
        poles = self.ends[edges[root][0]]
        self.nodes.append(Node("R" if kinds[root] == "R" else "P", poles))
        if kinds[root] != "S":
            self._expand(self.nodes[0], root, -1)
        else:
            edge = edges[root][0]
            self.nodes[0].children = [self._child(root, edge, *poles), self._node("S", poles)]
            self._expand(self.nodes[-1], root, edge)

    def _node(self, kind: str, poles: tuple[int, int]) -> int:
        self.nodes.append(Node(kind, poles))
        return len(self.nodes) - 1

    def _child(self, skeleton: int, edge: int, u: int, v: int) -> int:
        """Add the node for an edge of a skeleton, from u to v, and return its number."""
        if edge < self.skeletons.real_count:
            self.nodes.append(Node("Q", (u, v), dart=2 * edge + (self.ends[edge][0] != u)))
        else:
            below = sum(self.owners[edge]) - skeleton
            self.nodes.append(Node(self.skeletons.kinds[below], (u, v)))
            self.waiting.append((self.nodes[-1], below, edge))
        return len(self.nodes) - 1

    def _expand(self, node: Node, skeleton: int, parent_edge: int) -> None:
        """Add the children of a node: one for each edge of its skeleton but the parent's."""
        edges = [e for e in self.skeletons.edges[skeleton] if e != parent_edge]
        u, v = node.vertices
        if node.kind == "P":
            node.children = [self._child(skeleton, e, u, v) for e in edges]
        elif node.kind == "S":
            self._expand_path(node, skeleton, edges)
        else:
            ends = [self.ends[e] for e in edges] + [(u, v)] * (parent_edge >= 0)
            node.vertices, node.skeleton = _rigid_embedding(ends, self.deadline)
            node.children = [self._child(skeleton, e, *self.ends[e]) for e in edges]

    def _expand_path(self, top: Node, skeleton: int, edges: list[int]) -> None:
        """Add a path of edges below `top`, as a balanced tree of binary S-nodes."""
        incident = defaultdict(list)
        for e in edges:
            for end in self.ends[e]:
                incident[end].append(e)
        path, steps = [top.vertices[0]], [incident[top.vertices[0]][0]]
        for _ in edges:
            path.append(sum(self.ends[steps[-1]]) - path[-1])
            steps.append(sum(incident[path[-1]]) - steps[-1])
        # Halving keeps the sets of turns on a long path small for as long as possible.
        stack = [(top, 0, len(edges))]
        while stack:
            self.deadline.check()
            node, start, end = stack.pop()
            middle = (start + end) // 2
            node.vertices = path[start], path[end], path[middle]
            for a, b in (start, middle), (middle, end):
                if b - a == 1:
                    node.children.append(self._child(skeleton, steps[a], path[a], path[b]))
                else:
                    node.children.append(self._node("S", (path[a], path[b])))
                    stack.append((self.nodes[-1], a, b))
