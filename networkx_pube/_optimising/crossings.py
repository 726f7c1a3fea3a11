"""The search for the fewest crossings, from any graph down to its pieces and back.

Cycles are broken by turning a few edges, and the graph is split into pieces that can be drawn
apart. `PieceSearch` draws each. The drawings are then put together, and their arcs shortened.
"""

from __future__ import annotations

import logging
import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from .._base.deadline import Deadline
from .._base.errors import InvalidInput, InvalidResult
from .._base.progress import report
from .._deciding.answer import SolvedPart, assemble
from .._deciding.verify import placement_fault
from .._decomposition.pieces import Pieces
from .._local_search.multilevel import Drawing
from .._local_search.plain_start import NO_PAGE_LEFT, contradiction
from .._local_search.short_arcs import shorten_arcs
from .._numbered.instance import FREE, Instance, Layout
from .._numbered.rules import allowed_pages, named_pages, renumber_rules, together
from .._plane.spine import positions
from . import crossing_bound
from .effort import Effort, Round
from .feedback import feedback_edges
from .packing_bound import by_packing, may_pack
from .piece_search import PieceSearch

logger = logging.getLogger(__name__)

# Kept from a timeout for what follows the search: seconds, and seconds an edge.
_CLOSING, _CLOSING_AN_EDGE = 0.02, 4e-5
# Of a timeout, for the bound on a graph with cycles. The search for the drawing gets the rest.
_SHARE_FOR_DIRECTIONS = 0.15


class Result(NamedTuple):
    """A drawing with its crossings, a proved bound on those, and the edges that point down."""

    layout: Layout
    crossings: int
    lower_bound: int
    backward: list[int]


class _Cycles(NamedTuple):
    """The edges of a DAG that lay on a cycle, and those that were turned to break the cycles."""

    loose: frozenset[int] = frozenset()
    turned: frozenset[int] = frozenset()

    def among(self, edges: Sequence[int]) -> _Cycles:
        """Return the same for the subgraph of these edges, in its own numbers."""
        return _Cycles(
            *(frozenset(i for i, e in enumerate(edges) if e in members) for members in self)
        )


def fewest_crossings(
    instance: Instance,
    effort: Effort,
    *,
    known: Layout | None = None,
    groups: Sequence[Sequence[int]] = (),
) -> Result:
    """Return a drawing of any instance, cycles and parallel edges included.

    `known` is an embedding, if there is one at hand. Its edges keep their pages, unless the effort
    `saves_pages`. Each of the `groups` of nodes is one stretch of the spine, even if some edges
    must point down for that.
    """
    if known is not None and not effort.saves_pages:
        instance = replace(instance, pages=known.pages)
    if groups:
        instance = _with_groups(instance, groups, effort.deadline)
    backward, on_cycles, rising = feedback_edges(
        instance, effort.deadline, groups_turn=bool(groups)
    )
    dag, kept = _as_dag(instance, backward)
    dag, page_of = _given_pages_first(dag)
    if known is not None:
        number = {page: i for i, page in enumerate(page_of)}
        known = Layout(known.order, [number.get(p, FREE) for p in known.pages])
    cycles = _Cycles()
    if instance.order is None and set(backward).intersection(kept):
        ends = Counter(zip(instance.tails, instance.heads))
        if all(ends[v, u] == count for (u, v), count in ends.items()):
            dag = replace(dag, directed=False)  # Every order has as many backward edges.
        else:
            cycles = _Cycles(loose=frozenset(on_cycles), turned=frozenset(backward)).among(kept)
    best, lower = _in_rounds(
        dag, cycles, effort, known, keeps_rising=partial(_rise, instance, rising)
    )
    pages = _with_loops(instance, dict(zip(kept, best.pages)), page_of)
    crossings, layout = Drawing.of(instance, Layout(best.order, pages))
    fault = placement_fault(instance, layout, most_backward=len(backward))
    if fault or lower > crossings:
        raise InvalidResult(
            f"the search returned a wrong drawing: {fault or 'its bound is too high'}"
        )
    at, edges = positions(layout.order), enumerate(zip(instance.tails, instance.heads))
    backward = [e for e, (u, v) in edges if instance.directed and at[u] >= at[v]]
    return Result(layout=layout, crossings=crossings, lower_bound=lower, backward=backward)


