"""Matrix Market. The entry in row i and column j is an edge from i to j.

Nodes are the numbers from 1, as in the file. A symmetric matrix is an undirected graph. SciPy's
reader is not used, since some files make it kill the process, and it misreads others.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..._base.errors import InvalidInput
from ..records import Records, error_at, numbered_lines, warn_of_guess

# Some collections of networks write the banner with one mark.
BANNER = re.compile(r"\s*+%%?MatrixMarket\b", re.IGNORECASE)
_WHOLE_BANNER = re.compile(
    r"%%?matrixmarket\s+matrix\s+(?P<layout>coordinate|array)"
    r"\s+(?P<field>real|double|(?:unsigned-)?integer|complex|pattern)"
    r"\s+(?P<symmetry>general|(?:skew-)?symmetric|hermitian)(?!\S)"
)
_INDEX = re.compile(r"\+?[0-9]{1,18}")
# Fortran writes a D for the E.
_VALUE = re.compile(r"(?ai)[-+]?((\d++\.?\d*+|\.\d++)([de][-+]?\d++)?|nan|inf(inity)?)")


class _Entry(NamedTuple):
    """One place of the matrix. `value` is None in a pattern."""

    row: int
    column: int
    value: Any
    line: int


def read(text: str, records: Records) -> None:
    line, banner = next(numbered_lines(text), (1, ""))
    kind = _WHOLE_BANNER.match(banner.lower())
    if kind is None or (kind["layout"], kind["field"]) == ("array", "pattern"):
        example = "%%MatrixMarket matrix coordinate real general"
        raise error_at(line, f"Matrix Market begins with a line such as {example!r}")
    layout, field, symmetry = kind.groups()
    if symmetry != "general":
        records.mark_undirected(f"the matrix is {symmetry}, so the graph is undirected")
    size, count = _sizes(text, layout, symmetry)
    records.require_room(nodes=size, edges=count if layout == "coordinate" else 0)
    for node in range(1, size + 1):
        records.add_node(node, {})
    entries = _entries(text, size, field, _places(size, symmetry) if layout == "array" else None)
    for entry in entries if symmetry == "general" else _lower_half(entries, symmetry):
        records.add_edge(*entry[:2], {} if field == "pattern" else {"weight": entry.value})
    if layout == "array":
        records.edges.sort(key=lambda edge: edge[:2])
    warn_if_symmetric(records, line)


def warn_if_symmetric(records: Records, line: int) -> None:
    """Warn of a matrix that is read as directed, though each of its edges goes both ways."""
    if records.is_undirected or records.options.directed is False:
        return
    arcs = {(tail, head) for tail, head, _ in records.edges if tail != head}
    if arcs and all((head, tail) in arcs for tail, head in arcs):
        how = "the matrix is symmetric, so each edge goes both ways and makes a directed cycle"
        warn_of_guess(line, how, "for an undirected graph use --undirected (directed=False)")


def _lines(text: str) -> Iterator[tuple[int, list[str]]]:
    """Yield the first few words of each line that is no comment."""
    lines = numbered_lines(text)
    return ((line, content.split(None, 4)) for line, content in lines if content[0] != "%")


def _sizes(text: str, layout: str, symmetry: str) -> tuple[int, int]:
    """Return the number of rows and that of entries, if the file has as many as it announces."""
    line, words = next(lines := _lines(text), (1, []))
    wanted = "rows columns entries" if layout == "coordinate" else "rows columns"
    if len(words) != len(wanted.split()) or not all(map(_INDEX.fullmatch, words)):
        raise error_at(line, f"Matrix Market needs a line {wanted!r} below its banner")
    rows, columns, *announced = map(int, words)
    if rows != columns:
        raise InvalidInput(f"a graph needs a square matrix, and this is {rows:,} by {columns:,}")
    half = rows * (rows - 1 if symmetry == "skew-symmetric" else rows + 1) // 2
    (count,) = announced or [rows * rows if symmetry == "general" else half]
    if (found := sum(1 for _ in lines)) != count:
        raise error_at(
            line,
            f"this Matrix Market file is too {'short' if found < count else 'long'}: it announces "
            f"{count:,} entries, and has {found:,}",
        )
    return rows, count


def _places(size: int, symmetry: str) -> Iterator[tuple[int, int]]:
    """Yield the row and the column of each value of an array, which goes column by column."""
    for column in range(1, size + 1):
        top = 1 if symmetry == "general" else column + (symmetry == "skew-symmetric")
        yield from ((row, column) for row in range(top, size + 1))


def _entries(
    text: str, size: int, field: str, places: Iterator[tuple[int, int]] | None
) -> Iterator[_Entry]:
    """Yield the entries that are edges. An array has `places`, and its zeros are no edges."""
    next(lines := _lines(text))
    for line, words in lines:
        try:
            if places is not None:
                entry = _Entry(*next(places), value=_value(words, field), line=line)
            else:
                row, column = (int(word) if _INDEX.fullmatch(word) else 0 for word in words[:2])
                entry = _Entry(row, column, value=_value(words[2:], field), line=line)
            if not (1 <= entry.row <= size and 1 <= entry.column <= size):
                raise ValueError
        except ValueError:
            what = f"a Matrix Market file of the type {field!r} with {size:,} rows"
            raise error_at(line, f"{' '.join(words)[:40]!r} is no entry of {what}") from None
        if places is None or entry.value:
            yield entry


def _value(words: list[str], field: str) -> Any:
    """Return the value that these words spell, or raise a ValueError."""
    if len(words) != {"pattern": 0, "complex": 2}.get(field, 1):
        raise ValueError
    if not all(map(_VALUE.fullmatch, words)):
        raise ValueError
    parts = [float(word.lower().replace("d", "e")) for word in words]
    if field.endswith("integer"):
        if not parts[0].is_integer():
            raise ValueError
        return int(words[0] if words[0].lstrip("+-").isdigit() else parts[0])
    return complex(*parts) if field == "complex" else parts[0] if parts else None


def _lower_half(entries: Iterator[_Entry], symmetry: str) -> Iterator[_Entry]:
    """Yield each edge of a symmetric matrix once, as its entry on or below the diagonal."""
    first_at: dict[tuple[int, int], tuple[bool, _Entry]] = {}
    repeats = []
    for entry in entries:
        if is_above := entry.row < entry.column:
            value = entry.value
            if value and symmetry != "symmetric":
                value = value.conjugate() if symmetry == "hermitian" else -value
            entry = _Entry(row=entry.column, column=entry.row, value=value, line=entry.line)
        first_is_above, first = first_at.setdefault(entry[:2], (is_above, entry))
        if first_is_above == is_above:
            yield entry
        elif first.value == entry.value or repr(first.value) == repr(entry.value):  # Or both NaN.
            repeats.append(entry.line)
        else:
            raise error_at(
                entry.line,
                f"both halves of this {symmetry} matrix have the entry of line {first.line}, with "
                "values that do not agree",
            )
    how = "both halves of the matrix have this entry, and it was read once"
    warn_of_guess(repeats, how, "for edges both ways, call the matrix 'general'")
