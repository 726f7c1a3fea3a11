"""Constraints as clauses: each gate gets a literal that is true just when it holds."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import combinations

from .._numbered.rules import Gate, Rule
from .solver import FALSE, TRUE, Solver


class Encoder:
    """Adds the clauses of rules to a solver.

    ``before(u, v)`` and ``on_page(edge, page)`` give literals. The second must be true for just one
    page of an edge, among the first `page_count`.
    """

    def __init__(
        self,
        solver: Solver,
        node_count: int,
        page_count: int,
        before: Callable[[int, int], int],
        on_page: Callable[[int, int], int],
    ) -> None:
        self._solver, self._nodes, self._pages = solver, range(node_count), range(page_count)
        self._before, self._on_page = before, on_page

    def require(self, rule: Rule) -> None:
        """Add clauses that make the rule hold."""
        literals: list[int] = []
        for gate in self._solver.deadline.pace(rule):
            literals.append(self._literal(gate, literals))
        self._solver.add([literals[-1:]])

    def _any(self, literals: Iterable[int]) -> int:
        """Return a literal that is true just if one of these is."""
        open_literals = [literal for literal in literals if literal != FALSE]
        if TRUE in open_literals or len(open_literals) < 2:
            return TRUE if TRUE in open_literals else open_literals[0] if open_literals else FALSE
        either = self._solver.variable()
        self._solver.add(
            [[-either, *open_literals], *([-literal, either] for literal in open_literals)]
        )
        return either

    def _all(self, literals: Iterable[int]) -> int:
        return -self._any(-literal for literal in literals)

    def _share(self, edges: Iterable[int]) -> int:
        """Return a literal that says that all these edges are on one page."""
        return self._any(self._all(self._on_page(e, p) for e in edges) for p in self._pages)

    def _literal(self, gate: Gate, earlier: list[int]) -> int:
        """Return the literal of a gate, given those of the `earlier` gates of its rule."""
        kind, nodes, edges, pages, parts = gate
        before, inside = self._before, set(nodes)
        others = (v for v in self._nodes if v not in inside)
        match kind:
            case "Before":
                return before(*nodes)
            case "First" | "Last":
                sign = 1 if kind == "First" else -1
                return self._all(sign * before(nodes[0], v) for v in others)
            case "Together":
                sides = (
                    [self._all(s * before(u, v) for u in nodes) for s in (1, -1)] for v in others
                )
                return self._all(map(self._any, sides))
            case "OnPages":
                return self._all(self._any(self._on_page(e, p) for p in pages) for e in edges)
            case "SamePage":
                return self._share(edges)
            case "DifferentPages":
                return -self._any(map(self._share, combinations(edges, 2)))
            case _:
                return (-1 if kind == "Not" else 1) * self._any(earlier[i] for i in parts)
