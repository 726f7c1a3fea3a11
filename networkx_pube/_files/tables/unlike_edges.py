"""Rows that split like a table of edges, but are something else."""

from __future__ import annotations

import re

from ..._input.page_labels import side_of
from ..records import MISSING, error_at
from .header import ATTRIBUTE_WORDS, named_ends, plain_word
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
    if not named_ends(rows[0].cells):
        _refuse_other_tables(rows)
    if all(row.cells[0][1:].endswith(":") for row in rows):
        message = f"this looks like an adjacency list; use --input-format adjlist, or, {_INSIST}"
        raise error_at(rows[0].line, message)
    if all(row.cells[-1].endswith(";") for row in rows):
        raise error_at(rows[0].line, f"every line ends in a semicolon; remove them, or, {_INSIST}")
    # Signs are names too, unless most rows have one between two names, as in "a = b".
    statements = [] if has_header else [row for row in rows if _is_statement(row)]
    strays = [row for row in rows if _has_stray_syntax(row, has_header=has_header)]
    for row in strays or (statements if 2 * len(statements) > len(rows) else []):
        raise error_at(row.line, f"{' '.join(row.cells)[:60]!r} is not a row of names; {_INSIST}")


def _refuse_other_tables(rows: list[Row]) -> None:
    """Refuse the tables of other programs in which no two columns are the ends."""
    last = rows[-1].cells
    if re.match(r"(?:(?i:chr)?\w+\t\d+\t\d+\t){2}", "\t".join(last) + "\t") and (
        last[0].casefold().startswith("chr") or rows[0].cell(0).casefold().startswith("chr")
    ):
        raise error_at(
            rows[0].line,
            "this is BEDPE, in which an end has three columns; join each three into one name, or "
            "for one chromosome use --tail 2 --head 5 (tail=, head=)",
        )
    is_by_cytoscape = {"SUID", "shared name", "shared interaction"} & {*rows[0].cells}
    if is_by_cytoscape and any(re.fullmatch(r".+ \(.*\) .+", cell[:999]) for cell in last):
        raise error_at(
            rows[0].line,
            "this is Cytoscape's table of edges, which has both ends in one cell; export the "
            "network itself, as SIF, GraphML or CYJS",
        )


def _is_statement(row: Row) -> bool:
    is_page = side_of(row.cell(2)) is not None or row.cell(2).startswith("{")
    return len(row.cells) > 2 and not is_page and bool(re.fullmatch("[:=]+", row.cells[1]))


def _has_stray_syntax(row: Row, *, has_header: bool) -> bool:
    """Whether an end is an arrow or a bracket, or a lone cell has an arrow in it.

    Below a header, a bracket is a name.
    """
    if len(row.cells) == 1 and re.search(ARROW, row.cells[0]):
        return True
    syntax = rf"{ARROW}|<-+" if has_header else rf"{ARROW}|<-+|[\[\]{{}}]"
    return any(re.fullmatch(syntax, cell) for cell in row.cells[:2])


def _as_matrix(rows: list[Row]) -> list[list[str]] | None:
    """Return the entries, if the rows are a square of numbers that is unlike a table of edges.

    The square may be bare, have a header, or have names in its first column too.
    """
    if rows[0].width < len(rows) - 1:
        return None
    cells = [[row.cell(i) for i in range(row.width)] for row in rows]
    header, inner = cells[0], [row[1:] for row in cells[1:]]
    # A name may be spelled one way above its column, and another way beside its row.
    shared = set(header).intersection(row[0] for row in cells[1:])
    is_labelled = len(shared) == len(inner) or (
        2 * len(shared) > len(inner) and not named_ends(header)
    )
    if is_labelled and not NUMBER.fullmatch(header[0]) and _entries(inner):
        return inner
    words = []
    if len(rows) > 3 and not any(map(NUMBER.fullmatch, header)):
        has_row_names = not header[0] or len(header) < len(cells[1]) or not _entries(cells[1:])
        words, cells = list(filter(None, header)), inner if has_row_names else cells[1:]
    if not (entries := _entries(cells)) or named_ends(header):
        return None
    is_hollow = not any(row[i].strip("0.") for i, row in enumerate(cells))
    has_loop = any(row[0] == row[1] for row in cells)
    if (is_hollow or entries <= {"0", "1", "true", "false"}) and (has_loop or len(cells) > 3):
        return cells
    has_fractions = any(re.search(r"[.,]0*+[1-9]", cell) for row in cells for cell in row[:2])
    # Names such as 1.0 and 1.1 look like fractions too, but paths lead through them.
    passed = {row[0] for row in cells} & {row[1] for row in cells}
    is_symmetric = _is_symmetric(cells)
    is_like_edges = not (has_loop or is_symmetric) and (
        any(re.match(r"[1-9]", name) for name in passed)
        or any(ATTRIBUTE_WORDS.fullmatch(plain_word(word)) for word in words[2:])
    )
    signs = [len(cells) > 3 or is_hollow, has_fractions and not is_like_edges, is_symmetric]
    return cells if len(cells) > 2 and sum(signs) >= 2 else None


def _is_symmetric(matrix: list[list[str]]) -> bool:
    return matrix == [list(row) for row in zip(*matrix)]


def _entries(cells: list[list[str]]) -> set[str]:
    """Return the entries if they are numbers in a square, and else none."""
    entries = {cell.casefold().removesuffix(".0") for row in cells for cell in row} - MISSING - {""}
    is_square = len(cells) > 1 and all(len(row) == len(cells) for row in cells)
    are_numbers = all(NUMBER.fullmatch(entry) or entry in ("true", "false") for entry in entries)
    return entries if is_square and are_numbers else set()
