"""From anything that can be drawn to its figure. What has no order yet is given one here."""

from __future__ import annotations

from typing import TypeAlias

import networkx as nx

from .._answers.layout import UpwardPlanarLayout
from .._answers.results import BookDrawing, BookEmbedding, Obstruction
from .._base.deadline import Deadline
from .._base.errors import InvalidInput, is_number
from .._drawing.book import Book
from .._drawing.figure import Figure
from .._drawing.frame import checked_align
from .._drawing.planar import planar_figure
from .._drawing.spine import View, spine_figure
from .._input.graph import advice_for
from .drawing import drawing_around, effort_for, upward_book_drawing

Drawable: TypeAlias = BookEmbedding | BookDrawing | Obstruction | UpwardPlanarLayout | nx.DiGraph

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
    )


def figure_of(
    book: Drawable,
    align: str = "vertical",
    arc_height: float | None = None,
    panels: bool = False,
    obstruction_only: bool = False,
    can_turn: bool = True,
) -> Figure:
    view = view_of(align, arc_height, panels, can_turn)
    if isinstance(book, Obstruction):
        drawing = drawing_around(book, effort_for(Deadline()), obstruction_only)
        return spine_figure(book_for(drawing, book), view)
    if obstruction_only:
        raise InvalidInput(f"obstruction_only needs an Obstruction, not a {type(book).__name__}")
    if isinstance(book, UpwardPlanarLayout):
        return planar_figure(book, checked_align(align, may_be_round=False) == "horizontal")
    if isinstance(book, nx.Graph):
        book = upward_book_drawing(book)
    if isinstance(book, BookEmbedding | BookDrawing):
        return spine_figure(book_for(book), view)
    raise InvalidInput(
        "can draw a digraph, BookEmbedding, BookDrawing, Obstruction or UpwardPlanarLayout, "
        f"not {advice_for(book)}"
    )
