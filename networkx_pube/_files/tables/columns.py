"""Which columns of a table have the tail, the head and the page."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..._base.errors import InvalidInput
from ..._input.page_labels import side_of
from ..options import Options
from ..records import MISSING, error_at, warn_of_guess
from .header import INDEX_NAMES, is_counting, is_usual, named_ends, plain_word
from .rows import NUMBER, SPACE, Row, column

_DATE = re.compile(r"\d{4}[-/]\d\d|\d\d?[-/.]\d\d?[-/.]\d\d|\d\d?:\d\d")
_YEAR = re.compile(r"(1[5-9]|2[01])\d\d")
_NAME_THEM = "for other columns use --tail and --head (tail=, head=)"
_LISTS = "--input-format adjlist or sif (format=)"


class Columns(NamedTuple):
    """The name of each column, and the two that hold the ends. An empty name leaves one out."""

    names: list[str]
    tail: int
    head: int

    def attributes(self, *, but: str) -> dict[int, str]:
        """Return the names of the columns beside the ends, `but` for one in small letters."""
        names = enumerate(self.names)
        return {i: x for i, x in names if i not in (self.tail, self.head) and x.casefold() != but}


def _as_asked(names: list[str], options: Options) -> Columns:
    """Return the columns that ``tail=`` and ``head=`` name."""
    folded, ends = [name.casefold() for name in names], []
    for end in options.tail, options.head:
        if isinstance(end, str) and end.casefold() in folded and not end.isdigit():
            ends.append(folded.index(end.casefold()))
        elif str(end).isdecimal() and 1 <= int(str(end)) <= len(names):
            ends.append(int(str(end)) - 1)
        else:
            raise InvalidInput(
                f"there is no column {end!r}; there are {len(names)}, counted from 1"
            )
    if ends[0] == ends[1]:
        raise InvalidInput("the tail and the head must be in two columns")
    return Columns(names, *ends)


def _share_words(rows: list[Row], one: int, other: int) -> bool:
    """Whether two columns have a word in common, as columns of nodes mostly do."""
    shared = column(rows, one) & column(rows, other)
    return any(side_of(value) is None and not NUMBER.fullmatch(value) for value in shared)


def by_header(header: Row, rows: list[Row], options: Options) -> Columns:
    """Return the columns of a table with a header, by their names and else by their values."""
    names = header.cells
    if rows and all(row.width == len(names) + 1 for row in rows) and is_counting(rows):
        names = ["", *names]  # R's write.table gives its row names no header.
    if [name.casefold() for name in names].count(options.page_name) > 1:
        raise InvalidInput(f"the header has two columns {options.page_name!r}")
    if options.names_ends:
        return _as_asked(names, options)
    skipped = (options.page_name, *INDEX_NAMES) if len(names) > 2 else (options.page_name,)
    left = [i for i, name in enumerate(names) if name.casefold() not in skipped]
    if (ends := named_ends(names)) is not None:
        is_sure = is_usual(names, ends) or len(left) <= 2
        if (instead := _rival_ends(names, rows, ends, left)) is not None:
            ends, is_sure = instead, False
    else:
        ends = _parent_and_id(names, rows, left) or _first_ends(header, rows, left)
        is_sure = len(left) == 2 and not (len(names) > 2 and "id" in map(str.casefold, names))
    if not is_sure:
        how = f"edges were taken from the column {names[ends[0]]!r} to {names[ends[1]]!r}"
        warn_of_guess(header.line, how, _NAME_THEM)
    return Columns(names, *ends)


def _first_ends(header: Row, rows: list[Row], left: list[int]) -> tuple[int, int]:
    """Return the first two of the columns `left`, or those around a column of relations."""
    if len(left) < 2:
        raise error_at(header.line, "the header has no columns for the tail and the head")
    is_triple = len(left) > 2 and _share_words(rows, left[0], left[2])
    return left[0], left[2 if is_triple and not _share_words(rows, *left[:2]) else 1]


def _parent_and_id(names: list[str], rows: list[Row], left: list[int]) -> tuple[int, int] | None:
    """Return the ends in a table with a row for each node of a tree, which names its parent."""
    ids = [i for i, name in enumerate(names) if name.casefold() == "id" and i not in left]
    parents = [i for i in left if plain_word(names[i]) == "parent"]
    if not (ids and parents):
        return None
    linked = (i for i in (*left, *ids) if column(rows, i) & column(rows, parents[0]))
    return (parents[0], ids[0]) if set(linked) == {parents[0], ids[0]} else None


def _rival_ends(
    names: list[str], rows: list[Row], ends: tuple[int, int], left: list[int]
) -> tuple[int, int] | None:
    """Return the likelier ends if other columns could be meant than those named, and else None.

    "from" and "to", or "start" and "end", may be the period in which an edge holds.
    """
    words = [plain_word(names[i]) for i in ends]
    others = [i for i in left if plain_word(names[i]) not in words]
    if len(others) < 2:
        return None
    rival = named_ends([name if i in others else "" for i, name in enumerate(names)])
    values = column(rows, *ends)
    if words not in (["from", "to"], ["start", "end"]):
        return rival and ends
    if not all(map(_DATE.match, values)):
        return rival and (rival if all(map(_YEAR.fullmatch, values)) else ends)
    others_are_linked = column(rows, others[0]) & column(rows, others[1])
    dates_are_linked = column(rows, ends[0]) & column(rows, ends[1])
    if rival or others_are_linked or (words[0] == "start" and not dates_are_linked):
        return rival or (others[0], others[1])
    return ends


def by_place(rows: list[Row], options: Options, delimiter: str) -> Columns:
    """Return the columns of a table without a header: tail, head, page, perhaps after an index."""
    widest = max(rows, key=lambda row: len(row.cells))
    names, first = [str(i + 1) for i in range(len(widest.cells))], 0
    if options.names_ends:
        columns = _as_asked(names, options)
        others = [i for i in range(len(names)) if i not in columns[1:]]
        if options.page is None and len(others) == 1 and _are_sides(column(rows, *others)):
            names[others[0]] = "page"
        return columns
    if len(names) < 3 or options.page in names or widest.cells[2].startswith("{"):
        return Columns(names, tail=0, head=1)
    if options.format is None and len(rows) > 1 and is_counting(rows):
        is_varied = len(column(rows, 2)) > max(2, len(rows) / 2)
        by_pandas = delimiter != SPACE and rows[0].cells[0] == "0" and (is_varied or len(names) > 3)
        if by_pandas or _share_words(rows, 1, 2):
            names[0], first = "", 1
            warn_of_guess(rows[0].line, "column 1 was taken for an index", _NAME_THEM)
        else:
            warn_of_guess(
                rows[0].line, "column 1 may be an index, but was taken for the tails", _NAME_THEM
            )
    if len(names) > first + 3 and not options.no_pages:
        raise error_at(
            widest.line,
            f"{len(names)} columns and no header; give the number of the page's column (--page, "
            f"page=) or --no-pages, quote names that have spaces, or use {_LISTS}",
        )
    if len(names) > first + 2:
        if options.format is None and not first:
            _refuse_lists(rows)
        if not options.no_pages:
            names[first + 2] = _third_column(rows, first + 2, options)
    return Columns(names, tail=first, head=first + 1)


def _are_sides(values: set[str]) -> bool:
    return all(side_of(value) is not None or value.casefold() in MISSING for value in values)


def _refuse_lists(rows: list[Row]) -> None:
    """Refuse a third column that seems to have nodes.

    Many different pages that are nodes too are rather the heads of further edges.
    """
    tails, heads, pages = (column(rows, i) for i in range(3))
    words = {word for word in pages if side_of(word) is None and not NUMBER.fullmatch(word)}
    if all(row.cell(2) not in row.cells[:2] for row in rows):
        is_sif = words & tails and heads.isdisjoint(tails) and len(heads) < len(pages)
        is_varied = len(words) > max(2, len(rows) / 2)
        if is_sif or (is_varied and 2 * len(words & (tails | heads)) >= len(words)):
            message = f"this may be SIF or an adjacency list; use {_LISTS}, or --page 3 (page=)"
            raise error_at(rows[0].line, message)


def _third_column(rows: list[Row], i: int, options: Options) -> str:
    """Return what the column after the ends is taken for: "page" or "weight"."""
    values = column(rows, i)
    if options.page is not None or _are_sides(values):
        return "page"
    numbers = [value for value in values if NUMBER.fullmatch(value)]
    gaps = [
        value for value in values if value.casefold().lstrip("+-") in (*MISSING, "inf", "infinity")
    ]
    has_fractions = not all(re.fullmatch(r"[-+]?\d+([.,]0*)?", number) for number in numbers)
    if has_fractions and len(numbers) + len(gaps) == len(values):
        how = f"column {i + 1} was taken for weights"
        warn_of_guess(rows[0].line, how, f"for pages use --page {i + 1} (page=)")
        return "weight"
    if options.format is None or numbers:
        otherwise = "if it has weights or labels use --no-pages (no_pages=True)"
        if not numbers:
            otherwise += f"; if it has nodes, quote names with spaces, or use {_LISTS}"
        warn_of_guess(rows[0].line, f"column {i + 1} was taken for pages", otherwise)
    return "page"
