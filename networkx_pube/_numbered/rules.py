"""Constraints in numbers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Gate(NamedTuple):
    """`kind` is the name of a constraint's class. `parts` are earlier gates of the same rule."""

    kind: str
    nodes: tuple[int, ...] = ()
    edges: tuple[int, ...] = ()
    pages: tuple[int, ...] = ()
    parts: tuple[int, ...] = ()


# One constraint, the innermost gates first. It holds if the last one does.
Rule = tuple[Gate, ...]

# Those that only say which node is below which, or which pages an edge may use.
PLAIN = ("Before", "First", "Last", "OnPages")


def is_plain(rule: Rule) -> bool:
    return rule[-1].kind in PLAIN


def forced_pairs(rules: Sequence[Rule], node_count: int) -> list[tuple[int, int]]:
    """The lower and the upper node of each pair that the plain rules put in order."""
    pairs = []
    for *_, (kind, nodes, *_) in rules:
        if kind == "Before":
            pairs.append((nodes[0], nodes[1]))
        elif kind in ("First", "Last"):
            others = (v for v in range(node_count) if v != nodes[0])
            pairs += ((nodes[0], v) if kind == "First" else (v, nodes[0]) for v in others)
    return pairs


def allowed_pages(rules: Sequence[Rule]) -> dict[int, list[int]]:
    """For the edges that plain rules keep to some pages."""
    allowed: dict[int, list[int]] = {}
    for *_, gate in rules:
        if gate.kind == "OnPages":
            earlier = allowed.get(gate.edges[0], gate.pages)
            allowed[gate.edges[0]] = [page for page in earlier if page in gate.pages]
    return allowed
