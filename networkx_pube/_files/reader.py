"""``read_graph``: finds out a file's format and hands it to that reader."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from typing import IO, Any, Literal, overload

import networkx as nx

from .._base.errors import InvalidInput
from .._base.limits import require_within_limit
from .._input.graph import advice_for
from .decoding import read_text
from .formats import (
    arrows,
    dot,
    gexf,
    gml,
    graphml,
    matrix_market,
    mermaid,
    nauty,
    node_link,
    pairs,
    pajek,
)
from .node_table import add_node_table
from .options import Options
from .recognition import ALIASES, recognise_format
from .records import Records
from .tables import adjacency, lists, table

_READERS = {
    "dot": dot.read,
    "graphml": graphml.read,
    "gexf": gexf.read,
    "gml": gml.read,
    "json": node_link.read,
    "pajek": pajek.read,
    "sif": lists.read_sif,
    "ncol": lists.read_ncol,
    "adjlist": adjacency.read,
    "arrows": arrows.read,
    "mermaid": mermaid.read,
    "mtx": matrix_market.read,
    "digraph6": nauty.read,
    "graph6": nauty.read,
    "sparse6": nauty.read,
}
FORMATS = (*_READERS, "csv", "tsv", "edgelist")


# By default the result is a digraph, and type checkers should know that.
@overload
def read_graph(
    path: str | os.PathLike[str] | IO[Any],
    page: str | None = None,
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    no_pages: bool = False,
    tail: str | int | None = None,
    head: str | int | None = None,
    split: str | None = None,
    reverse: bool = False,
    nodes: str | os.PathLike[str] | IO[Any] | None = None,
    node_id: str | int | None = None,
    directed: Literal[True] = True,
) -> nx.DiGraph: ...


@overload
def read_graph(
    path: str | os.PathLike[str] | IO[Any],
    page: str | None = None,
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    no_pages: bool = False,
    tail: str | int | None = None,
    head: str | int | None = None,
    split: str | None = None,
    reverse: bool = False,
    nodes: str | os.PathLike[str] | IO[Any] | None = None,
    node_id: str | int | None = None,
    directed: bool | None,
) -> nx.Graph: ...


def read_graph(
    path: str | os.PathLike[str] | IO[Any],
    page: str | None = None,
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    no_pages: bool = False,
    tail: str | int | None = None,
    head: str | int | None = None,
    split: str | None = None,
    reverse: bool = False,
    nodes: str | os.PathLike[str] | IO[Any] | None = None,
    node_id: str | int | None = None,
    directed: bool | None = True,
) -> nx.Graph:
    """Read a graph from a file, gzipped or not.

    What is likely but not sure is read with a warning, on the logger ``networkx_pube``, that says
    how it was taken and names the option for the other way.

    Parameters
    ----------
    path : path or open file
        ``"-"`` is standard input.
    page : str, optional
        The edge attribute or column that has the pages; by default ``page``, in any letter case.
    format : str, optional
        One of dot, graphml, gexf, gml, json, pajek, sif, ncol, adjlist, arrows, mermaid, mtx,
        digraph6, graph6, sparse6, csv, tsv and edgelist. By default the name tells, or else the
        content.
    encoding : str, optional
        For a file that is not UTF-8, and does not say what it is.
    delimiter : str, optional
        The character between the cells of a table.
    header : bool, optional
        Whether a table begins with one. By default its first row tells.
    no_pages : bool
        Whether to ignore the pages in the file.
    tail, head : str or int, optional
        The columns of the two ends, by name or by number from 1; in JSON their keys. A row with an
        empty end names a node alone.
    split : str, optional
        An end's cell may list several nodes, with this between them.
    reverse : bool
        Whether to turn every edge.
    nodes : path or open file, optional
        A table of nodes, with a header. One column names the node, and the others are its
        attributes.
    node_id : str or int, optional
        That column, by name or by number from 1. By default the one whose values the edges use.
    directed : bool or None
        True refuses an undirected file, None follows the file, and False drops directions. Two
        opposite edges then become one, if their attributes are the same. A file that does not say
        is directed.

    Returns
    -------
    DiGraph or Graph, or their Multi kind if there are parallel edges
        The pages are in the edge attribute ``page``, which is None for an edge without one. If
        the file has no pages at all, no edge has the attribute.

    Raises
    ------
    InvalidInput
        If the file is broken, ambiguous, undirected or past a limit.
    OSError
        If it cannot be opened.

    See Also
    --------
    to_dot : Its text is read back with all names and pages.
    upward_book_embedding, upward_book_drawing : They take the result.

    Examples
    --------
    >>> import io
    >>> G = pube.read_graph(io.StringIO("digraph { a -> b [color=red] }"), page="color")
    >>> list(G.edges(data="page"))
    [('a', 'b', 'red')]
    """
    options = Options(
        page=None if page is None else str(page),
        format=format,
        encoding=encoding,
        delimiter=delimiter,
        header=header,
        no_pages=no_pages,
        tail=tail,
        head=head,
        split=split,
        reverse=reverse,
        node_id=node_id,
        directed=directed,
    )
    if node_id is not None and nodes is None:
        raise InvalidInput("node_id names a column of the table of nodes, so it needs nodes=")
    G, _ = read_file(path, options)
    if nodes is not None:
        read_nodes_into(G, nodes, options)
    return G


def _name_of(path: Any) -> str:
    """Return the name of a path or of an open file, and refuse anything else."""
    if isinstance(path, str | os.PathLike):
        return str(os.fspath(path))
    if callable(getattr(path, "read", None)):
        return str(getattr(path, "name", ""))
    raise InvalidInput(f"expected a path or an open file, not {advice_for(path)}")


def read_nodes_into(G: nx.Graph, path: str | os.PathLike[str] | IO[Any], options: Options) -> None:
    """Add a table of nodes to a graph that was read with these options."""
    name = _name_of(path) or "the table of nodes"
    try:
        add_node_table(G, _text(path, options.encoding), options)
    except InvalidInput as error:
        raise InvalidInput(f"{name}: {error}") from None


def read_file(
    path: str | os.PathLike[str] | IO[Any], options: Options
) -> tuple[nx.Graph, str | None]:
    """Return the graph, and in words where its pages came from."""
    if options.format is not None and ALIASES.get(options.format, options.format) not in FORMATS:
        raise InvalidInput(
            f"unknown format {options.format!r}; the formats are {', '.join(FORMATS)}"
        )
    name = _name_of(path)
    try:
        text = _text(path, options.encoding)
        records = Records(text, options)
        _reader(text, name, options)(text, records)
        return records.to_graph(), records.page_source
    except InvalidInput as error:
        raise InvalidInput(f"{name}: {error}" if name else str(error)) from None


def _reader(text: str, name: str, options: Options) -> Callable[[str, Records], None]:
    """Return the function that reads this text, from the options or else from the text."""
    names_columns = options.names_ends or options.split is not None
    if options.format is None:
        format = recognise_format(text, name, set(_READERS))
        if names_columns and format in ("arrows", "sif", "ncol", "adjlist"):
            format = "edgelist"
    else:
        format = ALIASES.get(options.format, options.format)
    if format == "arrows" and (options.header or (options.page or "").isdigit()):
        format = "edgelist"
    if format in ("csv", "tsv", "edgelist"):
        return table.read
    if names_columns and (format != "json" or options.split is not None):
        raise InvalidInput(f"this is {format}, which has no columns for --tail, --head or --split")
    return pairs.read if format == "pairs" else _READERS[format]


def _text(path: str | os.PathLike[str] | IO[Any], encoding: str | None) -> str:
    """Return the text of a path, of standard input, or of an open file."""
    if not isinstance(path, str | os.PathLike):
        return read_text(path, encoding)
    if path == "-":
        return read_text(getattr(sys.stdin, "buffer", sys.stdin), encoding)
    with open(path, "rb") as stream:
        require_within_limit(stream)
        return read_text(stream, encoding)
