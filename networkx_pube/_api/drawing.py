"""A drawing of any digraph, with few crossings."""

from __future__ import annotations

import logging
import math
from collections.abc import Iterable
from contextlib import suppress
from numbers import Integral

import networkx as nx

from .._answers.results import BookDrawing, BookEmbedding, Obstruction, kind_of, named
from .._base.deadline import Deadline
from .._base.errors import InvalidInput, is_number
from .._input.constraints import Constraints, is_about
from .._input.graph import require_kind
from .._input.page_labels import Pages
from .._input.partition import Node, Partition
from .._input.problem import Problem, graph_of
from .._numbered.instance import Solution, listing
from .._numbered.rules import PLAIN, is_plain
from .._optimising.crossings import fewest_crossings
from .._optimising.effort import Effort
from .backend import deadline_for

logger = logging.getLogger(__name__)


def upward_book_drawing(
    G: nx.DiGraph,
    partition: Partition = "page",
    *,
    pages: Pages = None,
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
    effort: float = 1,
    seed: int = 0,
    timeout: float | None = None,
) -> BookDrawing:
    """An order and pages with the fewest crossings that can be found. There is never a "no".

    Given pages and a given order are kept, and an edge without a page is free. A cyclic graph gets
    a few edges that point down. The result is the best found, unless it says that it is `optimal`.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
    partition : str, mapping, sequence, function or None
        The page of each edge: an edge attribute's name, a mapping from edge to page, one collection
        of edges a page, or a function of ``(u, v, data)``. A page of None is left to the solver,
        and ``partition=None`` leaves them all.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    constraints : iterable of Before, First, Last and OnPages, optional
    effort : float
        Scales the work that is done without a timeout.
    seed : int
        Without a timeout, the same seed gives the same result.
    timeout : float, optional
        Seconds that the search may use in place of a fixed amount of work. It then returns its
        best.

    Returns
    -------
    BookDrawing

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    Examples
    --------
    >>> drawing = upward_book_drawing(nx.DiGraph(nx.complete_graph(6).edges))
    >>> drawing.crossings, drawing.optimal
    (3, True)
    """
    require_kind(G, True, "book_drawing")
    asked = effort_for(deadline_for(timeout), effort, seed, timeout is not None)
    return drawing_of(problem_to_draw(G, partition, pages, order, constraints), asked)


def problem_to_draw(
    G: nx.Graph,
    partition: Partition = "page",
    pages: Pages = None,
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
) -> Problem:
    """Reading it has no deadline, since a drawing is returned whatever the timeout."""
    return Problem(
        G, partition, Deadline(), pages, order, missing_is_free=True, constraints=constraints
    )


def effort_for(
    deadline: Deadline, effort: float = 1, seed: int = 0, fills_time: bool = False
) -> Effort:
    if not is_number(effort, 1e-6, 1e6):
        raise InvalidInput(f"effort must be a positive number, up to a million, not {effort!r}")
    if not isinstance(seed, Integral):
        raise InvalidInput(f"seed must be a whole number, not {seed!r}")
    fills_time = fills_time and deadline.remaining < math.inf
    return Effort(deadline, float(effort), int(seed) % 2**63, fills_time)


def drawing_of(problem: Problem, effort: Effort, known: BookEmbedding | None = None) -> BookDrawing:
    """`known` is an embedding of the same problem."""
    for rule in problem.instance.constraints:
        if not is_plain(rule):
            raise InvalidInput(
                f"a drawing cannot take {rule[-1].kind}; it takes {', '.join(PLAIN)}"
            )
    start = None
    if known is not None:
        number = {label: page for page, label in enumerate(problem.page_labels)}
        given = zip(problem.edges, problem.labels, problem.unmerged.pages)
        pages = [number[known.pages[edge]] if x is None else page for edge, x, page in given]
        start = Solution(problem.numbered(known.order), pages)
    solution, crossings, lower, backward = fewest_crossings(problem.unmerged, effort, start)
    return BookDrawing(
        *named(problem, solution.order, solution.pages or ()),
        tuple(problem.page_labels),
        crossings,
        lower,
        tuple(problem.edges[e] for e in backward),
        problem.attributes(),
        *kind_of(problem),
    )


def drawing_around(obstruction: Obstruction, effort: Effort, alone: bool = False) -> BookDrawing:
    """Of the graph that has this obstruction, or of the obstruction `alone`."""
    sketch = obstruction._sketch
    G = graph_of(sketch.nodes, sketch.pages, sketch.directed)
    sketch.attributes.apply_to(G)
    if alone and obstruction.edges:
        G = G.edge_subgraph(obstruction.edges)
    # An obstruction from an older release knows only the constraints that it rests on.
    asked = [x for x in sketch.constraints or obstruction.constraints if is_about(x, G)]
    drawable = [x for x in asked if type(x).__name__ in PLAIN]
    blamed = set(map(id, obstruction.constraints))
    to_blame = [x for x in drawable if id(x) in blamed]
    innocent = [x for x in drawable if id(x) not in blamed]
    # Constraints that contradict each other leave no drawing at all, so fewer are tried then.
    for heeded in drawable, to_blame, innocent:
        with suppress(InvalidInput):
            drawing = drawing_of(sketch.problem(G, heeded, Deadline()), effort)
            break
    else:
        drawing, heeded = drawing_of(sketch.problem(G, (), Deadline()), effort), []
    heeded_ids = set(map(id, heeded))
    if left_out := [x for x in asked if id(x) not in heeded_ids]:
        logger.warning(
            "the picture does not heed the constraint(s) %s: it takes only %s, and only if some "
            "drawing meets them",
            listing(left_out, 5),
            ", ".join(PLAIN),
        )
    return drawing
