"""The public functions that make a picture: as text, as an object, on axes or in a file."""

from __future__ import annotations

import io
import os
from collections.abc import Mapping
from typing import IO, TYPE_CHECKING, Any

import graphviz

from .._base.errors import InvalidInput, MissingDependency
from .._base.writing import write_all, write_whole
from .._drawing.geometry.frame import Align
from .._drawing.looks import Looks
from .._drawing.renderers.dot import graphviz_digraph, pydot_graph
from .._drawing.renderers.formats import BY_GRAPHVIZ, render
from .._drawing.renderers.svg import svg_source
from .._drawing.renderers.tikz import tikz_source
from .._drawing.renderers.webpage import html_source
from .._input.options import picture_format
from .figures import Drawable, figure_of

if TYPE_CHECKING:
    import pydot
    from matplotlib.axes import Axes


def to_svg(
    book: Drawable,
    *,
    align: Align = "vertical",
    arc_height: float | None = None,
    panels: bool = False,
    obstruction_only: bool = False,
) -> str:
    """Return the drawing as SVG. This needs no Graphviz program.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    align : "vertical", "horizontal" or "circular"
        Whether the spine runs up, to the right, or in a circle with the first page inside.
    arc_height : float, optional
        1 gives semicircles, and less flattens them. By default only small drawings have
        semicircles, and large ones have arcs in lanes.
    panels : bool
        Whether each page gets a panel of its own.
    obstruction_only : bool
        For an obstruction: whether to leave out the rest of its graph.

    Returns
    -------
    str

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    Examples
    --------
    >>> book = upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> to_svg(book)[:4]
    '<svg'
    """
    figure = figure_of(
        book, align=align, arc_height=arc_height, panels=panels, obstruction_only=obstruction_only
    )
    return svg_source(figure)


def to_html(
    book: Drawable,
    *,
    align: Align = "vertical",
    arc_height: float | None = None,
    panels: bool = False,
    obstruction_only: bool = False,
) -> str:
    """Return the drawing as one HTML page, with zoom, search, and a switch for each page.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    align : "vertical", "horizontal" or "circular"
        Whether the spine runs up, to the right, or in a circle with the first page inside.
    arc_height : float, optional
        1 gives semicircles, and less flattens them. By default only small drawings have
        semicircles, and large ones have arcs in lanes.
    panels : bool
        Whether each page gets a panel of its own.
    obstruction_only : bool
        For an obstruction: whether to leave out the rest of its graph.

    Returns
    -------
    str

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    Examples
    --------
    >>> book = upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> to_html(book)[:15]
    '<!DOCTYPE html>'
    """
    figure = figure_of(
        book, align=align, arc_height=arc_height, panels=panels, obstruction_only=obstruction_only
    )
    return html_source(figure)


def to_tikz(
    book: Drawable,
    *,
    align: Align = "vertical",
    arc_height: float | None = None,
    panels: bool = False,
    obstruction_only: bool = False,
    document: bool = False,
) -> str:
    """Return the drawing as a ``tikzpicture``, with named nodes and a style for each page.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    align : "vertical", "horizontal" or "circular"
        Whether the spine runs up, to the right, or in a circle with the first page inside.
    arc_height : float, optional
        1 gives semicircles, and less flattens them. By default only small drawings have
        semicircles, and large ones have arcs in lanes.
    panels : bool
        Whether each page gets a panel of its own.
    obstruction_only : bool
        For an obstruction: whether to leave out the rest of its graph.
    document : bool
        Whether to put a whole LaTeX document around it.

    Returns
    -------
    str

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    Examples
    --------
    >>> book = upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> print(to_tikz(book)[1:19])
    begin{tikzpicture}
    """
    figure = figure_of(
        book, align=align, arc_height=arc_height, panels=panels, obstruction_only=obstruction_only
    )
    return tikz_source(figure, is_document=document)


def to_graphviz(
    book: Drawable,
    *,
    align: Align = "vertical",
    arc_height: float | None = None,
    panels: bool = False,
    obstruction_only: bool = False,
) -> graphviz.Digraph | graphviz.Graph:
    """Return the drawing as a ``graphviz.Digraph``, ready to render.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    align : "vertical", "horizontal" or "circular"
        Whether the spine runs up, to the right, or in a circle with the first page inside.
    arc_height : float, optional
        1 gives semicircles, and less flattens them. By default only small drawings have
        semicircles, and large ones have arcs in lanes.
    panels : bool
        Whether each page gets a panel of its own.
    obstruction_only : bool
        For an obstruction: whether to leave out the rest of its graph.

    Returns
    -------
    graphviz.Digraph

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    Examples
    --------
    >>> book = upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> to_graphviz(book).pipe(format="pdf")[:4]
    b'%PDF'
    """
    figure = figure_of(
        book,
        align=align,
        arc_height=arc_height,
        panels=panels,
        obstruction_only=obstruction_only,
        can_turn=False,
    )
    return graphviz_digraph(figure)


def to_dot(
    book: Drawable,
    *,
    align: Align = "vertical",
    arc_height: float | None = None,
    panels: bool = False,
    obstruction_only: bool = False,
) -> str:
    """Return the drawing as DOT, for plain ``dot`` and for `read_graph`.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    align : "vertical", "horizontal" or "circular"
        Whether the spine runs up, to the right, or in a circle with the first page inside.
    arc_height : float, optional
        1 gives semicircles, and less flattens them. By default only small drawings have
        semicircles, and large ones have arcs in lanes.
    panels : bool
        Whether each page gets a panel of its own.
    obstruction_only : bool
        For an obstruction: whether to leave out the rest of its graph.

    Returns
    -------
    str

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    Examples
    --------
    >>> book = upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> to_dot(book)[:7]
    'digraph'
    """
    figure = figure_of(
        book,
        align=align,
        arc_height=arc_height,
        panels=panels,
        obstruction_only=obstruction_only,
        can_turn=False,
    )
    return str(graphviz_digraph(figure).source)


