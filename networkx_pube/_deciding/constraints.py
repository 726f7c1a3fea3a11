"""Instances with constraints, kept with the fast methods for as long as that is sound."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from .._base.deadline import Deadline, allowing
from .._base.errors import Undecided
from .._decomposition.reductions import Core
from .._numbered.instance import FREE, Instance, Refutation, Solution, merged, restricted
from .._numbered.rules import GLOBAL, allowed_pages, is_met, named
from .._plane.spine import positions
from .answer import Answer, assembled

Solve = Callable[[Instance, Deadline], Answer]

_TRIAL_WORK, _TRIAL_WORK_AN_EDGE = 10_000, 200


def constrained(instance: Instance, solve: Solve, deadline: Deadline, may_relax: bool) -> Answer:
    """`solve` takes an instance to one method, or splits it if nothing is prescribed."""
    simpler = _with_pages_given(instance) if may_relax else instance
    answer = (_simplified if may_relax else _directly)(simpler, solve, deadline)
    found = answer.result
    if isinstance(found, Solution):
        return answer._replace(result=Solution(found.order, found.pages or simpler.pages))
    if found.rules or simpler is not instance:
        found = Refutation(
            "constraints", near=found.edges or found.near, rules=range(len(instance.constraints))
        )
    return answer._replace(result=found)


def _directly(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    found, name = solve(instance, deadline)
    return Answer(replace(found, rules=[0]) if isinstance(found, Refutation) else found, name)


def _with_pages_given(instance: Instance) -> Instance:
    """An edge that may use only one page has that page."""
    pages = list(instance.pages)
    for e, allowed in allowed_pages(instance.constraints).items():
        if pages[e] == FREE and len(allowed) == 1:
            pages[e] = allowed[0]
    return instance if pages == list(instance.pages) else replace(instance, pages=pages)


def _relaxed(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    simple, merged_into, stands_for = merged(replace(instance, constraints=()))
    found, name = solve(simple, deadline)
    if isinstance(found, Refutation):
        return Answer(found.renumbered(range(instance.node_count), stands_for), name)
    pages = [(found.pages or simple.pages)[e] for e in merged_into]
    return Answer(Solution(found.order, pages), name)


def _simplified(instance: Instance, solve: Solve, deadline: Deadline) -> Answer:
    """A "no" without the constraints stands, and so does a "yes" that happens to meet them."""
    rules = instance.constraints
    with (
        suppress(Undecided),
        allowing(deadline, _TRIAL_WORK + _TRIAL_WORK_AN_EDGE * instance.edge_count) as trial,
    ):
        found, name = _relaxed(instance, solve, trial)
        if isinstance(found, Refutation):
            return Answer(found, name)
        at = positions(found.order)
        if all(is_met(rule, at, found.pages or ()) for rule in rules):
            return Answer(found, name)
    if instance.order is not None or any(gate.kind in GLOBAL for rule in rules for gate in rule):
        return _directly(instance, solve, deadline)

    # The rules now ask only how the nodes and edges that they name lie among each other.
    ends = (end[e] for e in named(rules, "edges") for end in (instance.tails, instance.heads))
    pinned = {*named(rules, "nodes"), *ends}
    core, tied, others = Core(instance, deadline, pinned), list[int](), list[int]()
    for edges in core.components:
        is_tied = any(instance.tails[e] in pinned or instance.heads[e] in pinned for e in edges)
        (tied if is_tied else others).extend(edges)
    pieces = []
    for edges, (part, nodes), how in (
        (others, instance.subgraph(others), _relaxed),
        (tied, restricted(instance, tied), _directly),
    ):
        found, name = how(part, solve, deadline)
        if isinstance(found, Refutation):
            return Answer(found.renumbered(nodes, edges), name)
        pieces.append((edges, nodes, found))
    return Answer(assembled(instance, core, pieces), name)
