"""``read_graph``: finds out a file's format and hands it to that reader."""

from __future__ import annotations

import os
import sys
from typing import IO, Any

import networkx as nx

from .._base.errors import InvalidInput
from .._base.limits import MAX_BYTES
from . import arrows, digraph6, dot, gexf, gml, graphml, lists, node_link, pajek, table
from .decoding import read_text, too_large
from .recognition import ALIASES, recognised

_READERS = {
    "dot": dot.read,
    "graphml": graphml.read,
    "gexf": gexf.read,
    "gml": gml.read,
    "json": node_link.read,
    "pajek": pajek.read,
    "sif": lists.read_sif,
    "ncol": lists.read_ncol,
    "adjlist": lists.read_adjacency,
    "arrows": arrows.read,
    "digraph6": digraph6.read,
}
FORMATS = (*_READERS, "csv", "tsv", "edgelist")


def read_graph(
    path: str | os.PathLike[str] | IO[Any],
    page: str | None = None,
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    no_pages: bool = False,
) -> nx.DiGraph:
    """Read a digraph from a file, gzipped or not.

    Parameters
    ----------
    path : path or open file
        ``"-"`` is standard input.
    page : str, optional
        The edge attribute or column that has the pages; by default ``page``, in any letter case.
    format : str, optional
        One of dot, graphml, gexf, gml, json, pajek, sif, ncol, adjlist, arrows, digraph6, csv,
        tsv and edgelist. By default the name tells, or else the content.
    encoding, delimiter, header : optional
        For files that leave these in doubt; the error message then asks for them.
    no_pages : bool
        Whether to ignore the pages in the file.

    Returns
    -------
    DiGraph, or MultiDiGraph if there are parallel edges
        The pages are in the edge attribute ``page``, which is None for an edge without one. If
        the file has no pages at all, no edge has the attribute.

    Raises
    ------
    InvalidInput
        If the file is broken, ambiguous, undirected or past a limit.
    OSError
        If it cannot be opened.

    Examples
    --------
    >>> import io
    >>> list(read_graph(io.StringIO("digraph { a -> b [color=red] }"), "color").edges(data="page"))
    [('a', 'b', 'red')]
    """
    hints = table.Hints(None if page is None else str(page), no_pages, delimiter, header, False)
    return read_file(path, format, encoding, hints)[0]


def read_file(
    path: str | os.PathLike[str] | IO[Any],
    format: str | None,
    encoding: str | None,
    hints: table.Hints,
) -> tuple[nx.DiGraph, str | None]:
    """The graph, and in words where its pages came from."""
    if format is not None and (format := ALIASES.get(format, format)) not in FORMATS:
        raise InvalidInput(f"unknown format {format!r}; the formats are {', '.join(FORMATS)}")
    name = (
        os.fspath(path) if isinstance(path, str | os.PathLike) else str(getattr(path, "name", ""))
    )
    try:
        text = _text(path, encoding)
        hints = hints._replace(is_sure=format is not None)
        format = format or recognised(text, name, set(_READERS))
        if format == "arrows" and (hints.header or (hints.page or "").isdigit()):
            format = "edgelist"
        records = _READERS[format](text) if format in _READERS else table.read(text, hints)
        return records.to_graph(hints.page, hints.no_pages), records.page_source
    except InvalidInput as error:
        raise InvalidInput(f"{name}: {error}" if name else str(error)) from None


def _text(path: str | os.PathLike[str] | IO[Any], encoding: str | None) -> str:
    if not isinstance(path, str | os.PathLike):
        return read_text(path, encoding)
    if path == "-":
        return read_text(getattr(sys.stdin, "buffer", sys.stdin), encoding)
    with open(path, "rb") as stream:
        if os.fstat(stream.fileno()).st_size > MAX_BYTES:
            raise too_large()
        return read_text(stream, encoding)
