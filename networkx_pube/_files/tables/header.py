"""Which row of a table is its header, if any."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..._base.errors import InvalidInput
from ..._input.page_labels import side_of
from ..options import Options
from ..records import FOR_A_HEADER, FOR_AN_EDGE, MISSING, error_at, warn_of_guess
from .counts import begins_with_count
from .rows import NUMBER, SPACE, Row, column

_TAILS, _HEADS = "source from tail src", "target to head dst dest destination"
_RARE_TAILS, _RARE_HEADS = " origin parent predecessor start u", " child successor end v"
_USUAL_PAIRS = re.compile(r"from to|tail head|(source|src) (target|dst|dest|destination)")
# These head columns too, but do not say which end is the tail.
_OTHER_WORDS = re.compile(r"before|after|(up|down)stream|cause|effect|task|.*depend.*|[12ab]?")
ATTRIBUTE_WORDS = re.compile(r"label|type|kind|colou?r|style|note|comment|relation.*|.*weight|")
INDEX_NAMES = ("", "unnamed: 0", "index", "id", "#", "...1", "row")
_MADE_UP = ("", 0), ("V", 1), ("X", 1), ("X", 0), ("Column", 1)
# How far down a header is looked for. Further down it is likelier to be an edge.
MOST_TITLE_ROWS = 20


def plain_word(cell: str) -> str:
    """Return the word that says what a column is: "source" for ``Source_Node`` or ``sourceId``."""
    return re.sub(r"[\W_]+", "", re.sub(r"(?i)node|vertex|name|id$", "", cell)).casefold()


def named_ends(cells: list[str]) -> tuple[int, int] | None:
    """Return the first columns that are named for the tail and the head, if there are such.

    ``to`` goes before ``to_id``.
    """
    for sides in (_TAILS, _HEADS), (_TAILS + _RARE_TAILS, _HEADS + _RARE_HEADS):
        for spelling in str.casefold, plain_word:
            tails, heads = (
                [i for i, cell in enumerate(cells) if spelling(cell) in s.split()] for s in sides
            )
            if tails and heads:
                return tails[0], heads[0]
    return None


def is_usual(cells: list[str], ends: tuple[int, int]) -> bool:
    """Whether the two ends have names that hardly any node has, such as "source" and "target"."""
    return bool(_USUAL_PAIRS.fullmatch(" ".join(plain_word(cells[i]) for i in ends)))


def _asked_names(options: Options) -> set[str]:
    """Return the names of columns that ``tail=`` and ``head=`` give, in small letters."""
    ends = (options.tail, options.head) if options.names_ends else ()
    return {str(end).casefold() for end in ends if not str(end).isdigit()}


def comment_header(rows: list[Row], options: Options, delimiter: str) -> Row | None:
    """Return the last comment above the first row as a row of names, if it is the header.

    It must have a name for each cell, and name the ends unless the user says there is a header.
    The first row must be an edge, and not a header itself.
    """
    first = next((i for i, row in enumerate(rows) if not row.is_comment), 0)
    if not first or options.header is False:
        return None
    line, (marked, *others), *_ = rows[first - 1]
    names = [marked.lstrip("#%/ "), *others] if marked.strip("#%/ ") else others
    if len(names) != rows[first].width:
        return None
    below = [row for row in rows[first + 1 :] if not row.is_comment]
    if (asked := _asked_names(options)) and asked <= set(map(str.casefold, names)):
        rivals = rows[first : first + MOST_TITLE_ROWS]
        if not any(asked <= set(map(str.casefold, row.cells)) for row in rivals):
            return Row(line=line, cells=names, width=len(names))
    if ends := named_ends(names):
        first_ends = named_ends(rows[first].cells)
        is_linked = not column([rows[first]], *ends).isdisjoint(column(below, *ends))
        is_edge = (
            not first_ends
            or any(map(_is_value, rows[first].cells))
            or (is_linked and not is_usual(rows[first].cells, first_ends))
        )
        if is_edge and not options.header:
            return Row(line=line, cells=names, width=len(names))
    is_prose = delimiter == SPACE and not marked.strip("#%/") and not ends
    if options.header and not is_prose and not named_ends(rows[first].cells):
        is_header, is_sure = _judge_row(
            rows[first], below, ends=(0, 1), is_named=False, page="page", delimiter=delimiter
        )
        if not is_header and (is_sure or ends):
            return Row(line=line, cells=names, width=len(names))
    return None


def header_and_body(
    rows: list[Row], options: Options, delimiter: str, *, is_underlined: bool
) -> tuple[Row | None, list[Row]]:
    """Return the header, or None if there is none, and the rows that are edges or nodes."""
    if options.header is False:
        return None, rows
    if names := _asked_names(options):
        for i, row in enumerate(rows[:MOST_TITLE_ROWS]):
            if names <= set(map(str.casefold, row.cells)):
                return _below_titles(rows, i)
        raise InvalidInput(
            f"no header has the column(s) {sorted(names)}; it begins {rows[0].cells}"
        )
    if begins_with_count(rows, options, delimiter):
        return None, rows[1:]
    if options.header or is_underlined:
        return rows[0], rows[1:]
    for i, row in enumerate(rows[:MOST_TITLE_ROWS]):
        if (ends := named_ends(row.cells)) and _are_titles(rows, i, ends, options):
            if _is_header(row, rows[i + 1 :], ends, options, delimiter):
                return _below_titles(rows, i)
            return None, rows
    if _is_header(rows[0], rows[1:], None, options, delimiter):
        return rows[0], rows[1:]
    return None, rows


def _below_titles(rows: list[Row], i: int) -> tuple[Row, list[Row]]:
    """Return row `i` as the header, and the rows below it but for its repeats.

    Files that were joined repeat their header.
    """
    header, below = rows[i], rows[i + 1 :]
    body = [row for row in below if row.cells != header.cells]
    warn_of_guess(
        (row.line for row in rows[:i]), "skipped as a title above the header", FOR_AN_EDGE
    )
    repeats = [row.line for row in below if row.cells == header.cells]
    if repeats and len(header.cells) == 2 and not column(body, 0, 1).isdisjoint(header.cells):
        warn_of_guess(repeats, "read as an edge", "if it repeats the header, remove it")
        return header, below
    warn_of_guess(
        repeats, "skipped as a repeat of the header", "for an edge use --header (header=True)"
    )
    return header, body


def _are_titles(rows: list[Row], i: int, ends: tuple[int, int], options: Options) -> bool:
    """Whether the rows above row i are no edges: they are narrower, or share no name."""
    row, above = rows[i], rows[:i]
    if all(len(title.cells) <= max(ends) for title in above):
        return True
    names = [title.cell(j) for title in (*above, row) for j in ends if title.cell(j)]
    below = column(rows[i + 1 :], *ends)
    is_apart = bool(below) and len(set(names)) == len(names) and below.isdisjoint(names)
    is_sure = options.page_name in map(str.casefold, row.cells)
    if is_sure and not is_apart:
        raise error_at(
            above[-1].line, f"this looks like an edge, but the header is on line {row.line}"
        )
    return is_apart and (is_sure or is_usual(row.cells, ends) or len(row.cells) > 2)


def _is_value(cell: str) -> bool:
    """Whether a cell is what a row has beside its ends, rather than the name of a column."""
    is_number = bool(NUMBER.fullmatch(cell)) or cell.casefold().lstrip("+-") in ("inf", "infinity")
    is_missing = len(cell) > 1 and cell.casefold() in MISSING and cell != "missing"
    return is_number or is_missing or side_of(cell) is not None or cell.startswith("{")


def _is_unlike_sides(values: set[str], *, strictly: bool) -> bool:
    """Whether there are values, and none is "L" or "R". `strictly`, some must be fractions."""
    if not values or any(side_of(value) is not None for value in values):
        return False
    return not strictly or any(NUMBER.fullmatch(x) and not x.lstrip("-").isdigit() for x in values)


def _is_header(
    row: Row, below: list[Row], named: tuple[int, int] | None, options: Options, delimiter: str
) -> bool:
    """Whether a row is the header, with a warning if that is not sure.

    `named` has the columns of the ends, if the row has names for them.
    """
    ends = named or (0, 1)
    if options.names_ends and not named:
        ends = int(str(options.tail)) - 1, int(str(options.head)) - 1
    is_header, is_sure = _judge_row(
        row, below, ends=ends, is_named=bool(named), page=options.page_name, delimiter=delimiter
    )
    if is_header and not is_sure:
        warn_of_guess(row.line, f"{row.cells} was taken for the header", FOR_AN_EDGE)
    elif not is_sure:
        warn_of_guess(row.line, f"{row.cells} was taken for an edge", FOR_A_HEADER)
    return is_header


class _Judgement(NamedTuple):
    """What a row was taken for. If that is not sure, the user gets a warning."""

    is_header: bool
    is_sure: bool


def _judge_row(
    row: Row, below: list[Row], *, ends: tuple[int, int], is_named: bool, page: str, delimiter: str
) -> _Judgement:
    """Judge whether a row is the header or an edge, by comparing it with the rows below.

    `ends` are the columns of the tail and the head, and `is_named` says that the row has words for
    them, such as "source" and "target". `page` is the name of the column of the pages. The first
    rule that applies decides.
    """
    cells, own_ends, nodes = row.cells, column([row], *ends), column(below, *ends)
    # Each further cell, with the values under it.
    others = [(cell, column(below, i)) for i, cell in enumerate(cells) if i not in ends]
    shapes = {re.sub(r"\d+", "0", node) for node in nodes}
    is_linked = not own_ends.isdisjoint(nodes)
    is_alike = any(re.sub(r"\d+", "0", end) in shapes for end in own_ends if re.search(r"\d", end))

    # It names the pages, or has a blank over pandas' index.
    if any(cell.casefold() == page and not cell.isdigit() for cell, _ in others):
        return _Judgement(is_header=True, is_sure=True)
    if others and not cells[0] and is_counting(below):
        return _Judgement(is_header=True, is_sure=True)
    if not is_named and (not below or len(own_ends) < 2):
        return _Judgement(is_header=False, is_sure=True)

    # It has the names that pandas and R make up.
    if any(cells == [f"{word}{i + n}" for i in range(len(cells))] for word, n in _MADE_UP):
        return _Judgement(is_header=not is_alike, is_sure=delimiter == SPACE and is_alike)

    # A column called "r" or "left" is no page if there are no others like it below.
    is_sure_of_ends = is_named and is_usual(cells, ends) and not is_linked
    if (is_named or not is_linked) and any(
        side_of(cell) is not None and _is_unlike_sides(under, strictly=not is_sure_of_ends)
        for cell, under in others
    ):
        return _Judgement(is_header=True, is_sure=is_sure_of_ends)

    # Beside its ends it has what an edge has.
    are_values = [_is_value(cell) for cell, _ in others]
    is_lettered = is_linked and all(
        len(text) == 1 for cell, under in others for text in (cell, *under)
    )
    if any(
        cell in under or (is_lettered and not all(map(_is_value, under))) for cell, under in others
    ):
        return _Judgement(is_header=False, is_sure=not is_named or all(are_values))
    if (is_linked or not is_named) and any(are_values):
        return _Judgement(is_header=False, is_sure=not is_named)
    if any(side_of(cell) is not None or cell.startswith("{") for cell, _ in others):
        return _Judgement(is_header=False, is_sure=True)

    # Both its ends are nodes, and no further cell looks like the name of a column.
    is_over_values = any(
        len(cell) > 2 and under and all(map(_is_value, under)) for cell, under in others
    )
    is_unknown = all(not ATTRIBUTE_WORDS.fullmatch(plain_word(cell)) for cell, _ in others)
    if others and is_unknown and own_ends <= nodes and not is_over_values:
        return _Judgement(is_header=False, is_sure=not is_named)

    # It names the ends, or has a word above a column of values.
    stands_apart = is_over_values or (bool(below) and not is_linked)
    if is_named and is_usual(cells, ends):
        return _Judgement(is_header=True, is_sure=stands_apart)
    if is_named or is_over_values:
        return _Judgement(is_header=stands_apart, is_sure=False)

    # Its words are like the nodes, or stand out from them.
    if is_linked or is_alike:
        return _Judgement(is_header=False, is_sure=True)
    are_titles = all(len(end) > 2 and _OTHER_WORDS.fullmatch(plain_word(end)) for end in own_ends)
    return _Judgement(is_header=shapes == {"0"} or are_titles, is_sure=False)


def is_counting(rows: list[Row]) -> bool:
    """Whether the first column counts the rows."""
    return any(all(row.cells[0] == str(i) for i, row in enumerate(rows, start)) for start in (0, 1))
