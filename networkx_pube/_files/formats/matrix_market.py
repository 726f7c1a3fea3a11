"""Matrix Market, through SciPy. The entry in row i and column j is an edge from i to j.

Nodes are the numbers from 1, as in the file. A symmetric matrix is an undirected graph.
"""

from __future__ import annotations

import io
import re
from collections.abc import Callable
from itertools import islice
from typing import Any

import numpy as np

from ..._base.errors import InvalidInput
from ..records import Records, error_at, numbered_lines, warn_of_guess

# Some collections of networks write the banner with one mark.
BANNER = re.compile(r"\s*+%%?MatrixMarket\b", re.IGNORECASE)


def read(text: str, records: Records) -> None:
    from scipy.io import mminfo, mmread
    from scipy.sparse import coo_array

    text = BANNER.sub("%%MatrixMarket", text, 1) if BANNER.match(text) else text
    # SciPy would take an index such as "1.5" for 1, and pass over any further words of a line.
    _require_plain_entries(text)
    rows, columns, entries, layout, field, symmetry = _by_scipy(mminfo, text)
    if rows != columns:
        raise InvalidInput(f"a graph needs a square matrix, and this is {rows:,} by {columns:,}")
    if entries > len(text):  # SciPy would reserve the memory for them at once.
        raise InvalidInput(f"it is too short for the {entries:,} entries that it announces")
    records.require_room(nodes=rows, edges=entries if layout == "coordinate" else 0)
    if is_symmetric := symmetry != "general":
        records.mark_undirected(f"the matrix is {symmetry}, so the graph is undirected")
    matrix = coo_array(_by_scipy(mmread, text))
    # SciPy fills in the other half of a symmetric matrix.
    kept = matrix.row >= matrix.col if is_symmetric else np.ones(matrix.nnz, dtype=bool)
    records.require_room(nodes=rows, edges=int(kept.sum()))
    for node in range(1, rows + 1):
        records.add_node(node, {})
    tails, heads = (matrix.row[kept] + 1).tolist(), (matrix.col[kept] + 1).tolist()
    for tail, head, weight in zip(tails, heads, matrix.data[kept].tolist()):
        records.add_edge(tail, head, {} if field == "pattern" else {"weight": weight})
    warn_if_symmetric(records, line=1)


def warn_if_symmetric(records: Records, line: int) -> None:
    """Warn of a matrix that is read as directed, though each of its edges goes both ways."""
    if records.is_undirected or records.options.directed is False:
        return
    arcs = {(tail, head) for tail, head, _ in records.edges if tail != head}
    if arcs and all((head, tail) in arcs for tail, head in arcs):
        how = "the matrix is symmetric, so each edge goes both ways and makes a directed cycle"
        warn_of_guess(line, how, "for an undirected graph use --undirected (directed=False)")


def _require_plain_entries(text: str) -> None:
    """Refuse a line that does not have the numbers that the banner calls for."""
    banner = text.partition("\n")[0].lower().split()
    values = 0 if "pattern" in banner else 2 if "complex" in banner else 1
    indices = 2 if "coordinate" in banner else 0
    number = r"[-+]?(?:(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?|(?i:nan|inf(?:inity)?))"
    entry = re.compile(r"[ \t]++".join([r"\d++"] * indices + [number] * values), re.ASCII)
    lines = (item for item in numbered_lines(text) if not item[1].startswith("%"))
    for line, content in islice(lines, 1, None):  # The first has the sizes.
        if not entry.fullmatch(content):
            raise error_at(line, f"cannot read {content[:40]!r} as an entry of this matrix")


def _by_scipy(function: Callable[[io.BytesIO], Any], text: str) -> Any:
    """Call one of SciPy's readers on the text, and turn its errors into ours."""
    try:
        return function(io.BytesIO(f"{text}\n".encode()))
    except (ValueError, OverflowError, RuntimeError, IndexError, TypeError) as error:
        raise InvalidInput(f"broken Matrix Market: {error}") from None
