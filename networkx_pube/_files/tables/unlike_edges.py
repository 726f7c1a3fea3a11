"""Rows that split like a table of edges, but are something else."""

from __future__ import annotations

import re

from ..._input.page_labels import side_of
from ..records import MISSING, error_at
from .header import named_ends
from .rows import ARROW, NUMBER, Row

_INSIST = "if it is a table of edges, say so with --input-format edgelist (format=)"


def refuse_unlike_edges(rows: list[Row], *, has_header: bool) -> None:
    """Refuse a matrix, an adjacency list, or statements of some language."""
    if (matrix := _as_matrix(rows)) is not None:
        # As a digraph, a symmetric matrix would have a cycle on each edge.
        kind = "Graph" if _is_symmetric(matrix) else "DiGraph"
        raise error_at(
            rows[0].line,
            "this looks like an adjacency matrix; load it with nx.from_pandas_adjacency or "
            f"nx.from_numpy_array and create_using=nx.{kind}, or, {_INSIST}",
        )
    if all(row.cells[0][1:].endswith(":") for row in rows):
        message = f"this looks like an adjacency list; use --input-format adjlist, or, {_INSIST}"
        raise error_at(rows[0].line, message)
    if all(row.cells[-1].endswith(";") for row in rows):
        raise error_at(rows[0].line, f"every line ends in a semicolon; remove them, or, {_INSIST}")
    # Signs are names too, unless most rows have one between two names, as in "a = b".
    statements = [] if has_header else [row for row in rows if _is_statement(row)]
    strays = [row for row in rows if _has_stray_syntax(row)]
    for row in strays or (statements if 2 * len(statements) > len(rows) else []):
        raise error_at(row.line, f"{' '.join(row.cells)[:60]!r} is not a row of names; {_INSIST}")


def _is_statement(row: Row) -> bool:
    is_page = side_of(row.cell(2)) is not None or row.cell(2).startswith("{")
    return len(row.cells) > 2 and not is_page and bool(re.fullmatch("[:=]+", row.cells[1]))


def _has_stray_syntax(row: Row) -> bool:
    """Whether an end is an arrow or a bracket, or a lone cell has an arrow in it."""
    if len(row.cells) == 1 and re.search(ARROW, row.cells[0]):
        return True
    return any(re.fullmatch(rf"{ARROW}|<-+|[\[\]{{}}]", cell) for cell in row.cells[:2])


def _as_matrix(rows: list[Row]) -> list[list[str]] | None:
    """Return the entries, if the rows are a square of numbers that is unlike a table of edges.

    The square may be bare, have a header, or have the header's names in the first column too.
    """
    if rows[0].width < len(rows) - 1:
        return None
    cells = [[row.cell(i) for i in range(row.width)] for row in rows]
    is_labelled = sorted(row[0] for row in cells[1:]) in (sorted(cells[0]), sorted(cells[0][1:]))
    inner = [row[1:] for row in cells[1:]]
    if is_labelled and not NUMBER.fullmatch(cells[0][0]) and _entries(inner):
        return inner
    if len(rows) > 3 and not any(map(NUMBER.fullmatch, cells[0])):
        cells = cells[1:]
    if not (entries := _entries(cells)) or named_ends(rows[0].cells):
        return None
    is_hollow = not any(row[i].strip("0.") for i, row in enumerate(cells))
    has_loop = any(row[0] == row[1] for row in cells)
    if (is_hollow or entries <= {"0", "1", "true", "false"}) and (has_loop or len(cells) > 3):
        return cells
    has_fractions = any(re.search(r"[.,]0*+[1-9]", cell) for row in cells for cell in row[:2])
    signs = [len(cells) > 3 or is_hollow, has_fractions, _is_symmetric(cells)]
    return cells if len(cells) > 2 and sum(signs) >= 2 else None


def _is_symmetric(matrix: list[list[str]]) -> bool:
    return matrix == [list(row) for row in zip(*matrix)]


def _entries(cells: list[list[str]]) -> set[str]:
    """Return the entries if they are numbers in a square, and else none."""
    entries = {cell.casefold().removesuffix(".0") for row in cells for cell in row} - MISSING - {""}
    is_square = len(cells) > 1 and all(len(row) == len(cells) for row in cells)
    are_numbers = all(NUMBER.fullmatch(entry) or entry in ("true", "false") for entry in entries)
    return entries if is_square and are_numbers else set()
