"""The SAT solver CaDiCaL, run in short slices so that deadlines and Ctrl-C are kept.

A literal is the number of a variable, or its negative. `TRUE` and `FALSE` are literals too.
"""

from __future__ import annotations

import logging
import tempfile
import time
from collections.abc import Iterable, Sequence

import pysolvers
from pysat.card import ITotalizer
from pysat.solvers import Cadical195

from .._base.deadline import Deadline, spend
from .._base.errors import Undecided
from .._base.progress import report
from .proof_log import trimmed_proof

logger = logging.getLogger(__name__)

TRUE, FALSE = 1, -1

# A larger formula would take gigabytes, and seldom be solved.
MAX_CLAUSES, MAX_VARIABLES = 5_000_000, 2_000_000

# A slice is so many conflicts over the number of clauses. Sizing it by the clock instead would
# make the result depend on the machine's load.
_SLICE_WORK = 100_000_000
# For a large formula whose conflicts lie far apart: a restart would redo all that is settled.
LOCAL = {"restart": 0, "rephase": 0, "stabilize": 0, "phase": 0}
# For one that gains a few clauses at a time: the next model lies near the last.
STEADY = {"stabilizeonly": 1, "rephase": 0, "phase": 0, "lucky": 0, "chrono": 0}
# For a proof: each lemma is logged with its premises, and the stable mode needs fewer lemmas.
_PROVING = {"lrat": 1, "stabilizeonly": 1, "rephase": 0, "walk": 0, "target": 0}
# Between two lines of progress in the log.
_REPORT_SECONDS = 2.0
# So many of the solver's steps take about as long as a unit of work elsewhere.
_PROPAGATIONS_A_UNIT = 100


def check_size(clauses: int, variables: int) -> None:
    """Raise ``Undecided`` if a formula of this size is past the limits."""
    if clauses > MAX_CLAUSES or variables > MAX_VARIABLES:
        raise Undecided(
            f"the SAT model would pass its limit of {MAX_CLAUSES:,} clauses or {MAX_VARIABLES:,} "
            "variables; give more of the pages, or the order, or use method='auto' on two pages"
        )


class Solver:
    """An incremental solver whose variable 1 is always true."""

    def __init__(self, deadline: Deadline, tuning: dict[str, int] | None = None) -> None:
        self.deadline = deadline
        self.variable_count = 1
        self.clause_count = 1
        self.conflicts = self._propagations = 0
        self._cadical = Cadical195()
        # Inprocessing heeds no budget: on a large model one round of it takes many seconds.
        self._cadical.configure({"inprocessing": 0} | (tuning or {}))
        self._begin()

    def _begin(self) -> None:
        """Prepare the new solver, before it gets any clause of the caller's."""
        self._cadical.add_clause([TRUE])

    def variable(self) -> int:
        """Return a new variable."""
        self.variable_count += 1
        return self.variable_count

    def add(self, clauses: Iterable[Sequence[int]]) -> None:
        add, cadical, count = pysolvers.cadical195_add_cl, self._cadical.cadical, self.clause_count
        for clause in self.deadline.pace(clauses):
            add(cadical, clause)
            count += 1
        self.clause_count = count
        check_size(self.clause_count, self.variable_count)

    def counts(self, literals: list[int], most: int) -> list[int]:
        """Return literals of which number i, up to `most`, holds if more than i of these do."""
        with ITotalizer(literals, most, self.variable_count) as total:
            self.variable_count = max(self.variable_count, total.top_id)
            self.add(total.cnf.clauses)
            return list(total.rhs)

    def at_most(self, most: int, literals: list[int]) -> None:
        """Require that at most so many of the literals are true."""
        if most < len(literals):
            self.add([[-self.counts(literals, most)[most]]])

    def solve(self, assumptions: Sequence[int] = (), until: float | None = None) -> bool | None:
        """Whether there is a model; None if `conflicts` reached `until` first."""
        reported = time.monotonic()
        while until is None or self.conflicts < until:
            self.deadline.check()
            status = self._slice(list(assumptions))
            if status is not None:
                return status
            if time.monotonic() - reported > _REPORT_SECONDS:
                reported = time.monotonic()
                report(logger, "SAT search: %d conflicts so far", self.conflicts)
        return None

    def _slice(self, assumptions: list[int]) -> bool | None:
        """Search for a short while, and return whether there is a model, or None if not known."""
        cadical = self._cadical
        budget = min(2000, max(250, _SLICE_WORK // self.clause_count))
        cadical.conf_budget(budget)
        # solve_limited() would install a SIGINT handler that jumps out of the solver and leaves
        # the signal blocked. With the flag off, Python raises KeyboardInterrupt after the slice.
        status = pysolvers.cadical195_solve_lim(cadical.cadical, assumptions, 0)
        cadical.status = None if status == 0 else status > 0
        cadical.prev_assumps = assumptions
        if status == 0:
            self.conflicts += budget
        before, self._propagations = self._propagations, cadical.accum_stats()["propagations"]
        spend(self.deadline, 1 + (self._propagations - before) // _PROPAGATIONS_A_UNIT)
        return None if status == 0 else bool(status > 0)

    def model(self) -> list[bool]:
        """Return the truth of each literal. Negative literals index from the end of the list."""
        values = [literal > 0 for literal in self._cadical.get_model() or ()]
        values += [False] * (self.variable_count - len(values))
        return [False, *values, *(not value for value in reversed(values))]

    def core(self) -> list[int]:
        """Return assumptions that cannot all hold, after `solve` has returned False."""
        return list(self._cadical.get_core() or ())


class ProvingSolver(Solver):
    """A solver that logs its refutation. It has no clause of its own, so variable 1 is free."""

    def __init__(self, deadline: Deadline) -> None:
        super().__init__(deadline, tuning=_PROVING)

    def _begin(self) -> None:
        self.variable_count = 0
        # What python-sat's with_proof=True does, but after the tuning, which picks the format.
        # python-sat closes the file when the solver is deleted.
        cadical = self._cadical
        cadical.prfile = tempfile.TemporaryFile()  # noqa: SIM115
        cadical.prfp = pysolvers.cadical195_tracepr(cadical.cadical, cadical.prfile)

    def proof(self) -> str:
        """Return the DRAT text of the refutation, once `solve` has returned False."""
        pysolvers.flushpr(self._cadical.prfp)
        self._cadical.prfile.seek(0)
        return trimmed_proof(self._cadical.prfile.read(), self.deadline)
