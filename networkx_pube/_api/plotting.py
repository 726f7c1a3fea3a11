"""The public functions for Matplotlib, and the bare geometry for other libraries."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Unpack

import numpy as np
from numpy.typing import NDArray

from .._base.collector import collecting_seldom
from .._base.errors import InvalidInput
from .._drawing.renderers.formats import warn_of_missing_characters
from .._drawing.styling.keywords import Keywords
from .._drawing.styling.surface import Surface
from .._drawing.styling.view import in_points
from .._input.options import require_size
from .._input.partition import Edge, Node
from .figures import Drawable, figure_of, node_count_of
from .signatures import takes_keywords

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# In inches, at Matplotlib's 100 pixels each: the most for dots on a line, and on a circle.
_SCREEN, _ROUND_SCREEN = (12.0, 7.0), (10.0, 8.0)
# In inches: a new figure for nodes on an axis.
_TIMELINE = 9.0, 4.5
# The sides, in inches, that `size=` may have.
_LEAST_SIDE, _MOST_SIDE = 0.25, 200.0
# The points of a route for each of its Béziers.
_STEPS = 16

_ARCS: dict[str, Any] = {"look": "dots", "align": "horizontal"}
_CIRCULAR: dict[str, Any] = {"look": "dots", "align": "circular"}
_BARE: dict[str, Any] = {"look": "dots", "with_labels": False}


def _draw(
    book: Drawable, ax: Axes | None, keywords: dict[str, Any], *, prefers_one_page: bool
) -> Axes:
    """Make the figure for the axes, or else axes for the figure, and draw it."""
    # Most of Matplotlib, which is slow to import.
    from .._drawing.renderers import axes, coordinates

    has_axis, align = keywords.get("pos") is not None, keywords.get("align", "vertical")
    is_upright = align == "vertical"
    if ax is None and has_axis:
        inches = keywords.get("size")
        inches = _TIMELINE[:: -1 if is_upright else 1] if inches is None else inches
        ax = axes.new_axes_with_an_axis(require_size(inches), is_upright=is_upright)
        with axes.closed_on_error(ax):
            return _draw(book, ax, keywords, prefers_one_page=prefers_one_page)
    if ax is not None:
        keywords["size"] = np.clip(coordinates.inches_of(ax), _LEAST_SIDE, _MOST_SIDE).tolist()
    axis = coordinates.SpineAxis(ax, is_upright=is_upright) if ax and has_axis else None
    surface = Surface(
        **axes.style_in_force(ax, shows_axis=has_axis),
        most_size=in_points(_ROUND_SCREEN if align == "circular" else _SCREEN),
        is_axes=True,
        shares_of=axis.shares_of if axis else None,
    )
    under = axes.figure_on(ax) if ax else None
    with collecting_seldom(node_count_of(book)):
        figure = figure_of(
            book, surface=surface, prefers_one_page=prefers_one_page, under=under, **keywords
        )
        warn_of_missing_characters(figure)
        return axes.draw(figure, ax or axes.new_axes(figure), axis)


@takes_keywords()
def draw_book(book: Drawable, ax: Axes | None = None, **keywords: Unpack[Keywords]) -> Axes:
    """Draw on Matplotlib axes. ``draw_upward_book`` is the same function.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    ax : Matplotlib axes, optional
        The picture is made for their size. By default they are those of a new figure.
    KEYWORDS

    Returns
    -------
    Matplotlib axes
        Those that it drew on.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    draw_arcs, draw_circular : The same with dots, on a line or a circle.
    write_drawing : To a file.

    Examples
    --------
    >>> book = pube.upward_book_embedding(nx.DiGraph([("a", "b")]), None)
    >>> pube.draw_book(book, node_color=["gold", "C0"]).figure.savefig("book.png")
    """
    return _draw(book, ax, dict(keywords), prefers_one_page=False)


draw_upward_book = draw_book


@takes_keywords(**_ARCS)
def draw_arcs(G: Drawable, ax: Axes | None = None, **keywords: Unpack[Keywords]) -> Axes:
    """Draw an arc diagram on Matplotlib axes: dots on a horizontal line, and arcs above it.

    Parameters
    ----------
    G : graph, or a result such as a BookDrawing
        A graph is put in an order with few crossings. One without pages gets one page.
    ax : Matplotlib axes, optional
        The picture is made for their size. By default they are those of a new figure.
    KEYWORDS

    Returns
    -------
    Matplotlib axes
        Those that it drew on.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    draw_circular : On a circle.
    draw_book : With boxes, and two pages.
    book_drawing, upward_book_drawing : The search for the order, with all its options.

    Examples
    --------
    >>> ax = pube.draw_arcs(nx.karate_club_graph(), groups="club", width="weight")
    >>> ax.figure.savefig("club.png")
    """
    return _draw(G, ax, _ARCS | dict(keywords), prefers_one_page=True)


@takes_keywords(**_CIRCULAR)
def draw_circular(G: Drawable, ax: Axes | None = None, **keywords: Unpack[Keywords]) -> Axes:
    """Draw dots on a circle, as ``nx.draw_circular`` does, but in an order with few crossings.

    Parameters
    ----------
    G : graph, or a result such as a BookDrawing
        A graph is put in an order with few crossings. One without pages gets one page.
    ax : Matplotlib axes, optional
        The picture is made for their size. By default they are those of a new figure.
    KEYWORDS

    Returns
    -------
    Matplotlib axes
        Those that it drew on.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    draw_arcs : On a line.
    circular_layout : Just the positions.

    Examples
    --------
    >>> pube.draw_circular(nx.petersen_graph(), node_size=40).figure.savefig("petersen.png")
    """
    return _draw(G, ax, _CIRCULAR | dict(keywords), prefers_one_page=True)


@takes_keywords(**_BARE)
def book_geometry(
    book: Drawable, **keywords: Unpack[Keywords]
) -> tuple[dict[Node, NDArray[np.float64]], dict[Edge, NDArray[np.float64]]]:
    """Return where the nodes and the edges lie, for Plotly, Bokeh or your own Matplotlib code.

    The unit is the point, and y grows upward. By default no room is left for labels.

    Parameters
    ----------
    book : BookEmbedding, BookDrawing, Obstruction, UpwardPlanarLayout or graph
        A graph is laid out by `upward_book_drawing` or `book_drawing` first.
    KEYWORDS

    Returns
    -------
    positions : dict
        The point of each node.
    routes : dict
        For each edge ``(u, v)``, or ``(u, v, key)``, an array of points from u's to v's.

    Raises
    ------
    InvalidInput
        If an argument is wrong.

    See Also
    --------
    draw_book : The picture.
    upward_book_layout, book_layout : Just the positions.

    Examples
    --------
    >>> positions, routes = pube.book_geometry(nx.path_graph(3), align="horizontal")
    >>> bool((routes[0, 1][-1] == positions[1]).all())
    True
    """
    if keywords.get("panels"):
        raise InvalidInput("panels=True gives a node several points, and book_geometry has one")
    options: dict[str, Any] = _BARE | {"with_labels": keywords.get("labels") is not None}
    options.update(keywords)
    figure = figure_of(book, **options)
    positions = {glyph.node: np.array([glyph.x, glyph.y]) for glyph in figure.glyphs}
    routes = {}
    for stroke in figure.strokes:
        tail, head = (positions[node] for node in stroke.edge[:2])
        routes[stroke.edge] = np.vstack([tail, stroke.curve.polyline(_STEPS), head])
    return positions, routes
