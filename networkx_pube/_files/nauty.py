"""One graph in nauty's digraph6, graph6 or sparse6. Its nodes are the numbers from 0."""

from __future__ import annotations

import math
import re

import networkx as nx

from .._base import nauty
from .._base.errors import InvalidInput
from .records import Records


def read(text: str, records: Records) -> None:
    if "\n" in text.strip():
        raise InvalidInput(
            "it has several graphs; 'pube check' takes those, and read_graph one line"
        )
    if (line := nauty.parts(text)) is None:
        raise InvalidInput(f"{text.strip()[:40]!r} is not a graph in digraph6, graph6 or sparse6")
    n = line.node_count
    if line.format != "digraph6":
        records.undirected(f"{line.format} is undirected")
    for node in range(n):
        records.add_node(node, {})
    if line.format == "sparse6":
        for u, v in nx.from_sparse6_bytes(nauty.HEADER.sub("", text.strip()).encode()).edges():
            records.add_edge(u, v, {})
        return
    for match in re.finditer(r"[^?]", line.packed):
        for i, bit in enumerate(nauty.bits(match[0]), 6 * match.start()):
            if line.format == "digraph6":
                u, v = divmod(i, n)
            else:  # The upper triangle, column by column.
                v = (1 + math.isqrt(1 + 8 * i)) // 2
                u = i - v * (v - 1) // 2
            if bit == "1" and max(u, v) < n:
                records.add_edge(u, v, {})
