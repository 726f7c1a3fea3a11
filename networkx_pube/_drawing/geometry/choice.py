"""The figure of a book: picks the geometry that suits the view."""

from __future__ import annotations

from ..._base.collector import collecting_seldom
from ..figure import Figure
from ..styling.keywords import View
from ..styling.styling import Styling
from .book import Book
from .fitted_circle import circle_figure
from .fitted_line import line_figure
from .growing import growing_figure
from .pens import Pens


def book_figure(book: Book, view: View, styling: Styling) -> Figure:
    """Return the figure of a book."""
    with collecting_seldom(len(book.order)):
        if not view.is_fitted:
            return growing_figure(book, view, styling)
        geometry = circle_figure if view.align == "circular" else line_figure
        return geometry(book, view, Pens(book, styling, view))