def _rise(instance: Instance, edges: Iterable[int], layout: Layout) -> bool:
    """Whether these edges of the instance all point up."""
    at = positions(layout.order)
    return all(at[instance.tails[e]] < at[instance.heads[e]] for e in edges)


def _in_rounds(
    dag: Instance,
    cycles: _Cycles,
    effort: Effort,
    known: Layout | None,
    *,
    keeps_rising: Callable[[Layout], bool],
) -> tuple[Layout, int]:
    """Return the best finished drawing of all rounds of the effort, and the best bound.

    Each round is finished, since shortening its arcs can take crossings out too. A drawing with
    other backward edges counts only if it `keeps_rising` those that must.
    """
    pieces, lower = _ByPieces(dag, cycles, effort, known), 0
    best: Drawing | None = None
    unfinished: Layout | None = None
    for this_round in effort.rounds():
        layout, bound = pieces.search(this_round)
        if cycles.turned:
            other, bound = _over_all_directions(dag, cycles, layout, this_round.proving)
            layout = other if keeps_rising(other) else layout
        if best is None or layout != unfinished:
            unfinished = layout
            finished = layout if dag.queues else shorten_arcs(dag, layout, effort.deadline)
            drawing = Drawing.of(dag, finished)
            best = min(best or drawing, drawing, key=_crossings_and_pages)
        lower = max(lower, bound)
        if best.crossings == lower and (lower or pieces.is_settled):
            break
    assert best is not None  # Every effort has a first round.
    return best.layout, lower


def _crossings_and_pages(drawing: Drawing) -> tuple[int, int]:
    """Return what drawings are compared by. Of two without crossings, one may save a page."""
    return drawing.crossings, drawing.layout.page_count


def _with_groups(
    instance: Instance, groups: Sequence[Sequence[int]], deadline: Deadline
) -> Instance:
    """Return the instance with a rule for each group."""
    if instance.constraints:
        # Only groups may turn edges, so constraints that cannot be met without them are refused.
        _as_dag(instance, feedback_edges(instance, deadline).backward)
    return replace(instance, constraints=[*instance.constraints, *map(together, groups)])


def _with_loops(instance: Instance, chosen: dict[int, int], page_of: list[int]) -> list[int]:
    """Return the page of every edge, loops included, by the old numbers of edges and pages."""
    allowed, pages = allowed_pages(instance.constraints), list(instance.pages)
    for e, page in enumerate(pages):
        if e in chosen:
            pages[e] = page_of[chosen[e]]
        elif page == FREE:
            pages[e] = (allowed.get(e) or page_of)[0]
    if any(pages[e] not in its_pages for e, its_pages in allowed.items()):
        raise InvalidInput(NO_PAGE_LEFT)
    return pages


def _over_all_directions(
    dag: Instance, cycles: _Cycles, best: Layout, effort: Effort | None
) -> tuple[Layout, int]:
    """Return a drawing, perhaps a better one, and a bound for a graph that had cycles.

    The bound holds whichever edges point down, as long as no more do than now.
    """
    if effort is None:
        return best, 0
    undirected, upper = replace(dag, directed=False), Drawing.of(dag, best).crossings
    lower = crossing_bound.by_density(undirected) if upper else 0
    if lower < upper and crossing_bound.is_small(dag):
        ends = enumerate(zip(dag.tails, dag.heads))
        arcs = [(v, u) if e in cycles.turned else (u, v) for e, (u, v) in ends]
        bound, better = crossing_bound.by_sat(
            undirected,
            upper,
            effort,
            limit=crossing_bound.BackwardLimit(arcs=arcs, most=len(cycles.turned)),
        )
        best, lower = better or best, max(lower, bound)
    elif lower < upper and effort.wants_bound:
        lower = max(lower, crossing_bound.by_parts(undirected, best, effort))
    upper = Drawing.of(dag, best).crossings
    if lower < upper and may_pack(undirected, effort):
        lower = max(lower, by_packing(undirected, effort, upper=upper, share=0.5))
    return best, lower


