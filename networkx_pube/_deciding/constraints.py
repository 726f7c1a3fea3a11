"""Decides instances with constraints, by the fast methods for as long as that is sound.

Most of those methods know nothing of constraints. So we first solve without them: a "no" stands,
and a "yes" may happen to meet them. Then we cut off all that they do not bear on, and only the rest
goes to a method that heeds them.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from .._base.deadline import Deadline, allowing
from .._base.errors import Undecided
from .._base.turns import Search, in_turns
from .._decomposition.core import Core
from .._local_search.plain_start import contradiction
from .._numbered.instance import (
    FREE,
    Instance,
    Layout,
    Refutation,
    merge_parallel_edges,
    restrict,
    singled_out_nodes,
)
from .._numbered.rules import (
    GLOBAL,
    allowed_pages,
    is_basic,
    is_hereditary,
)
from .answer import Answer, SolvedPart, assemble
from .branching import by_cases
from .other_embeddings import by_other_embeddings, variant_that_meets
from .relaxations import refuted_by_relaxing, trial_work

Solve = Callable[[Instance, Deadline], Answer]

# Up to so many nodes SAT has a head start. Beyond, the others get the longer turns.
_SAT_FIRST, _TURN = 60, 10_000


def decide_with_constraints(
    instance: Instance, solve: Solve, deadline: Deadline, *, may_relax: bool
) -> Answer:
    """Decide an instance that has constraints.

    `solve` takes an instance to one method, or splits it if nothing is prescribed. Unless we
    `may_relax`, it gets the instance just as it is.
    """
    solve = _remembering(solve)
    simpler = _with_pages_given(instance) if may_relax else instance
    answer = (_first_without_constraints if may_relax else _directly)(simpler, solve, deadline)
    result = answer.result
    if isinstance(result, Refutation) and (result.rules or simpler is not instance):
        near, rules = result.edges or result.near, range(len(instance.constraints))
        return answer._replace(result=Refutation("constraints", near=near, rules=rules))
    return answer


def _remembering(solve: Solve) -> Solve:
    """Return `solve` with a memory for instances without constraints, which many cases share."""
    answers: dict[Hashable, Answer] = {}

    def remembering(instance: Instance, deadline: Deadline) -> Answer:
        if instance.is_prescribed:
            return solve(instance, deadline)
        book = instance.page_count, instance.directed, tuple(instance.queues)
        key = instance.node_count, instance.origin.tobytes(), tuple(instance.pages), book
        if key not in answers:
            answers[key] = solve(instance, deadline)
        return answers[key]

    return remembering


def _directly(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    """Hand the instance, constraints and all, to one method."""
    answer = solve(instance, deadline)
    if isinstance(answer.result, Refutation):
        return answer._replace(result=replace(answer.result, rules=[0]))
    return answer


def _with_pages_given(instance: Instance) -> Instance:
    """Return the instance with a given page for each edge that may use only one."""
    pages = list(instance.pages)
    for e, allowed in allowed_pages(instance.constraints).items():
        if pages[e] == FREE and len(allowed) == 1:
            pages[e] = allowed[0]
    return instance if pages == list(instance.pages) else replace(instance, pages=pages)


def _without_constraints(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    """Solve the instance without its constraints."""
    simple = merge_parallel_edges(replace(instance, constraints=()))
    result, name = solve(simple.instance, deadline)
    return Answer(simple.unmerged(result), name)


def _first_without_constraints(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    """Solve without the constraints, and go on with them only if that settles nothing.

    A "no" without the constraints stands, and so does a "yes" that happens to meet them.
    """
    with suppress(Undecided), allowing(deadline, trial_work(instance)) as trial:
        result, name = _without_constraints(instance, solve, trial)
        if isinstance(result, Refutation):
            return Answer(result, name)
        if (met := variant_that_meets(instance, result, trial)) is not None:
            return Answer(met, name)
    return _by_parts(instance, solve, deadline)


def _by_parts(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    """Solve what the constraints bear on apart from the trees and components that they do not."""
    rules = instance.constraints
    counted = {v for rule in rules for gate in rule if gate.kind in GLOBAL for v in gate.nodes}
    if instance.order is not None:
        return _directly(instance, solve, deadline)
    if not all(map(is_hereditary, rules)) or (counted and instance.queues):
        return _with_a_rival(instance, solve, deadline)
    # A leaf would come to stand right next to its neighbour, where First or Together may forbid it.
    beside = (instance.other_end(e, v) for v in counted for e in instance.incident[v])
    pinned = singled_out_nodes(instance).union(beside)
    core, tied, others = Core(instance, deadline, pinned), list[int](), list[int]()
    for edges in core.components:
        is_tied = any(instance.tails[e] in pinned or instance.heads[e] in pinned for e in edges)
        (tied if is_tied else others).extend(edges)
    orders, pages = [], list[int]()
    for edges, (part, nodes), how in (
        (others, instance.subgraph(others), _without_constraints),
        (tied, restrict(instance, tied), _with_a_rival),
    ):
        result, name = how(part, solve, deadline)
        if isinstance(result, Refutation):
            return Answer(result.renumbered(nodes, edges), name)
        orders.append([nodes[v] for v in result.order])
        pages += result.pages
    inside = pinned.union(end[e] for e in tied for end in (instance.tails, instance.heads))
    rest = list(dict.fromkeys([*orders[0], *(v for v in core.nodes() if v not in inside)]))
    # Where constraints count all nodes, one of the others stood for them, and they take its place.
    place = next((i for i, v in enumerate(orders[1]) if v not in inside), 0)
    order = [*orders[1][:place], *rest, *(v for v in orders[1][place:] if v in inside)]
    whole = SolvedPart(
        edges=[*others, *tied], nodes=range(instance.node_count), layout=Layout(order, pages)
    )
    return Answer(assemble(instance, core, [whole]), name)


def _as_a_case(instance: Instance, deadline: Deadline, solve: Solve) -> Answer:
    """Decide one of the cases of `by_cases`, whose rules are all basic."""
    if contradiction(instance):
        return Answer(Refutation(), "sat")
    if not instance.constraints:
        return _without_constraints(instance, solve, deadline)
    return _by_parts(_with_pages_given(instance), solve, deadline)


def _with_a_rival(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    """Run the method for the instance, in turns with searches that use the fast methods."""

    def relaxed(plain: Instance, limit: Deadline) -> Answer:
        return _without_constraints(plain, solve, limit)

    other: Callable[[Deadline], Answer | None]
    if not (are_basic := all(map(is_basic, instance.constraints))):
        other = partial(by_cases, instance, partial(_as_a_case, solve=solve))
    elif instance.has_free_pages or not instance.directed:
        other = partial(by_other_embeddings, instance, relaxed)
    else:
        return _directly(instance, solve, deadline)
    is_small = instance.node_count <= _SAT_FIRST
    long_turn = _TURN if is_small else 4 * _TURN
    searches = [
        # With basic rules annealing takes part there, which finds most embeddings in the end.
        Search(partial(_directly, instance, solve), 2 * long_turn if are_basic else _TURN),
        Search(other, long_turn),
        Search(partial(refuted_by_relaxing, instance, relaxed), long_turn if are_basic else _TURN),
    ]
    return in_turns(deadline, searches, head_start=3 * _TURN if is_small else 0)
