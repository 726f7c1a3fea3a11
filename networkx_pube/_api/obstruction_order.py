"""An order with few crossings for a graph that has no embedding."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from .._answers.results import Obstruction
from .._base.deadline import Deadline
from .._base.errors import Undecided
from .._deciding.decide import decide
from .._deciding.obstruction import minimal_refutation
from .._decomposition.reductions import directed_cycle
from .._drawing.spine import Book
from .._input.problem import Problem, graph_of
from .._methods.sat import first_fit
from .._numbered.instance import FREE, Instance, Refutation, Solution
from .._plane.spine import crossings, positions

_SECONDS, _TRIES, _MOST_SET_ASIDE, _MOST_NODES_FOR_SAT = 5.0, 8, 12, 300


def marked_book(obstruction: Obstruction) -> Book:
    sketch = obstruction._sketch
    G = graph_of(sketch.nodes, sketch.pages)
    problem = Problem(G, "page", Deadline(), sketch.page_labels, sketch.order)
    instance, marked = problem.instance, set(obstruction.edges)
    suspects = [e for edge, e in zip(problem.edges, problem.merged_into) if edge in marked]
    best = min(_candidates(instance, suspects), key=lambda found: _cost(instance, found))
    pages = _pages(instance, best)
    labels = {
        edge: sketch.page_labels[pages[e]] if label is None else label
        for edge, label, e in zip(problem.edges, problem.labels, problem.merged_into)
    }
    order = [problem.nodes[v] for v in best.order]
    return Book(order, labels, sketch.page_labels, sketch.attributes, marked)


def _pages(instance: Instance, found: Solution) -> list[int]:
    chosen = zip(instance.pages, found.pages or ())
    return [page % instance.page_count if given == FREE else given for given, page in chosen]


def _cost(instance: Instance, found: Solution) -> tuple[int, int]:
    at = positions(found.order)
    pairs = crossings(at, instance.tails, instance.heads, _pages(instance, found))
    downward = sum(at[u] > at[v] for u, v in zip(instance.tails, instance.heads))
    return downward, sum(1 for _ in islice(pairs, 100_000))


def _without(instance: Instance, dropped: set[int]) -> tuple[Instance, list[int]]:
    kept = [e for e in range(instance.edge_count) if e not in dropped]
    tails, heads, pages = (
        [x[e] for e in kept] for x in (instance.tails, instance.heads, instance.pages)
    )
    return replace(instance, tails=tails, heads=heads, pages=pages), kept


def _spread(found: Solution, kept: Sequence[int], edge_count: int) -> Solution:
    page = dict(zip(kept, found.pages or ()))
    return Solution(found.order, [page.get(e, 0) for e in range(edge_count)])


def _candidates(instance: Instance, suspects: list[int]) -> list[Solution]:
    """A quick order, and those found by setting aside one edge of each obstruction in turn."""
    if instance.order is not None:
        return [first_fit(instance, Deadline())]
    backward: set[int] = set()
    while cycle := directed_cycle((rest := _without(instance, backward))[0]):
        backward.add(rest[1][cycle[0]])
    found = [_spread(first_fit(rest[0], Deadline()), rest[1], instance.edge_count)]
    deadline = Deadline(_SECONDS)
    with suppress(Undecided):
        for first in suspects[:: len(suspects) // _TRIES + 1]:
            found += _setting_aside(instance, backward, [first], deadline)
    return found


def _setting_aside(
    instance: Instance, backward: set[int], aside: list[int], deadline: Deadline
) -> list[Solution]:
    while len(aside) <= _MOST_SET_ASIDE:
        if instance.node_count <= _MOST_NODES_FOR_SAT and not instance.has_free_pages:
            # On a page of its own an edge may cross anything, but still has to point up.
            own = {e: instance.page_count + i for i, e in enumerate(aside)}
            pages = [own.get(e, page) for e, page in enumerate(instance.pages)]
            relaxed = replace(instance, pages=pages, page_count=instance.page_count + len(aside))
            part, kept = _without(relaxed, backward)
        else:
            part, kept = _without(instance, {*backward, *aside})
        result = decide(part, "auto", deadline).result
        if not isinstance(result, Refutation):
            return [_spread(result, kept, instance.edge_count)]
        culprits = minimal_refutation(part, result, deadline).edges or ()
        aside += [kept[e] for e in culprits if kept[e] not in aside][:1]
    return []
