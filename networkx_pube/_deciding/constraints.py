"""Instances with constraints, kept with the fast methods for as long as that is sound."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from .._base.deadline import Deadline, allowing
from .._base.errors import Undecided
from .._base.turns import Search, in_turns
from .._decomposition.reductions import Core
from .._local_search.plain_start import contradiction
from .._numbered.instance import (
    FREE,
    Instance,
    Layout,
    Refutation,
    merged,
    restricted,
    singled_out_nodes,
)
from .._numbered.rules import (
    GLOBAL,
    allowed_pages,
    is_basic,
    is_hereditary,
)
from .answer import Answer, SolvedPart, assembled
from .branching import by_cases
from .other_embeddings import by_other_embeddings, meeting

Solve = Callable[[Instance, Deadline], Answer]

# For solving without the constraints: more than the fast methods need.
_TRIAL_WORK, _TRIAL_WORK_AN_EDGE = 10_000, 200
# Up to so many nodes SAT has a head start. Beyond, the others get the longer turns.
_SAT_FIRST, _TURN = 60, 10_000


def constrained(instance: Instance, solve: Solve, deadline: Deadline, *, may_relax: bool) -> Answer:
    """`solve` takes an instance to one method, or splits it if nothing is prescribed."""
    simpler = _with_pages_given(instance) if may_relax else instance
    answer = (_simplified if may_relax else _directly)(simpler, solve, deadline)
    found = answer.result
    if isinstance(found, Refutation) and (found.rules or simpler is not instance):
        near, rules = found.edges or found.near, range(len(instance.constraints))
        return answer._replace(result=Refutation("constraints", near=near, rules=rules))
    return answer


def _directly(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    """Hand the instance, constraints and all, to one method."""
    answer = solve(instance, deadline)
    if isinstance(answer.result, Refutation):
        return answer._replace(result=replace(answer.result, rules=[0]))
    return answer


def _with_pages_given(instance: Instance) -> Instance:
    """An edge that may use only one page has that page."""
    pages = list(instance.pages)
    for e, allowed in allowed_pages(instance.constraints).items():
        if pages[e] == FREE and len(allowed) == 1:
            pages[e] = allowed[0]
    return instance if pages == list(instance.pages) else replace(instance, pages=pages)


def _relaxed(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    """Solve the instance without its constraints."""
    simple = merged(replace(instance, constraints=()))
    result, name = solve(simple.instance, deadline)
    return Answer(simple.unmerged(result), name)


def _simplified(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    """A "no" without the constraints stands, and so does a "yes" that happens to meet them."""
    work = _TRIAL_WORK + _TRIAL_WORK_AN_EDGE * instance.edge_count
    with suppress(Undecided), allowing(deadline, work) as trial:
        found, name = _relaxed(instance, solve, trial)
        if isinstance(found, Refutation):
            return Answer(found, name)
        if (met := meeting(instance, found, trial)) is not None:
            return Answer(met, name)
    return _peeled(instance, solve, deadline)


def _peeled(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    """Without the trees and the components that no constraint bears on."""
    rules = instance.constraints
    counted = {v for rule in rules for gate in rule if gate.kind in GLOBAL for v in gate.nodes}
    if instance.order is not None:
        return _directly(instance, solve, deadline)
    if not all(map(is_hereditary, rules)) or (counted and instance.queues):
        return _searched(instance, solve, deadline)
    # A leaf would come to stand right next to its neighbour, where First or Together may forbid it.
    beside = (instance.other_end(e, v) for v in counted for e in instance.incident[v])
    pinned = singled_out_nodes(instance).union(beside)
    core, tied, others = Core(instance, deadline, pinned), list[int](), list[int]()
    for edges in core.components:
        is_tied = any(instance.tails[e] in pinned or instance.heads[e] in pinned for e in edges)
        (tied if is_tied else others).extend(edges)
    orders, pages = [], list[int]()
    for edges, (part, nodes), how in (
        (others, instance.subgraph(others), _relaxed),
        (tied, restricted(instance, tied), _searched),
    ):
        found, name = how(part, solve, deadline)
        if isinstance(found, Refutation):
            return Answer(found.renumbered(nodes, edges), name)
        orders.append([nodes[v] for v in found.order])
        pages += found.pages
    inside = pinned.union(end[e] for e in tied for end in (instance.tails, instance.heads))
    rest = list(dict.fromkeys([*orders[0], *(v for v in core.nodes() if v not in inside)]))
    # Where constraints count all nodes, one of the others stood for them, and they take its place.
    place = next((i for i, v in enumerate(orders[1]) if v not in inside), 0)
    order = [*orders[1][:place], *rest, *(v for v in orders[1][place:] if v in inside)]
    whole = SolvedPart(
        edges=[*others, *tied], nodes=range(instance.node_count), layout=Layout(order, pages)
    )
    return Answer(assembled(instance, core, [whole]), name)


def _as_a_case(instance: Instance, deadline: Deadline, solve: Solve) -> Answer:
    if contradiction(instance):
        return Answer(Refutation(), "sat")
    if not instance.constraints:
        return _relaxed(instance, solve, deadline)
    return _peeled(_with_pages_given(instance), solve, deadline)


def _searched(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    """The method for it, in turns with a way that keeps the fast methods at work."""
    other: Callable[[Deadline], Answer | None]
    if not all(map(is_basic, instance.constraints)):
        other = partial(by_cases, instance, partial(_as_a_case, solve=solve))
    elif instance.has_free_pages or not instance.directed:
        other = partial(by_other_embeddings, instance, lambda x, limit: _relaxed(x, solve, limit))
    else:
        return _directly(instance, solve, deadline)
    is_small = instance.node_count <= _SAT_FIRST
    searches = [
        Search(partial(_directly, instance, solve), _TURN),
        Search(other, _TURN if is_small else 4 * _TURN),
    ]
    return in_turns(deadline, searches, head_start=3 * _TURN if is_small else 0)
