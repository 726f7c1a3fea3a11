"""A drawing of any digraph, with few crossings."""

from __future__ import annotations

import logging
import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import networkx as nx

from .._answers.results import BookDrawing, BookEmbedding, Obstruction, pages_by_edge
from .._base.deadline import Deadline
from .._base.errors import InvalidInput
from .._base.text import listing
from .._deciding.verify import placement_fault
from .._input.constraints import Constraints, as_constraints, is_about
from .._input.graph import require_kind
from .._input.groups import Groups, members_by_group, read_groups
from .._input.options import Seed, read_seed, require_effort
from .._input.page_labels import Pages, meaning_of
from .._input.partition import Node, Partition
from .._input.problem import Problem, graph_of
from .._input.ranks import read_ranks
from .._input.values import Columns
from .._numbered.instance import Layout
from .._numbered.rules import BASIC, is_basic, is_met, together
from .._optimising.crossings import fewest_crossings
from .._optimising.effort import Effort
from .._plane.spine import positions
from .backend import deadline_for, with_progress
from .ties import problem_of_ties

logger = logging.getLogger(__name__)


def upward_book_drawing(
    G: nx.DiGraph,
    partition: Partition = "page",
    *,
    pages: Pages = None,
    order: Iterable[Node] | str | None = None,
    constraints: Constraints = None,
    groups: Groups = None,
    start: BookEmbedding | None = None,
    effort: float = 1,
    seed: Seed = 0,
    timeout: float | None = None,
    backend: str | None = None,
) -> BookDrawing:
    """Find an order and pages with as few crossings as possible. There is never a "no".

    Given pages and a given order are kept, and an edge without a page is free. A cyclic graph gets
    a few edges that point down. The result is the best found, unless it says that it is `optimal`.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
        It may have cycles and loops.
    partition : str, mapping, sequence, function or None
        The page of each edge. Give an edge attribute's name, a mapping from edge to page or from
        page to its edges, one collection of edges a page, or a function of ``(u, v, data)``. A page
        of None is left to the solver, and ``partition=None`` leaves them all.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    order : sequence of nodes or str, optional
        A prescribed spine order, from bottom to top, or the name of a node attribute to sort by.
        Ties are left to the search, which then proves no lower bound.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together` and `OnPages`.
    groups : str, mapping or collections of nodes, optional
        The name of a node attribute, the group of each node, or the nodes of each group. Each group
        becomes one stretch of the spine. A node may have no group, but not two. If the groups form
        a cycle, a few edges point down.
    start : BookEmbedding, optional
        An embedding of G to make ready for a picture. The result has no crossing either, and
        short arcs. It keeps the pages of `start`; if `pages` is given, it uses as few of those
        as are found to do. A `timeout` then only cuts the work short.
    effort : float
        Scales the work that is done without a timeout. For one seed, a higher whole number never
        gives more crossings or a weaker bound, unless `order` leaves ties. Above 1, or with a
        timeout, the lower bound on one or two pages is far higher.
    seed : int, random state or None
        As in NetworkX. Without a timeout, the same seed gives the same result.
    timeout : float, optional
        Seconds that the search may use in place of a fixed amount of work. It then returns its
        best.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    BookDrawing
        The order and the pages, with their crossings and a proved lower bound.

    Raises
    ------
    InvalidInput
        If an argument is wrong.
    nx.NetworkXNotImplemented
        If G is undirected.

    See Also
    --------
    upward_book_embedding : No crossing, or the reason why not.
    draw_book, write_drawing : A picture of the result.
    book_drawing : For undirected graphs.

    Notes
    -----
    The fewest crossings are NP-hard to find; [1]_ compares heuristics. Each piece of the graph
    first goes to the exact methods, for a limited work, and is then annealed from coarse to fine.
    The work grows with the number of edges, and on large graphs with its square root: about a
    second for 1,000 edges. Among drawings that are as good, the search takes few pages and short
    arcs.

    In a cyclic graph a heuristic [2]_ settles how many edges point down, and the search chooses
    which. The lower bound holds for every order that has no more of them.

    References
    ----------
    .. [1] J. Klawitter, T. Mchedlidze and M. Nöllenburg, "Experimental Evaluation of Book Drawing
       Algorithms", Graph Drawing 2017.
    .. [2] P. Eades, X. Lin and W. F. Smyth, "A Fast and Effective Heuristic for the Feedback Arc
       Set Problem", Information Processing Letters 47(6), 1993.

    Examples
    --------
    >>> drawing = pube.upward_book_drawing(nx.DiGraph(nx.complete_graph(6).edges))
    >>> drawing.crossings, drawing.optimal
    (3, True)
    """
    require_kind(G, directed=True, twin="book_drawing")
    work = effort_for(effort=effort, seed=seed, timeout=timeout)
    return draw_graph(
        G,
        partition,
        work,
        pages=pages,
        order=order,
        constraints=constraints,
        groups=groups,
        start=start,
    )


