"""All the orders in which each of some groups of nodes is one stretch, as a tree.

The *items* of the tree are the nodes, which are its leaves, and the stretches. The children of most
items may stand in any order. Groups that overlap leave less choice: their parts form a *row*, which
can only be read forward or backward. This is the PQ-tree of Booth and Lueker.

A wish that one node be below another is a wish about two children of one item. So whatever orders
the nodes of a graph can order the items instead: `lift` the arcs, order the items, and `flatten`.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations

import networkx as nx

from .._plane.spine import positions

Pair = tuple[int, int]


class GroupTree:
    """The tree of some groups. Unless it `is_possible`, no order has them all as stretches.

    The nodes keep their numbers as items. `members` has the nodes of each further item, of which
    the first is the root.
    """

    def __init__(self, node_count: int, groups: Iterable[Collection[int]]) -> None:
        self.node_count = node_count
        self.members: list[Collection[int]] = [range(node_count)]
        # For each node, the items that it is in, from the root down.
        self._path = [[node_count] for _ in range(node_count)]
        self._rows: dict[int, range] = {}
        rows = [_row_of(family) for family in _overlapping_families(groups)]
        self.is_possible = all(rows)
        for parts in sorted(rows, key=lambda parts: (-sum(map(len, parts)), len(parts))):
            item = self._add([v for part in parts for v in part])
            if len(parts) > 1:
                self._rows[item] = range(item + 1, item + 1 + len(parts))
                for part in parts:
                    self._add(part)
        for v, path in enumerate(self._path):
            path.append(v)

    @property
    def item_count(self) -> int:
        return self.node_count + len(self.members)

    def _add(self, nodes: Collection[int]) -> int:
        """Add an item below those that its nodes are in so far, and return it."""
        item = self.item_count
        self.members.append(nodes)
        for v in nodes:
            self._path[v].append(item)
        return item

    def lift(self, arcs: Iterable[Sequence[int]]) -> list[Pair]:
        """Return for each arc between two nodes the arc between items that decides it."""
        return [self._lift(u, v) for u, v in arcs]

    def _lift(self, u: int, v: int) -> Pair:
        parent = self.node_count
        for one, other in zip(self._path[u], self._path[v]):
            if one == other:
                parent = one
            elif row := self._rows.get(parent):
                return (row[0], row[-1]) if one < other else (row[-1], row[0])
            else:
                return one, other
        return u, v

    def flatten(self, items: Sequence[int]) -> list[int]:
        """Return the order of the nodes that an order of all items stands for."""
        rank = list(positions(items))
        for row in self._rows.values():
            way = 1 if rank[row[0]] < rank[row[-1]] else -1
            for part in row:
                rank[part] = way * part
        return sorted(range(self.node_count), key=lambda v: [rank[x] for x in self._path[v]])


def _overlapping_families(groups: Iterable[Collection[int]]) -> list[list[frozenset[int]]]:
    """Return the groups in families, in which each overlaps one that is listed before it.

    Two groups overlap if they share a node, and neither holds the other.
    """
    distinct = [group for group in dict.fromkeys(map(frozenset, groups)) if len(group) > 1]
    groups_at = defaultdict(list)
    for i, group in enumerate(distinct):
        for v in group:
            groups_at[v].append(i)
    overlaps = nx.empty_graph(len(distinct))
    overlaps.add_edges_from(
        (i, j)
        for together in sorted(set(map(tuple, groups_at.values())))
        for i, j in combinations(together, 2)
        if not (distinct[i] <= distinct[j] or distinct[j] <= distinct[i])
    )
    return [
        [distinct[i] for i in nx.dfs_preorder_nodes(overlaps, min(family))]
        for family in nx.connected_components(overlaps)
    ]


def _row_of(family: list[frozenset[int]]) -> list[frozenset[int]]:
    """Return the parts of a family in the one order that suits all its groups, or else []."""
    row = family[:1]
    for group in family[1:]:
        if new := group.difference(*row):
            is_at_top = row[-1] & group and (row[-1] <= group or not group & _union(row[:-1]))
            row = [*row, new] if is_at_top else [new, *row]
        first, *_, last = (i for i, part in enumerate(row) if part & group)
        between = row[first + 1 : last]
        if not all(part <= group for part in between):
            return []
        below, above = row[first], row[last]
        parts = below - group, below & group, *between, above & group, above - group
        row[first : last + 1] = filter(None, parts)
    return row


def _union(parts: Iterable[frozenset[int]]) -> frozenset[int]:
    return frozenset[int]().union(*parts)
