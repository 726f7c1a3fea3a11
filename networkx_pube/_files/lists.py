"""SIF, NCOL and adjacency lists: a node a line, and then where its edges go."""

from __future__ import annotations

import re

from .._base.errors import InvalidInput
from .header import named_ends
from .names import warn_of_names
from .records import Records, broken, likely
from .rows import SPACE, Row, split, without_comments


def _rows(text: str, delimiter: str) -> list[Row]:
    if not (rows := without_comments(split(text, delimiter))):
        raise InvalidInput("there are no edges in it")
    for row in rows:
        if not all(row.cells):
            raise broken(row.line, "a cell is empty")
    return rows


def _below_header(rows: list[Row], header: bool | None, ends: tuple[int, int]) -> list[Row]:
    """These formats have none, but tables that are saved in them do."""
    if header is None and named_ends(rows[0].cells) == ends:
        names = {cell for row in rows[1:] for cell in row.cells}
        if header := bool(names) and names.isdisjoint(rows[0].cells):
            likely(rows[0].line, "taken for a header", "for an edge use --no-header (header=False)")
        else:
            likely(rows[0].line, "taken for an edge", "for a header use --header (header=True)")
    return rows[1:] if header else rows


def read_sif(text: str, records: Records) -> None:
    records.page_source, seen = "the interactions", set()
    # As in Cytoscape, one tab anywhere means that names may have spaces, and repeats count once.
    delimiter = records.options.delimiter or ("\t" if re.search(r"\S *\t *\S", text) else SPACE)
    for line, cells, *_ in _below_header(_rows(text, delimiter), records.options.header, (0, 2)):
        if len(cells) == 2:
            raise broken(line, "a line of SIF is a node alone, or source, interaction and targets")
        records.nodes.setdefault(cells[0], {})
        for head in cells[2:]:
            if (edge := (*cells[:2], head)) not in seen:
                seen.add(edge)
                records.add_edge(cells[0], head, {"page": cells[1]})
    warn_of_names(records)


def read_ncol(text: str, records: Records) -> None:
    rows = _rows(text, records.options.delimiter or SPACE)
    for line, cells, *_ in _below_header(rows, records.options.header, (0, 1)):
        try:
            tail, head, *more = cells
            (weight,) = map(float, more) if more else (None,)
        except ValueError:
            raise broken(line, "a line of NCOL is two names, and perhaps a weight") from None
        records.add_edge(tail, head, {} if weight is None else {"weight": weight})
    warn_of_names(records)


def read_adjacency(text: str, records: Records) -> None:
    if re.search(r"\{.*\}$", text[:10_000], re.MULTILINE):
        raise InvalidInput(
            "this is a multiline adjacency list; load it with nx.read_multiline_adjlist and "
            "create_using=nx.DiGraph"
        )
    # nx.write_adjlist begins with the command that ran it, the time, and the graph's name.
    text, by_networkx = re.subn(r"\A#.*(?=\n# GMT )", "", text)
    delimiter = records.options.delimiter or _adjacency_delimiter(text)
    if delimiter != SPACE:
        text = re.sub(rf"(?m)^([^#%\n{re.escape(delimiter)}]+?) ?: +", rf"\1{delimiter}", text)
    elif "(" not in text and '"' not in text and records.options.delimiter is None:
        text = re.sub(r"[,;]", " ", text)
    rows = _rows(text, delimiter)[1 if records.options.header else 0 :]
    for _, (tail, *heads), *_ in rows:
        records.nodes.setdefault(tail := tail.removesuffix(":"), {})
        for head in heads[1:] if heads[:1] in ([":"], ["->"]) else heads:
            records.add_edge(tail, head, {})
    warn_of_names(records)
    is_whole = len(records.nodes) == len(rows) and all(e[1] in records.nodes for e in records.edges)
    if by_networkx and not is_whole:
        how = "not every node has one line, as NetworkX writes it"
        likely(rows[0].line, how, "if names have spaces, write it with delimiter='\\t'")


def _adjacency_delimiter(text: str) -> str:
    """Tabs, commas and semicolons count as spaces, unless names seem to have spaces."""
    lines = re.findall(r"(?m)^[^#%/\n].*", text[:100_000])
    bare = [re.sub(r'\(.*?\)|".*?"', "x", line.replace("\xa0", " ")).strip() for line in lines]
    mark = next((mark for mark in "\t;," if any(mark in line for line in bare)), SPACE)
    rows = [[cell.strip() for cell in re.split(rf"{mark}|: ", line)] for line in bare]
    cells = {cell for row in rows for cell in row}
    if mark == SPACE or not (phrases := [cell for cell in cells if " " in cell]):
        return SPACE
    is_plainly_tabs = mark == "\t" and any(len(row) > 2 or " " in row[0] for row in rows)
    if not is_plainly_tabs and any(word in cells for x in phrases for word in x.split()):
        how, mark = "spaces were taken to separate names", SPACE
    else:
        how = f"{min(phrases)[:40]!r} was taken for one name"
    likely(1, how, "name the delimiter for the other way (--delimiter, delimiter=)")
    return mark
