"""All the orders in which each of some groups of nodes is one stretch, as a tree.

The *items* of the tree are the nodes, which are its leaves, and the stretches. The children of most
items may stand in any order. Groups that overlap leave less choice: their parts form a *row*, which
can only be read forward or backward. This is the PQ-tree of Booth and Lueker.

A wish that one node be below another is a wish about two children of one item. So whatever orders
the nodes of a graph can order the items instead: `lift` the arcs, order the items, and `flatten`.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import chain, compress, groupby
from operator import and_, attrgetter, or_

import networkx as nx
from networkx.utils import UnionFind

from .._plane.spine import positions

Pair = tuple[int, int]
_START = attrgetter("start")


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
        if u == v:
            return u, v
        ours, theirs = self._path[u], self._path[v]
        depths = range(min(len(ours), len(theirs)))
        parting = bisect_left(depths, 1, key=lambda depth: ours[depth] != theirs[depth])
        one, other = ours[parting], theirs[parting]
        if row := self._rows.get(ours[parting - 1]):
            return (row[0], row[-1]) if one < other else (row[-1], row[0])
        return one, other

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
    uses = Counter(chain.from_iterable(distinct))
    is_alone = [all(uses[v] == 1 for v in group) for group in distinct]
    others = [group for group, alone in zip(distinct, is_alone) if not alone]
    others.sort(key=len, reverse=True)
    overlaps = _forest_of_overlaps(others)
    return [[group] for group in compress(distinct, is_alone)] + [
        [others[i] for i in nx.dfs_preorder_nodes(overlaps, min(family))]
        for family in nx.connected_components(overlaps)
    ]


def _forest_of_overlaps(groups: list[frozenset[int]]) -> nx.Graph:
    """Return enough pairs that overlap to connect each family. The largest groups must be first.

    Sets of groups are kept as bits, since hundreds of groups may share hundreds of nodes.
    """
    forest, joined = nx.empty_graph(len(groups)), UnionFind()
    groups_at: dict[int, int] = defaultdict(int)
    family_at: dict[int, int] = {}
    for i, group in enumerate(groups):
        earlier = [groups_at[v] for v in group]
        # No earlier group is smaller, so one that has some of these nodes and not all overlaps.
        overlapping, family = reduce(or_, earlier) & ~reduce(and_, earlier), 1 << i
        while overlapping := overlapping & ~family:
            j = overlapping.bit_length() - 1
            family |= family_at.pop(joined[j])
            joined.union(i, j)
            forest.add_edge(i, j)
        family_at[joined[i]] = family
        for v in group:
            groups_at[v] |= 1 << i
    return forest


@dataclass(eq=False)
class _Part:
    """The places from `start` up to `end` in a row, whose nodes may stand in any order."""

    start: int
    end: int


def _row_of(family: list[frozenset[int]]) -> list[list[int]]:
    """Return the parts of a family in the one order that suits all its groups, or else []."""
    bottom, top = 0, len(family[0])
    part_of = dict.fromkeys(family[0], _Part(bottom, top))
    for group in family[1:]:
        counts = Counter(part_of[v] for v in group if v in part_of)
        if new := [v for v in group if v not in part_of]:
            high = max(counts, key=_START)
            if high.end == top and (len(counts) == 1 or counts[high] == high.end - high.start):
                added, top = _Part(top, top + len(new)), top + len(new)
            else:
                added, bottom = _Part(bottom - len(new), bottom), bottom - len(new)
            part_of.update(dict.fromkeys(new, added))
            counts[added] = len(new)
        # The group takes the top of its lowest part, the bottom of its highest, and all between.
        low, high = min(counts, key=_START), max(counts, key=_START)
        start, end = low.end - counts[low], high.start + counts[high]
        if end - start != len(group):
            return []
        taken = {low: _Part(start, low.end), high: _Part(high.start, end)}
        low.end, high.start = start, end
        for v in group:
            part_of[v] = taken.get(part_of[v], part_of[v])
    in_order = sorted(part_of, key=lambda v: part_of[v].start)
    return [list(nodes) for _, nodes in groupby(in_order, key=part_of.__getitem__)]