def _as_dag(instance: Instance, backward: list[int]) -> tuple[Instance, list[int]]:
    """Return the instance with these edges turned and without loops, and its edges' old numbers."""
    ends = list(zip(instance.tails, instance.heads))
    for e in backward:
        ends[e] = ends[e][::-1]
    kept = [e for e, (u, v) in enumerate(ends) if u != v]
    new = {e: i for i, e in enumerate(kept)}
    rules = renumber_rules(instance.constraints, edges=new.get)
    tails, heads = ([ends[e][side] for e in kept] for side in (0, 1))
    pages = [instance.pages[e] for e in kept]
    dag = replace(instance, tails=tails, heads=heads, pages=pages, constraints=rules)
    if instance.constraints and (why := contradiction(dag)):
        raise InvalidInput(why)
    return dag, kept


def _given_pages_first(instance: Instance) -> tuple[Instance, list[int]]:
    """Renumber the pages, the given ones first. Return that, and each page's old number.

    To use fewer pages is then just to have a lower `page_count`.
    """
    if instance.queues:  # The pages are not alike then, and none is saved.
        return instance, list(range(instance.page_count))
    first = sorted({*named_pages(instance.constraints), *instance.used_pages})
    spare = sorted(set(range(instance.page_count)).difference(first))
    old = first + spare[: max(instance.pages.count(FREE), not first)]
    new = {page: i for i, page in enumerate(old)} | {FREE: FREE}
    rules = renumber_rules(instance.constraints, pages=new.get)
    pages = [new[page] for page in instance.pages]
    return replace(instance, pages=pages, page_count=len(old), constraints=rules), old


class _ByPieces:
    """Draws each piece on its own, round after round.

    The drawings go together without a new crossing, so the bounds add up too.
    """

    def __init__(
        self, dag: Instance, cycles: _Cycles, effort: Effort, known: Layout | None
    ) -> None:
        self._dag, self._closing = dag, _CLOSING + _CLOSING_AN_EDGE * dag.edge_count
        if cycles.turned and effort.fills_time:
            self._closing += _SHARE_FOR_DIRECTIONS * effort.deadline.remaining
        needed = 1 + max([0, *dag.used_pages, *named_pages(dag.constraints)])
        needed = needed if effort.saves_pages and not dag.queues else dag.page_count
        self._pieces = None if dag.is_prescribed else Pieces(dag, Deadline(), cycles.loose)
        self._searches: list[tuple[Sequence[int], Sequence[int], PieceSearch]] = []
        at = positions(known.order) if known else ()
        for edges, part, nodes in self._parts():
            start, (loose, turned) = None, cycles.among(edges)
            if known:
                order = sorted(range(len(nodes)), key=[at[v] for v in nodes].__getitem__)
                start = Layout(order, [known.pages[e] for e in edges])
            search = PieceSearch(part, start, needed=needed, on_cycles=loose, turned=turned)
            self._searches.append((edges, nodes, search))

    def _parts(self) -> Iterator[tuple[Sequence[int], Instance, Sequence[int]]]:
        """Yield the edges, the subgraph and the nodes of each piece, or of the whole graph."""
        dag = self._dag
        if self._pieces is None:
            yield range(dag.edge_count), dag, range(dag.node_count)
        else:
            yield from ((edges, *dag.subgraph(edges)) for edges in self._pieces.components)

    @property
    def is_settled(self) -> bool:
        """Whether no further round can change anything."""
        return all(search.is_settled for _, _, search in self._searches)

    def search(self, this_round: Round) -> tuple[Layout, int]:
        """Give each piece a round. Return the whole drawing, and the sum of the pieces' bounds."""
        effort, searches = this_round.drawing, self._searches
        edges_left = sum(len(edges) for edges, _, _ in searches)
        for i, (edges, _, search) in enumerate(searches, 1):
            if len(edges) > crossing_bound.TINY:
                report(logger, "piece %d of %d: %d edges", i, len(searches), len(edges))
            seconds = max(0, effort.deadline.remaining - self._closing)
            if effort.fills_time and len(edges) < edges_left:
                seconds *= len(edges) / edges_left
            search.run(this_round.until(Deadline(None if seconds == math.inf else seconds)))
            edges_left -= len(edges)
        solved = [SolvedPart(edges, nodes, search.best.layout) for edges, nodes, search in searches]
        layout = assemble(self._dag, self._pieces, solved) if self._pieces else solved[0].layout
        return layout, sum(search.lower for _, _, search in searches)
