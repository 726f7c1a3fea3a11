"""The public drawing functions."""

from __future__ import annotations

import os
import subprocess
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeAlias

import graphviz

from .._answers.layout import UpwardPlanarLayout
from .._answers.results import BookDrawing, BookEmbedding, Obstruction
from .._base.deadline import Deadline
from .._base.errors import InvalidInput, MissingDependency, is_number
from .._base.text import visible
from .._base.writing import write_whole
from .._drawing.dot import graphviz_digraph, pydot_graph
from .._drawing.figure import Figure
from .._drawing.frame import is_horizontal
from .._drawing.planar import planar_figure
from .._drawing.spine import Book, spine_figure
from .._drawing.svg import svg_source
from .drawing import drawing_around, effort_for

if TYPE_CHECKING:
    import pydot
    from matplotlib.axes import Axes

Drawable: TypeAlias = BookEmbedding | Obstruction | UpwardPlanarLayout
Align: TypeAlias = Literal["vertical", "horizontal"]

FORMATS = ("svg", "pdf", "png", "eps", "dot", "gv")

_DPI, _MOST_PIXELS = 200, 10_000


def _figure(book: Drawable, align: str, arc_height: float) -> Figure:
    horizontal = is_horizontal(align)
    if not is_number(arc_height, 0.1, 10):
        raise InvalidInput(f"arc_height must be from 0.1 to 10, not {arc_height!r}")
    if isinstance(book, UpwardPlanarLayout):
        return planar_figure(book, horizontal)
    if isinstance(book, Obstruction):
        d = drawing_around(book, effort_for(Deadline()))
        return spine_figure(
            Book(d.order, d.pages, d.page_labels, d._attributes, set(book.edges)),
            horizontal,
            arc_height,
        )
    if isinstance(book, BookEmbedding | BookDrawing):
        plain = Book(book.order, book.pages, book.page_labels, book._attributes)
        return spine_figure(plain, horizontal, arc_height)
    raise InvalidInput(
        f"can draw a BookEmbedding, Obstruction or UpwardPlanarLayout, not {type(book).__name__}"
    )


def to_svg(book: Drawable, *, align: Align = "vertical", arc_height: float = 1) -> str:
    """The drawing as SVG. This needs no Graphviz program.

    Parameters
    ----------
    book : BookEmbedding, Obstruction or UpwardPlanarLayout
    align : "vertical" or "horizontal"
        Whether edges point up or to the right.
    arc_height : float
        1 gives semicircles. Less flattens them.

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
    return svg_source(_figure(book, align, arc_height))


def to_graphviz(
    book: Drawable, *, align: Align = "vertical", arc_height: float = 1
) -> graphviz.Digraph:
    """The drawing as a ``graphviz.Digraph``, ready to render.

    Parameters
    ----------
    book : BookEmbedding, Obstruction or UpwardPlanarLayout
    align : "vertical" or "horizontal"
        Whether edges point up or to the right.
    arc_height : float
        1 gives semicircles. Less flattens them.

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
    return graphviz_digraph(_figure(book, align, arc_height))


def to_dot(book: Drawable, *, align: Align = "vertical", arc_height: float = 1) -> str:
    """The drawing as DOT, for plain ``dot`` and for `read_graph`.

    Parameters
    ----------
    book : BookEmbedding, Obstruction or UpwardPlanarLayout
    align : "vertical" or "horizontal"
        Whether edges point up or to the right.
    arc_height : float
        1 gives semicircles. Less flattens them.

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
    return str(to_graphviz(book, align=align, arc_height=arc_height).source)


def to_pydot(book: Drawable, *, align: Align = "vertical", arc_height: float = 1) -> pydot.Dot:
    """The drawing as a ``pydot.Dot``, ready to write.

    Parameters
    ----------
    book : BookEmbedding, Obstruction or UpwardPlanarLayout
    align : "vertical" or "horizontal"
        Whether edges point up or to the right.
    arc_height : float
        1 gives semicircles. Less flattens them.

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
    return pydot_graph(_figure(book, align, arc_height))


def draw_upward_book(
    book: Drawable, ax: Axes | None = None, *, align: Align = "vertical", arc_height: float = 1
) -> Axes:
    """Draw on Matplotlib axes, by default those of a new figure, and return them.

    Parameters
    ----------
    book : BookEmbedding, Obstruction or UpwardPlanarLayout
    ax : Matplotlib axes, optional
        By default those of a new figure.
    align : "vertical" or "horizontal"
        Whether edges point up or to the right.
    arc_height : float
        1 gives semicircles. Less flattens them.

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
    >>> draw_upward_book(book).figure.savefig("book.png")
    """
    try:
        from .._drawing.axes import draw
    except ImportError as error:
        raise MissingDependency(
            "draw_upward_book needs Matplotlib: pip install matplotlib"
        ) from error
    return draw(_figure(book, align, arc_height), ax)


def format_for(path: str | os.PathLike[str], format: str | None) -> str:
    format = (format or Path(path).suffix[1:]).lower()
    if format not in FORMATS:
        raise InvalidInput(
            f"cannot draw {os.fspath(path)!r} as {format!r}; the formats are {', '.join(FORMATS)}"
        )
    return format


def rendered(book: Drawable, format: str, align: str, arc_height: float) -> bytes:
    figure = _figure(book, align, arc_height)
    if format == "svg":
        return svg_source(figure).encode()
    digraph = graphviz_digraph(figure)
    if format in ("dot", "gv"):
        return str(digraph.source).encode()
    if format == "png":
        dpi = min(_DPI, 72 * _MOST_PIXELS / max(figure.width, figure.height))
        digraph.graph_attr.setdefault("dpi", f"{dpi:.3f}")
    # The default EPS driver knows only Latin-1, and breaks on font names with spaces.
    renderer = "cairo" if format == "eps" else None
    try:
        return bytes(digraph.pipe(format=format, renderer=renderer, quiet=True))
    except graphviz.ExecutableNotFound:
        raise MissingDependency(
            f"{format.upper()} needs the Graphviz program 'dot': apt install graphviz, "
            "brew install graphviz, or see https://graphviz.org/download/. SVG works without it."
        ) from None
    except subprocess.CalledProcessError as error:
        complaint = visible(error.stderr.decode(errors="replace").strip()[:500])
        raise InvalidInput(f"Graphviz could not draw this: {complaint}") from None


def write_drawing(
    book: Drawable,
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    align: Align = "vertical",
    arc_height: float = 1,
) -> None:
    """Write SVG, PDF, PNG, EPS or DOT, by default as the name says: whole, or not at all.

    Parameters
    ----------
    book : BookEmbedding, Obstruction or UpwardPlanarLayout
    path : path
    format : str, optional
        By default the ending of `path`.
    align : "vertical" or "horizontal"
        Whether edges point up or to the right.
    arc_height : float
        1 gives semicircles. Less flattens them.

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
    write_whole(path, rendered(book, format_for(path, format), align, arc_height))
