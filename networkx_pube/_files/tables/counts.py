"""Tells a first line with the numbers of nodes and edges from an edge between two numbers.

Dropping an edge can turn a "no" into a "yes". So the line is a count only if the rest of the file
has those numbers, and if something in the file sets the line apart from the edges.
"""

from __future__ import annotations

import re

from ..options import Options
from ..records import FOR_AN_EDGE, warn_of_guess
from .rows import SPACE, Row, column

_WHOLE_NUMBER = re.compile(r"[0-9]{1,18}")


def begins_with_count(rows: list[Row], options: Options, delimiter: str) -> bool:
    """Whether the first row is a count. If it may be either, a warning says how it was taken."""
    first, body = rows[0], rows[1:]
    if not body or not all(map(_WHOLE_NUMBER.fullmatch, first.cells)):
        return False
    if options.header:
        return len(first.cells) == 1 or _has_the_numbers(first, body)
    if not _has_the_numbers(first, body):
        return False
    if _stands_apart(first, body, delimiter):
        warn_of_guess(first.line, "skipped as a count", FOR_AN_EDGE)
        return True
    warn_of_guess(first.line, "read as an edge", "if it is a count, use --header (header=True)")
    return False


def _has_the_numbers(first: Row, body: list[Row]) -> bool:
    """Whether the row can be "nodes", "edges", "nodes edges ..." or "nodes nodes edges"."""
    node_count, *others = map(int, first.cells)
    has_room_for_the_nodes = node_count >= len(column(body, 0, 1))
    if not others:
        return has_room_for_the_nodes or node_count == len(body)
    return has_room_for_the_nodes and (others[0] == len(body) or others == [node_count, len(body)])


def _stands_apart(first: Row, body: list[Row], delimiter: str) -> bool:
    """Whether the row would be an odd one out among the edges."""
    if len(first.cells) == 1 or all(len(row.cells) != len(first.cells) for row in body):
        return True
    tail, head = first.cells[:2]
    nodes = column(body, 0, 1)
    is_exact = int(tail) == len(nodes) and delimiter == SPACE
    if tail not in nodes and head not in nodes:
        return is_exact or tail == head
    if not all(_WHOLE_NUMBER.fullmatch(node) and int(node) <= int(tail) for node in nodes):
        return False
    if tail == head:
        return True
    if not is_exact or first.cell(2) in column(body, 2):
        return False
    rises = {int(row.cells[0]) < int(row.cells[1]) for row in body if all(map(row.cell, (0, 1)))}
    if int(head) < int(tail) and rises == {False}:
        return False  # A path or a cycle that is listed from the top begins in just this way.
    return tail not in nodes or head not in nodes or rises == {True}
