"""From an instance to a verified answer: the cheap steps, the choice of method, the check.

The graph is split into parts that can be solved apart. Each gets the cheapest method that covers
it, with rivals that take turns with that method.
"""

from __future__ import annotations

import logging
from dataclasses import replace
from functools import partial

from .._base.deadline import Deadline
from .._base.errors import MethodNotApplicable
from .._base.turns import Search, in_turns
from .._decomposition.orders import directed_cycle
from .._decomposition.pieces import split_for_methods
from .._methods import registry
from .._methods.registry import Method
from .._methods.rivals import Rival, as_rival, line_up, shortcuts
from .._numbered.instance import Instance, Layout, Refutation, merge_parallel_edges
from .._plane.spine import positions
from .answer import Answer, SolvedPart, assemble
from .constraints import decide_with_constraints
from .verify import verify

logger = logging.getLogger(__name__)


def decide(instance: Instance, name: str, deadline: Deadline) -> Answer:
    """Decide an instance by the method `name`, or by the best one if that is "auto".

    A layout from here has passed `verify`.
    """
    forced = None if name == "auto" else registry.method_named(name)
    if forced is not None and not forced.accepts(instance):
        scope = ", without ".join([forced.scope, *forced.lacks(instance)])
        raise MethodNotApplicable(
            f"method {name!r} does not apply here: it covers {scope}. Use method='auto'."
        )
    deadline.check()
    if (refutation := downward_edge_or_cycle(instance, deadline)) is not None:
        return Answer(refutation, name)
    deadline.check()
    if instance.page_count == 1 and instance.has_free_pages and forced is None:
        # One page leaves no choice, and the methods for given pages are far quicker.
        instance = replace(instance, pages=[0] * instance.edge_count)
    if instance.constraints:
        answer = decide_with_constraints(
            instance, partial(_by_components, forced=forced), deadline, may_relax=forced is None
        )
    else:
        answer = _by_components(instance, deadline, forced)
    if isinstance(answer.result, Refutation):
        return answer
    return Answer(verify(instance, answer.result, answer.method, deadline), answer.method)


def decide_with_parallel_edges(instance: Instance, deadline: Deadline) -> Layout | Refutation:
    """Decide an instance that may have parallel edges on one page, which `decide` does not take.

    Under constraints they stay as they are, since a constraint may tell them apart.
    """
    if instance.constraints:
        return decide(instance, "auto", deadline).result
    simple = merge_parallel_edges(instance)
    return simple.unmerged(decide(simple.instance, "auto", deadline).result)


def downward_edge_or_cycle(
    instance: Instance, deadline: Deadline | None = None
) -> Refutation | None:
    """Return a "no" that holds on any number of pages, if there is such a one."""
    if not instance.directed:
        return None
    tails, heads = instance.tails, instance.heads
    if instance.order is not None:
        at = positions(instance.order)
        for e, (u, v) in enumerate(zip(tails, heads)):
            if at[u] > at[v]:
                detail = "the edge ({0}) points down the prescribed order"
                return Refutation("order", [e], detail=detail, mentions=[[u, v]])
    if cycle := directed_cycle(instance, deadline):
        detail = "the graph has a directed cycle through {0}"
        return Refutation("cycle", cycle, detail=detail, mentions=[[tails[e] for e in cycle]])
    return None


def _solve_part(
    instance: Instance, forced: Method | None, deadline: Deadline, *, graph_size: int
) -> Answer:
    """Solve one part by the `forced` method, or by the cheapest in turns with its rivals.

    `graph_size` is the number of nodes of the whole graph.
    """
    for shortcut in [] if forced else shortcuts(instance):
        if (answer := _run(shortcut, instance, deadline)) is not None:
            return answer
    first = as_rival(forced or registry.cheapest(instance, deadline))
    rivals, head_start = [first], 0
    if not forced:
        rivals, head_start = line_up(first, instance, graph_size=graph_size, deadline=deadline)
    searches = [Search(partial(_run, rival, instance), rival.work) for rival in rivals]
    if len(searches) > 1:
        return in_turns(deadline, searches, head_start=head_start)
    answer = _run(rivals[0], instance, deadline)
    assert answer is not None, "only a helper may give up"
    return answer


def _run(rival: Rival, instance: Instance, deadline: Deadline) -> Answer | None:
    """Run one search, and put its name on the result."""
    deadline.check()
    level = logging.INFO if instance.node_count >= 1000 else logging.DEBUG
    logger.log(
        level, "%s: %d nodes, %d edges", rival.name, instance.node_count, instance.edge_count
    )
    result = rival.solve(instance, deadline)
    return None if result is None else Answer(result, rival.name)


def _by_components(instance: Instance, deadline: Deadline, forced: Method | None) -> Answer:
    """Solve each component, and return the first "no" or else all layouts put together."""
    if instance.is_prescribed or (forced is not None and not forced.piecewise):
        return _solve_part(instance, forced, deadline, graph_size=instance.node_count)
    core = split_for_methods(instance, deadline)
    pieces = []
    used = [forced.name] if forced else []
    for component in core.components:
        edges = core.near_together(component, deadline)
        part, nodes = instance.subgraph(edges)
        result, name = _solve_part(part, forced, deadline, graph_size=instance.node_count)
        if isinstance(result, Refutation):
            return Answer(result.renumbered(nodes, edges), name)
        if name not in registry.OWN_NAMES:
            verify(part, result, name, deadline)
        used.append(name)
        pieces.append(SolvedPart(edges=edges, nodes=nodes, layout=result))
    name = max(reversed(used), key=registry.generality, default="trees")
    return Answer(assemble(instance, core, pieces), name)
