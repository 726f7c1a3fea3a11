"""Builds a formula from finite choices and small sums. Whatever is forced costs no variable.

A *choice* maps each of its values to the literal that says that this value is chosen. Functions of
choices are choices again, so the dynamic program can state its rules in plain Python.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple, TypeVar

from .._base.deadline import Deadline
from .solver import FALSE, LOCAL, TRUE, Solver

A = TypeVar("A", bound=Hashable)
B = TypeVar("B", bound=Hashable)
C = TypeVar("C", bound=Hashable)

# Past so many, clauses are handed to the solver as they come. That saves memory, but without the
# clauses there is no hint of where a "no" lies.
MOST_KEPT = 500_000

# A literal for each value, exactly one of them true.
Choice = dict[A, int]


class Contradiction(Exception):
    """The constraints fail whatever is chosen."""


class Count(NamedTuple):
    """An integer from `least` on; ``above[i]`` says that it is more than ``least + i``."""

    least: int
    above: Sequence[int]

    def at_least(self, value: int) -> int:
        """Return the literal that says that the count is `value` or more."""
        if value <= self.least:
            return TRUE
        return self.above[value - self.least - 1] if value <= self.most else FALSE

    @property
    def most(self) -> int:
        return self.least + len(self.above)

    def negated(self) -> Count:
        return Count(-self.most, [-literal for literal in reversed(self.above)])

    def value(self, model: Sequence[bool]) -> int:
        return self.least + sum(model[literal] for literal in self.above)


def chosen_value(choice: Choice[A], model: Sequence[bool]) -> A:
    """Return the value of a choice in a model of the formula."""
    for value, literal in choice.items():
        if model[literal]:
            return value
    raise AssertionError("one value is chosen")


class Formula:
    """A growing list of clauses, with a solver that is started when it is first needed."""

    def __init__(self, deadline: Deadline) -> None:
        self.deadline = deadline
        self.clauses: list[list[int]] = []
        self.variable_count = 1
        self.has_all_clauses = True
        self._sent = 0
        self._unions: dict[tuple[int, ...], int] = {}

    @cached_property
    def _solver(self) -> Solver:
        return Solver(self.deadline, tuning=LOCAL)

    def _send(self) -> None:
        """Hand the solver the clauses that it does not have yet."""
        self._solver.variable_count = self.variable_count
        self._solver.add(self.clauses[self._sent :])
        self._sent = len(self.clauses)

    def check(self) -> None:
        """Raise ``Undecided`` if time or room has run out."""
        self.deadline.check()
        if len(self.clauses) > MOST_KEPT:
            self._send()
            self.clauses, self._sent, self.has_all_clauses = [], 0, False

    def solve(self, until: float | None = None) -> bool | None:
        """Do as ``Solver.solve``. Clauses may be added between calls."""
        if self.variable_count == 1:  # Nothing is left to choose, and a solver is slow to start.
            return True
        self._send()
        return self._solver.solve(until=until)

    def values(self) -> list[bool]:
        """Return the truth of each literal, after `solve` has returned True."""
        return [False, True, False] if self.variable_count == 1 else self._solver.model()

    def _variables(self, count: int) -> range:
        self.variable_count += count
        return range(self.variable_count - count + 1, self.variable_count + 1)

    def variable(self) -> int:
        self.variable_count += 1
        return self.variable_count

    def clause(self, *literals: int) -> None:
        """Add a clause. Raise ``Contradiction`` if all its literals are known to be false."""
        if TRUE not in literals:
            clause = [literal for literal in literals if literal != FALSE]
            if not clause:
                raise Contradiction
            self.clauses.append(clause)

    def choose(self, values: Iterable[A], are_apart: bool = False) -> Choice[A]:
        """Return a new choice of exactly one of the values.

        If they `are_apart`, the caller's clauses see to it that no two are chosen.
        """
        values = list(values)
        if not values:
            raise Contradiction
        if len(values) == 1:
            return {values[0]: TRUE}
        if len(values) == 2:
            (literal,) = self._variables(1)
            return {values[0]: -literal, values[1]: literal}
        literals = self._variables(len(values))
        self.clauses.append(list(literals))
        if are_apart:
            pass
        elif len(values) <= 6:
            self.clauses += ([-a, -b] for a, b in combinations(literals, 2))
        else:
            seen = self._variables(len(values))
            self.clauses += ([-a, s] for a, s in zip(literals, seen))
            for (earlier, later), literal in zip(pairwise(seen), literals[1:]):
                self.clauses += [-earlier, later], [-earlier, -literal]
        return dict(zip(values, literals))

    def image(self, choice: Choice[A], function: Callable[[A], B | None]) -> Choice[B]:
        """Return a function of a choice, as a choice. Values that it maps to None are forbidden."""
        groups: dict[B, list[int]] = {}
        for value, literal in choice.items():
            if (result := function(value)) is None:
                self.clause(-literal)
            elif result in groups:
                groups[result].append(literal)
            else:
                groups[result] = [literal]
        if not groups:
            raise Contradiction
        if len(groups) == 1:
            return dict.fromkeys(groups, TRUE)
        if len(groups) == 2:
            (one, first), (other, second) = groups.items()
            literal = self._any(first) if len(first) < len(second) else -self._any(second)
            return {one: literal, other: -literal}
        return {result: self._any(literals) for result, literals in groups.items()}

    def _any(self, literals: list[int]) -> int:
        """Return a literal that is true just if one of these is. There must be some."""
        if len(literals) == 1:
            return literals[0]
        if (either := self._unions.get(key := tuple(literals))) is None:
            either = self._unions[key] = self.variable()
            self.clauses.append([-either, *literals])
            self.clauses += [[-literal, either] for literal in literals]
        return either

    def holds(self, choice: Choice[A], test: Callable[[A], bool]) -> int:
        """Return a literal that says whether the chosen value passes the test."""
        return self.image(choice, test).get(True, FALSE)

    def at_most_one(self, literals: Iterable[int]) -> int:
        """Forbid that two of them hold. The result says whether one does."""
        so_far = FALSE
        for literal in self.deadline.pace(literals):
            if literal != FALSE:
                self.clause(-so_far, -literal)
                so_far = self.any_of([other for other in (so_far, literal) if other != FALSE])[True]
        return so_far

    def any_of(self, literals: list[int]) -> Choice[bool]:
        """Return whether any of the literals is true, as a choice."""
        if TRUE in literals or not literals:
            return {bool(literals): TRUE}
        either = self._any(literals)
        return {False: -either, True: either}

    def require(self, choice: Choice[A], test: Callable[[A], bool]) -> None:
        """Forbid the values that fail the test."""
        self.image(choice, lambda value: test(value) or None)

    def combine(
        self, one: Choice[A], other: Choice[B], function: Callable[[A, B], C | None]
    ) -> Choice[C]:
        """Return a function of two choices. Pairs that it maps to None are forbidden."""
        if len(other) == 1:
            (b,) = other
            return self.image(one, lambda a: function(a, b))
        if len(one) == 1:
            (a,) = one
            return self.image(other, lambda b: function(a, b))
        groups: dict[C, list[tuple[int, int]]] = defaultdict(list)
        for a, x in one.items():
            for b, y in other.items():
                if (result := function(a, b)) is None:
                    self.clause(-x, -y)
                else:
                    groups[result].append((x, y))
        choice = self.choose(groups)
        if len(choice) > 1:
            for result, z in choice.items():
                self.clauses += ([-x, -y, z] for x, y in groups[result])
                # Implied, but with these a known result narrows what it is made of.
                self.clauses += ([-z, *dict.fromkeys(side)] for side in zip(*groups[result]))
        return choice

    def count(self, least: int, most: int) -> Count:
        """Return a new integer from `least` to `most`."""
        above = self._variables(most - least)
        self.clauses += ([lower, -higher] for lower, higher in pairwise(above))
        return Count(least, above)

    def _count_of(self, choice: Choice[int]) -> Count:
        """Return a choice among integers as a `Count`, which can be added to others."""
        least, most = min(choice), max(choice)
        if len(choice) == 2:
            return Count(least, [choice[most]] * (most - least))
        count = self.count(least, most)
        for value, literal in choice.items():
            self.clause(-literal, count.at_least(value))
            self.clause(-literal, -count.at_least(value + 1))
            self.clause(literal, -count.at_least(value), count.at_least(value + 1))
        for value in range(least, most):
            if value not in choice:
                self.clause(-count.at_least(value), count.at_least(value + 1))
        return count

    def _add(self, one: Count, other: Count) -> Count:
        """Return the sum of two counts."""
        total = self.count(one.least + other.least, one.most + other.most)
        for i in range(one.least, one.most + 1):
            self.check()
            at_least, more = one.at_least(i), one.at_least(i + 1)
            for j in range(other.least, other.most + 1):
                self.clause(-at_least, -other.at_least(j), total.at_least(i + j))
                self.clause(more, other.at_least(j + 1), -total.at_least(i + j + 1))
        return total

    def _fold(self, terms: Sequence[Choice[int]], down_to: int) -> tuple[int, list[Count]]:
        """Add up the terms until `down_to` counts are left. Return a constant and those."""
        constant = sum(next(iter(term)) for term in terms if len(term) == 1)
        counts = [self._count_of(term) for term in terms if len(term) > 1]
        while len(counts) > down_to:
            counts.sort(key=lambda count: len(count.above))
            pairs = min(len(counts) // 2, len(counts) - down_to)
            added = [self._add(counts[2 * i], counts[2 * i + 1]) for i in range(pairs)]
            counts = added + counts[2 * pairs :]
        return constant, counts + [Count(0, ())] * (down_to - len(counts))

    def total(self, terms: Sequence[Choice[int]]) -> Count:
        """Return the sum of the terms."""
        constant, (count,) = self._fold(terms, 1)
        return Count(count.least + constant, count.above)

    def require_total(self, terms: Sequence[Choice[int]], goal: int) -> None:
        """Require that the terms add up to `goal`."""
        if not sum(map(min, terms)) <= goal <= sum(map(max, terms)):
            raise Contradiction
        if all(len(term) == 1 for term in terms):
            return
        constant, (one, other) = self._fold(terms, 2)
        for i in range(one.least, one.most + 2):
            at_most = -other.at_least(goal - constant - i + 1)
            self.clause(-one.at_least(i), at_most)
            self.clause(one.at_least(i), -at_most)

    def require_at_most(self, terms: Sequence[Choice[int]], limit: Count) -> None:
        """Require that the terms add up to at most `limit`.

        This counts no further than the limit can reach, so a tight one takes few clauses.
        """
        least = sum(map(min, terms))
        self.clause(limit.at_least(least))
        reach = limit.most - least + 1
        rows = [self._count_of(term).above[:reach] for term in terms if len(term) > 1]
        for k in range(0, 2 * len(rows) - 2, 2):
            one, other = (TRUE, *rows[k]), (TRUE, *rows[k + 1])
            rows.append(total := self._variables(min(len(one) + len(other) - 2, reach)))
            for i, x in enumerate(one):
                self.check()
                for j, y in enumerate(other[: reach + 1 - i]):
                    self.clause(-x, -y, total[i + j - 1] if i + j else TRUE)
        for value, literal in enumerate(rows[-1] if rows else (), least + 1):
            self.clause(-literal, limit.at_least(value))
