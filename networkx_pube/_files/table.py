"""CSV, TSV and plain edge lists: which row is the header, and what each column means."""

from __future__ import annotations

import ast
import logging
import re
import unicodedata
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from .._base.errors import InvalidInput
from .._input.partition import side_of
from . import doubts
from .records import MISSING, UNDIRECTED, Data, Records, broken
from .rows import Row, check_comments, is_usual_page, read_rows

logger = logging.getLogger(__name__)

_USUAL = {"source", "from", "tail", "src", "target", "to", "head", "dst", "dest", "destination"}
_TAILS = {"source", "from", "tail", "src", "origin", "parent", "predecessor", "start", "u"}
_HEADS = _USUAL - _TAILS | {"child", "successor", "end", "v"}
_INDEX_NAMES = ("", "unnamed: 0", "index", "id", "#", "...1", "row")
_UNDIRECTED = {
    *product(("type", "direction", "edgetype", "edge type"), ("undirected", "mutual")),
    *product(("directed", "is_directed"), ("false", "no", "0")),
}
_MOST_TITLE_ROWS = 20
_SAY_WHICH = "say which with --header or --no-header (header=)"


class _Columns(NamedTuple):
    names: list[str]
    tail: int = 0
    head: int = 1


def _word(cell: str) -> str:
    return re.sub(r"[\W_]+", "", re.sub(r"(?i)node|vertex|name|id$", "", cell)).casefold()


def _named_columns(row: Row) -> _Columns | None:
    """The columns, if this row names one for the tail and one for the head."""
    cells = row.cells
    if row.is_comment:
        cells = [cells[0].lstrip("#%/ "), *cells[1:]]
        cells = cells[not cells[0] :]
    words = list(map(_word, cells))
    for known in _USUAL, _TAILS | _HEADS:
        tails = [i for i, word in enumerate(words) if word in _TAILS & known]
        heads = [i for i, word in enumerate(words) if word in _HEADS & known]
        if tails and heads:
            if len(tails) + len(heads) > 2 and not row.is_comment:
                raise broken(row.line, "the header has more than one column for an end of the edge")
            return _Columns(cells, tails[0], heads[0])
    return None


def _nodes(rows: Sequence[Row], columns: _Columns) -> set[str]:
    ends = columns.tail, columns.head
    return {row.cells[i] for row in rows for i in ends if i < len(row.cells)}


def _is_like(row: Row, rows: Sequence[Row], columns: _Columns) -> bool:
    """Whether a row could be one more of these edges: it shares a node or a page with them."""
    if len(row.cells) <= max(columns.tail, columns.head):
        return False
    if len(row.cells) > max((len(other.cells) for other in rows), default=0):
        return False
    others = [i for i in range(len(row.cells)) if i not in (columns.tail, columns.head)]
    return not _nodes([row], columns).isdisjoint(_nodes(rows, columns)) or any(
        side_of(row.cells[i]) is not None or any(r.cells[i : i + 1] == [row.cells[i]] for r in rows)
        for i in others
    )


def _find_header(rows: list[Row], comments: list[Row]) -> tuple[_Columns | None, list[Row]]:
    for i, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        if (columns := _named_columns(row)) is None:
            continue
        body = [other for other in rows[i + 1 :] if other.cells != row.cells]
        if "page" not in map(_word, row.cells) and _is_like(row, body, columns):
            # Nodes may well be called "source" and "target", or "u" and "v".
            if i == 0 and len(row.cells) == 2 and _word(row.cells[0]) in _USUAL:
                raise broken(row.line, f"{row.cells!r} may be a header or an edge; {_SAY_WHICH}")
            continue
        if len(row.cells) == 2 and _word(row.cells[0]) not in _USUAL:
            continue
        for title in rows[:i]:
            if _is_like(title, body, columns):
                raise broken(
                    title.line, f"this looks like an edge, but the header is on line {row.line}"
                )
        return columns, body
    for comment in [c for c in comments if c.line < rows[0].line][-1:]:
        columns = _named_columns(comment)
        if columns is not None and len(columns.names) == rows[0].width:
            return columns, rows
    if len(rows[0].cells) > 2 and not rows[0].cells[0] and doubts.is_counting(rows[1:]):
        return _columns_by_place(rows[0], "page"), rows[1:]
    doubts.refuse_counts(rows)
    if _may_be_header(first := rows[0], rows[1:]):
        message = f"{first.cells!r} may be a header, a title or an edge; {_SAY_WHICH}"
        raise broken(first.line, message)
    return None, rows


