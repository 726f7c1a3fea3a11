"""Rows that split like a table of edges, but are something else."""

from __future__ import annotations

import re

from .arrows import ARROW
from .records import MISSING, broken
from .rows import NUMBER, Row

_INSIST = "if it is a table of edges, say so with --input-format edgelist (format=)"


def refuse_unlike_edges(rows: list[Row]) -> None:
    if _is_matrix(rows):
        raise broken(
            rows[0].line,
            "this looks like an adjacency matrix; load it with nx.from_pandas_adjacency or "
            f"nx.from_numpy_array and create_using=nx.DiGraph, or, {_INSIST}",
        )
    if all(row.cells[0].endswith(":") for row in rows):
        message = f"this looks like an adjacency list; use --input-format adjlist, or, {_INSIST}"
        raise broken(rows[0].line, message)
    if all(row.cells[-1].endswith(";") for row in rows):
        raise broken(rows[0].line, f"every line ends in a semicolon; remove them, or, {_INSIST}")
    for row in rows:
        is_syntax = any(re.fullmatch(rf"{ARROW}|<-+|[:=]+|[\[\]{{}}]", x) for x in row.cells[:2])
        if is_syntax or (len(row.cells) == 1 and re.search(ARROW, row.cells[0])):
            raise broken(row.line, f"{' '.join(row.cells)[:60]!r} is not a row of names; {_INSIST}")


def _is_matrix(rows: list[Row]) -> bool:
    """Square numbers, bare, under a header, or with the header's names in the first column too."""
    if rows[0].width < len(rows) - 1:
        return False
    cells = [[row.cell(i) for i in range(row.width)] for row in rows]
    is_labelled = sorted(row[0] for row in cells[1:]) in (sorted(cells[0]), sorted(cells[0][1:]))
    if (
        is_labelled
        and not NUMBER.fullmatch(cells[0][0])
        and _entries([row[1:] for row in cells[1:]])
    ):
        return True
    if len(rows) > 3 and not any(map(NUMBER.fullmatch, cells[0])):
        cells = cells[1:]
    if not (entries := _entries(cells)):
        return False
    is_hollow = not any(row[i].strip("0.") for i, row in enumerate(cells))
    has_loop = any(row[0] == row[1] for row in cells)
    return (is_hollow or entries <= {"0", "1", "true", "false"}) and (has_loop or len(cells) > 3)


def _entries(cells: list[list[str]]) -> set[str]:
    """None at all, unless they are numbers in a square."""
    entries = {x.casefold().removesuffix(".0") for row in cells for x in row} - MISSING - {""}
    is_square = len(cells) > 1 and all(len(row) == len(cells) for row in cells)
    are_numbers = all(NUMBER.fullmatch(x) or x in ("true", "false") for x in entries)
    return entries if is_square and are_numbers else set()
