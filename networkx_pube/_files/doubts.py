"""Rows that split like a table of edges, but may well be something else."""

from __future__ import annotations

import logging
import re

from .._input.partition import side_of
from .arrows import ARROW
from .records import MISSING, UNDIRECTED, broken
from .rows import Row

logger = logging.getLogger(__name__)

_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|\.\d+)([eE][-+]?\d+)?")
_WHOLE = re.compile(r"\d{1,18}")
_INSIST = "if it is a table of edges, say so with --input-format edgelist (format=)"


def is_counting(rows: list[Row]) -> bool:
    """Whether the first column counts the rows."""
    return any(all(row.cells[0] == str(i) for i, row in enumerate(rows, start)) for start in (0, 1))


def is_count_line(rows: list[Row]) -> bool:
    """Whether the first row could be the numbers of nodes and of edges."""
    first, nodes = rows[0].cells, {cell for row in rows[1:] for cell in row.cells[:2]}
    if not nodes or not all(map(_WHOLE.fullmatch, first)):
        return False
    n, *more = map(int, first)
    counts_edges = more[:1] == [len(rows) - 1] or more == [n, len(rows) - 1] or not more
    largest = max(map(int, filter(_WHOLE.fullmatch, nodes)), default=0)
    return counts_edges and (not more or n >= max(len(nodes), largest))


def refuse_counts(rows: list[Row]) -> None:
    if is_count_line(rows):
        raise broken(
            rows[0].line,
            f"{rows[0].cells!r} may be a count of nodes and edges; skip it with --header, or make "
            "it an edge with --no-header (header=)",
        )


def refuse_undirected(comments: list[Row]) -> None:
    """As the SNAP and KONECT collections mark it."""
    for row in comments[:3]:
        if re.match(r"#\s*Undirected graph|%\s*(sym|bip) \w+$", " ".join(row.cells)):
            raise broken(row.line, f"this says that the graph is undirected, and {UNDIRECTED}")


def _is_square(cells: list[list[str]], is_labelled: bool) -> bool:
    if len(cells) < 2 or any(len(row) != len(cells) for row in cells):
        return False
    entries = {entry.casefold() for row in cells for entry in row} - MISSING - {""}
    if not all(_NUMBER.fullmatch(x) or x in ("true", "false") for x in entries):
        return False
    is_hollow = len(cells) > 2 and not any(row[i].strip("0.") for i, row in enumerate(cells))
    return is_labelled or is_hollow or entries <= {"0", "1", "0.0", "1.0", "true", "false"}


def refuse_matrix(rows: list[Row]) -> None:
    if rows[0].width < len(rows) - 1:
        return
    cells = [row.cells + [""] * (row.width - len(row.cells)) for row in rows]
    names = [row[0] for row in cells[1:]]
    is_labelled = sorted(names) in (sorted(cells[0]), sorted(cells[0][1:]))
    has_header = not any(map(_NUMBER.fullmatch, cells[0])) and len(rows) > 3
    if (
        _is_square(cells, False)
        or (is_labelled and _is_square([row[1:] for row in cells[1:]], True))
        or (has_header and _is_square(cells[1:], False))
    ):
        raise broken(
            rows[0].line,
            "this looks like an adjacency matrix; convert it with nx.from_pandas_adjacency or "
            f"nx.from_numpy_array and nx.write_edgelist, or, {_INSIST}",
        )


def _other_meaning(rows: list[Row]) -> str | None:
    """What three columns without a header may be, if not tail, head and page."""
    tails, heads, pages = ({row.cells[i] for row in rows} for i in range(3))
    words = {x for x in pages if side_of(x) is None and not _NUMBER.fullmatch(x)}
    is_varied = len(pages) > max(2, len(rows) / 2)
    if len(rows) > 1 and is_counting(rows) and (is_varied or words & heads):
        return "an index, a tail and a head; name the columns in a header"
    if len(rows) > 1 and tails in ({"a"}, {"e"}) and all(map(_WHOLE.fullmatch, heads | pages)):
        return "a letter, a tail and a head, as in DIMACS; remove the letters"
    if heads.isdisjoint(tails) and len(heads) < len(pages) and (is_varied or words & tails):
        return "SIF (source, interaction, target); if so, use --input-format sif"
    if words and 2 * len(words & (tails | heads)) >= len(words):
        return "an adjacency list or SIF; if so, use --input-format adjlist or sif"
    return None


def refuse_unlike_edges(rows: list[Row], no_pages: bool) -> None:
    """For a table without a header, in which nothing says what the columns are."""
    for row in rows:
        if any(re.search(rf"{ARROW}|<-|^[:=]+$|^[\[\]{{}}]$", x) for x in row.cells[:2]) or any(
            re.search(rf"^({ARROW})$", x) for x in row.cells[2:]
        ):
            raise broken(row.line, f"{' '.join(row.cells)[:60]!r} is not a row of names; {_INSIST}")
    if all(row.cells[0].endswith(":") for row in rows):
        message = f"this looks like an adjacency list; use --input-format adjlist, or, {_INSIST}"
        raise broken(rows[0].line, message)
    if all(row.cells[-1].endswith(";") for row in rows):
        raise broken(rows[0].line, f"every line ends in a semicolon; remove them, or, {_INSIST}")
    full = [row for row in rows if len(row.cells) == 3 and not row.cells[2].startswith("{")]
    if full and (meaning := _other_meaning(full)):
        raise broken(full[0].line, f"the columns may be {meaning}; {_INSIST}")
    if no_pages:
        return
    for row in full:
        if _NUMBER.fullmatch(cell := row.cells[2]) and not re.fullmatch(r"\d+([.,]0*)?", cell):
            raise broken(
                row.line,
                f"{cell!r} may be a weight and not a page; say which with --no-pages or --page 3 "
                "(no_pages=, page=)",
            )
    if len(pages := {row.cells[2] for row in full}) > max(4, len(full) / 2):
        logger.warning("column 3 gives %d pages; if it is not pages, use --no-pages", len(pages))
