"""SIF and NCOL: tables whose columns the format lays down."""

from __future__ import annotations

import re

from ..._base.errors import InvalidInput
from ..names import warn_of_names
from ..records import FOR_A_HEADER, FOR_AN_EDGE, Records, error_at, warn_of_guess
from .header import is_usual, named_ends, plain_word
from .rows import NUMBER, SPACE, Row, split, without_comments

_RELATION = re.compile(r"(interaction|relation(ship)?|edge)(type)?|type|weight")


def filled_rows(text: str, delimiter: str) -> list[Row]:
    """Return the rows that are no comments. An empty cell is an error."""
    if not (rows := without_comments(split(text, delimiter))):
        raise InvalidInput("there are no edges in it")
    for row in rows:
        if not all(row.cells):
            raise error_at(row.line, "a cell is empty")
    return rows


def _below_header(rows: list[Row], header: bool | None, ends: tuple[int, int]) -> list[Row]:
    """Return the rows without a header. These formats have none, but tables saved in them do."""
    cells = rows[0].cells
    beside_ends = [cell for i, cell in enumerate(cells) if i not in ends]
    names_relation = len(cells) == 3 and _RELATION.fullmatch(plain_word(beside_ends[0]))
    names_ends = named_ends(cells) == ends and not any(map(NUMBER.fullmatch, beside_ends))
    if header is None and (names_ends or names_relation):
        below = {cell for row in rows[1:] for cell in row.cells}
        is_like_a_header = bool(beside_ends) or is_usual(cells, ends)
        if header := is_like_a_header and bool(below) and below.isdisjoint(cells):
            warn_of_guess(rows[0].line, "taken for a header", FOR_AN_EDGE)
        else:
            warn_of_guess(rows[0].line, "taken for an edge", FOR_A_HEADER)
    return rows[1:] if header else rows


def read_sif(text: str, records: Records) -> None:
    """Read Cytoscape's SIF: a source, an interaction, and targets. The interaction is the page."""
    records.page_source, seen = "the interactions", set()
    # As in Cytoscape, one tab anywhere means that names may have spaces, and repeats count once.
    delimiter = records.options.delimiter or ("\t" if re.search(r"\S *\t *\S", text) else SPACE)
    rows = filled_rows(text, delimiter)
    for line, cells, *_ in _below_header(rows, records.options.header, (0, 2)):
        if len(cells) == 2:
            raise error_at(
                line, "a line of SIF is a node alone, or source, interaction and targets"
            )
        records.nodes.setdefault(cells[0], {})
        for head in cells[2:]:
            if (edge := (*cells[:2], head)) not in seen:
                seen.add(edge)
                records.add_edge(cells[0], head, {"page": cells[1]})
    warn_of_names(records)


def read_ncol(text: str, records: Records) -> None:
    """Read NCOL: two names a line, and perhaps a weight."""
    rows = filled_rows(text, records.options.delimiter or SPACE)
    for line, cells, *_ in _below_header(rows, records.options.header, (0, 1)):
        try:
            tail, head, *more = cells
            (weight,) = map(float, more) if more else (None,)
        except ValueError:
            raise error_at(line, "a line of NCOL is two names, and perhaps a weight") from None
        records.add_edge(tail, head, {} if weight is None else {"weight": weight})
    warn_of_names(records)
