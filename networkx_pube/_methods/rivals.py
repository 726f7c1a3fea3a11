"""Who takes turns with a method in ``"auto"``, so that its worst cases do not become ours."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from .._base.deadline import Deadline
from .._decomposition.reductions import Core, dense_subgraphs, is_planar
from .._local_search.fewer_pages import embedding_by_annealing
from .._numbered.conflicts import capacity_of
from .._numbered.instance import FREE, Instance, Refutation, Solution
from . import sat, spqr

# Up to so many nodes SAT is quicker: than the dynamic program on free pages, than loading Numba.
_SAT_FIRST_FREE, _SAT_FIRST_GIVEN = 100, 60
# Past so many it has no chance.
_SAT_AT_ALL = 3000
_TURN = 10_000


class Rival(NamedTuple):
    """`solve` may return None, if it can only find one kind of answer."""

    name: str
    solve: Callable[[Instance, Deadline], Solution | Refutation | None]
    work: int = _TURN


def line_up(first: Rival, instance: Instance) -> tuple[list[Rival], int]:
    """In their order, and the head start of the first: more than it mostly needs."""
    n, m = instance.node_count, instance.edge_count
    by_sat = [Rival("sat", sat.solve)] * (n <= _SAT_AT_ALL)
    if first.name in ("series-parallel", "spqr"):
        if instance.has_free_pages and n <= _SAT_FIRST_FREE:
            return [*by_sat, first], 10 * _TURN
        # SAT seldom wins on a large graph, so its turns are short there.
        return [first, *(x._replace(work=_TURN // (1 + n // 200)) for x in by_sat)], _TURN + 40 * m
    if first.name == "closure":
        if n <= _SAT_FIRST_GIVEN:
            return [*by_sat, first], 3 * _TURN
        shorter = (x._replace(work=_TURN // (1 + n // 200)) for x in by_sat)
        return [first, Rival("spqr", _refuted_on_two_pages), *shorter], 2 * _TURN + 5 * m
    if first.name == "sat" and instance.embedding is None:
        if instance.order is not None and not instance.has_free_pages:
            return [first], 0
        if not instance.has_free_pages:
            return [first, Rival("spqr", _refuted_on_two_pages)], 3 * _TURN
        helpers = [
            Rival("sat", _refuted_by_density),
            Rival("spqr", _found_on_two_pages),
            Rival("annealing", embedding_by_annealing, 4 * _TURN),
        ]
        return [first, *helpers], 3 * _TURN if n <= _SAT_FIRST_GIVEN else 0
    return [first], 0


def _refuted_on_two_pages(instance: Instance, deadline: Deadline) -> Refutation | None:
    for pages in combinations(instance.used_pages, 2):
        edges = [e for e, page in enumerate(deadline.pace(instance.pages)) if page in pages]
        for component in Core(instance.subgraph(edges)[0], deadline).components:
            own = [edges[e] for e in component]
            part, nodes = instance.subgraph(own)
            if isinstance(found := spqr.solve(part, deadline), Refutation):
                return replace(found, reason="no-order").renumbered(nodes, own)
    return None


def _found_on_two_pages(instance: Instance, deadline: Deadline) -> Solution | None:
    if instance.is_prescribed or len(instance.used_pages) > 2 or not is_planar(instance, deadline):
        return None
    two = list(dict.fromkeys([*instance.used_pages, 0, 1, 2]))[:2]
    pages = [page if page == FREE else two.index(page) for page in instance.pages]
    found = spqr.solve(replace(instance, pages=pages, page_count=2), deadline)
    if isinstance(found, Refutation):
        return None
    return Solution(found.order, [two[page] for page in found.pages or ()])


def _refuted_by_density(instance: Instance, deadline: Deadline) -> Refutation | None:
    if any(m > capacity_of(instance, n) for n, m in deadline.pace(dense_subgraphs(instance))):
        return Refutation("no-order" if instance.order is None else "crossing")
    return None
