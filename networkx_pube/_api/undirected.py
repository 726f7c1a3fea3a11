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
    """Look for an order in which no two edges of one page cross.

    As `check_upward_book_embedding`, for a ``Graph`` or ``MultiGraph``.
    Any order of the nodes will do, a loop fits on any page, and there is no ``embedding=``.

    Examples
    --------
    >>> check_book_embedding(nx.complete_graph(5), None)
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
    """Whether G has a book embedding.

    As `is_upward_book_embeddable`, for a ``Graph`` or ``MultiGraph``.
    Any order of the nodes will do, a loop fits on any page, and there is no ``embedding=``.

    Examples
    --------
    >>> is_book_embeddable(nx.grid_2d_graph(4, 4), None, queues=1)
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

    As `upward_book_embedding`, for a ``Graph`` or ``MultiGraph``.
    Any order of the nodes will do, a loop fits on any page, and there is no ``embedding=``.

    Examples
    --------
    >>> book = book_embedding(nx.complete_graph(4), None)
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

    As `upward_book_layout`, for a ``Graph`` or ``MultiGraph``.
    Any order of the nodes will do, a loop fits on any page, and there is no ``embedding=``.

    Examples
    --------
    >>> book_layout(nx.path_graph(2), None)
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
    """Yield one embedding for each valid order.

    As `all_upward_book_embeddings`, for a ``Graph`` or ``MultiGraph``.
    An order that is turned or reflected counts as another; `First` and `Before` rule those out.

    Examples
    --------
    >>> len(list(all_book_embeddings(nx.cycle_graph(4), None, pages=1)))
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

    As `upward_book_drawing`, for a ``Graph`` or ``MultiGraph``.
    No edge is ``backward``.

    Examples
    --------
    >>> book_drawing(nx.petersen_graph()).crossings
    2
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

    As `upward_book_thickness`, for a ``Graph`` or ``MultiGraph``.
    A forest has the thickness 1.

    Examples
    --------
    >>> book_thickness(nx.complete_graph(7)), book_thickness(nx.complete_graph(7), kind="queue")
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

    As `minimum_upward_book_embedding`, for a ``Graph`` or ``MultiGraph``.

    Examples
    --------
    >>> minimum_book_embedding(nx.petersen_graph()).page_labels
    (0, 1, 2)
    """
    require_kind(G, directed=False, twin="minimum_upward_book_embedding")
    return on_fewest_pages(G, timeout=timeout, kind=kind, order=order, constraints=constraints)
