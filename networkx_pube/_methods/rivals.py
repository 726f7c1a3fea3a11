"""Chooses who takes turns with a method in ``"auto"``, so that its worst cases are not ours.

A rival is another exact method, or a helper that can find only a "yes" or only a "no".
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import NamedTuple

from .._base.deadline import Deadline, allowing
from .._base.errors import InvalidResult, Undecided
from .._constructions.zigzag import in_zigzags
from .._decomposition.pieces import split_for_methods
from .._decomposition.planarity import is_planar
from .._decomposition.reductions import dense_subgraphs
from .._local_search.fewer_pages import embedding_by_annealing
from .._numbered.conflicts import capacity_of
from .._numbered.instance import FREE, REASONS, Instance, Layout, Refutation, Solution
from . import hamiltonian, one_page, planar, registry, spqr

# Up to so many nodes SAT is quicker: than the dynamic program on free pages, than loading Numba.
_SAT_FIRST_FREE, _SAT_FIRST_GIVEN = 100, 60
# Past so many it has no chance.
_SAT_AT_ALL = 3000
# The work of a usual turn. Shorter turns are fairer, and longer ones switch threads less often.
_TURN = 10_000
# With a larger share of the free edges left, guessing the pages of paths gains too little.
_MOST_LEFT_FREE = 0.3

_Part = tuple[Instance, list[int], list[int]]


class Rival(NamedTuple):
    """A search with the `work` of its turn. `solve` returns None if it has no answer."""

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


def shortcuts(instance: Instance) -> list[Rival]:
    """Return the helpers that take about linear time, and so run before any turn."""
    if instance.is_unbound and instance.page_count >= max(3, instance.node_count / 2):
        return [Rival(planar.CONSTRUCTION, _in_zigzags)]
    is_large = instance.node_count > _SAT_FIRST_FREE
    if is_large and instance.has_free_pages and registry.method_named("spqr").accepts(instance):
        return [Rival("spqr", _found_with_paths_bent)]
    is_one_queue = instance.page_count == len(instance.queues) == 1
    if is_one_queue and not instance.directed and instance.order is None:
        return [Rival("sat", refuted_on_one_queue)]
    return []


def line_up(
    first: Rival, instance: Instance, *, graph_size: int, deadline: Deadline
) -> tuple[list[Rival], int]:
    """Return the searches in their order, `first` among them, and the first one's head start.

    The head start is more than that search mostly needs, so the others seldom begin at all.
    If the construction for planar graphs fits, there is no need for a search and it stands alone.
    `graph_size` is the number of nodes of the graph that the instance is a part of.
    """
    n, m = instance.node_count, instance.edge_count
    by_sat = as_rival(registry.method_named("sat"))
    # SAT seldom wins on a large graph, so its turns are short there.
    short_turn = 1 + _TURN // (1 + n // 200)
    seldom = [by_sat._replace(work=short_turn)] if n <= _SAT_AT_ALL else []
    annealing = Rival("annealing", embedding_by_annealing, 4 * _TURN)
    # The dynamic program knows digraphs alone.
    refuting = [Rival("spqr", _refuted_on_two_pages)] if instance.directed else []
    if first.name in ("series-parallel", "spqr"):
        if instance.has_free_pages and n <= _SAT_FIRST_FREE:
            return [by_sat, first], 10 * _TURN
        return [first, *seldom], _TURN + 40 * m
    if first.name == "hamiltonian":
        first = first._replace(solve=partial(_by_curves, graph_size=graph_size))
        return [first, *seldom], 5 * _TURN + 40 * m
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
    elif instance.is_unbound:
        if (built := planar.constructed(instance, deadline)) is not None:
            if built.page_count <= instance.page_count:
                return [Rival(planar.CONSTRUCTION, lambda *_: built)], 0
            from_the_plane = partial(planar.found_from_a_planar_start, built=built)
            helpers.append(Rival("annealing", from_the_plane, 20 * _TURN))
        first = first if n <= _SAT_AT_ALL else first._replace(work=short_turn)
    else:
        helpers.append(Rival("one-page", _refuted_on_one_page))
    return [first, *helpers, annealing], 3 * _TURN if n <= _SAT_FIRST_GIVEN else 0


def _by_curves(instance: Instance, deadline: Deadline, *, graph_size: int) -> Layout | Refutation:
    """Run the method "hamiltonian" on a block of a graph with so many nodes."""
    result = hamiltonian.solve(instance, deadline, graph_size=graph_size)
    return Layout.of(result, instance) if isinstance(result, Solution) else result


def _in_zigzags(instance: Instance, _: Deadline) -> Layout:
    """Return the embedding that any graph has on half as many pages as it has nodes."""
    return in_zigzags(instance, range(instance.node_count))


def refuted_on_one_queue(instance: Instance, deadline: Deadline) -> Refutation | None:
    """Refute one queue if the graph is not planar."""
    if is_planar(instance, deadline):
        return None
    return Refutation(detail="the graph is not planar, and every graph on one queue is")


def _stacks(instance: Instance) -> list[int]:
    """Return the stacks that have a given edge."""
    return [page for page in instance.used_pages if page not in instance.queues]


def _on_stacks(instance: Instance, pages: Container[int], deadline: Deadline) -> Iterator[_Part]:
    """Yield the components of the edges on these pages, each with its nodes and edges.

    Of parallel edges on one page, which stay apart under constraints, only one is taken.
    """
    triples = enumerate(deadline.pace(zip(instance.tails, instance.heads, instance.pages)))
    edges = sorted({triple: e for e, triple in triples if triple[2] in pages}.values())
    plain = replace(instance, queues=())
    for component in split_for_methods(plain.subgraph(edges)[0], deadline).components:
        old_edges = [edges[e] for e in component]
        yield *plain.subgraph(old_edges), old_edges


def _refuted_on_one_page(instance: Instance, deadline: Deadline) -> Refutation | None:
    """Look for a stack whose given edges do not fit one page even on their own."""
    for page in _stacks(instance):
        for part, nodes, edges in _on_stacks(instance, [page], deadline):
            if isinstance(result := one_page.solve(part, deadline), Refutation):
                return result.renumbered(nodes, edges)
    return None


def _refuted_on_two_pages(instance: Instance, deadline: Deadline) -> Refutation | None:
    """Look for two stacks whose given edges have no embedding even on their own."""
    for pages in combinations(_stacks(instance), 2):
        for part, nodes, edges in _on_stacks(instance, pages, deadline):
            if isinstance(result := spqr.solve(part, deadline), Refutation):
                return replace(result, reason="no-order").renumbered(nodes, edges)
    return None


def _found_on_two_pages(instance: Instance, deadline: Deadline) -> Layout | None:
    """Look for an embedding that uses just two of the pages."""
    is_covered = not (instance.is_prescribed or instance.queues) and len(instance.used_pages) <= 2
    if not is_covered or not is_planar(instance, deadline):
        return None
    two = list(dict.fromkeys([*instance.used_pages, 0, 1, 2]))[:2]
    pages = [page if page == FREE else two.index(page) for page in instance.pages]
    on_two = replace(instance, pages=pages, page_count=2)
    result = spqr.solve(on_two, deadline)
    if isinstance(result, Refutation):
        return None
    return Layout(result.order, [two[page] for page in Layout.of(result, on_two).pages])


def _found_with_paths_bent(instance: Instance, deadline: Deadline) -> Layout | None:
    """Look for an embedding in which paths begin on the left page and go on on the right one.

    That is the paper's reduction from upward planarity, and given pages are far easier than free
    ones. It is tried only if it gives most free edges their pages, and only briefly.
    """
    tails, heads, pages = instance.tails, instance.heads, list(instance.pages)
    is_on_a_path = [
        len(edges) == 2 and sum(tails[e] == v for e in edges) == 1
        for v, edges in enumerate(deadline.pace(instance.incident))
    ]
    for e, page in enumerate(pages):
        if page == FREE and (is_on_a_path[tails[e]] or is_on_a_path[heads[e]]):
            pages[e] = int(is_on_a_path[tails[e]])
    if pages.count(FREE) > _MOST_LEFT_FREE * instance.pages.count(FREE):
        return None
    bent = replace(instance, pages=pages)
    with suppress(Undecided), allowing(deadline, _TURN + 40 * len(pages)) as allowance:
        if isinstance(result := spqr.solve(bent, allowance), Solution):
            return Layout.of(result, bent)
    return None


def _refuted_by_density(instance: Instance, deadline: Deadline) -> Refutation | None:
    """Look for a subgraph with more edges than the pages can hold."""
    if any(m > capacity_of(instance, n) for n, m in deadline.pace(dense_subgraphs(instance))):
        return Refutation("no-order" if instance.order is None else "crossing")
    return None
