"""How a line of nauty's digraph6 is known. The command needs this without importing NetworkX."""

from __future__ import annotations

import re

_LINE = re.compile(r"(?:>>digraph6<<)?&(?:~~([?-~]{6})|~([?-~]{3})|([?-}]))([?-~]*)")


def bits(text: str) -> str:
    return "".join(f"{ord(character) - 63:06b}" for character in text)


def parts(line: str) -> tuple[int, str] | None:
    """The number of nodes and the packed adjacency matrix, if it is such a line."""
    if match := _LINE.fullmatch(line.strip()):
        n = int(bits(match[1] or match[2] or match[3]), 2)
        if len(match[4]) == -(-n * n // 6):
            return n, match[4]
    return None
