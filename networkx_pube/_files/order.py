"""A spine order, a node a line."""

from __future__ import annotations

from collections import Counter
from typing import Any

import networkx as nx

from .names import normalise
from .records import error_at, numbered_lines
from .tables.rows import COMMENT


def read_order(text: str, G: nx.Graph) -> list[Any]:
    """Return the nodes of G in the order of a file.

    A node goes by its name, or else by its label if no other has that.
    """
    labels = {node: str(label) for node, label in G.nodes(data="label") if label is not None}
    uses = Counter(labels.values())
    by_label = {normalise(label): node for node, label in labels.items() if uses[label] == 1}
    by_name = {normalise(str(node)): node for node in G}
    lines = []
    for line, name in numbered_lines(normalise(text)):
        if name in by_name or name in by_label or not COMMENT.match(name):
            lines.append((line, name))
        if len(lines) > 2 * len(G):
            raise error_at(line, f"it has far more lines than the graph has nodes, {len(G):,}")
    # Labels may be numbers that are other nodes' names, so the whole file goes by one of the two.
    known = max(by_name, by_label, key=lambda names: sum(name in names for _, name in lines))
    order = []
    for line, name in lines:
        if name not in known and len(name) > 1 and name[0] == name[-1] == '"':
            name = name[1:-1].replace('""', '"')
        if name in known or name in by_name:
            order.append(known[name] if name in known else by_name[name])
        elif not COMMENT.match(name):
            raise error_at(line, f"{name[:60]!r} is not a node of the graph")
    return order
