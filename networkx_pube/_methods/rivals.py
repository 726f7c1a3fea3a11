"""Who takes turns with a method in ``"auto"``, so that its worst cases do not become ours."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import NamedTuple

from .._base.deadline import Deadline
from .._base.errors import InvalidResult
from .._decomposition.pieces import split
from .._decomposition.reductions import dense_subgraphs, is_planar
from .._local_search.fewer_pages import embedding_by_annealing
from .._numbered.conflicts import capacity_of
from .._numbered.instance import FREE, REASONS, Instance, Layout, Refutation, Solution
from . import one_page, registry, spqr

# Up to so many nodes SAT is quicker: than the dynamic program on free pages, than loading Numba.
_SAT_FIRST_FREE, _SAT_FIRST_GIVEN = 100, 60
# Past so many it has no chance.
_SAT_AT_ALL = 3000
_TURN = 10_000

_Part = tuple[Instance, list[int], list[int]]


class Rival(NamedTuple):
    """`solve` may return None, if it can only find one kind of answer."""

    name: str
    solve: Callable[[Instance, Deadline], Layout | Refutation | None]
    work: int = _TURN


def as_rival(method: registry.Method) -> Rival:
    """Return a method in the form in which it takes turns."""
    return Rival(method.name, partial(_solve_by, method))


def _solve_by(
    method: registry.Method, instance: Instance, deadline: Deadline
) -> Layout | Refutation:
    """Run a method, which may be another package's, and check the type of its result."""
    result = method.solve(instance, deadline)
    if isinstance(result, Solution):
        return Layout.of(result, instance)
    if isinstance(result, Refutation) and result.reason in REASONS:
        return result
    raise InvalidResult(f"method {method.name!r} returned neither a Solution nor a Refutation")


def line_up(first: Rival, instance: Instance) -> tuple[list[Rival], int]:
    """In their order, and the head start of the first: more than it mostly needs."""
    n, m = instance.node_count, instance.edge_count
    by_sat = as_rival(registry.named("sat"))
    # SAT seldom wins on a large graph, so its turns are short there.
    seldom = [by_sat._replace(work=_TURN // (1 + n // 200))] if n <= _SAT_AT_ALL else []
    annealing = Rival("annealing", embedding_by_annealing, 4 * _TURN)
    # The dynamic program knows digraphs alone.
    refuting = [Rival("spqr", _refuted_on_two_pages)] if instance.directed else []
    if first.name in ("series-parallel", "spqr"):
        if instance.has_free_pages and n <= _SAT_FIRST_FREE:
            return [by_sat, first], 10 * _TURN
        return [first, *seldom], _TURN + 40 * m
    if first.name == "hamiltonian":
        return [first, annealing._replace(work=_TURN), *seldom], 3 * _TURN + 40 * m
    if first.name == "closure":
        if n <= _SAT_FIRST_GIVEN:
            return [by_sat, first], 3 * _TURN
        return [first, *refuting, *seldom], 2 * _TURN + 5 * m
    if first.name != "sat" or instance.embedding is not None:
        return [first], 0
    if not instance.has_free_pages and instance.order is not None:
        return [first], 0
    if not instance.has_free_pages and instance.directed:
        return [first, *refuting], 3 * _TURN
    helpers = [Rival("sat", _refuted_by_density)]
    if instance.directed:
        helpers.append(Rival("spqr", _found_on_two_pages))
    else:
        helpers.append(Rival("one-page", _refuted_on_one_page))
    return [first, *helpers, annealing], 3 * _TURN if n <= _SAT_FIRST_GIVEN else 0


def _stacks(instance: Instance) -> list[int]:
    return [page for page in instance.used_pages if page not in instance.queues]


def _on_stacks(instance: Instance, pages: Container[int], deadline: Deadline) -> Iterator[_Part]:
    """The components of the edges on these pages, each with its nodes and edges."""
    edges = [e for e, page in enumerate(deadline.pace(instance.pages)) if page in pages]
    plain = replace(instance, queues=())
    for component in split(plain.subgraph(edges)[0], deadline).components:
        own = [edges[e] for e in component]
        yield *plain.subgraph(own), own


def _refuted_on_one_page(instance: Instance, deadline: Deadline) -> Refutation | None:
    for page in _stacks(instance):
        for part, nodes, edges in _on_stacks(instance, [page], deadline):
            if isinstance(found := one_page.solve(part, deadline), Refutation):
                return found.renumbered(nodes, edges)
    return None


def _refuted_on_two_pages(instance: Instance, deadline: Deadline) -> Refutation | None:
    for pages in combinations(_stacks(instance), 2):
        for part, nodes, edges in _on_stacks(instance, pages, deadline):
            if isinstance(found := spqr.solve(part, deadline), Refutation):
                return replace(found, reason="no-order").renumbered(nodes, edges)
    return None


def _found_on_two_pages(instance: Instance, deadline: Deadline) -> Layout | None:
    is_covered = not (instance.is_prescribed or instance.queues) and len(instance.used_pages) <= 2
    if not is_covered or not is_planar(instance, deadline):
        return None
    two = list(dict.fromkeys([*instance.used_pages, 0, 1, 2]))[:2]
    pages = [page if page == FREE else two.index(page) for page in instance.pages]
    on_two = replace(instance, pages=pages, page_count=2)
    found = spqr.solve(on_two, deadline)
    if isinstance(found, Refutation):
        return None
    return Layout(found.order, [two[page] for page in Layout.of(found, on_two).pages])


def _refuted_by_density(instance: Instance, deadline: Deadline) -> Refutation | None:
    if any(m > capacity_of(instance, n) for n, m in deadline.pace(dense_subgraphs(instance))):
        return Refutation("no-order" if instance.order is None else "crossing")
    return None
