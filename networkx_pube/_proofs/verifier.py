"""Checks a proof. It imports nothing from this package, so that it can be trusted on its own.

Each clause must hold in every embedding of the graph in graph.json. If the clauses then have a
refutation by unit propagation, there is no embedding.
"""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations, permutations
from pathlib import Path
from typing import Any

# Truth values, so that min is "and" and max is "or".
NO, UNKNOWN, YES = 0.0, 0.5, 1.0

_LISTS = ("nodes", "pages", "edges", "constraints", "queues")
_KEYS = {1: {"format", "nodes", "pages", "edges", "order", "constraints"}}
_KEYS[2] = {*_KEYS[1], "directed", "queues"}


class Refused(Exception):
    """The files do not prove the "no"."""


def require(condition: object, otherwise: str) -> None:
    """Refuse the proof, with this message, unless the condition holds."""
    if not condition:
        raise Refused(otherwise)


def are_below(numbers: Any, limit: int) -> bool:
    """Whether all the numbers are integers from 0 to just under `limit`."""
    return all(type(number) is int and 0 <= number < limit for number in numbers)


class Question:
    """The content of graph.json."""

    def __init__(self, data: Any) -> None:
        require(data["format"] in _KEYS, "graph.json is in neither format 1 nor format 2")
        require(
            set(data) == _KEYS[data["format"]], "graph.json does not have the keys of its format"
        )
        data = {"directed": True, "queues": []} | data
        require(all(type(data[key]) is list for key in _LISTS), "graph.json lacks a list")
        self.nodes, self.pages, self.edges = list(data["nodes"]), list(data["pages"]), data["edges"]
        self.order, self.constraints = data["order"], data["constraints"]
        n, k = len(self.nodes), len(self.pages)
        self.directed, self.queues = data["directed"], data["queues"]
        require(type(self.directed) is bool and are_below(self.queues, k), "its kind is malformed")
        # The edges that may run from one node up to another.
        self.between = defaultdict(list)
        for e, (u, v, page) in enumerate(self.edges):
            require(
                are_below([u, v], n) and (page is None or are_below([page], k)),
                f"edge {e} is malformed",
            )
            self.between[u, v].append(e)
            if not self.directed:
                self.between[v, u].append(e)
        self.has_loop = any(u == v for u, v in self.between)
        if self.order is not None:
            is_whole = are_below(self.order, n) and sorted(self.order) == list(range(n))
            require(is_whole, "the order is malformed")
        self.at = {v: i for i, v in enumerate(self.order or ())}
        for gates in self.constraints:
            require(gates, "a constraint is empty")
            for i, (kind, nodes, edges, pages, parts) in enumerate(gates):
                limits = (nodes, n), (edges, len(self.edges)), (pages, k), (parts, i)
                is_sound = all(are_below(numbers, limit) for numbers, limit in limits)
                is_simple = len({*nodes}) == len(nodes) and len({*edges}) == len(edges)
                require(is_sound and is_simple, f"a constraint {kind} is malformed")

    def is_impossible(
        self, below: set[tuple[int, int]], on: dict[int, int], off: set[tuple[int, int]]
    ) -> bool:
        """Whether no embedding has these nodes below those, these pages, and none of those."""

        def pages_between(u: int, v: int) -> set[int]:
            edges = self.between.get((u, v), ())
            pages = (on.get(e) if self.edges[e][2] is None else self.edges[e][2] for e in edges)
            return {page for page in pages if page is not None}

        # An edge points up, which one from a node to itself cannot.
        if self.directed and (self.has_loop or any((v, u) in self.between for u, v in below)):
            return True
        # The order is the prescribed one.
        if self.at and any(self.at[v] < self.at[u] for u, v in below):
            return True
        # A free edge has a page.
        if any(all((e, p) in off for p in range(len(self.pages))) for e, _ in off):
            return True
        for (a, b), (b2, c), (c2, d) in permutations(below, 3) if len(below) == 3 else ():
            if (b, c) != (b2, c2):
                continue
            # Three nodes form no cycle. Edges of a stack do not cross, nor those of a queue nest.
            crossing = (pages_between(a, c) & pages_between(b, d)).difference(self.queues)
            nesting = (pages_between(a, d) & pages_between(b, c)).intersection(self.queues)
            if d == a or crossing or nesting:
                return True
        # The constraints hold.
        return any(self.value(gates, below, on) == NO for gates in self.constraints)

    def value(self, gates: Any, below: set[tuple[int, int]], on: dict[int, int]) -> float:
        """Return whether a constraint holds, as far as these facts tell: NO, UNKNOWN or YES."""

        def before(u: int, v: int) -> float:
            return YES if (u, v) in below else NO if (v, u) in below else UNKNOWN

        def is_on(e: int, pages: Any) -> float:
            page = on.get(e) if self.edges[e][2] is None else self.edges[e][2]
            return UNKNOWN if page is None else float(page in pages)

        def share(edges: Any) -> float:
            return max(min([YES, *(is_on(e, [p]) for e in edges)]) for p in range(len(self.pages)))

        values: list[float] = []
        for kind, nodes, edges, pages, parts in gates:
            others = [w for w in range(len(self.nodes)) if w not in nodes]
            if kind == "Before":
                needs = [before(*nodes)]
            elif kind in ("First", "Last"):
                (v,) = nodes
                needs = [before(v, w) if kind == "First" else before(w, v) for w in others]
            elif kind == "Together":
                needs = [
                    max(before(w, u), before(v, w))
                    for u, v in permutations(nodes, 2)
                    for w in others
                ]
            elif kind == "OnPages":
                needs = [is_on(e, pages) for e in edges]
            elif kind == "SamePage":
                needs = [share(edges)]
            elif kind == "DifferentPages":
                needs = [YES - share(pair) for pair in combinations(edges, 2)]
            else:
                require(kind in ("Not", "AnyOf"), f"there is no constraint {kind!r}")
                some = max([NO, *(values[i] for i in parts)])
                needs = [YES - some if kind == "Not" else some]
            values.append(min([YES, *needs]))
        return values[-1]


