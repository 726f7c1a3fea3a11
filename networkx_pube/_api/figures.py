"""From anything that can be drawn to its figure. What has no order yet is given one here."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeAlias

import networkx as nx

from .._answers.layout import UpwardPlanarLayout
from .._answers.results import BookDrawing, BookEmbedding, Obstruction
from .._base.deadline import Deadline
from .._base.errors import InvalidInput, is_number
from .._drawing.book import Book
from .._drawing.figure import Figure
from .._drawing.frame import checked_align
from .._drawing.looks import Looks
from .._drawing.planar import planar_figure
from .._drawing.spine import View, spine_figure
from .._input.graph import advice_for
from .backend import deadline_for
from .drawing import drawing_around, drawing_of, effort_for, problem_to_draw

Drawable: TypeAlias = BookEmbedding | BookDrawing | Obstruction | UpwardPlanarLayout | nx.Graph

_CAPTIONS = {
    "cycle": "a directed cycle",
    "order": "against the order",
    "nonplanar": "not planar",
    "constraints": "no embedding within the constraints",
}


def view_of(align: str, arc_height: float | None, panels: bool, can_turn: bool) -> View:
    if arc_height is not None and not is_number(arc_height, 0.1, 10):
        raise InvalidInput(f"arc_height must be from 0.1 to 10, not {arc_height!r}")
    return View(checked_align(align), arc_height, bool(panels), can_turn)


def book_for(found: BookEmbedding | BookDrawing, marked: Obstruction | None = None) -> Book:
    return Book(
        found.order,
        found.pages,
        found.page_labels,
        found._attributes,
        getattr(found, "crossings", 0),
        set(getattr(found, "backward", ())),
        set(marked.edges if marked else ()),
        _CAPTIONS.get(marked.reason, "no embedding on their own") if marked else "",
        found.directed,
        {i for i, label in enumerate(found.page_labels) if label in found.queues},
    )


def figure_of(
    book: Drawable,
    align: str = "vertical",
    arc_height: float | None = None,
    panels: bool = False,
    obstruction_only: bool = False,
    can_turn: bool = True,
    looks: Looks | None = None,
) -> Figure:
    view = view_of(align, arc_height, panels, can_turn)
    looks = looks or Looks()
    if isinstance(book, Obstruction):
        sketch = book._sketch
        attributes = looks.applied(sketch.attributes, sketch.nodes, sketch.pages, sketch.directed)
        marked = replace(book, _sketch=replace(sketch, attributes=attributes))
        drawing = drawing_around(marked, effort_for(Deadline()), obstruction_only)
        return spine_figure(book_for(drawing, marked), view)
    if obstruction_only:
        raise InvalidInput(f"obstruction_only needs an Obstruction, not a {type(book).__name__}")
    if isinstance(book, UpwardPlanarLayout):
        is_horizontal = checked_align(align, may_be_round=False) == "horizontal"
        attributes = looks.applied(book._attributes, book.positions, book.routes, True)
        return planar_figure(replace(book, _attributes=attributes), is_horizontal)
    if isinstance(book, nx.Graph):
        effort = replace(effort_for(deadline_for(None)), wants_bound=False)
        book = drawing_of(problem_to_draw(book), effort)
    if isinstance(book, BookEmbedding | BookDrawing):
        attributes = looks.applied(book._attributes, book.order, book.pages, book.directed)
        return spine_figure(replace(book_for(book), attributes=attributes), view)
    raise InvalidInput(
        "can draw a graph, BookEmbedding, BookDrawing, Obstruction or UpwardPlanarLayout, "
        f"not {advice_for(book)}"
    )
