"""Which column of a table of nodes the edges refer to. Its values tell, and then its name."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection

from ..._base.errors import InvalidInput
from ..._base.text import listing
from ..records import warn_of_guess
from .header import INDEX_NAMES, is_counting, plain_word
from .rows import Row, column

NAME_IT = "name the column with the nodes (--node-id, node_id=)"
# A whole number as pandas writes it among fractions, or as R writes a round one: 7.0 or 1e+05.
_FLOAT = re.compile(r"-?\d{1,15}[.,]0+|-?\d(\.\d+)?[eE]\+\d\d")


def find_node_column(
    header: Row, rows: list[Row], nodes: Collection[str], asked: str | int | None
) -> int:
    """Return the column that is `asked` for, or else the one that names the most `nodes`.

    If another fits too, and would give the nodes other rows, a warning says so.
    """
    if asked is not None:
        return _as_asked(header, str(asked))
    likeliest_first = _by_likelihood(header, rows)
    distinct_rows = len({tuple(row.cells[1:]) for row in rows})
    named, counts = {}, {}
    for i in likeliest_first:
        names = names_in(rows, i, nodes)
        # A column of groups or sizes may have the numbers of nodes too, but each many times.
        if 2 * len(set(names) - {""}) > distinct_rows or header.cell(i).casefold() == "id":
            named[i] = [name if name in nodes else None for name in names]
            counts[i] = len(set(named[i]) - {None})
    if not any(counts.values()):
        return likeliest_first[0]
    best = max(counts, key=counts.__getitem__)
    for i, count in counts.items():
        is_likelier = likeliest_first.index(i) < likeliest_first.index(best)
        fits = count == counts[best] or (is_likelier and 2 * count >= counts[best])
        if fits and any(own not in (None, other) for own, other in zip(named[i], named[best])):
            taken, rival = (repr(header.cell(j)) if header.cell(j) else j + 1 for j in (best, i))
            how = f"the nodes were taken from the column {taken}, but the column {rival} fits too"
            warn_of_guess(header.line, how, NAME_IT)
    return best


def _as_asked(header: Row, asked: str) -> int:
    """Return the column with this number from 1, or else with this name in any letter case."""
    if asked.isdecimal() and 1 <= int(asked[:9]) <= header.width:
        return int(asked) - 1
    for spelling in str, str.casefold:
        if spelling(asked) in (names := list(map(spelling, header.cells))):
            return names.index(spelling(asked))
    raise InvalidInput(f"there is no column {asked!r}; there are {listing(header.cells)}")


def _by_likelihood(header: Row, rows: list[Row]) -> list[int]:
    """Return the columns: ``id``, the first after any row numbers, other ids, and then the rest."""
    columns = range(header.width)
    first = next((i for i in columns if not is_row_numbers(header, rows, i)), 0)

    def rank(i: int) -> tuple[bool, bool, bool]:
        name = header.cell(i)
        is_an_id = bool(name) and plain_word(name) in ("", "key")
        return name.casefold() != "id", i != first, not is_an_id

    return sorted(columns, key=rank)


def is_row_numbers(header: Row, rows: list[Row], i: int) -> bool:
    """Whether a column has the row numbers of R or pandas, which stay as rows are sorted."""
    name = header.cell(i).casefold()
    if name in ("x", "0", "level_0", "rowname") and i == 0:
        return is_counting(rows)
    return name != "id" and name in INDEX_NAMES and all(map(str.isdigit, column(rows, i)))


def names_in(rows: list[Row], i: int, nodes: Collection[str]) -> list[str]:
    """Return the cells of a column as names of nodes, where "1.0" and "1" are the same.

    They stay two if the column has both, or the graph does.
    """
    cells = [row.cell(i) for row in rows]
    if not (strangers := {cell for cell in cells if cell not in nodes and cell[-1:].isdigit()}):
        return cells
    in_column, in_graph = Counter(map(_as_whole, set(cells))), Counter(map(_as_whole, nodes))
    node_of = {_as_whole(node): node for node in nodes}
    wholes = {cell: x for cell in strangers if in_column[x := _as_whole(cell)] == 1}
    same = {cell: node_of[whole] for cell, whole in wholes.items() if in_graph[whole] == 1}
    # The nodes that are new lose their ".0" with the others.
    renamed = wholes | same if any(map(_FLOAT.fullmatch, same)) else same
    return [renamed.get(cell, cell) for cell in cells]


def _as_whole(name: str) -> str:
    """Return "7" for "7.0", and any other name as it is."""
    is_whole = _FLOAT.fullmatch(name) and (number := float(name.replace(",", "."))).is_integer()
    return str(int(number)) if is_whole else name
