"""The triconnected components of a block, which are the nodes of its SPQR tree.

This is Hopcroft and Tarjan's path search, as Gutwenger and Mutzel corrected it. It splits off a
part at each separation pair, and leaves a *virtual* edge in its place.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from .._base.deadline import Deadline
from .palm_tree import PalmTree

Kind = Literal["S", "P", "R"]

# A candidate separation pair: (highest node of the part it would split off, a, b).
_END_OF_PATH = (0, -1, 0)


@dataclass
class Skeletons:
    """Cycles (S), bonds (P) and triconnected graphs (R), each a list of edges.

    Edges from `real_count` on are virtual, and each of those is in exactly two skeletons.
    """

    real_count: int
    ends: list[tuple[int, int]]
    kinds: list[Kind]
    edges: list[list[int]]

    def owners(self) -> dict[int, list[int]]:
        """Return the two skeletons of each virtual edge."""
        return _owners(self.edges, self.real_count)


def triconnected_components(
    node_count: int, ends: Sequence[tuple[int, int]], deadline: Deadline
) -> Skeletons:
    """Split a biconnected multigraph without loops. Two nodes make one bond."""
    if node_count == 2:
        return Skeletons(
            real_count=len(ends), ends=list(ends), kinds=["P"], edges=[list(range(len(ends)))]
        )
    search = _PathSearch(node_count, ends, deadline)
    search.run()
    return _join_like_parts(len(ends), search.ends, search.kinds, search.parts, deadline)


def _owners(parts: list[list[int]], real_count: int) -> dict[int, list[int]]:
    """Return the parts that each virtual edge is in."""
    owners = defaultdict(list)
    for part, edges in enumerate(parts):
        for e in edges:
            if e >= real_count:
                owners[e].append(part)
    return owners


def _join_like_parts(
    real_count: int,
    ends: list[tuple[int, int]],
    kinds: list[Kind],
    parts: list[list[int]],
    deadline: Deadline,
) -> Skeletons:
    """Join neighbouring cycles, and neighbouring bonds."""
    owners = _owners(parts, real_count)
    skeletons = Skeletons(real_count=real_count, ends=ends, kinds=[], edges=[])
    seen = [False] * len(parts)
    for first, kind in enumerate(deadline.pace(kinds)):
        if seen[first]:
            continue
        seen[first] = True
        edges, stack = [], [first]
        while stack:
            part = stack.pop()
            for e in parts[part]:
                other = sum(owners[e]) - part if e >= real_count and kind != "R" else -1
                if other < 0 or kinds[other] != kind:
                    edges.append(e)
                elif not seen[other]:
                    seen[other] = True
                    stack.append(other)
        skeletons.kinds.append(kind)
        skeletons.edges.append(edges)
    return skeletons


class _PathSearch:
    """The search itself. It collects the split components in `kinds` and `parts`.

    `visited` is the stack of edges that are not yet in a part, and `candidates` that of the pairs
    that may still turn out to separate.
    """

    def __init__(
        self, node_count: int, ends: Sequence[tuple[int, int]], deadline: Deadline
    ) -> None:
        self.deadline = deadline
        self.ends = list(ends)
        self.kinds: list[Kind] = []
        self.parts: list[list[int]] = []
        edges = self._split_off_bonds()
        self.source = [u for u, _ in self.ends]
        self.target = [v for _, v in self.ends]
        self.tree = PalmTree(node_count, self.source, self.target, edges, deadline)
        self.visited: list[int] = []
        self.candidates = [_END_OF_PATH]
        # The fronds into each node in the order of the search; removed ones are skipped lazily.
        self.fronds_into: dict[int, deque[int]] = defaultdict(deque)
        for e in self.tree.fronds:
            self.fronds_into[self.target[e]].append(e)
        self.removed: set[int] = set()

    def _split_off_bonds(self) -> list[int]:
        """Make a part of each bundle of parallel edges, and return the simple graph's edges."""
        bundles = defaultdict(list)
        for e, (u, v) in enumerate(self.deadline.pace(self.ends)):
            bundles[(u, v) if u < v else (v, u)].append(e)
        for pair, bundle in bundles.items():
            if len(bundle) > 1:
                bundle.append(len(self.ends))
                self.ends.append(pair)
                self._add_part("P", bundle)
        return [bundle[-1] for bundle in bundles.values()]

    def _add_part(self, kind: Kind, edges: list[int]) -> None:
        self.kinds.append(kind)
        self.parts.append(edges)

    def _add_virtual(self, u: int, v: int) -> int:
        """Add a virtual edge, and return its number."""
        self.source.append(u)
        self.target.append(v)
        self.ends.append((self.tree.node[u], self.tree.node[v]))
        return len(self.ends) - 1

    def _split_off(self, edges: list[int], u: int, v: int) -> int:
        """Make a part of these edges, and return the virtual edge that stands for it."""
        virtual = self._add_virtual(u, v)
        self._add_part("R" if len(edges) > 2 else "S", [*edges, virtual])
        return virtual

    def _bond(self, one: int, other: int, u: int, v: int) -> int:
        """Make a part of two parallel edges, and return the virtual edge that stands for it."""
        virtual = self._add_virtual(u, v)
        self._add_part("P", [one, other, virtual])
        return virtual

    def _take(self) -> int:
        """Take the last visited edge out of the graph."""
        e = self.visited.pop()
        self.tree.degree[self.source[e]] -= 1
        self.tree.degree[self.target[e]] -= 1
        self.removed.add(e)
        return e

    def _put(self, e: int) -> None:
        """Put an edge into the graph as the last visited one."""
        self.visited.append(e)
        self.tree.degree[self.source[e]] += 1
        self.tree.degree[self.target[e]] += 1

    def _last_joins(self, u: int, v: int) -> bool:
        """Whether the last visited edge runs between these two nodes."""
        if not self.visited:
            return False
        e = self.visited[-1]
        return (self.source[e], self.target[e]) in ((u, v), (v, u))

    def _high(self, v: int) -> int:
        """Return the source of the first frond into v that is still there, or 0."""
        fronds = self.fronds_into.get(v)
        while fronds and fronds[0] in self.removed:
            fronds.popleft()
        return self.source[fronds[0]] if fronds else 0

    def _start_path(self, high: int, low: int, v: int) -> None:
        """Push the candidate of a new path that ends at `low`, in place of those it spans."""
        candidates = self.candidates
        if candidates[-1][1] > low:
            high = 0
            while candidates[-1][1] > low:
                h, _, v = candidates.pop()
                high = max(high, h)
        candidates.append((high, low, v))

    def run(self) -> None:
        """Walk the palm tree depth first, and split at each separation pair."""
        tree, target, candidates = self.tree, self.target, self.candidates
        progress = [0] * len(tree.arcs)
        stack = [1]
        while stack:
            v = stack[-1]
            if progress[v] < len(tree.arcs[v]):
                e = tree.arcs[v][progress[v]]
                progress[v] += 1
                w = target[e]
                if w < v:
                    if e in tree.starts_path:
                        self._start_path(v, w, v)
                    self.visited.append(e)
                    continue
                if e in tree.starts_path:
                    self._start_path(w + tree.size[w] - 1, tree.low1[w], v)
                    candidates.append(_END_OF_PATH)
                stack.append(w)
                continue
            w = stack.pop()
            if stack:
                v = stack[-1]
                self._return(v, w, tree.arcs[v][progress[v] - 1], progress[v] < len(tree.arcs[v]))
        self._add_part("R" if len(self.visited) > 3 else "S", self.visited)

    def _return(self, v: int, w: int, arc: int, has_more: bool) -> None:
        """Come back to v from its child w, and split off what that has completed."""
        tree, candidates = self.tree, self.candidates
        self.deadline.check()
        self.visited.append(tree.tree_arc[w])
        if v != 1:
            w = self._split_type_two(v, w)
        if tree.low2[w] >= v > tree.low1[w] and (tree.parent[v] != 1 or has_more):
            self._split_type_one(v, w)
        if arc in tree.starts_path:
            while candidates.pop() is not _END_OF_PATH:
                pass
        while (top := candidates[-1]) is not _END_OF_PATH:
            if v in top[1:] or self._high(v) <= top[0]:
                break
            candidates.pop()

    def _split_type_two(self, v: int, w: int) -> int:
        """Split off the parts between v and a descendant; return v's child after that."""
        tree, source, target, visited = self.tree, self.source, self.target, self.visited
        while True:
            high, a, b = self.candidates[-1]
            in_path = tree.degree[w] == 2 and source[visited[-2]] == w < target[visited[-2]]
            if a == v and tree.parent[b] == v:
                self.candidates.pop()
                continue
            direct = -1
            if in_path:
                edges = [self._take(), self._take()]
                b = target[edges[1]]
                if self._last_joins(v, b):
                    direct = self._take()
            elif a == v:
                self.candidates.pop()
                edges = []
                while visited and a <= source[visited[-1]] <= high >= target[visited[-1]] >= a:
                    if self._last_joins(v, b):
                        direct = self._take()
                    else:
                        edges.append(self._take())
            else:
                return w
            virtual = self._split_off(edges, v, b)
            if direct >= 0:
                virtual = self._bond(direct, virtual, v, b)
            self._put(virtual)
            tree.parent[b], tree.tree_arc[b], w = v, virtual, b

    def _split_type_one(self, v: int, w: int) -> None:
        """Split off the subtree of w, which reaches only v and one of its ancestors."""
        tree, source, target, visited = self.tree, self.source, self.target, self.visited
        low, below = tree.low1[w], range(w, w + tree.size[w])
        edges = []
        while visited and (source[visited[-1]] in below or target[visited[-1]] in below):
            edges.append(self._take())
        virtual = self._split_off(edges, v, low)
        direct = self._take() if self._last_joins(v, low) else -1
        if direct >= 0:
            virtual = self._bond(direct, virtual, v, low)
        if low == tree.parent[v]:
            tree.tree_arc[v] = self._bond(virtual, tree.tree_arc[v], low, v)
            return
        self._put(virtual)
        if self._high(low) < v:
            self.fronds_into[low].appendleft(virtual)
