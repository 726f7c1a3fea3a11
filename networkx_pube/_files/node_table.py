"""A table of nodes: a header, and then a row for each node with its attributes."""

from __future__ import annotations

import logging
from collections.abc import Collection

import networkx as nx

from .._base.errors import InvalidInput
from .._base.text import listing
from .names import NO_VALUE, normalise
from .options import Options
from .records import error_at, warn_of_guess
from .tables.header import MOST_TITLE_ROWS
from .tables.node_column import NAME_IT, find_node_column, is_row_numbers, names_in
from .tables.rows import SPACE, Row, column, read_rows, with_decimal_points

logger = logging.getLogger(__name__)


def add_node_table(G: nx.Graph, text: str, options: Options) -> None:
    """Give the nodes of G the attributes in a table, and add those that G lacks.

    The delimiter of the graph's own file is used if the table has it too.
    """
    node_named = {normalise(str(node)): node for node in G}
    rows, delimiter = _rows(normalise(text), options.delimiter)
    start = _header_place(rows, node_named, options, may_be_comment=delimiter != SPACE)
    titles = (row.line for row in rows[:start] if not row.is_comment)
    warn_of_guess(titles, "skipped as a title above the header", "put a node below the header")
    header, rows = _without_mark(rows[start]), rows[start + 1 :]
    plain = [row for row in rows if not row.is_comment]
    header = _with_a_cell_for_each_column(header, plain)
    key = find_node_column(header, plain or rows, node_named, options.node_id)
    rows = _without_comments(rows, header, key, node_named)
    names = _column_names(header)
    others = [i for i in range(header.width) if i != key]
    rows = _without_missing_values(rows, others)
    rows = with_decimal_points(rows, {i: names[i] for i in others}, delimiter)
    row_of = _row_of_each_node(header, rows, key, node_named)
    _check_match(row_of, node_named, heading=names[key])
    name_columns = [i for i in others if names[i].casefold() == "name"]
    for name, row in row_of.items():
        data = {names[i]: row.cell(i) for i in others if row.cell(i)}
        for i in name_columns:
            if row.cell(i) not in ("", name):
                data.setdefault("label", row.cell(i))
        G.add_nodes_from([(node_named.get(name, name), data)])


def _rows(text: str, delimiter: str | None) -> tuple[list[Row], str]:
    """Return the rows, comments included, and their delimiter."""
    rows, used = read_rows(text, delimiter if delimiter and delimiter in text else None)
    plain = [row for row in rows if not row.is_comment]
    is_guessed = used == SPACE and delimiter != SPACE
    if is_guessed and plain and plain[0].width == 1 and '" "' not in text:
        return read_rows(text, ",")  # One column, of names that may have spaces.
    return rows, used


def _header_place(
    rows: list[Row], nodes: Collection[str], options: Options, *, may_be_comment: bool
) -> int:
    """Return which row is the header. Titles and comments may stand above it.

    It is the row that has ``id`` or `node_id`, or else the first with half as many cells as any.
    """
    wanted, above_nodes = str(options.node_id or "id").casefold(), []
    for i, row in enumerate(rows[:MOST_TITLE_ROWS]):
        has_id = not wanted.isdigit() and wanted in map(str.casefold, _without_mark(row).cells)
        if has_id and (not row.is_comment or (may_be_comment and row.width > 1)):
            return i
        if any(cell in nodes for cell in row.cells):
            break
        if not row.is_comment:
            above_nodes.append(i)
    # The first cell does not count, since it is blank above row numbers.
    filled = {i: sum(map(bool, rows[i].cells[1:])) for i in above_nodes}
    for i in above_nodes:
        if 2 * filled[i] >= max(filled.values()):
            return i
    for i, row in enumerate(rows):
        if not row.is_comment:
            return i
    raise InvalidInput("there is no table in it")


def _without_mark(row: Row) -> Row:
    """Return a row without the mark that makes it a comment."""
    return (
        row._replace(cells=[row.cell(0).lstrip("#%/ "), *row.cells[1:]]) if row.is_comment else row
    )