class _Watched(list[Any]):
    """A list that calls `keep_time` before each item of a loop over it, whoever runs that loop."""

    def __init__(self, items: list[Any], keep_time: Callable[[], object]) -> None:
        super().__init__(items)
        self._keep_time = keep_time

    def __iter__(self) -> Iterator[Any]:
        for item in super().__iter__():
            self._keep_time()
            yield item


def read_clauses(
    text: str, question: Question, keep_time: Callable[[], object] = lambda: None
) -> list[list[int]]:
    """Return the clauses of formula.cnf, one a line, if no embedding can violate any of them."""
    lines = _Watched(text.splitlines(), keep_time)
    rows = _Watched([line.split() for line in lines if line.strip()], keep_time)
    meaning: dict[int, tuple[str, int, int]] = {}
    for row in rows:
        if row[:2] in (["c", "below"], ["c", "page"]):
            variable, a, b = map(int, row[2:])
            n, m, k = len(question.nodes), len(question.edges), len(question.pages)
            is_pair = row[1] == "below" and are_below([a, b], n) and a != b
            is_page = row[1] == "page" and are_below([a], m) and are_below([b], k)
            # The checker's memory grows with the largest variable.
            is_new = 0 < variable <= len(text) and variable not in meaning
            require((is_pair or is_page) and is_new, f"{' '.join(row)} is malformed")
            meaning[variable] = row[1], a, b
    clauses = []
    for row in rows:
        if row[0] in ("c", "p"):
            continue
        *clause, zero = map(int, row)
        require(
            zero == 0 and all(literal and abs(literal) in meaning for literal in clause),
            f"{' '.join(row)} is malformed",
        )
        # What an embedding would be like if it violated the clause.
        facts = [(*meaning[abs(literal)], literal < 0) for literal in clause]
        below = {(a, b) if holds else (b, a) for kind, a, b, holds in facts if kind == "below"}
        on = {a: b for kind, a, b, holds in facts if kind == "page" and holds}
        off = {(a, b) for kind, a, b, holds in facts if kind == "page" and not holds}
        require(
            question.is_impossible(below, on, off), f"the clause {' '.join(row)} does not follow"
        )
        clauses.append(list(dict.fromkeys(clause)))
    return clauses


def is_refutation(proof: str, clauses: list[list[int]], keep_time: Callable[[], object]) -> bool:
    """Whether each step of proof.drat follows by unit propagation, down to the empty clause."""
    from dratify import CNF, DRATChecker, parse_proof

    # The checker gets the very clauses that were checked, and not its own reading of the file.
    formula = CNF()
    for clause in _Watched(clauses, keep_time):
        formula.add_dimacs(clause)
    formula.clauses = _Watched(formula.clauses, keep_time)

    def steps() -> Iterator[tuple[str, tuple[int, ...]]]:
        """Yield the steps, parsing a line at a time unless a step runs over several."""
        pending = []
        for line in _Watched(proof.splitlines(), keep_time):
            pending.append(line)
            if line.split()[-1:] == ["0"] and not line.lstrip().startswith("c"):
                yield from _Watched(parse_proof("\n".join(pending)), keep_time)
                pending.clear()
        yield from parse_proof("\n".join(pending))

    def bounded(step: tuple[str, tuple[int, ...]]) -> tuple[str, tuple[int, ...]]:
        """Return a step unless it has a huge variable, since the checker's memory grows with it."""
        require(max(step[1], default=0) >> 1 <= formula.nvars + len(proof), "a step is malformed")
        return step

    # A RAT step need not follow from the clauses, and after a deletion the checker accepts some
    # that make a satisfiable formula unsatisfiable.
    return DRATChecker(formula, check_rat=False).check(map(bounded, steps())).ok


def verify_folder(folder: Path, keep_time: Callable[[], object] = lambda: None) -> Question:
    """Return the question that the proof in `folder` answers with no, or raise ``Refused``.

    `keep_time` is called often, and may raise an exception to end the work.
    """
    graph, formula, proof = (
        (folder / name).read_bytes() for name in ("graph.json", "formula.cnf", "proof.drat")
    )
    try:
        question = Question(json.loads(graph))
        clauses = read_clauses(formula.decode(), question, keep_time)
        require(is_refutation(proof.decode(), clauses, keep_time), "the refutation is wrong")
    except (ValueError, TypeError, LookupError, RecursionError) as error:
        raise Refused(f"a file is malformed: {error!r}") from None
    return question
