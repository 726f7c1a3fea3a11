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
from .._drawing.figure import Figure, Point
from .._drawing.fonts import FILE_FAMILIES
from .._drawing.geometry.layout import book_figure, within_the_most_size
from .._drawing.geometry.planar import planar_figure
from .._drawing.styling.keywords import DEFAULTS, View, view_of, with_defaults
from .._drawing.styling.owners import EdgeOwners, Owners
from .._drawing.styling.styling import Styling
from .._input.attributes import Attributes
from .._input.graph import advice_for
from .._input.options import require_align
from .._input.partition import Edge, Node
from .backend import with_progress
from .drawing import drawing_of, effort_for, problem_to_draw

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
        pages=result.pages,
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
    families: str = FILE_FAMILIES,
    most_inches: Point | None = None,
    prefers_one_page: bool = False,
    **keywords: Any,
) -> Figure:
    """Return the geometry of anything that can be drawn, for the `keywords` of a picture.

    `families` are the fonts that the renderer uses, and dots without a size keep within
    `most_inches`. With `prefers_one_page`, a graph without pages gets one, and not two.
    """
    options = with_defaults(keywords)
    view = view_of(options, families=families, most_inches=most_inches)
    if not isinstance(book, Drawable):
        raise InvalidInput(
            "can draw a graph, BookEmbedding, BookDrawing, Obstruction or UpwardPlanarLayout, "
            f"not {advice_for(book)}"
        )
    kind = type(book).__name__
    if options["obstruction_only"] and not isinstance(book, Obstruction):
        raise InvalidInput(f"obstruction_only needs an Obstruction, not a {kind}")
    for name in "partition", "pages":
        is_given = (
            type(options[name]) is not type(DEFAULTS[name]) or options[name] != DEFAULTS[name]
        )
        if is_given and not isinstance(book, nx.Graph):
            raise InvalidInput(f"{name}= is for a graph; the pages of this {kind} are settled")
    nodes, edges = _owners_of(book)
    styling = Styling(options, nodes, edges, view.measures(len(nodes.keys)))
    return _figure(book, view, styling, options, prefers_one_page=prefers_one_page)


@with_progress
def _figure(
    book: Drawable, view: View, styling: Styling, options: dict[str, Any], *, prefers_one_page: bool
) -> Figure:
    """Search for an order if there is none yet, and make the figure."""
    if isinstance(book, UpwardPlanarLayout):
        require_align(view.align, may_be_round=False)
        return within_the_most_size(
            partial(planar_figure, book, styling), view, len(book.positions)
        )
    if isinstance(book, Obstruction):
        book = book.drawing(obstruction_only=options["obstruction_only"])
    elif isinstance(book, nx.Graph):
        problem = problem_to_draw(book, options["partition"], pages=options["pages"])
        if prefers_one_page and options["pages"] is None and not problem.given_labels:
            problem = problem_to_draw(book, None, pages=1)
        effort = replace(effort_for(), wants_bound=False)
        book = drawing_of(problem, effort, group_of=styling.group_of)
    return within_the_most_size(
        partial(book_figure, _book_for(book), styling), view, len(book.order)
    )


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