def _may_be_header(first: Row, rest: list[Row]) -> bool:
    """For a first row whose words are not known: whether it stands out from the edges below."""
    words, plain = list(map(_word, first.cells)), _Columns([])
    if not rest or len(words) < 2:
        return False
    if (
        len(words) > 2
        and len(first.cells[2]) > 2
        and not _is_value(first.cells[2])
        and not is_usual_page(first.cells[2])
    ):
        pages = [row.cells[2] for row in rest if len(row.cells) > 2]
        if words[2] == "page" or (pages and all(map(is_usual_page, pages))):
            return True
    if _are_default_names(first, rest):
        return True
    if _is_like(first, rest, plain):
        return False
    stems = {re.sub(r"\d+", "0", node) for node in _nodes(rest, plain)}
    unlike = all(re.sub(r"\d+", "0", cell) not in stems for cell in first.cells[:2])
    wordy = any(len(cell) > 2 for cell in first.cells) or stems == {"0"}
    return (unlike and wordy) or words[:2] == ["u", "v"]


def _is_value(cell: str) -> bool:
    return not any(map(str.isalpha, cell)) or cell.casefold() in MISSING


def _are_default_names(first: Row, rest: list[Row]) -> bool:
    """As pandas and R make them up, and unlike what stands below them."""
    for prefix, start in ("", 0), ("V", 1), ("X", 1), ("X", 0), ("Column", 1):
        if first.cells == [f"{prefix}{start + i}" for i in range(len(first.cells))]:
            below = (cell.removeprefix(prefix) for row in rest for cell in row.cells if cell)
            return not all(map(str.isdigit, below)) or bool(prefix and rest[0].cells[0].isdigit())
    return False


def _columns_by_place(header: Row, page: str) -> _Columns:
    """The first two columns that are neither the page's nor an index are the tail and the head."""
    others = (page, *_INDEX_NAMES) if len(header.cells) > 2 else (page,)
    ends = [i for i, name in enumerate(header.cells) if name.casefold() not in others]
    if len(ends) < 2:
        raise broken(header.line, "the header has no columns for the tail and the head")
    return _Columns(header.cells, ends[0], ends[1])


def _without_arrow(row: Row) -> Row:
    if len(row.cells) > 2 and re.fullmatch(r"<?[-=]+>?|[→←]", mark := row.cells[1]):
        if mark not in ("->", "-->", "=>", "→"):
            raise broken(
                row.line, f"cannot take the direction from {mark!r}; write 'tail head page'"
            )
        return Row(row.line, [row.cells[0], *row.cells[2:]], row.width - 1)
    return row


def _attribute_dict(row: Row) -> Data | None:
    if len(row.cells) != 3 or not row.cells[2].startswith("{"):
        return None
    try:
        data = ast.literal_eval(re.sub(r"(?<=: )nan(?=[,}])", "'nan'", row.cells[2][:100_000]))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        data = None
    if not isinstance(data, dict):
        raise broken(row.line, f"cannot read {row.cells[2][:40]!r} as a dict of attributes")
    return {str(key): value for key, value in data.items()}


def _unnamed_columns(rows: list[Row], page: str | None) -> _Columns:
    widest = max(rows, key=lambda row: len(row.cells))
    names = [str(i + 1) for i in range(len(widest.cells))]
    if page is None and len(names) > 3:
        raise broken(
            widest.line,
            f"{len(names)} columns and no header; add one, or give the number of the page's "
            "column (--page, page=)",
        )
    return _Columns(names if page in names else ["", "", "page"][: len(names)])


class Hints(NamedTuple):
    """What the user said about a table. With `is_sure`, they said that it is one."""

    page: str | None
    no_pages: bool
    delimiter: str | None
    header: bool | None
    is_sure: bool