def effort_for(*, effort: float = 1, seed: Seed = 0, timeout: float | None = None) -> Effort:
    """Check these arguments of a public function, and start the clock.

    A `timeout` is time to be used. One from NetworkX's configuration only cuts the work short.
    """
    deadline = deadline_for(timeout)
    require_effort(effort)
    return Effort(
        deadline=deadline,
        scale=float(effort),
        seed=read_seed(seed),
        fills_time=timeout is not None and deadline.remaining < math.inf,
    )


def problem_to_draw(G: nx.Graph, partition: Partition = "page", **options: Any) -> Problem:
    """Read a graph for a drawing, in which an edge without a page is free.

    `options` are those of `Problem`. There is no deadline, since a drawing is returned whatever
    the timeout.
    """
    return Problem(G, partition, Deadline(), missing_is_free=True, **options)


def draw_graph(
    G: nx.Graph,
    partition: Partition,
    effort: Effort,
    *,
    pages: Pages,
    order: Iterable[Node] | None,
    constraints: Constraints,
    groups: Groups,
    start: BookEmbedding | None,
) -> BookDrawing:
    """Do the work of `upward_book_drawing`, for a graph of either kind."""
    if start is not None:
        if not isinstance(start, BookEmbedding) or start.queues:
            raise InvalidInput("start must be a BookEmbedding, and one without queues")
        effort = replace(effort, fills_time=False, saves_pages=pages is not None)
        pages = start.page_labels if pages is None else pages
    group_of = read_groups(groups, G, Columns.of_nodes(G))
    options = {"pages": pages, "constraints": as_constraints(constraints)}
    if (ranks := read_ranks(order, G, Columns.of_nodes(G))) is not None:
        order = sorted_by(ranks, problem_to_draw(G, partition, **options), effort, group_of)
    problem = problem_to_draw(G, partition, order=order, **options)
    drawing = drawing_of(problem, effort, start=start, group_of=group_of)
    # The bound is for the one order that was found, and ties allow others.
    has_ties = ranks is not None and len(set(ranks.values())) < len(ranks)
    return replace(drawing, lower_bound=0) if has_ties else drawing


def sorted_by(
    ranks: Mapping[Node, Any], problem: Problem, effort: Effort, group_of: Mapping[Node, Hashable]
) -> Sequence[Node]:
    """Return the nodes by rising `ranks`, and those of one rank in an order with few crossings.

    Among the nodes of one rank, each group stands together.
    """
    if len(set(ranks.values())) == len(ranks):
        return sorted(ranks, key=ranks.__getitem__)
    effort = replace(effort, fills_time=False, wants_bound=False)
    within_ties = {node: (ranks[node], group) for node, group in group_of.items()}
    return drawing_of(problem_of_ties(problem, ranks), effort, group_of=within_ties).order


