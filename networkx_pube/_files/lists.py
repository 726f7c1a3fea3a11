"""SIF, NCOL and adjacency lists: a node a line, and then where its edges go."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .._base.errors import InvalidInput
from .records import Records, broken
from .rows import SPACE, Row, check_comments, split


def _rows(text: str, delimiter: str, least: int) -> Iterator[Row]:
    """A row of `least` cells can be an edge."""
    rows = split(text, delimiter)
    edges = [row for row in rows if not row.is_comment]
    if not edges:
        raise InvalidInput("there are no edges in it")
    nodes = {cell for row in edges for cell in row.cells}
    check_comments([row for row in rows if row.is_comment], nodes, range(least, len(text)))
    for row in edges:
        if not all(row.cells):
            raise broken(row.line, "a cell is empty")
        yield row


def read_sif(text: str) -> Records:
    records = Records(text)
    records.page_source = "the interactions"
    # As in Cytoscape, one tab anywhere means that names may have spaces.
    for line, cells, *_ in _rows(text, "\t" if re.search(r"\S *\t *\S", text) else SPACE, 3):
        if len(cells) == 2:
            raise broken(line, "a line of SIF is a node alone, or source, interaction and targets")
        records.nodes.setdefault(cells[0], {})
        for head in cells[2:]:
            records.add_edge(cells[0], head, {"page": cells[1]})
    return records


def read_ncol(text: str) -> Records:
    records = Records(text)
    for line, cells, *_ in _rows(text, SPACE, 2):
        try:
            tail, head, *weight = cells
            data = dict(zip(["weight"] * bool(weight), map(float, weight), strict=True))
        except ValueError:
            raise broken(line, "a line of NCOL is two names, and perhaps a weight") from None
        records.add_edge(tail, head, data)
    return records


def read_adjacency(text: str) -> Records:
    if re.search(r"\{.*\}$", text[:10_000], re.MULTILINE):
        raise InvalidInput(
            "this is a multiline adjacency list; convert it with nx.read_multiline_adjlist and "
            "nx.write_graphml"
        )
    # nx.write_adjlist begins with the command that ran it, the time, and the graph's name.
    text = re.sub(r"\A#.*(?=\n# GMT )", "", text)
    records = Records(text)
    text = re.sub(r"[,;]", " ", text) if "(" not in text and '"' not in text else text
    for _, (tail, *heads), *_ in _rows(text, SPACE, 2):
        records.nodes.setdefault(tail := tail.removesuffix(":"), {})
        for head in heads[heads[:1] == [":"] :]:
            records.add_edge(tail, head, {})
    return records
