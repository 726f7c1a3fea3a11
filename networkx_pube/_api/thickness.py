"""The fewest pages for a DAG, in any order or in a given one."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import replace
from itertools import chain, islice
from typing import Literal

import networkx as nx

from .._answers.results import BookEmbedding, NotEmbeddable, book_of, obstruction_of
from .._base.deadline import Deadline
from .._base.errors import InvalidInput, Undecided
from .._base.text import fewest_pages_noun
from .._deciding.decide import downward_edge_or_cycle
from .._input.constraints import Constraints, as_constraints, pages_named_in
from .._input.graph import require_kind
from .._input.page_labels import default_labels, meaning_of, queue_labels
from .._input.partition import Node
from .._input.problem import Problem
from .._numbered.rules import renumber_rules
from .._optimising.constrained_thickness import ConstrainedThickness
from .._optimising.thickness import Thickness
from .backend import deadline_for

Kind = Literal["stack", "queue"]


def upward_book_thickness(
    G: nx.DiGraph,
    timeout: float | None = None,
    *,
    kind: Kind = "stack",
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
    backend: str | None = None,
) -> int:
    """Return the fewest pages of an upward book embedding of a DAG; 0 if it has no edges.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
        A cycle or a loop is a "no".
    timeout : float, optional
        Seconds for the whole call.
    kind : "stack" or "queue"
        Of all pages. With queues this is the queue number.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    int
        The number of pages.

    Raises
    ------
    NotEmbeddable
        If G has a directed cycle, an edge points down the order, or the constraints cannot be met.
    Undecided
        If time runs out. It has the proved bounds ``lower`` and ``upper``, and the ``best``
        embedding.
    KeyboardInterrupt
        After Ctrl-C it has the same three attributes, once the search has begun.
    InvalidInput
        If an argument is wrong.
    nx.NetworkXNotImplemented
        If G is undirected.

    See Also
    --------
    minimum_upward_book_embedding : An embedding on that many pages.
    book_thickness : For undirected graphs.

    Notes
    -----
    This is the stack number of a DAG, or its queue number [1]_. The result is exact. Annealing
    lowers an upper bound while SAT raises a lower one, until they meet. That is exponential at
    worst: to prove that three or more pages will not do can be hard at 30 nodes. With a `timeout`,
    both bounds are kept on the exception.

    References
    ----------
    .. [1] L. S. Heath, S. V. Pemmaraju and A. N. Trenk, "Stack and Queue Layouts of Directed
       Acyclic Graphs: Part I", SIAM Journal on Computing 28(4), 1999.

    Examples
    --------
    >>> pube.upward_book_thickness(nx.DiGraph(nx.complete_graph(6).edges))
    3
    """
    require_kind(G, directed=True, twin="book_thickness")
    book = on_fewest_pages(G, timeout=timeout, kind=kind, order=order, constraints=constraints)
    return len(set(book.pages.values()))


def minimum_upward_book_embedding(
    G: nx.DiGraph,
    timeout: float | None = None,
    *,
    kind: Kind = "stack",
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
    backend: str | None = None,
) -> BookEmbedding:
    """Return an upward book embedding in the fewest pages.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
        A cycle or a loop is a "no".
    timeout : float, optional
        Seconds for the whole call.
    kind : "stack" or "queue"
        Of all pages. With queues this is the queue number.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    BookEmbedding
        An embedding that uses as many pages as the thickness says.

    Raises
    ------
    NotEmbeddable
        If G has a directed cycle, an edge points down the order, or the constraints cannot be met.
    Undecided
        If time runs out. It has the proved bounds ``lower`` and ``upper``, and the ``best``
        embedding.
    KeyboardInterrupt
        After Ctrl-C it has the same three attributes, once the search has begun.
    InvalidInput
        If an argument is wrong.
    nx.NetworkXNotImplemented
        If G is undirected.

    See Also
    --------
    upward_book_thickness : Just the number of pages.
    minimum_book_embedding : For undirected graphs.

    Notes
    -----
    The number of pages is the stack number of the DAG, or its queue number [1]_. The result is
    exact. Annealing lowers an upper bound while SAT raises a lower one, until they meet. That is
    exponential at worst: to prove that three or more pages will not do can be hard at 30 nodes.
    With a `timeout`, both bounds are kept on the exception.

    References
    ----------
    .. [1] L. S. Heath, S. V. Pemmaraju and A. N. Trenk, "Stack and Queue Layouts of Directed
       Acyclic Graphs: Part I", SIAM Journal on Computing 28(4), 1999.

    Examples
    --------
    >>> pube.minimum_upward_book_embedding(nx.DiGraph(nx.complete_graph(4).edges)).page_labels
    ('L', 'R')
    """
    require_kind(G, directed=True, twin="minimum_book_embedding")
    return on_fewest_pages(G, timeout=timeout, kind=kind, order=order, constraints=constraints)


def on_fewest_pages(
    G: nx.Graph,
    *,
    timeout: float | None,
    kind: str,
    order: Iterable[Node] | None,
    constraints: Constraints,
) -> BookEmbedding:
    """Do the work of `minimum_upward_book_embedding`, for a graph of either kind."""
    if kind not in ("stack", "queue"):
        raise InvalidInput(f"kind must be 'stack' or 'queue', not {kind!r}")
    deadline, constraints = deadline_for(timeout), as_constraints(constraints)
    names = pages_named_in(constraints)
    labels = _labels(names, count=len(names) + 2, are_queues=kind == "queue")
    stacks, queues = ([], labels) if kind == "queue" else (labels, [])
    # The linear steps run to their end, so that there are always bounds to report.
    problem = Problem(
        G, None, Deadline(), pages=stacks, queues=queues, order=order, constraints=constraints
    )
    if (refutation := downward_edge_or_cycle(problem.instance)) is not None:
        raise NotEmbeddable(obstruction_of(problem, refutation))
    search = _search_for(problem, names)
    try:
        if (refutation := search.run(deadline)) is not None:
            raise NotEmbeddable(obstruction_of(problem, refutation, question="thickness"))
    except (Undecided, KeyboardInterrupt) as error:
        lower, best = search.lower, _best_so_far(problem, search, names)
        upper = None if best is None else len(set(best.pages.values()))
        bounds = f"from {lower} to {upper}" if upper else f"at least {lower}"
        sentence = f"the {fewest_pages_noun(kind)} is {bounds}"
        if isinstance(error, KeyboardInterrupt):
            vars(error).update(lower=lower, upper=upper, best=best)
            error.add_note(sentence)
            raise
        if upper is None or lower < upper:
            undecided = Undecided(f"{error}; {sentence}")
            undecided.lower, undecided.upper, undecided.best = lower, upper, best
            raise undecided from None
    book = _best_so_far(problem, search, names)
    assert book is not None
    return book


def _search_for(
    problem: Problem, names: dict[Hashable, Hashable]
) -> Thickness | ConstrainedThickness:
    """Return the search that suits the problem. The pages in `names` get the lowest numbers."""
    if not problem.constraints:
        return Thickness(problem.instance)
    rank = {meaning: page for page, meaning in enumerate(names)}
    pages = [rank.get(meaning_of(label)) for label in problem.page_labels]
    rules = renumber_rules(problem.instance.constraints, pages=pages.__getitem__)
    return ConstrainedThickness(replace(problem.instance, constraints=rules), names=len(names))


def _labels(names: dict[Hashable, Hashable], *, count: int, are_queues: bool) -> list[Hashable]:
    """Return at least `count` labels: those that constraints name, and then the usual ones."""
    defaults = queue_labels(names, count) if are_queues else default_labels(count)
    usual = (label for label in chain(defaults, range(2 * count)) if label not in names)
    return list(islice(chain(names.values(), usual), max(count, len(names))))


def _best_so_far(
    problem: Problem, search: Thickness | ConstrainedThickness, names: dict[Hashable, Hashable]
) -> BookEmbedding | None:
    """Return the search's best embedding in the user's names, if it has one yet."""
    if (layout := search.embedding()) is None:
        return None
    are_queues = bool(problem.queue_labels)
    problem.page_labels = _labels(names, count=layout.page_count, are_queues=are_queues)
    problem.usable_labels = problem.page_labels
    problem.queue_labels = problem.page_labels if are_queues else []
    return book_of(problem, layout, search.method)
