"""The public functions that make a picture as text, as an object or in a file."""

from __future__ import annotations

import io
import os
from typing import IO, TYPE_CHECKING, Unpack

import graphviz

from .._base.collector import collecting_seldom
from .._base.errors import InvalidInput
from .._base.writing import write_all, write_whole
from .._drawing.renderers.dot import graphviz_digraph, pydot_graph
from .._drawing.renderers.formats import is_by_graphviz, render
from .._drawing.renderers.svg import svg_source
from .._drawing.renderers.tikz import tikz_source
from .._drawing.renderers.webpage import html_source
from .._drawing.styling.keywords import Keywords
from .._input.options import picture_format
from .figures import Drawable, figure_of, node_count_of
from .signatures import takes_keywords

if TYPE_CHECKING:
    import pydot


@takes_keywords()
def to_svg(book: Drawable, **keywords: Unpack[Keywords]) -> str:
    """Return the picture as SVG. This needs no Graphviz program.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    KEYWORDS

    Returns
    -------
    str
        An ``<svg>`` element.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    write_drawing : To a file.
    to_html : With zoom and search.

    Examples
    --------
    >>> book = pube.upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> pube.to_svg(book)[:4]
    '<svg'
    """
    return svg_source(figure_of(book, **keywords))


@takes_keywords()
def to_html(book: Drawable, **keywords: Unpack[Keywords]) -> str:
    """Return the picture as one HTML page, with zoom, search, and a switch for each page.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    KEYWORDS

    Returns
    -------
    str
        A page that loads nothing else.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    write_drawing : To a file.
    to_svg : Just the picture.

    Examples
    --------
    >>> book = pube.upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> pube.to_html(book)[:15]
    '<!DOCTYPE html>'
    """
    return html_source(figure_of(book, **keywords))


@takes_keywords()
def to_tikz(book: Drawable, *, document: bool = False, **keywords: Unpack[Keywords]) -> str:
    """Return the picture as a ``tikzpicture``, with named nodes and a style for each page.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    document : bool
        Whether to put a whole LaTeX document around it.
    KEYWORDS

    Returns
    -------
    str
        LaTeX, which needs no TikZ library.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    write_drawing : To a ``.tex`` file, as a whole document.

    Examples
    --------
    >>> book = pube.upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> print(pube.to_tikz(book)[1:19])
    begin{tikzpicture}
    """
    return tikz_source(figure_of(book, **keywords), is_document=document)


@takes_keywords()
def to_graphviz(book: Drawable, **keywords: Unpack[Keywords]) -> graphviz.Digraph | graphviz.Graph:
    """Return the picture as a ``graphviz.Digraph``, ready to render.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    KEYWORDS

    Returns
    -------
    graphviz.Digraph or graphviz.Graph
        Every node and edge has its place fixed.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    to_dot : As text.
    to_pydot : For pydot.

    Examples
    --------
    >>> book = pube.upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> pube.to_graphviz(book).pipe(format="pdf")[:4]
    b'%PDF'
    """
    return graphviz_digraph(figure_of(book, **keywords))


@takes_keywords()
def to_dot(book: Drawable, **keywords: Unpack[Keywords]) -> str:
    """Return the picture as DOT, for plain ``dot`` and for `read_graph`.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    KEYWORDS

    Returns
    -------
    str
        Every node and edge has its place fixed.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    to_graphviz, to_pydot : As an object.
    read_graph : Reads it back.

    Examples
    --------
    >>> book = pube.upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> pube.to_dot(book)[:7]
    'digraph'
    """
    return str(to_graphviz(book, **keywords).source)


@takes_keywords()
def to_pydot(book: Drawable, **keywords: Unpack[Keywords]) -> pydot.Dot:
    """Return the picture as a ``pydot.Dot``, ready to write.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    KEYWORDS

    Returns
    -------
    pydot.Dot
        Every node and edge has its place fixed.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    to_dot : As text.
    to_graphviz : For the package graphviz.

    Examples
    --------
    >>> book = pube.upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> len(pube.to_pydot(book).get_edges())
    1
    """
    return pydot_graph(figure_of(book, **keywords))


@takes_keywords()
def write_drawing(
    book: Drawable,
    path: str | os.PathLike[str] | IO[bytes],
    format: str | None = None,
    **keywords: Unpack[Keywords],
) -> None:
    """Write SVG, HTML, TeX, PDF, PNG, EPS or DOT: whole, or not at all.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    path : path or file
        A file must be open for bytes.
    format : str, optional
        By default the ending of `path`.
    KEYWORDS

    Raises
    ------
    MissingDependency
        For PDF, PNG and EPS of boxes without a size, if the Graphviz programs are missing.
    OSError
        If the file cannot be written.
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    to_svg, to_html, to_tikz, to_dot : As text.
    draw_book : On Matplotlib axes.

    Examples
    --------
    >>> book = pube.upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> pube.write_drawing(book, "book.pdf", look="dots", size=(2, 1))
    """
    if isinstance(path, str | os.PathLike):
        format = picture_format(path, format)
    elif hasattr(path, "write") and not isinstance(path, io.TextIOBase):
        format = picture_format(str(getattr(path, "name", "")), format)
    else:
        raise InvalidInput(f"expected a path or a file open for bytes, not {type(path).__name__}")
    is_for_print = keywords.get("look") == "dots" or keywords.get("size") is not None
    by_graphviz = is_by_graphviz(
        format, needs_typesetting=is_for_print or bool(keywords.get("math"))
    )
    with collecting_seldom(node_count_of(book)):
        content = render(figure_of(book, **keywords), format, by_graphviz=by_graphviz)
    if isinstance(path, str | os.PathLike):
        write_whole(path, content)
    else:
        write_all(path, content)
