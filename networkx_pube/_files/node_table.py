"""A table of nodes: a header, and then a row for each node with its attributes."""

from __future__ import annotations

import logging
from typing import Any

import networkx as nx

from .._base.errors import InvalidInput
from .._base.text import listing
from .names import normalise
from .records import error_at, warn_of_guess
from .tables.rows import SPACE, Row, read_rows

logger = logging.getLogger(__name__)

# So many rows at the top may be titles or comments above a header that has ``id``.
_MOST_TITLES = 20


def add_node_table(G: nx.Graph, text: str, delimiter: str | None) -> None:
    """Give the nodes of G the attributes in a table, and add those that G lacks.

    The column ``id``, or else the first, names the node. The `delimiter` of the graph's own file
    is used if the table has it too.
    """
    node_named = {normalise(str(node)): node for node in G}
    header, rows = _header_and_body(normalise(text), delimiter, node_named)
    names, id_column = _column_names(header), _id_column(header)
    heading = header.cell(id_column)
    is_a_node = heading in node_named and heading.casefold() != "id"
    if is_a_node and all(row.cell(id_column) != heading for row in rows):
        raise error_at(header.line, f"a table of nodes needs a header, and {heading!r} is a node")
    data_of: dict[str, dict[str, str]] = {}
    for row in rows:
        if len(row.cells) > header.width:
            raise error_at(
                row.line,
                f"{len(row.cells)} cells, where the table has {header.width} columns; quote the "
                "cells that hold the delimiter",
            )
        if not (name := row.cell(id_column)) or "\n" in name:
            raise error_at(row.line, "this row names no node, or a quote is missing")
        if name in data_of:
            raise error_at(row.line, f"the node {name!r} has a row already")
        cells = enumerate(row.cells)
        data_of[name] = {names[i]: cell for i, cell in cells if cell and i != id_column}
    _check_match(data_of, node_named, column=names[id_column])
    for name, data in data_of.items():
        if data.get("name", name) != name:
            data.setdefault("label", data["name"])
        G.add_nodes_from([(node_named.get(name, name), data)])


def _header_and_body(
    text: str, delimiter: str | None, node_named: dict[str, Any]
) -> tuple[Row, list[Row]]:
    """Return the header, and the rows below it that are no comments."""
    rows, used = read_rows(text, delimiter if delimiter and delimiter in text else None)
    plain = [row for row in rows if not row.is_comment]
    if used == SPACE and delimiter != SPACE and plain and plain[0].width == 1:
        rows, _ = read_rows(text, ",")  # One column, of names that may have spaces.
    start = _header_place(rows, node_named, may_be_comment=used != SPACE)
    titles = (row.line for row in rows[:start] if not row.is_comment)
    warn_of_guess(titles, "skipped as a title above the header", "put a node below the header")
    header, below = _without_mark(rows[start]), rows[start + 1 :]
    id_column = _id_column(header)
    body = [row for row in below if not row.is_comment or row.cell(id_column) in node_named]
    kept = {row.line for row in body}
    doubtful = (row.line for row in below if row.line not in kept and row.width == header.width)
    warn_of_guess(doubtful, "skipped as a comment", "for a node, quote its first cell")
    return header, body


def _header_place(rows: list[Row], node_named: dict[str, Any], *, may_be_comment: bool) -> int:
    """Return which row is the header: one with ``id`` above all nodes, or else the first."""
    for i, row in enumerate(rows[:_MOST_TITLES]):
        has_id = "id" in map(str.casefold, _without_mark(row).cells)
        if has_id and (not row.is_comment or (may_be_comment and row.width > 1)):
            return i
        if not node_named.keys().isdisjoint(row.cells):
            break
    for i, row in enumerate(rows):
        if not row.is_comment:
            return i
    raise InvalidInput("there is no table in it")


def _without_mark(row: Row) -> Row:
    """Return a row without the mark that makes it a comment."""
    return (
        row._replace(cells=[row.cell(0).lstrip("#%/ "), *row.cells[1:]]) if row.is_comment else row
    )


def _id_column(header: Row) -> int:
    names = [cell.casefold() for cell in header.cells]
    return names.index("id") if "id" in names else 0


def _column_names(header: Row) -> list[str]:
    """Return the name of each column. One without a name gets its number."""
    names = [header.cell(i) or f"column {i + 1}" for i in range(header.width)]
    names = ["label" if name.casefold() == "label" else name for name in names]
    if len(set(names)) < len(names):
        twice = next(name for i, name in enumerate(names) if name in names[:i])
        raise error_at(header.line, f"two columns are called {twice!r}")
    return names


def _check_match(data_of: dict[str, Any], node_named: dict[str, Any], *, column: str) -> None:
    """Refuse a table that is about other nodes, and warn of new ones: they may be slips."""
    new = [name for name in data_of if name not in node_named]
    without_row = [name for name in node_named if name not in data_of]
    if node_named and new and len(new) == len(data_of):
        raise InvalidInput(
            f"its column {column!r} has {listing(new, 3)}, but the graph has the nodes "
            f"{listing(without_row, 3)}; call the column with the nodes 'id'"
        )
    if new:
        lack = f", and has no row for {listing(without_row, 5)}" if without_row else ""
        logger.warning("the table of nodes adds %s, without edges%s", listing(new, 5), lack)