def to_pydot(
    book: Drawable,
    *,
    align: Align = "vertical",
    arc_height: float | None = None,
    panels: bool = False,
    obstruction_only: bool = False,
) -> pydot.Dot:
    """Return the drawing as a ``pydot.Dot``, ready to write.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    align : "vertical", "horizontal" or "circular"
        Whether the spine runs up, to the right, or in a circle with the first page inside.
    arc_height : float, optional
        1 gives semicircles, and less flattens them. By default only small drawings have
        semicircles, and large ones have arcs in lanes.
    panels : bool
        Whether each page gets a panel of its own.
    obstruction_only : bool
        For an obstruction: whether to leave out the rest of its graph.

    Returns
    -------
    pydot.Dot

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    Examples
    --------
    >>> book = upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> len(to_pydot(book).get_edges())
    1
    """
    figure = figure_of(
        book,
        align=align,
        arc_height=arc_height,
        panels=panels,
        obstruction_only=obstruction_only,
        can_turn=False,
    )
    return pydot_graph(figure)


def draw_book(
    book: Drawable,
    ax: Axes | None = None,
    *,
    align: Align = "vertical",
    arc_height: float | None = None,
    panels: bool = False,
    obstruction_only: bool = False,
    node_color: Any = None,
    cmap: Any = None,
    edge_color: Any = None,
    width: Any = None,
    labels: Mapping[Any, Any] | None = None,
    with_labels: bool | None = None,
    font_size: Any = None,
) -> Axes:
    """Draw on Matplotlib axes. ``draw_upward_book`` is the same function.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    ax : Matplotlib axes, optional
        By default those of a new figure.
    align : "vertical", "horizontal" or "circular"
        Whether the spine runs up, to the right, or in a circle with the first page inside.
    arc_height : float, optional
        1 gives semicircles, and less flattens them. By default only small drawings have
        semicircles, and large ones have arcs in lanes.
    panels : bool
        Whether each page gets a panel of its own.
    obstruction_only : bool
        For an obstruction: whether to leave out the rest of its graph.
    node_color, cmap, edge_color, width, labels, with_labels, font_size : optional
        As for ``nx.draw``: one value, a list in the graph's order, or a dict. Labels are shown
        unless `with_labels` is False.

    Returns
    -------
    Matplotlib axes

    Raises
    ------
    MissingDependency
        Without Matplotlib.
    InvalidInput
        If an argument is wrong.

    Examples
    --------
    >>> book = upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> draw_book(book, node_color=["gold", "C0"]).figure.savefig("book.png")
    """
    try:
        from .._drawing.renderers.axes import draw
    except ImportError as error:
        raise MissingDependency("draw_book needs Matplotlib: pip install matplotlib") from error
    looks = Looks(
        node_color=node_color,
        cmap=cmap,
        edge_color=edge_color,
        width=width,
        labels=labels,
        with_labels=with_labels,
        font_size=font_size,
    )
    figure = figure_of(
        book,
        align=align,
        arc_height=arc_height,
        panels=panels,
        obstruction_only=obstruction_only,
        looks=looks,
    )
    return draw(figure, ax)


draw_upward_book = draw_book


def write_drawing(
    book: Drawable,
    path: str | os.PathLike[str] | IO[bytes],
    format: str | None = None,
    *,
    align: Align = "vertical",
    arc_height: float | None = None,
    panels: bool = False,
    obstruction_only: bool = False,
) -> None:
    """Write SVG, HTML, TeX, PDF, PNG, EPS or DOT: whole, or not at all.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    path : path, or a file that is open for bytes
    format : str, optional
        By default the ending of `path`.
    align : "vertical", "horizontal" or "circular"
        Whether the spine runs up, to the right, or in a circle with the first page inside.
    arc_height : float, optional
        1 gives semicircles, and less flattens them. By default only small drawings have
        semicircles, and large ones have arcs in lanes.
    panels : bool
        Whether each page gets a panel of its own.
    obstruction_only : bool
        For an obstruction: whether to leave out the rest of its graph.

    Raises
    ------
    MissingDependency
        For PDF, PNG and EPS without the Graphviz programs.
    OSError
        If the file cannot be written.
    InvalidInput
        If an argument is wrong.

    Examples
    --------
    >>> book = upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> write_drawing(book, "book.svg")
    """
    if isinstance(path, str | os.PathLike):
        format = picture_format(path, format)
    elif hasattr(path, "write") and not isinstance(path, io.TextIOBase):
        format = picture_format(str(getattr(path, "name", "")), format)
    else:
        raise InvalidInput(f"expected a path or a file open for bytes, not {type(path).__name__}")
    figure = figure_of(
        book,
        align=align,
        arc_height=arc_height,
        panels=panels,
        obstruction_only=obstruction_only,
        can_turn=format not in BY_GRAPHVIZ,
    )
    if isinstance(path, str | os.PathLike):
        write_whole(path, render(figure, format))
    else:
        write_all(path, render(figure, format))
