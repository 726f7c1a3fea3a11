"""One digraph in nauty's digraph6. Its nodes are the numbers from 0."""

from __future__ import annotations

import re

from .._base import digraph6
from .._base.errors import InvalidInput
from .records import Records


def read(text: str, records: Records) -> None:
    if "\n" in text.strip():
        raise InvalidInput(
            "it has several graphs; 'pube check' takes those, and read_graph one line"
        )
    if (found := digraph6.parts(text)) is None:
        raise InvalidInput(f"{text.strip()[:40]!r} is not a graph in digraph6")
    n, packed = found
    for node in range(n):
        records.add_node(node, {})
    for match in re.finditer(r"[^?]", packed):
        for i, bit in enumerate(digraph6.bits(match[0]), 6 * match.start()):
            if bit == "1" and i < n * n:
                records.add_edge(*divmod(i, n), {})
