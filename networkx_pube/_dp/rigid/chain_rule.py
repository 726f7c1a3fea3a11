"""The chain rule as clauses: no convex edge follows another without a cut between them."""

from __future__ import annotations

from collections.abc import Sequence

from ..._plane.chains import Walk, closes, head_is_convex, is_cut, join, tail_is_convex
from ..._sat.choices import Choice, Contradiction, Formula
from ..._sat.solver import FALSE, TRUE

# More cases than this are summed up in one variable.
_MOST_CASES = 3


def close_chains(formula: Formula, walks: Sequence[Choice[Walk]], must_be_cut: bool) -> None:
    """Add the chain rule for a face. `walks` are the stretches of its boundary, all around.

    With `must_be_cut` the spine has to pass through the face.
    """
    if max(map(len, walks)) == 1:
        whole = join(Walk.CONCAVE, *[walk for (walk,) in walks])
        if whole is None or not closes(whole) or (must_be_cut and not is_cut(whole)):
            raise Contradiction
        return
    tests = head_is_convex, is_cut, tail_is_convex
    stretches = [[formula.holds(walk, test) for test in tests] for walk in walks]
    cuts = [cut for _, cut, _ in stretches if cut != FALSE]
    if must_be_cut:
        formula.clause(*cuts)
    cases = _follow(formula, stretches, cases=[], collect=True)
    # The last chain goes on into the first, unless it is the only one and so would meet itself.
    if cases and cuts:
        is_one_chain = -formula.any_of(cuts)[True]
        _follow(formula, stretches, cases=[(*case, is_one_chain) for case in cases], collect=False)


def _follow(
    formula: Formula, stretches: list[list[int]], cases: list[tuple[int, ...]], collect: bool
) -> list[tuple[int, ...]]:
    """Go along the stretches, and forbid each convex edge that would be a chain's second.

    A *case* is a clause that fails if the chain that gets here has a convex edge in some way. With
    `collect`, the stretches add cases of their own. Return the cases that reach the end.
    """
    for head, cut, tail in formula.deadline.pace(stretches):
        if head != FALSE:
            for case in cases:
                formula.clause(*case, -head)
        if cut != FALSE:
            cases = [] if cut == TRUE else [(*case, cut) for case in cases]
        if collect and tail != FALSE:
            cases = [()] if tail == TRUE else [*cases, (-tail,)]
        if len(cases) > _MOST_CASES or (cases and len(cases[0]) > 2 * _MOST_CASES):
            is_convex = formula.variable()
            for case in cases:
                formula.clause(*case, is_convex)
            cases = [(-is_convex,)]
    return cases
