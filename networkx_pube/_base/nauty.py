"""Recognises a line in one of nauty's formats: graph6, sparse6 and digraph6.

This stands apart from their reader since the command needs it without importing NetworkX.
"""

from __future__ import annotations

import re
from typing import NamedTuple

FORMATS = {"d6": "digraph6", "g6": "graph6", "s6": "sparse6"}
HEADER = re.compile(r">>(?:digraph|graph|sparse)6<<")
_LINE = re.compile(
    rf"(?:{HEADER.pattern})?([&:]?)(?:~~([?-~]{{6}})|~([?-~]{{3}})|([?-}}]))([?-~]*)"
)


class Line(NamedTuple):
    """One graph: its format, its number of nodes, and the characters that hold its edges."""

    format: str
    node_count: int
    packed: str


def bits(text: str) -> str:
    """Return the six bits that each character stands for, as a string of 0 and 1."""
    return "".join(f"{ord(character) - 63:06b}" for character in text)


def parse_line(line: str) -> Line | None:
    """Return the parts of a line, or None if it is in none of the formats."""
    if (match := _LINE.fullmatch(line.strip())) is None:
        return None
    mark, packed, n = match[1], match[5], int(bits(match[2] or match[3] or match[4]), 2)
    if mark == ":":
        return Line("sparse6", n, packed)
    format, size = ("digraph6", n * n) if mark else ("graph6", n * (n - 1) // 2)
    return Line(format, n, packed) if len(packed) == -(-size // 6) else None


def is_incremental(line: str) -> bool:
    """Whether a line is incremental sparse6, which lists the changes to the graph before it."""
    return re.fullmatch(r";[?-~]*", line.strip()) is not None


def begins_with_graphs(text: str) -> bool:
    """Whether a file begins with such lines. A short word can pass for one, so several must."""
    first, *others = text.split("\n", 8)
    if (line := parse_line(first)) is None:
        return False
    return line.format == "digraph6" or all(
        parse_line(other) or is_incremental(other) or not other.strip() for other in others[:-1]
    )
