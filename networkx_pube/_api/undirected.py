"""The twins, for undirected graphs, of the upward functions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .._answers.results import BookDrawing, BookEmbedding, Obstruction
from .._base.deadline import Deadline
from .._drawing.geometry.frame import Frame
from .._drawing.styling.keywords import Align
from .._input.constraints import Constraints
from .._input.graph import require_kind
from .._input.groups import Groups
from .._input.options import Seed
from .._input.page_labels import Pages
from .._input.partition import Node, Partition
from .._input.problem import Problem
from .answering import check_problem, find_embedding, is_embeddable, spine_positions
from .backend import deadline_for
from .drawing import draw_graph, effort_for
from .enumeration import embeddings_of
from .thickness import Kind, on_fewest_pages


def check_book_embedding(
    G: nx.Graph,
    partition: Partition = "page",
    counterexample: bool = False,
    *,
    pages: Pages = None,
    queues: Pages = None,
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
    method: str = "auto",
    timeout: float | None = None,
    backend: str | None = None,
) -> tuple[bool, BookEmbedding | Obstruction]:
    """Look for an order of an undirected graph in which no two edges of one page cross.

    Parameters
    ----------
    G : Graph or MultiGraph
        An edge may be named either way round, and a loop fits on any page.
    partition : str, mapping, sequence, function or None
        The page of each edge. Give an edge attribute's name, a mapping from edge to page or from
        page to its edges, one collection of edges a page, or a function of ``(u, v, data)``. A page
        of None is left to the solver, and ``partition=None`` leaves them all.
    counterexample : bool
        Whether to make the obstruction minimal, so that each of its edges is needed.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"``, or one of `methods`, which must then cover the graph.
    timeout : float, optional
        Seconds for the whole call.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    answer : bool
        Whether there is an embedding.
    certificate : BookEmbedding or Obstruction
        The embedding, or why there is none.

    Raises
    ------
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong, or the method does not cover the graph.
    nx.NetworkXNotImplemented
        If G is directed.

    See Also
    --------
    book_embedding : The same, but a "no" is raised.
    check_upward_book_embedding : For digraphs.
    write_proof : A proof of a "no" that others can check.

    Notes
    -----
    The answer is exact, and an embedding is verified before it is returned. One page fits just the
    outerplanar graphs, and two free pages just the subgraphs of planar Hamiltonian graphs [1]_. The
    second question is NP-complete, but on most large graphs it takes no longer than
    ``nx.check_planarity``. Four pages fit every planar graph [2]_, and five are found in linear
    time. Other cases need a search that is exponential at worst; even one queue is NP-complete
    [3]_.

    References
    ----------
    .. [1] F. Bernhart and P. C. Kainen, "The Book Thickness of a Graph", Journal of Combinatorial
       Theory B 27(3), 1979.
    .. [2] M. Yannakakis, "Embedding Planar Graphs in Four Pages", Journal of Computer and System
       Sciences 38(1), 1989.
    .. [3] L. S. Heath and A. L. Rosenberg, "Laying Out Graphs Using Queues", SIAM Journal on
       Computing 21(5), 1992. https://doi.org/10.1137/0221055

    Examples
    --------
    >>> pube.check_book_embedding(nx.complete_graph(5), None)
    (False, <Obstruction 'nonplanar' of 10 edges>)
    """
    require_kind(G, directed=False, twin="check_upward_book_embedding")
    deadline = deadline_for(timeout)
    problem = Problem(
        G, partition, deadline, pages=pages, queues=queues, order=order, constraints=constraints
    )
    return check_problem(problem, method=method, deadline=deadline, counterexample=counterexample)


def is_book_embeddable(
    G: nx.Graph,
    partition: Partition = "page",
    *,
    pages: Pages = None,
    queues: Pages = None,
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
    method: str = "auto",
    timeout: float | None = None,
    backend: str | None = None,
) -> bool:
    """Whether an undirected graph has a book embedding.

    Parameters
    ----------
    G : Graph or MultiGraph
        An edge may be named either way round, and a loop fits on any page.
    partition : str, mapping, sequence, function or None
        The page of each edge. Give an edge attribute's name, a mapping from edge to page or from
        page to its edges, one collection of edges a page, or a function of ``(u, v, data)``. A page
        of None is left to the solver, and ``partition=None`` leaves them all.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"``, or one of `methods`, which must then cover the graph.
    timeout : float, optional
        Seconds for the whole call.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    bool
        Whether there is an embedding.

    Raises
    ------
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong, or the method does not cover the graph.
    nx.NetworkXNotImplemented
        If G is directed.

    See Also
    --------
    check_book_embedding : The answer with its embedding or its obstruction.
    is_upward_book_embeddable : For digraphs.

    Notes
    -----
    The answer is exact, and an embedding is verified before it is returned. Two free pages ask for
    a planar Hamiltonian supergraph [1]_, so the worst case is exponential. `check_book_embedding`
    gives the cost of the easier cases.

    References
    ----------
    .. [1] F. Bernhart and P. C. Kainen, "The Book Thickness of a Graph", Journal of Combinatorial
       Theory B 27(3), 1979.

    Examples
    --------
    >>> pube.is_book_embeddable(nx.grid_2d_graph(4, 4), None, queues=1)
    True
    """
    require_kind(G, directed=False, twin="is_upward_book_embeddable")
    deadline = deadline_for(timeout)
    problem = Problem(
        G, partition, deadline, pages=pages, queues=queues, order=order, constraints=constraints
    )
    return is_embeddable(problem, method=method, deadline=deadline)


def book_embedding(
    G: nx.Graph,
    partition: Partition = "page",
    *,
    pages: Pages = None,
    queues: Pages = None,
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
    method: str = "auto",
    timeout: float | None = None,
    backend: str | None = None,
) -> BookEmbedding:
    """Return a book embedding, or raise ``NotEmbeddable``.

    Parameters
    ----------
    G : Graph or MultiGraph
        An edge may be named either way round, and a loop fits on any page.
    partition : str, mapping, sequence, function or None
        The page of each edge. Give an edge attribute's name, a mapping from edge to page or from
        page to its edges, one collection of edges a page, or a function of ``(u, v, data)``. A page
        of None is left to the solver, and ``partition=None`` leaves them all.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"``, or one of `methods`, which must then cover the graph.
    timeout : float, optional
        Seconds for the whole call.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    BookEmbedding
        The order of the nodes, and the page of each edge.

    Raises
    ------
    NotEmbeddable
        If there is none. Its ``obstruction`` says why.
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong, or the method does not cover the graph.
    nx.NetworkXNotImplemented
        If G is directed.

    See Also
    --------
    check_book_embedding : The same, but a "no" is returned.
    book_drawing : Few crossings, for a graph that does not fit.
    upward_book_embedding : For digraphs.

    Notes
    -----
    The answer is exact, and an embedding is verified before it is returned. Two free pages ask for
    a planar Hamiltonian supergraph [1]_, so the worst case is exponential. `check_book_embedding`
    gives the cost of the easier cases.

    References
    ----------
    .. [1] F. Bernhart and P. C. Kainen, "The Book Thickness of a Graph", Journal of Combinatorial
       Theory B 27(3), 1979.

    Examples
    --------
    >>> book = pube.book_embedding(nx.complete_graph(4), None)
    >>> book.pages[0, 3] == book.pages[3, 0]
    True
    """
    require_kind(G, directed=False, twin="upward_book_embedding")
    deadline = deadline_for(timeout)
    problem = Problem(
        G, partition, deadline, pages=pages, queues=queues, order=order, constraints=constraints
    )
    return find_embedding(problem, method=method, deadline=deadline)


def book_layout(
    G: nx.Graph,
    partition: Partition = "page",
    align: Align = "vertical",
    scale: float = 1,
    center: Sequence[float] | None = None,
    *,
    pages: Pages = None,
    queues: Pages = None,
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
    method: str = "auto",
    timeout: float | None = None,
    allow_crossings: bool = False,
    backend: str | None = None,
) -> dict[Node, NDArray[np.float64]]:
    """Return the position of each node on the spine of an embedding, or raise ``NotEmbeddable``.

    Parameters
    ----------
    G : Graph or MultiGraph
        An edge may be named either way round, and a loop fits on any page.
    partition : str, mapping, sequence, function or None
        The page of each edge. Give an edge attribute's name, a mapping from edge to page or from
        page to its edges, one collection of edges a page, or a function of ``(u, v, data)``. A page
        of None is left to the solver, and ``partition=None`` leaves them all.
    align : "vertical", "horizontal" or "circular"
        Whether the spine runs up, to the right, or in a circle.
    scale : float
        How far the positions reach to each side of `center`.
    center : pair of numbers, optional
        By default the origin.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    order : sequence of nodes, optional
        A prescribed spine order, from bottom to top.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    method : str
        ``"auto"``, or one of `methods`, which must then cover the graph.
    timeout : float, optional
        Seconds for the whole call.
    allow_crossings : bool
        Whether to give the positions of `book_drawing`, which never fails.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    dict
        The position of each node.

    Raises
    ------
    NotEmbeddable
        If there is none. Its ``obstruction`` says why.
    Undecided
        If time runs out.
    InvalidInput
        If an argument is wrong, or the method does not cover the graph.
    nx.NetworkXNotImplemented
        If G is directed.

    See Also
    --------
    book_embedding : The order and the pages.
    circular_layout : Positions on a circle, for any graph.
    upward_book_layout : For digraphs.

    Notes
    -----
    The cost is that of `book_embedding`, or with `allow_crossings` that of `book_drawing`. Two free
    pages ask for a planar Hamiltonian supergraph [1]_, so the first is exponential at worst.

    References
    ----------
    .. [1] F. Bernhart and P. C. Kainen, "The Book Thickness of a Graph", Journal of Combinatorial
       Theory B 27(3), 1979.

    Examples
    --------
    >>> pube.book_layout(nx.path_graph(2), None)
    {0: array([ 0., -1.]), 1: array([0., 1.])}
    """
    require_kind(G, directed=False, twin="upward_book_layout")
    return spine_positions(
        G,
        partition,
        frame=Frame(align=align, scale=scale, center=center, is_spine=True),
        method=method,
        timeout=timeout,
        allow_crossings=allow_crossings,
        pages=pages,
        queues=queues,
        order=order,
        constraints=constraints,
    )


def all_book_embeddings(
    G: nx.Graph,
    partition: Partition = "page",
    *,
    pages: Pages = None,
    queues: Pages = None,
    constraints: Constraints = None,
    backend: str | None = None,
) -> Iterator[BookEmbedding]:
    """Yield one embedding of an undirected graph for each valid order.

    An order that is turned or reflected counts as another. `First` and `Before` rule those out.

    Parameters
    ----------
    G : Graph or MultiGraph
        An edge may be named either way round, and a loop fits on any page.
    partition : str, mapping, sequence, function or None
        The page of each edge. Give an edge attribute's name, a mapping from edge to page or from
        page to its edges, one collection of edges a page, or a function of ``(u, v, data)``. A page
        of None is left to the solver, and ``partition=None`` leaves them all.
    pages : int or sequence, optional
        How many pages there are, or their labels in order. Two, unless the labels need more.
    queues : int or sequence, optional
        How many further pages are queues, or their labels. There edges may cross, but not nest.
        `pages` may then be 0, and by default is as few as the labels need.
    constraints : iterable of constraints, optional
        What else must hold: `Before`, `First`, `Last`, `Together`, `OnPages`, `SamePage`,
        `DifferentPages`, `Not`, `AnyOf`.
    backend : str, optional
        As in NetworkX. Ours is ``"pube"``, which is also the default.

    Returns
    -------
    iterator over BookEmbedding
        It is lazy, and is empty for a "no".

    Raises
    ------
    InvalidInput
        If an argument is wrong.
    nx.NetworkXNotImplemented
        If G is directed.

    See Also
    --------
    book_embedding : One embedding, far more quickly.
    all_upward_book_embeddings : For digraphs.

    Notes
    -----
    The search extends only those beginnings of an order that can be completed, so the time between
    two orders is that of some decisions. There may be exponentially many orders. Even one decision
    is exponential at worst, since two free pages ask for a planar Hamiltonian supergraph [1]_.

    References
    ----------
    .. [1] F. Bernhart and P. C. Kainen, "The Book Thickness of a Graph", Journal of Combinatorial
       Theory B 27(3), 1979.

    Examples
    --------
    >>> len(list(pube.all_book_embeddings(nx.cycle_graph(4), None, pages=1)))
    8
    """
    require_kind(G, directed=False, twin="all_upward_book_embeddings")
    return embeddings_of(
        Problem(G, partition, Deadline(), pages=pages, queues=queues, constraints=constraints)
    )


def book_drawing(
    G: nx.Graph,
    partition: Partition = "page",
    *,
    pages: Pages = None,
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
    groups: Groups = None,
    start: BookEmbedding | None = None,
    effort: float = 1,
    seed: Seed = 0,
    timeout: float | None = None,
    backend: str | None = None,
) -> BookDrawing:
    """Find an order and pages with as few crossings as possible. There is never a "no".

    Given pages and a given order are kept, and an edge without a page is free. The result is the
    best found, unless it says that it is `optimal`.

    Parameters
    ----------
    G : Graph or MultiGraph
        An edge may be named either way round, and a loop fits on any page.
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
        becomes one stretch of the spine. A node may have no group, but not two.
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
        If G is directed.

    See Also
    --------
    book_embedding : No crossing, or the reason why not.
    draw_arcs, write_drawing : A picture of the result.
    upward_book_drawing : For digraphs.

    Notes
    -----
    The fewest crossings are NP-hard to find; [1]_ compares heuristics. Each piece of the graph
    first goes to the exact methods, for a limited work, and is then annealed from coarse to fine.
    The work grows with the number of edges, and on large graphs with its square root: about a
    second for 1,000 edges. Among drawings that are as good, the search takes few pages and short
    arcs.

    References
    ----------
    .. [1] J. Klawitter, T. Mchedlidze and M. Nöllenburg, "Experimental Evaluation of Book Drawing
       Algorithms", Graph Drawing 2017.

    Examples
    --------
    >>> pube.book_drawing(nx.petersen_graph()).crossings
    2

    On one page, with each side of the karate club in one stretch:

    >>> club = nx.karate_club_graph()
    >>> order = pube.book_drawing(club, pages=1, groups="club").order
    >>> len({club.nodes[v]["club"] for v in order[:17]})
    1
    """
    require_kind(G, directed=False, twin="upward_book_drawing")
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


def book_thickness(
    G: nx.Graph,
    timeout: float | None = None,
    *,
    kind: Kind = "stack",
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
    backend: str | None = None,
) -> int:
    """Return the fewest pages of a book embedding; 0 without edges.

    Parameters
    ----------
    G : Graph or MultiGraph
        An edge may be named either way round, and a loop fits on any page.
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
        If no number of pages meets the constraints.
    Undecided
        If time runs out. It has the proved bounds ``lower`` and ``upper``, and the ``best``
        embedding.
    KeyboardInterrupt
        After Ctrl-C it has the same three attributes, once the search has begun.
    InvalidInput
        If an argument is wrong.
    nx.NetworkXNotImplemented
        If G is directed.

    See Also
    --------
    minimum_book_embedding : An embedding on that many pages.
    upward_book_thickness : For digraphs.

    Notes
    -----
    This is the stack number [1]_, or the queue number [2]_. The result is exact. Annealing lowers
    an upper bound while SAT raises a lower one, until they meet. That is exponential at worst: to
    prove that three or more pages will not do can be hard at 30 nodes. With a `timeout`, both
    bounds are kept on the exception.

    References
    ----------
    .. [1] F. Bernhart and P. C. Kainen, "The Book Thickness of a Graph", Journal of Combinatorial
       Theory B 27(3), 1979.
    .. [2] L. S. Heath and A. L. Rosenberg, "Laying Out Graphs Using Queues", SIAM Journal on
       Computing 21(5), 1992. https://doi.org/10.1137/0221055

    Examples
    --------
    >>> G = nx.complete_graph(7)
    >>> pube.book_thickness(G), pube.book_thickness(G, kind="queue")
    (4, 3)
    """
    require_kind(G, directed=False, twin="upward_book_thickness")
    book = on_fewest_pages(G, timeout=timeout, kind=kind, order=order, constraints=constraints)
    return len(set(book.pages.values()))


def minimum_book_embedding(
    G: nx.Graph,
    timeout: float | None = None,
    *,
    kind: Kind = "stack",
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
    backend: str | None = None,
) -> BookEmbedding:
    """Return a book embedding in the fewest pages.

    Parameters
    ----------
    G : Graph or MultiGraph
        An edge may be named either way round, and a loop fits on any page.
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
        If no number of pages meets the constraints.
    Undecided
        If time runs out. It has the proved bounds ``lower`` and ``upper``, and the ``best``
        embedding.
    KeyboardInterrupt
        After Ctrl-C it has the same three attributes, once the search has begun.
    InvalidInput
        If an argument is wrong.
    nx.NetworkXNotImplemented
        If G is directed.

    See Also
    --------
    book_thickness : Just the number of pages.
    minimum_upward_book_embedding : For digraphs.

    Notes
    -----
    The number of pages is the stack number [1]_, or the queue number [2]_. The result is exact.
    Annealing lowers an upper bound while SAT raises a lower one, until they meet. That is
    exponential at worst: to prove that three or more pages will not do can be hard at 30 nodes.
    With a `timeout`, both bounds are kept on the exception.

    References
    ----------
    .. [1] F. Bernhart and P. C. Kainen, "The Book Thickness of a Graph", Journal of Combinatorial
       Theory B 27(3), 1979.
    .. [2] L. S. Heath and A. L. Rosenberg, "Laying Out Graphs Using Queues", SIAM Journal on
       Computing 21(5), 1992. https://doi.org/10.1137/0221055

    Examples
    --------
    >>> pube.minimum_book_embedding(nx.petersen_graph()).page_labels
    (0, 1, 2)
    """
    require_kind(G, directed=False, twin="minimum_upward_book_embedding")
    return on_fewest_pages(G, timeout=timeout, kind=kind, order=order, constraints=constraints)
