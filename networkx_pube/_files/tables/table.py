"""CSV, TSV and plain edge lists: each row is an edge, or a node alone."""

from __future__ import annotations

import re
from itertools import product

from ..._base.errors import InvalidInput
from ..names import join_floats, normalise, split_names, warn_of_names
from ..python_text import printed_dict
from ..records import Data, Records, error_at, warn_of_guess
from .columns import Columns, by_header, by_place
from .header import comment_header, header_and_body, named_ends
from .rows import Row, column, read_rows, with_decimal_points, without_comments
from .underlines import without_rules
from .unlike_edges import refuse_unlike_edges

_LINK = re.compile(r"<?[-=]+>?|[→←—]")
_FORWARD_LINKS, _UNDIRECTED_LINKS = ("->", "-->", "=>", "→"), ("--", "---", "—")
_DASHES, _SIGNS = {"-", "--", "–", "—"}, set("+*/=^×÷")
_UNDIRECTED = {
    *product(("type", "direction", "edgetype", "edge type"), ("undirected", "mutual")),
    *product(("directed", "is_directed"), ("false", "no", "0")),
}


def read(text: str, records: Records) -> None:
    """Read a table: find its rows, its header and its columns, and then add each row."""
    options = records.options
    rows, delimiter = read_rows(normalise(text), options.delimiter)
    for row in rows[:3]:  # As the SNAP and KONECT collections mark it.
        if re.match(r"#\s*Undirected graph|%\s*(sym|bip) \w+$", " ".join(row.cells)):
            records.mark_undirected(f"line {row.line}: this says that the graph is undirected")
    header = comment_header(rows, options, delimiter)
    rows = without_comments([row for row in rows if not header or row.line != header.line])
    rows, is_underlined = without_rules(rows)
    if not rows:
        raise InvalidInput("there are no edges in it")
    if not options.names_ends:
        rows = _without_links(rows, records)
        if options.format is None:
            has_header = bool(header or options.header or named_ends(rows[0].cells))
            refuse_unlike_edges(rows, has_header=has_header)
    if header is None:
        header, rows = header_and_body(rows, options, delimiter, is_underlined=is_underlined)
    if header and not rows:
        warn_of_guess(header.line, "there is no edge below this header", "is the file cut off?")
    columns = by_header(header, rows, options) if header else by_place(rows, options, delimiter)
    records.page_source = "the column {}"
    if header is None and "page" in columns.names:
        records.page_source = f"column {columns.names.index('page') + 1}"
    if options.names_ends:
        rows = _without_dashes_for_nobody(rows, columns)
    rows = with_decimal_points(rows, columns.attributes(but=options.page_name), delimiter)
    alone = [
        row.line
        for row in rows
        if not _add_row(records, row, columns, has_header=header is not None)
    ]
    if not options.names_ends:
        if rows and len(alone) == len(rows):
            raise error_at(
                alone[0], "no row has a tail and a head; name the delimiter (--delimiter)"
            )
        warn_of_guess(alone, "read as a node without an edge", "for an edge, give both its ends")
    if options.format is None:
        join_floats(records)
    warn_of_names(records, may_split=True)


def _without_links(rows: list[Row], records: Records) -> list[Row]:
    """Return the rows without a cell such as "->" or "--" between their tail and their head."""
    tails, plain_rows = column(rows, 0), []
    for row in rows:
        mark = row.cell(1)
        is_name = mark in tails or (">" not in mark and records.options.page_name in rows[0].cells)
        if len(row.cells) < 3 or not _LINK.fullmatch(mark) or is_name:
            plain_rows.append(row)
            continue
        if mark in _UNDIRECTED_LINKS:
            records.mark_edge_undirected(f"line {row.line}: a link {mark!r} is undirected")
        elif mark not in _FORWARD_LINKS and records.options.directed is not False:
            advice = "use --tail and --head (tail=, head=)"
            raise error_at(row.line, f"cannot take the direction from {mark!r}; {advice}")
        plain_rows.append(
            Row(line=row.line, cells=[row.cells[0], *row.cells[2:]], width=row.width - 1)
        )
    return plain_rows


