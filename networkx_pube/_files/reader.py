"""``read_graph``: finds out a file's format and hands it to that reader."""

from __future__ import annotations

import os
import re
import sys
from pathlib import Path
from typing import IO, Any

import networkx as nx

from .._base.errors import InvalidInput
from . import dot, gml, graphml, node_link, table
from .decoding import read_text, too_large
from .records import MAX_BYTES

_READERS = {"dot": dot.read, "graphml": graphml.read, "gml": gml.read, "json": node_link.read}
FORMATS = (*_READERS, "csv", "tsv", "edgelist")
_ALIASES = {"gv": "dot", "xml": "graphml"}

_PREAMBLE = re.compile(r"(?:\s+|(?:#|//)[^\n]*|/\*.*?\*/)*+", re.DOTALL)
_OPENINGS = {
    "graphml": r"<[?!]|<(\w+:)?graphml",
    "json": r'[{\[]\s*["{}\[\]]',
    "gml": r'((?:creator|version|comment)\s+("[^"]*"|\S+)\s+)*graph\s*\[',
    "dot": r'(strict\s+)?(di)?graph\b\s*("[^"]*"|\w+)?\s*(\{|//|/\*)',
}


def _sniff(text: str) -> str:
    preamble = _PREAMBLE.match(text)
    start = text[preamble.end() if preamble else 0 :][:2000]
    return next((k for k, v in _OPENINGS.items() if re.match(v, start, re.IGNORECASE)), "edgelist")


def read_graph(
    path: str | os.PathLike[str] | IO[Any],
    page: str | None = None,
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
) -> nx.DiGraph:
    """Read DOT, GraphML, GML, node-link JSON, CSV, TSV or an edge list, gzipped or not.

    Parameters
    ----------
    path : path or open file
        ``"-"`` is standard input.
    page : str, optional
        The edge attribute or column that has the pages; by default ``page``, in any letter case.
    format : str, optional
        ``"dot"``, ``"graphml"``, ``"gml"``, ``"json"``, ``"csv"``, ``"tsv"`` or ``"edgelist"``.
        By default the name tells, or else the content.
    encoding, delimiter, header : optional
        For files that leave these in doubt; the error message then asks for them.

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
    if format is not None and (format := _ALIASES.get(format, format)) not in FORMATS:
        raise InvalidInput(f"unknown format {format!r}; the formats are {', '.join(FORMATS)}")
    page = None if page is None else str(page)
    name = (
        os.fspath(path) if isinstance(path, str | os.PathLike) else str(getattr(path, "name", ""))
    )
    try:
        text = _text(path, name, encoding)
        suffix = Path(name.lower().removesuffix(".gz")).suffix[1:]
        suffix = _ALIASES.get(suffix, suffix)
        format = format or (suffix if suffix in _READERS else _sniff(text))
        if format in _READERS:
            return _READERS[format](text).to_graph(page)
        return table.read(text, page, delimiter, header).to_graph(page)
    except InvalidInput as error:
        raise InvalidInput(f"{name}: {error}" if name else str(error)) from None


def _text(path: str | os.PathLike[str] | IO[Any], name: str, encoding: str | None) -> str:
    if not isinstance(path, str | os.PathLike):
        return read_text(path, name, encoding)
    if path == "-":
        return read_text(getattr(sys.stdin, "buffer", sys.stdin), name, encoding)
    with open(path, "rb") as stream:
        if os.fstat(stream.fileno()).st_size > MAX_BYTES:
            raise too_large()
        return read_text(stream, name, encoding)