def _header(
    rows: list[Row], comments: list[Row], hints: Hints
) -> tuple[_Columns | None, list[Row]]:
    if hints.header is None:
        return _find_header(rows, comments)
    if not hints.header:
        return None, rows
    if doubts.is_count_line(rows):
        return None, rows[1:]
    page = (hints.page or "page").casefold()
    return _named_columns(rows[0]) or _columns_by_place(rows[0], page), rows[1:]


def read(text: str, hints: Hints) -> Records:
    everything = read_rows(unicodedata.normalize("NFC", text), hints.delimiter)
    comments = [row for row in everything if row.is_comment]
    rows = [_without_arrow(row) for row in everything if not row.is_comment]
    if not rows:
        raise InvalidInput("there are no edges in it")
    doubts.refuse_undirected(comments)
    if not hints.is_sure:
        doubts.refuse_matrix(rows)
    columns, rows = _header(rows, comments, hints)
    records, wanted = Records(text), (hints.page or "page").casefold()
    records.page_source = "the column {}"
    if columns is None:
        if not hints.is_sure and hints.page is None:
            doubts.refuse_unlike_edges(rows, hints.no_pages)
        columns = _unnamed_columns(rows, "1" if hints.no_pages else hints.page)
        records.page_source = f"column {hints.page or 3}"
    elif all(row.width == len(columns.names) + 1 for row in rows) and doubts.is_counting(rows):
        # R's write.table gives its row names no header.
        columns = _Columns(["", *columns.names], columns.tail + 1, columns.head + 1)
    named = [name.casefold() for name in columns.names if name]
    if named.count(wanted) > 1:
        raise InvalidInput(f"the header has two columns {wanted!r}")

    for row in rows:
        _add_edge(records, row, columns, wanted)
    nodes = _nodes(rows, columns)
    remarks = [row for row in comments if _named_columns(row) is None or row.cells[0] in nodes]
    check_comments(remarks, nodes, {len(row.cells) for row in rows} | {len(columns.names)})
    _warn_of_look_alikes(nodes)
    for name in sorted(nodes & {"NA", "#N/A", "NaN", "nan", "NULL", "<NA>"}):
        logger.warning("%r looks like a missing value, but is read as a node", name)
    return records


def _warn_of_look_alikes(nodes: set[str]) -> None:
    """A table declares no nodes, so a slip in a name silently makes a new one."""
    first: dict[str, str] = {}
    for node in sorted(nodes):
        key = unicodedata.normalize("NFKC", node).casefold().rstrip(".")
        if len(key) > 2 and first.setdefault(key, node) != node:
            logger.warning("%r and %r look alike, but are read as two nodes", first[key], node)
            return


def _add_edge(records: Records, row: Row, columns: _Columns, page: str) -> None:
    names, cells = columns.names, row.cells + [""] * (row.width - len(row.cells))
    ends = [cells[i] if i < len(cells) else "" for i in (columns.tail, columns.head)]
    if not all(ends):
        shown = [cell[:40] for cell in row.cells[:6]]
        raise broken(row.line, f"an edge needs a tail and a head, and this is {shown!r}")
    if any("\n" in end for end in ends):
        raise broken(row.line, "a name runs over several lines; is a quote missing?")
    data = _attribute_dict(row)
    if data is None:
        needed = max((i + 1 for i, name in enumerate(names) if name.casefold() == page), default=0)
        if len(row.cells) > len(names) or row.width < needed:
            raise broken(
                row.line, f"{len(row.cells)} cells, where the table has {len(names)} columns"
            )
        data = {
            name: cell
            for i, (name, cell) in enumerate(zip(names, cells))
            if name and i not in (columns.tail, columns.head)
        }
        if needed and re.search(r"\s#|\n", cells[needed - 1]):
            raise broken(
                row.line, f"the page {cells[needed - 1][:40]!r} has more in it than a name"
            )
    else:
        records.page_source = None
    for name, value in data.items():
        if (name.casefold(), str(value).casefold()) in _UNDIRECTED:
            raise broken(row.line, f"this edge is undirected ({name} is {value}), and {UNDIRECTED}")
    records.add_edge(ends[0], ends[1], data)
