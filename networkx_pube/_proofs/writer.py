"""Writes a proof: it refutes an instance from the definition alone.

The formula starts with few clauses, and gains those that its models violate.
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from itertools import combinations, permutations
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.deadline import Deadline, watch_clock
from .._base.dot_names import to_json
from .._numbered.instance import FREE, Instance
from .._sat.solver import ProvingSolver
from .verifier import NO, Question

# A larger proof could not be checked in a reasonable time.
MOST_NODES, MOST_EDGES = 300, 600
# The cycles of a model that are forbidden in one round. More make fewer rounds, but more clauses.
_CYCLES_A_NODE = 40
# Up to so many nodes all triples are there from the start, which makes for a shorter proof.
_ALL_TRIPLES = 50


def proof_files(
    instance: Instance, nodes: Sequence[Any], pages: Sequence[Any], deadline: Deadline
) -> dict[str, str] | None:
    """Return the text of each file of a proof by its name; None if there is an embedding."""
    edges = zip(instance.tails, instance.heads, instance.pages)
    graph = {
        "format": 1,
        "nodes": nodes,
        "pages": pages,
        "edges": [[u, v, None if page == FREE else page] for u, v, page in edges],
        "order": instance.order,
        "constraints": instance.constraints,
    }
    # What format 1 can hold is written in it, so that older verifiers read it.
    if instance.queues or not instance.directed:
        graph |= {"format": 2, "directed": instance.directed, "queues": instance.queues}
    text = (
        "{\n" + ",\n".join(f' "{key}": {to_json(value)}' for key, value in graph.items()) + "\n}\n"
    )
    formula = _Formula(instance, Question(json.loads(text)), deadline)
    if not formula.is_refuted():
        return None
    return {
        "graph.json": text,
        "formula.cnf": formula.dimacs(),
        "proof.drat": formula.solver.proof(),
    }


class _Formula:
    """A formula with a variable for each pair of nodes, and for each page of a free edge."""

    def __init__(self, instance: Instance, question: Question, deadline: Deadline) -> None:
        self.instance, self.question = instance, question
        self.solver = ProvingSolver(deadline)
        self.clauses: list[list[int]] = []
        n, variable = instance.node_count, self.solver.variable
        self.below = np.zeros((n, n), dtype=np.int64)
        for u, v in combinations(range(n), 2):
            self.below[u, v] = variable()
        self.below -= self.below.T
        free = (e for e, page in enumerate(instance.pages) if page == FREE)
        self.on_page = {e: [variable() for _ in range(instance.page_count)] for e in free}

    def is_refuted(self) -> bool:
        """Solve, and add what the model violates, until there is no model or it is an embedding."""
        clauses = list(watch_clock(self.solver.deadline, self._first_clauses()))
        while True:
            self.clauses += clauses
            self.solver.add(clauses)
            if not self.solver.solve():
                return True
            values = np.array(self.solver.model())
            if not (clauses := list(self._cycles(values[self.below])) or list(self._unmet(values))):
                return False

    def _first_clauses(self) -> Iterator[list[int]]:
        """Yield the clauses for the edges' directions, their pages and their conflicts."""
        instance, below = self.instance, self.below.tolist()
        edges = list(zip(instance.tails, instance.heads, instance.pages))
        if instance.directed:
            yield from ([below[u][v]] if u != v else [] for u, v, _ in edges)
        yield from ([below[u][v]] for u, v in combinations(instance.order or (), 2))
        yield from self.on_page.values()
        for a, b, c in combinations(range(len(below) if len(below) <= _ALL_TRIPLES else 0), 3):
            cycle = [below[a][b], below[b][c], below[c][a]]
            yield from (cycle, [-literal for literal in cycle])
        arcs = [(e, u, v, page) for e, (u, v, page) in enumerate(edges)]
        if not instance.directed:
            arcs += [(e, v, u, page) for e, u, v, page in arcs]
        for (e, a, b, p), (f, c, d, q) in self.solver.deadline.pace(permutations(arcs, 2)):
            if len({a, b, c, d}) < 4 or (p != q and FREE not in (p, q)):
                continue
            for page in range(instance.page_count) if p == q == FREE else [max(p, q)]:
                third, fourth = (d, b) if page in instance.queues else (b, d)
                elsewhere = [-self.on_page[edge][page] for edge in (e, f) if edge in self.on_page]
                yield [-below[a][c], -below[c][third], -below[third][fourth], *elsewhere]

    def _cycles(self, is_below: Array) -> Iterator[list[int]]:
        """Yield clauses against some of the cycles on three nodes that a model has."""
        for a in range(len(is_below)):
            triangles = np.argwhere(is_below[a, a:, None] & is_below[a:, a:] & is_below[a:, a]) + a
            for b, c in triangles[:: 1 + len(triangles) // _CYCLES_A_NODE].tolist():
                yield (-self.below[[a, b, c], [b, c, a]]).tolist()

    def _unmet(self, values: Array) -> Iterator[list[int]]:
        """Yield for each constraint that fails a clause against a few facts that make it fail."""
        is_below = values[self.below]
        for gates in self.question.constraints:
            nodes, edges = ({number for gate in gates for number in gate[i]} for i in (1, 2))
            below = {(u, v) for u, v in np.argwhere(is_below).tolist() if u in nodes or v in nodes}
            on = {e: int(np.argmax(values[self.on_page[e]])) for e in edges if e in self.on_page}
            if self.question.value(gates, below, on) != NO:
                continue
            for pair in sorted(below):
                self.solver.deadline.check()
                if self.question.value(gates, below - {pair}, on) == NO:
                    below.remove(pair)
            for e in sorted(on):
                if (
                    self.question.value(gates, below, rest := {f: on[f] for f in on if f != e})
                    == NO
                ):
                    on = rest
            yield [
                *(-int(self.below[pair]) for pair in sorted(below)),
                *(-self.on_page[e][on[e]] for e in sorted(on)),
            ]

    def dimacs(self) -> str:
        """Return the text of formula.cnf. Its comments say what each variable means."""
        lines = [
            f"c below {variable} {u} {v}"
            for (u, v), variable in np.ndenumerate(self.below)
            if variable > 0
        ]
        lines += (
            f"c page {variable} {e} {p}"
            for e, variables in self.on_page.items()
            for p, variable in enumerate(variables)
        )
        lines.append(f"p cnf {self.solver.variable_count} {len(self.clauses)}")
        lines += (
            " ".join(map(str, [*clause, 0]))
            for clause in watch_clock(self.solver.deadline, self.clauses)
        )
        return "\n".join(lines) + "\n"
