"""Lists all embeddings of a digraph, one for each valid order."""

from __future__ import annotations

from collections.abc import Iterator

import networkx as nx

from .._answers.results import BookEmbedding, book_of
from .._base.deadline import Deadline
from .._deciding.enumeration import all_layouts
from .._input.constraints import Constraints
from .._input.graph import require_kind
from .._input.page_labels import Pages
from .._input.partition import Partition
from .._input.problem import Problem


def all_upward_book_embeddings(
    G: nx.DiGraph,
    partition: Partition = "page",
    *,
    pages: Pages = None,
    queues: Pages = None,
    constraints: Constraints = None,
    backend: str | None = None,
) -> Iterator[BookEmbedding]:
    """Yield one embedding for each valid order, with free pages chosen in one valid way.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
        A cycle or a loop is a "no".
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
        If G is undirected.

    See Also
    --------
    upward_book_embedding : One embedding, far more quickly.
    all_book_embeddings : For undirected graphs.

    Notes
    -----
    The search extends only those beginnings of an order that can be completed, so the time between
    two orders is that of some decisions. There may be exponentially many orders, and even one
    decision is exponential at worst [1]_.

    References
    ----------
    .. [1] G. Da Lozzo, F. Frati and I. Rutter, "Upward Book Embeddings of Partitioned Digraphs",
       SoCG 2026. https://doi.org/10.4230/LIPIcs.SoCG.2026.36

    Examples
    --------
    >>> G = nx.DiGraph([("s", "a"), ("s", "b")])
    >>> sorted(book.order for book in pube.all_upward_book_embeddings(G, [G.edges]))
    [('s', 'a', 'b'), ('s', 'b', 'a')]
    """
    require_kind(G, directed=True, twin="all_book_embeddings")
    return embeddings_of(
        Problem(G, partition, Deadline(), pages=pages, queues=queues, constraints=constraints)
    )


def embeddings_of(problem: Problem) -> Iterator[BookEmbedding]:
    return (book_of(problem, layout, "enumeration") for layout in all_layouts(problem.instance))
