"""The depth-first numbering that Hopcroft and Tarjan's path search runs on."""

from __future__ import annotations

from collections.abc import Sequence

from .._base.deadline import Deadline


class PalmTree:
    """A simple biconnected graph as tree arcs and fronds, its nodes renumbered from 1.

    The numbers are such that the first child of a node has the highest ones among its descendants.
    `source` and `target` are turned and renumbered in place for the given edges.
    """

    def __init__(
        self,
        node_count: int,
        source: list[int],
        target: list[int],
        edges: Sequence[int],
        deadline: Deadline,
    ) -> None:
        self.source, self.target, self._deadline = source, target, deadline
        incident: list[list[int]] = [[] for _ in range(node_count)]
        for e in deadline.pace(edges):
            incident[source[e]].append(e)
            incident[target[e]].append(e)
        self._search(incident)
        self._renumber(self._sorted_arcs(edges), incident)

    def _search(self, incident: list[list[int]]) -> None:
        """Search depth first: direct each edge, and find each node's two lowest reachable ones."""
        n, source, target = len(incident), self.source, self.target
        number, low1, low2 = [0] * n, [1] * n, [1] * n
        size, tree_arc = [1] * n, [-1] * n
        number[0] = count = 1
        stack = [(0, iter(incident[0]))]

        def lower(v: int, first: int, second: int) -> None:
            if first < low1[v]:
                low1[v], low2[v] = first, min(low1[v], second)
            else:
                low2[v] = min(low2[v], second if first == low1[v] else first)

        while stack:
            v, rest = stack[-1]
            for e in rest:
                w = source[e] + target[e] - v
                if not number[w]:
                    count += 1
                    number[w] = low1[w] = low2[w] = count
                    source[e], target[e], tree_arc[w] = v, w, e
                    stack.append((w, iter(incident[w])))
                    if not count % 4096:
                        self._deadline.check()
                    break
                if number[w] < number[v] and e != tree_arc[v]:
                    source[e], target[e] = v, w
                    lower(v, number[w], number[v])
            else:
                stack.pop()
                if stack:
                    lower(stack[-1][0], low1[v], low2[v])
                    size[stack[-1][0]] += size[v]
        self._number, self.low1, self.low2 = number, low1, low2
        self.size, self.tree_arc = size, tree_arc

    def _sorted_arcs(self, edges: Sequence[int]) -> list[list[int]]:
        """Return the arcs out of each node, in the order in which the path search takes them."""
        source, target, number = self.source, self.target, self._number

        def weight(e: int) -> int:
            w = target[e]
            if self.tree_arc[w] != e:
                return 3 * number[w] + 1
            return 3 * self.low1[w] + (0 if self.low2[w] < number[source[e]] else 2)

        arcs: list[list[int]] = [[] for _ in number]
        for e in self._deadline.pace(sorted(edges, key=weight)):
            arcs[source[e]].append(e)
        return arcs

    def _renumber(self, arcs: list[list[int]], incident: list[list[int]]) -> None:
        """Search again in that order: number the nodes anew, and mark where each path starts."""
        n, source, target = len(arcs), self.source, self.target
        new = [1] * n
        self.starts_path: set[int] = set()
        self.fronds: list[int] = []
        highest, fresh = n, True
        stack = [iter(arcs[0])]
        while stack:
            for e in stack[-1]:
                if fresh:
                    self.starts_path.add(e)
                w = target[e]
                fresh = self.tree_arc[w] != e
                if fresh:
                    self.fronds.append(e)
                else:
                    new[w] = highest - self.size[w] + 1
                    stack.append(iter(arcs[w]))
                    break
            else:
                stack.pop()
                highest -= 1
        self._deadline.check()

        self.node = node = [0] * (n + 1)
        from_old = [0] * (n + 1)
        for v in self._deadline.pace(range(n)):
            node[new[v]] = v
            from_old[self._number[v]] = new[v]
            for e in arcs[v]:
                source[e], target[e] = new[v], new[target[e]]
        self.arcs = [arcs[v] for v in node]
        self.degree = [len(incident[v]) for v in node]
        self.low1 = [from_old[self.low1[v]] for v in node]
        self.low2 = [from_old[self.low2[v]] for v in node]
        self.size = [self.size[v] for v in node]
        self.tree_arc = [self.tree_arc[v] for v in node]
        self.parent = [source[e] if e >= 0 else 0 for e in self.tree_arc]
