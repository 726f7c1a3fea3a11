"""The twins, for undirected graphs, of the upward functions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .._answers.results import BookDrawing, BookEmbedding, Obstruction
from .._base.deadline import Deadline
from .._drawing.frame import Align, Frame
from .._input.constraints import Constraints
from .._input.graph import require_kind
from .._input.page_labels import Pages
from .._input.partition import Node, Partition
from .._input.problem import Problem
from .answering import checked, embedded, is_embeddable, laid_out
from .backend import deadline_for
from .drawing import drawing_of, effort_for, problem_to_draw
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
) -> tuple[bool, BookEmbedding | Obstruction]:
    """Look for an order in which no two edges of one page cross.

    As `check_upward_book_embedding`, for a ``Graph`` or ``MultiGraph``.
    Any order of the nodes will do, a loop fits on any page, and there is no ``embedding=``.

    Examples
    --------
    >>> check_book_embedding(nx.complete_graph(5), None)
    (False, <Obstruction 'nonplanar' of 10 edges>)
    """
    require_kind(G, False, "check_upward_book_embedding")
    deadline = deadline_for(timeout)
    problem = Problem(G, partition, deadline, pages, order, constraints=constraints, queues=queues)
    return checked(problem, method, deadline, counterexample)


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
) -> bool:
    """Whether G has a book embedding.

    As `is_upward_book_embeddable`, for a ``Graph`` or ``MultiGraph``.
    Any order of the nodes will do, a loop fits on any page, and there is no ``embedding=``.

    Examples
    --------
    >>> is_book_embeddable(nx.grid_2d_graph(4, 4), None, queues=1)
    True
    """
    require_kind(G, False, "is_upward_book_embeddable")
    deadline = deadline_for(timeout)
    problem = Problem(G, partition, deadline, pages, order, constraints=constraints, queues=queues)
    return is_embeddable(problem, method, deadline)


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
) -> BookEmbedding:
    """A book embedding, or ``NotEmbeddable``.

    As `upward_book_embedding`, for a ``Graph`` or ``MultiGraph``.
    Any order of the nodes will do, a loop fits on any page, and there is no ``embedding=``.

    Examples
    --------
    >>> book = book_embedding(nx.complete_graph(4), None)
    >>> book.pages[0, 3] == book.pages[3, 0]
    True
    """
    require_kind(G, False, "upward_book_embedding")
    deadline = deadline_for(timeout)
    problem = Problem(G, partition, deadline, pages, order, constraints=constraints, queues=queues)
    return embedded(problem, method, deadline)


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
) -> dict[Node, NDArray[np.float64]]:
    """Positions on a spine, or ``NotEmbeddable``.

    As `upward_book_layout`, for a ``Graph`` or ``MultiGraph``.
    Any order of the nodes will do, a loop fits on any page, and there is no ``embedding=``.

    Examples
    --------
    >>> book_layout(nx.path_graph(2), None)
    {0: array([ 0., -1.]), 1: array([0., 1.])}
    """
    require_kind(G, False, "upward_book_layout")
    options = {"pages": pages, "queues": queues, "order": order, "constraints": constraints}
    frame = Frame(align, scale, center, is_spine=True)
    return laid_out(G, partition, frame, options, method, timeout, allow_crossings)


def all_book_embeddings(
    G: nx.Graph,
    partition: Partition = "page",
    *,
    pages: Pages = None,
    queues: Pages = None,
    constraints: Constraints = None,
) -> Iterator[BookEmbedding]:
    """Lazily, one embedding for each valid order.

    As `all_upward_book_embeddings`, for a ``Graph`` or ``MultiGraph``.
    An order that is turned or reflected counts as another; `First` and `Before` rule those out.

    Examples
    --------
    >>> len(list(all_book_embeddings(nx.cycle_graph(4), None, pages=1)))
    8
    """
    require_kind(G, False, "all_upward_book_embeddings")
    return embeddings_of(
        Problem(G, partition, Deadline(), pages, constraints=constraints, queues=queues)
    )


def book_drawing(
    G: nx.Graph,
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

    As `upward_book_drawing`, for a ``Graph`` or ``MultiGraph``.
    No edge is ``backward``.

    Examples
    --------
    >>> book_drawing(nx.petersen_graph()).crossings
    2
    """
    require_kind(G, False, "upward_book_drawing")
    asked = effort_for(deadline_for(timeout), effort, seed, timeout is not None)
    return drawing_of(problem_to_draw(G, partition, pages, order, constraints), asked)


def book_thickness(
    G: nx.Graph,
    timeout: float | None = None,
    *,
    kind: Kind = "stack",
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
) -> int:
    """The fewest pages of a book embedding; 0 without edges.

    As `upward_book_thickness`, for a ``Graph`` or ``MultiGraph``.
    A forest has the thickness 1.

    Examples
    --------
    >>> book_thickness(nx.complete_graph(7)), book_thickness(nx.complete_graph(7), kind="queue")
    (4, 3)
    """
    require_kind(G, False, "upward_book_thickness")
    return len(set(on_fewest_pages(G, timeout, kind, order, constraints).pages.values()))


def minimum_book_embedding(
    G: nx.Graph,
    timeout: float | None = None,
    *,
    kind: Kind = "stack",
    order: Iterable[Node] | None = None,
    constraints: Constraints = None,
) -> BookEmbedding:
    """A book embedding in the fewest pages.

    As `minimum_upward_book_embedding`, for a ``Graph`` or ``MultiGraph``.

    Examples
    --------
    >>> minimum_book_embedding(nx.petersen_graph()).page_labels
    (0, 1, 2)
    """
    require_kind(G, False, "minimum_upward_book_embedding")
    return on_fewest_pages(G, timeout, kind, order, constraints)