def _with_a_cell_for_each_column(header: Row, rows: list[Row]) -> Row:
    """Return the header, with a blank over the row names where R's ``write.table`` has none."""
    is_short = bool(rows) and all(len(row.cells) == header.width + 1 for row in rows)
    if is_short and (len(rows) > 1 or rows[0].cell(0) == "1"):
        header = header._replace(cells=["", *header.cells], width=header.width + 1)
        if not is_row_numbers(header, rows, 0):
            how = "each row has one cell more than the header, so column 1 was taken for row names"
            warn_of_guess(header.line, how, "else give every column a name")
    for row in rows:
        if len(row.cells) > header.width:
            raise error_at(
                row.line,
                f"{len(row.cells)} cells, where the table has {header.width} columns; quote the "
                "cells that hold the delimiter",
            )
    return header


def _without_comments(rows: list[Row], header: Row, key: int, nodes: Collection[str]) -> list[Row]:
    """Return the rows that are no comments. One that names a node in the column `key` is none."""
    body = [row for row in rows if not row.is_comment or row.cell(key) in nodes]
    kept = {row.line for row in body}
    doubtful = (row.line for row in rows if row.line not in kept and row.width == header.width)
    warn_of_guess(doubtful, "skipped as a comment", "for a node, quote its first cell")
    heading = header.cell(key)
    if heading in nodes and heading.casefold() != "id" and heading not in column(body, key):
        raise error_at(header.line, f"a table of nodes needs a header, and {heading!r} is a node")
    return body


def _column_names(header: Row) -> list[str]:
    """Return the name of each column. One without a name gets its number."""
    names = [header.cell(i) or f"column {i + 1}" for i in range(header.width)]
    names = ["label" if name.casefold() == "label" else name for name in names]
    if len(set(names)) < len(names):
        twice = next(name for i, name in enumerate(names) if name in names[:i])
        raise error_at(header.line, f"two columns are called {twice!r}")
    return names


def _without_missing_values(rows: list[Row], columns: list[int]) -> list[Row]:
    """Return the rows with an empty cell for each ``NA`` or the like in these columns.

    In quotes it is text, as it is to R.
    """
    emptied, kept, result = set(), set(), []
    for row in rows:
        for i in columns:
            if (cell := row.cell(i)) in NO_VALUE and i not in row.quoted:
                emptied.add(cell)
                row = row.with_cell(i, "")
            elif cell in NO_VALUE or cell == "None":
                kept.add(cell)
        result.append(row)
    if emptied:
        how = f"{listing(sorted(emptied))} in the table of nodes was taken for a missing value"
        logger.warning("%s; for a text, put it in quotes", how)
    if kept:
        how = f"{listing(sorted(kept))} in the table of nodes was taken for a text"
        logger.warning("%s; for a missing value, leave the cell empty", how)
    return result


def _row_of_each_node(
    header: Row, rows: list[Row], key: int, nodes: Collection[str]
) -> dict[str, Row]:
    """Return the row of each name in the column `key`. A row may be repeated, but not changed."""
    row_of: dict[str, Row] = {}
    first = int(is_row_numbers(header, rows, 0))
    compared = [i for i in range(first, header.width) if i != key]
    repeats = []
    for row, name in zip(rows, names_in(rows, key, nodes)):
        if not name or "\n" in name:
            raise error_at(row.line, "this row names no node, or a quote is missing")
        if (earlier := row_of.setdefault(name, row)) is not row:
            if any(row.cell(i) != earlier.cell(i) for i in compared):
                message = f"the node {name!r} has a row already, with other values"
                raise error_at(row.line, f"{message}, on line {earlier.line}")
            repeats.append(row.line)
    warn_of_guess(repeats, "skipped as a repeat of an earlier row", "a node needs just one")
    return row_of


def _check_match(names: Collection[str], nodes: Collection[str], *, heading: str) -> None:
    """Refuse a table that is about other nodes, and warn of new ones: they may be slips."""
    new = [name for name in names if name not in nodes]
    without_row = [name for name in nodes if name not in names]
    if nodes and new and len(new) == len(names):
        raise InvalidInput(
            f"its column {heading!r} has {listing(new, 3)}, but the graph has the nodes "
            f"{listing(without_row, 3)}; {NAME_IT}"
        )
    if new:
        lack = f", and has no row for {listing(without_row, 5)}" if without_row else ""
        logger.warning("the table of nodes adds %s, without edges%s", listing(new, 5), lack)