def _without_dashes_for_nobody(rows: list[Row], columns: Columns) -> list[Row]:
    """Return the rows with an empty end in place of a dash that stands for "no node".

    A dash is a node after all if both columns have it, if its column has empty cells too, if it
    stands beside a node that has an edge in another row, or if other signs are nodes.
    """
    if not _SIGNS.isdisjoint(column(rows, columns.tail, columns.head)):
        return rows
    for end, other in (columns.tail, columns.head), (columns.head, columns.tail):
        dashes = _DASHES & column(rows, end) - column(rows, other)
        lonely = {row.cell(other) for row in rows if row.cell(end) in dashes}
        linked = (row.cell(other) for row in rows if row.cell(end) not in dashes)
        if dashes and all(row.cell(end) for row in rows) and lonely.isdisjoint(linked):
            lines = [row.line for row in rows if row.cell(end) in dashes]
            warn_of_guess(
                lines, "a dash was taken for a missing node", "if it is a node, rename it"
            )
            return [row.with_cell(end, "") if row.cell(end) in dashes else row for row in rows]
    return rows


def _add_row(records: Records, row: Row, columns: Columns, has_header: bool) -> bool:
    """Add the edges of a row, or else its lone nodes. Return whether it has both ends."""
    options, ends = records.options, [row.cell(columns.tail), row.cell(columns.head)]
    if any("\n" in end for end in ends) and options.split != "\n":
        raise error_at(row.line, "a name runs over several lines; is a quote missing?")
    tails, heads = (split_names(end, options.split) for end in ends)
    if not (tails and heads):
        # A short row may be cut off, or have another delimiter.
        is_whole = row.width >= len(columns.names) or options.names_ends
        is_word = len(columns.names) == 2 and not re.search(r"[\s,;|]", row.cells[0])
        if not (tails or heads) or not (is_whole or is_word):
            shown = [cell[:40] for cell in row.cells[:6]]
            raise error_at(
                row.line,
                f"an edge needs a tail and a head, and this is {shown}; "
                "begin a remark with '# ', or use --input-format adjlist (format=) for such a list",
            )
        for node in tails or heads:
            records.add_node(node, {})
        return False
    data = _attribute_dict(row, columns, has_header)
    if data is None:
        data = _attributes(row, columns, options.page_name)
    else:
        records.page_source = None
    marks = [
        item
        for item in data.items()
        if (item[0].casefold(), str(item[1]).casefold()) in _UNDIRECTED
    ]
    for tail, head in product(tails, heads):
        for name, value in marks[:1]:
            records.mark_edge_undirected(
                f"line {row.line}: this edge is undirected ({name} is {value})"
            )
        records.add_edge(tail, head, dict(data))
    return True


def _attributes(row: Row, columns: Columns, page: str) -> Data:
    """Return the cells beside the ends, by the names of their columns."""
    names = columns.names
    needed = max((i + 1 for i, name in enumerate(names) if name.casefold() == page), default=0)
    if len(row.cells) > len(names) or row.width < needed:
        raise error_at(
            row.line,
            f"{len(row.cells)} cells, where the table has {len(names)} columns; quote names that "
            "hold the delimiter, or use --input-format adjlist (format=) for such a list",
        )
    if needed and re.search(r"\s#|\n", cell := row.cell(needed - 1)):
        raise error_at(row.line, f"the page {cell[:40]!r} has more in it than a name")
    ends = columns.tail, columns.head
    return {
        name: row.cell(i) for i, name in enumerate(names[: row.width]) if name and i not in ends
    }


def _attribute_dict(row: Row, columns: Columns, has_header: bool) -> Data | None:
    """Return the attributes of a row as ``nx.write_edgelist`` has it, and None for any other."""
    if len(row.cells) != 3 or not row.cells[2].startswith("{") or 2 in (columns.tail, columns.head):
        return None
    if (data := printed_dict(row.cells[2])) is None and not has_header:
        raise error_at(row.line, f"cannot read {row.cells[2][:40]!r} as a dict of attributes")
    return data