def drawing_of(
    problem: Problem,
    effort: Effort,
    *,
    start: BookEmbedding | None = None,
    group_of: Mapping[Node, Hashable] | None = None,
) -> BookDrawing:
    """Search for few crossings, from `start` if there is one, and name the result.

    `group_of` has the label of the group of each node that is in one.
    """
    for rule in problem.instance.constraints:
        if not is_basic(rule):
            raise InvalidInput(
                f"a drawing cannot take {rule[-1].kind}; it takes {', '.join(BASIC)}"
            )
    known = None if start is None else _layout_of(start, problem)
    groups = members_by_group(group_of or {}, problem.number)
    _require_whole(groups, problem.unmerged.order, what="the order")
    _require_whole(groups, known.order if known else None, what="start")
    result = fewest_crossings(
        problem.unmerged,
        effort,
        known=known,
        groups=[members for members in groups.values() if 1 < len(members) < len(problem.nodes)],
    )
    page_of = pages_by_edge(problem, result.layout.pages)
    if start is not None and not effort.saves_pages:
        loops = (loop for loop in problem.loops if loop in start.pages)
        page_of = {**page_of, **{loop: start.pages[loop] for loop in loops}}
    return BookDrawing(
        order=tuple(problem.nodes[v] for v in result.layout.order),
        pages=page_of,
        page_labels=tuple(problem.page_labels),
        crossings=result.crossings,
        lower_bound=result.lower_bound,
        backward=tuple(problem.edges[e] for e in result.backward),
        _attributes=problem.attributes(),
        queues=tuple(problem.queue_labels),
        directed=problem.instance.directed,
    )


def _require_whole(
    groups: Mapping[Hashable, list[int]], order: Sequence[int] | None, *, what: str
) -> None:
    """Refuse an order, if there is one, that splits a group."""
    if order is None or not groups:
        return
    at = positions(order)
    for label, members in groups.items():
        if not is_met(together(members), at, page_of=()):
            raise InvalidInput(f"{what} splits the group {label!r}")


def _layout_of(start: BookEmbedding, problem: Problem) -> Layout:
    """Return an embedding in the numbers of the problem, or say why it is not one of that."""
    number = {meaning_of(label): page for page, label in enumerate(problem.page_labels)}
    pages = []
    for edge, given in zip(problem.edges, problem.labels):
        if edge not in start.pages:
            raise InvalidInput(f"start is not an embedding of this graph: it lacks {edge!r}")
        label = start.pages[edge]
        if meaning_of(label) not in number:
            known = listing(problem.page_labels)
            raise InvalidInput(f"start has the page {label!r}, which is not among {known}")
        if given is not None and meaning_of(given) != meaning_of(label):
            raise InvalidInput(f"start has {edge!r} on the page {label!r}, and not on {given!r}")
        pages.append(number[meaning_of(label)])
    layout = Layout(problem.number_order(start.order), pages)
    if fault := placement_fault(problem.unmerged, layout):
        raise InvalidInput(f"start is not an embedding of this graph: {fault}")
    return layout


@with_progress
def drawing_around(
    obstruction: Obstruction,
    *,
    obstruction_only: bool,
    effort: float = 1,
    seed: Seed = 0,
    timeout: float | None = None,
) -> BookDrawing:
    """Do the work of `Obstruction.drawing`."""
    work = replace(effort_for(effort=effort, seed=seed, timeout=timeout), fills_time=False)
    sketch = obstruction._sketch
    G = graph_of(sketch.nodes, sketch.pages, directed=sketch.directed)
    sketch.attributes.apply_to(G)
    if obstruction_only and obstruction.edges:
        G = G.edge_subgraph(obstruction.edges)
    # An obstruction from an older release knows only the constraints that it rests on.
    asked = [rule for rule in sketch.constraints or obstruction.constraints if is_about(rule, G)]
    drawable = [rule for rule in asked if type(rule).__name__ in BASIC]
    blamed = set(map(id, obstruction.constraints))
    to_blame = [rule for rule in drawable if id(rule) in blamed]
    innocent = [rule for rule in drawable if id(rule) not in blamed]
    # Constraints that contradict each other leave no drawing at all, so fewer are tried then.
    for heeded in drawable, to_blame, innocent:
        with suppress(InvalidInput):
            drawing = drawing_of(sketch.problem(G, heeded, Deadline()), work)
            break
    else:
        drawing, heeded = drawing_of(sketch.problem(G, (), Deadline()), work), []
    heeded_ids = set(map(id, heeded))
    if left_out := [rule for rule in asked if id(rule) not in heeded_ids]:
        logger.warning(
            "the picture does not heed the constraint(s) %s: it takes only %s, and only if some "
            "drawing meets them",
            listing(left_out, most=5),
            ", ".join(BASIC),
        )
    return replace(drawing, obstruction=obstruction)
