"""The fewest crossings: from any digraph to components that are DAGs, and back."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

from .._base.deadline import Deadline
from .._base.errors import InvalidInput, InvalidResult
from .._deciding.answer import assembled
from .._deciding.verify import misplaced
from .._decomposition.reductions import Core
from .._local_search.fewer_pages import drawn
from .._local_search.short_arcs import shortened
from .._local_search.starts import NO_PAGE_LEFT, contradiction
from .._numbered.instance import FREE, Instance, Solution
from .._numbered.rules import allowed_pages, named, renumbered
from .crossing_search import Effort, Search
from .feedback import backward_edges

# Kept from a timeout for what follows the search: seconds, and seconds an edge.
_CLOSING, _CLOSING_AN_EDGE = 0.02, 4e-5


class Result(NamedTuple):
    solution: Solution
    crossings: int
    lower_bound: int
    backward: list[int]


def fewest_crossings(instance: Instance, effort: Effort, known: Solution | None = None) -> Result:
    """For any digraph, parallel edges and all. `known` is an embedding, if there is one at hand."""
    backward = backward_edges(instance)
    dag, kept = _turned(instance, backward)
    dag, page_of = _given_pages_first(dag)
    if known is not None:
        number = {page: i for i, page in enumerate(page_of)}
        known = Solution(known.order, [number.get(p, FREE) for p in known.pages or ()])
    found, lower = _by_components(dag, effort, known)
    found = shortened(dag, found, effort.deadline)
    allowed = allowed_pages(instance.constraints)
    pages = [
        (allowed.get(e) or page_of)[0] if p == FREE else p for e, p in enumerate(instance.pages)
    ]
    if any(pages[e] not in own for e, own in allowed.items()):
        raise InvalidInput(NO_PAGE_LEFT)
    for e, page in zip(kept, found.pages or ()):
        pages[e] = page_of[page]
    crossings, solution = drawn(instance, Solution(found.order, pages))
    fault = misplaced(instance, solution, len(backward)) or "its bound is too high" * (
        lower > crossings
    )
    if fault:
        raise InvalidResult(f"the search returned a wrong drawing: {fault}")
    return Result(solution, crossings, lower, backward)


def _turned(instance: Instance, backward: list[int]) -> tuple[Instance, list[int]]:
    """The DAG without the loops, and the old numbers of its edges."""
    ends = list(zip(instance.tails, instance.heads))
    for e in backward:
        ends[e] = ends[e][::-1]
    kept = [e for e, (u, v) in enumerate(ends) if u != v]
    new = {e: i for i, e in enumerate(kept)}
    rules = renumbered(instance.constraints, edges=new.get)
    tails, heads = ([ends[e][side] for e in kept] for side in (0, 1))
    pages = [instance.pages[e] for e in kept]
    dag = replace(instance, tails=tails, heads=heads, pages=pages, constraints=rules)
    if instance.constraints and (why := contradiction(dag)):
        raise InvalidInput(why)
    return dag, kept


def _given_pages_first(instance: Instance) -> tuple[Instance, list[int]]:
    """So that fewer pages are just a lower `page_count`. With it, each page's old number."""
    first = sorted({*named(instance.constraints, "pages"), *instance.used_pages})
    spare = sorted(set(range(instance.page_count)).difference(first))
    old = first + spare[: max(instance.pages.count(FREE), not first)]
    new = {page: i for i, page in enumerate(old)} | {FREE: FREE}
    rules = renumbered(instance.constraints, pages=new.get)
    pages = [new[page] for page in instance.pages]
    return replace(instance, pages=pages, page_count=len(old), constraints=rules), old


def _by_components(dag: Instance, effort: Effort, known: Solution | None) -> tuple[Solution, int]:
    """A tree crosses nothing if each leaf stands next to its neighbour."""
    closing = _CLOSING + _CLOSING_AN_EDGE * dag.edge_count
    needed = 1 + max([0, *dag.used_pages, *named(dag.constraints, "pages")])
    needed = needed if effort.saves_pages else dag.page_count

    def share(fraction: float) -> Effort:
        left = effort.deadline.remaining - closing
        seconds = max(0, left) * (fraction if effort.fills_time else 1)
        return replace(effort, deadline=Deadline(None if left == math.inf else seconds))

    if dag.is_prescribed:
        search = Search(dag, needed, share(1), known)
        return search.best.solution, search.lower
    core = Core(dag, Deadline())
    pieces, lower, left = [], 0, sum(map(len, core.components))
    at = known and {v: i for i, v in enumerate(known.order)}
    for edges in core.components:
        part, nodes = dag.subgraph(edges)
        own = None
        if known and at:
            order = sorted(range(len(nodes)), key=[at[v] for v in nodes].__getitem__)
            own = Solution(order, [(known.pages or ())[e] for e in edges])
        search = Search(part, needed, share(len(edges) / left), own)
        pieces.append((edges, nodes, search.best.solution))
        lower, left = lower + search.lower, left - len(edges)
    return assembled(dag, core, pieces), lower
