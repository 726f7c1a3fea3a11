"""One graph in nauty's digraph6, graph6 or sparse6. Its nodes are the numbers from 0."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from ..._base import nauty
from ..._base.errors import InvalidInput
from ..records import Records


def read(text: str, records: Records) -> None:
    if ";" in text and any(map(nauty.is_incremental, text.split("\n"))):
        raise InvalidInput(
            "this is incremental sparse6, which cannot be read; convert it with nauty's 'copyg -s'"
        )
    if "\n" in text.strip():
        raise InvalidInput(
            "it has several graphs; 'pube check' takes those, and read_graph one line"
        )
    if (line := nauty.parse_line(text)) is None:
        raise InvalidInput(f"{text.strip()[:40]!r} is not a graph in digraph6, graph6 or sparse6")
    if line.format != "digraph6":
        records.mark_undirected(f"{line.format} is undirected")
    records.require_room(nodes=line.node_count)
    for node in range(line.node_count):
        records.add_node(node, {})
    for u, v in _listed_edges(line) if line.format == "sparse6" else _matrix_edges(line):
        records.add_edge(u, v, {})


def _matrix_edges(line: nauty.Line) -> Iterator[tuple[int, int]]:
    """Yield the edges of digraph6 or graph6, which have a bit for each pair of nodes."""
    for match in re.finditer(r"[^?]", line.packed):
        for i, bit in enumerate(nauty.bits(match[0]), 6 * match.start()):
            if line.format == "digraph6":
                u, v = divmod(i, line.node_count)
            else:  # The upper triangle, column by column.
                v = (1 + math.isqrt(1 + 8 * i)) // 2
                u = i - v * (v - 1) // 2
            if bit == "1" and max(u, v) < line.node_count:
                yield u, v


def _listed_edges(line: nauty.Line) -> Iterator[tuple[int, int]]:
    """Yield the edges of sparse6 one by one. NetworkX would build them all before any limit.

    Each item is a bit that steps to the next node, and a number: a later node to jump to, or else
    the other end of an edge.
    """
    width = max(1, (line.node_count - 1).bit_length())
    node = unread = unread_bits = 0
    for character in line.packed:
        unread, unread_bits = unread << 6 | ord(character) - 63, unread_bits + 6
        while unread_bits > width:
            unread_bits -= width + 1
            item, unread = divmod(unread, 1 << unread_bits)
            step, number = divmod(item, 1 << width)
            node += step
            if max(node, number) >= line.node_count:
                return  # The padding at the end.
            if number > node:
                node = number
            else:
                yield number, node
