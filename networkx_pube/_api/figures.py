"""From anything that can be drawn to its figure. What has no order yet is given one here."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeAlias

import networkx as nx

from .._answers.layout import UpwardPlanarLayout
from .._answers.results import BookDrawing, BookEmbedding, Obstruction
from .._base.errors import InvalidInput
from .._drawing.figure import Figure
from .._drawing.geometry.book import Book
from .._drawing.geometry.frame import require_align
from .._drawing.geometry.planar import planar_figure
from .._drawing.geometry.spine import View, spine_figure
from .._drawing.looks import Looks
from .._input.graph import advice_for
from .._input.options import require_arc_height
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
        queues={i for i, label in enumerate(result.page_labels) if label in result.queues},
    )


def figure_of(
    book: Drawable,
    *,
    align: str = "vertical",
    arc_height: float | None = None,
    panels: bool = False,
    obstruction_only: bool = False,
    can_turn: bool = True,
    looks: Looks | None = None,
) -> Figure:
    """Return the geometry of anything that can be drawn.

    `can_turn` says whether the renderer can turn text, and `looks` has the keywords of ``nx.draw``.
    """
    require_arc_height(arc_height)
    view = View(
        align=require_align(align), arc_height=arc_height, panels=bool(panels), can_turn=can_turn
    )
    looks = looks or Looks()
    if isinstance(book, Obstruction):
        sketch = book._sketch
        attributes = looks.apply(
            sketch.attributes, nodes=sketch.nodes, edges=sketch.pages, directed=sketch.directed
        )
        marked = replace(book, _sketch=replace(sketch, attributes=attributes))
        return spine_figure(_book_for(marked.drawing(obstruction_only=obstruction_only)), view)
    if obstruction_only:
        raise InvalidInput(f"obstruction_only needs an Obstruction, not a {type(book).__name__}")
    if isinstance(book, UpwardPlanarLayout):
        is_horizontal = require_align(align, may_be_round=False) == "horizontal"
        attributes = looks.apply(
            book._attributes, nodes=book.positions, edges=book.routes, directed=True
        )
        return planar_figure(replace(book, _attributes=attributes), horizontal=is_horizontal)
    if isinstance(book, nx.Graph):
        effort = replace(effort_for(), wants_bound=False)
        book = drawing_of(problem_to_draw(book), effort)
    if isinstance(book, BookEmbedding | BookDrawing):
        attributes = looks.apply(
            book._attributes, nodes=book.order, edges=book.pages, directed=book.directed
        )
        return spine_figure(replace(_book_for(book), attributes=attributes), view)
    raise InvalidInput(
        "can draw a graph, BookEmbedding, BookDrawing, Obstruction or UpwardPlanarLayout, "
        f"not {advice_for(book)}"
    )
