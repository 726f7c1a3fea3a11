"""From anything that can be drawn to its figure. What has no order yet is given one here."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

import networkx as nx

from .._answers.layout import UpwardPlanarLayout
from .._answers.results import BookDrawing, BookEmbedding, Obstruction
from .._base.errors import InvalidInput
from .._drawing.book import Book
from .._drawing.figure import Figure
from .._drawing.geometry.layout import book_figure, within_the_most_size
from .._drawing.geometry.overlay import can_lie_over, overlay
from .._drawing.geometry.planar import planar_figure
from .._drawing.styling.keywords import DEFAULTS, with_defaults
from .._drawing.styling.owners import EdgeOwners, Owners
from .._drawing.styling.styling import Styling
from .._drawing.styling.surface import FILE, Surface
from .._drawing.styling.view import view_of
from .._input.attributes import Attributes
from .._input.graph import advice_for
from .._input.options import require_align
from .._input.partition import Edge, Node
from .._input.ranks import read_ranks
from .._input.values import Columns
from .backend import with_progress
from .drawing import drawing_of, effort_for, problem_to_draw, sorted_by

Drawable: TypeAlias = BookEmbedding | BookDrawing | Obstruction | UpwardPlanarLayout | nx.Graph

_CAPTIONS = {
    "cycle": "a directed cycle",
    "order": "against the order",
    "nonplanar": "not planar",
    "constraints": "no embedding within the constraints",
}


def _book_for(result: BookEmbedding | BookDrawing) -> Book:
    """Return what the geometry needs to know of a result."""
    marked = result.obstruction if isinstance(result, BookDrawing) else None
    return Book(
        order=result.order,
        pages=dict(result.pages.items()),
        page_labels=result.page_labels,
        attributes=result._attributes,
        crossings=getattr(result, "crossings", 0),
        backward=set(getattr(result, "backward", ())),
        marked=set(marked.edges if marked else ()),
        reason=_CAPTIONS.get(marked.reason, "no embedding on their own") if marked else "",
        is_directed=result.directed,
        is_embedding=isinstance(result, BookEmbedding),
        queues={i for i, label in enumerate(result.page_labels) if label in result.queues},
    )


def figure_of(
    book: Drawable,
    *,
    surface: Surface = FILE,
    prefers_one_page: bool = False,
    under: Figure | None = None,
    **keywords: Any,
) -> Figure:
    """Return the geometry of anything that can be drawn, for the `keywords` of a picture.

    With `prefers_one_page`, a graph without pages gets one, and not two. `under` is the figure
    that the surface has already. A part of the same graph is laid over it.
    """
    options = with_defaults(keywords)
    view = view_of(options, surface)
    if not isinstance(book, Drawable):
        raise InvalidInput(
            "can draw a graph, BookEmbedding, BookDrawing, Obstruction or UpwardPlanarLayout, "
            f"not {advice_for(book)}"
        )
    _require_fit(book, options)
    nodes, edges = _owners_of(book)
    styling = Styling(options, nodes, edges, view)
    if isinstance(book, UpwardPlanarLayout):
        require_align(view.align, may_be_round=False)
        make = partial(planar_figure, book, styling)
        return within_the_most_size(make, view, len(book.positions))
    is_a_part = options["nodelist"] is not None or options["edgelist"] is not None
    if not (under and is_a_part and can_lie_over(under, nodes, edges, styling, view)):
        under = None
    if under and isinstance(book, nx.Graph) and options["order"] is None:
        return overlay(under, styling, view)
    result = _with_an_order(book, styling, options, prefers_one_page=prefers_one_page)
    if under and result.order == tuple(under.source[0].order):
        return overlay(under, styling, view)
    if styling.places:
        styling.places.require_order(result.order)
    make = partial(book_figure, _book_for(result), styling)
    return within_the_most_size(make, view, len(result.order))


def node_count_of(book: object) -> int:
    """Return how many nodes a graph or a result has, as far as that is at hand."""
    return len(book) if isinstance(book, nx.Graph) else len(getattr(book, "order", None) or ())


def _require_fit(book: Drawable, options: dict[str, Any]) -> None:
    """Refuse keywords that mean nothing for this kind of thing."""
    kind = type(book).__name__
    if options["obstruction_only"] and not isinstance(book, Obstruction):
        raise InvalidInput(f"obstruction_only needs an Obstruction, not a {kind}")
    for name in () if isinstance(book, nx.Graph) else ("partition", "pages", "order"):
        if type(options[name]) is not type(DEFAULTS[name]) or options[name] != DEFAULTS[name]:
            settled = "order of this {} is" if name == "order" else "pages of this {} are"
            raise InvalidInput(f"{name}= is for a graph; the {settled.format(kind)} settled")
    for name in ("pos", "group_labels") if isinstance(book, UpwardPlanarLayout) else ():
        if options[name] is not None and options[name] is not False:
            raise InvalidInput(f"{name}= needs a spine, which an {kind} does not have")


@with_progress
def _with_an_order(
    book: BookEmbedding | BookDrawing | Obstruction | nx.Graph,
    styling: Styling,
    options: dict[str, Any],
    *,
    prefers_one_page: bool,
) -> BookEmbedding | BookDrawing:
    """Search for an order and for pages, if there are none yet."""
    effort = replace(effort_for(seed=options["seed"]), wants_bound=False)
    if isinstance(book, Obstruction):
        return book.drawing(obstruction_only=options["obstruction_only"], seed=effort.seed)
    if not isinstance(book, nx.Graph):
        return book
    partition, pages, order = options["partition"], options["pages"], options["order"]
    problem = problem_to_draw(book, partition, pages=pages)
    if prefers_one_page and pages is None and not problem.given_labels:
        partition, pages = None, 1
        problem = problem_to_draw(book, partition, pages=pages)
    ranks = read_ranks(order, book, Columns.of_nodes(book))
    if order is None and styling.places:
        ranks = styling.places.of_node
    if ranks is not None:
        order = sorted_by(ranks, problem, effort, styling.group_of)
    if order is None:
        return drawing_of(problem, effort, group_of=styling.group_of)
    # In a given order, the groups only give colours.
    return drawing_of(problem_to_draw(book, partition, pages=pages, order=order), effort)


def _owners_of(book: Drawable) -> tuple[Owners, EdgeOwners]:
    """Return the nodes and the edges that the keywords speak of."""
    if isinstance(book, Obstruction):
        sketch = book._sketch
        return _saved_owners(sketch.attributes, sketch.nodes, sketch.pages, sketch.directed)
    if isinstance(book, UpwardPlanarLayout):
        pages = dict.fromkeys(book.routes)
        return _saved_owners(book._attributes, book.positions, pages, is_directed=True)
    if isinstance(book, BookEmbedding | BookDrawing):
        return _saved_owners(book._attributes, book.order, book.pages, book.directed)
    edges = EdgeOwners(book.edges, book.edges, is_directed=book.is_directed())
    return Owners(book.nodes, book.nodes, book.edges), edges


def _saved_owners(
    attributes: Attributes, nodes: Collection[Node], pages: Mapping[Edge, Any], is_directed: bool
) -> tuple[Owners, EdgeOwners]:
    """Do as `_owners_of`, from what a result has kept of its graph."""
    values = attributes.edge_values
    data = {edge: values.get(edge, {}) | {"page": page} for edge, page in pages.items()}
    return (
        Owners(attributes.node_list or nodes, attributes.node_values, pages),
        EdgeOwners(attributes.edge_list or pages, data, is_directed=is_directed),
    )
