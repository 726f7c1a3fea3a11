"""The pieces of a graph that can be drawn apart, and put together without a new crossing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence

from .._base.deadline import Deadline
from .._numbered.instance import Instance
from .blocks import blocks
from .core import Core
from .orders import Spine


class Pieces(Core):
    """The pieces of an instance: its `components` are blocks, or blocks with others on them.

    What hangs on a cut vertex fits right next to it, if that is its first or its last node. It is
    in every order if it is the only source or sink there, and a round spine can begin anywhere.
    Blocks with `loose` edges, whose direction is not sure, stay with what they hang on.
    """

    def __init__(self, instance: Instance, deadline: Deadline, loose: Container[int] = ()) -> None:
        super().__init__(instance, deadline)
        if instance.queues:  # What stands next to a node there lies inside that node's edges.
            self._hanging = [(i, -1) for i in range(len(self.components))]
            return
        edges = [e for component in self.components for e in component]
        parts = [
            list(map(edges.__getitem__, block_edges))
            for block_edges in blocks(instance.subgraph(edges)[0], deadline)
        ]
        tree = _rooted(instance, parts)
        apart = self._apart(parts, tree, loose)
        pieces: dict[int, tuple[int, list[int]]] = {}
        owner: dict[int, int] = {}
        for block, cut, parent in tree:
            owner[block] = block if block in apart else owner[parent]
            pieces.setdefault(owner[block], (cut, []))[1].extend(parts[block])
        # A lone edge needs no search, and the small ones come first as in the core.
        searched = sorted(
            (b for b in pieces if len(pieces[b][1]) > 1), key=lambda b: len(pieces[b][1])
        )
        self.components = [sorted(pieces[block][1]) for block in searched]
        number = {block: i for i, block in enumerate(searched)}
        self._hanging = [
            (number.get(b, ~piece_edges[0]), cut) for b, (cut, piece_edges) in pieces.items()
        ]

    def _apart(
        self, parts: list[list[int]], tree: list[tuple[int, int, int]], loose: Container[int]
    ) -> set[int]:
        """Return the blocks that begin a piece.

        Any other stays with its parent, and so does that one, and so on up to the root.
        """
        instance, apart, stayed_with = self._instance, set(), set()
        for block, cut, parent in reversed(tree):
            if parent < 0 or not instance.directed:
                apart.add(block)
                continue
            tails, heads = (
                {end[e] for e in parts[block]} for end in (instance.tails, instance.heads)
            )
            is_at_an_end = tails - heads == {cut} or heads - tails == {cut}
            is_sure = block not in stayed_with and not any(e in loose for e in parts[block])
            if is_at_an_end and is_sure:
                apart.add(block)
            else:
                stayed_with.add(parent)
        return apart

    def whole_order(self, orders: Iterable[Sequence[int]]) -> list[int]:
        """Return an order of all nodes, given one of each of the `components`."""
        instance, orders, spine = self._instance, list(orders), Spine([])
        for i, cut in self._hanging:
            order = list(orders[i]) if i >= 0 else [instance.tails[~i], instance.heads[~i]]
            if cut < 0:
                spine.insert(order, -1, above=False)
                continue
            place = order.index(cut)
            spine.insert(order[place + 1 :] + order[:place], cut, above=place < len(order) - 1)
        return super().whole_order([spine.order()])


def split_for_methods(instance: Instance, deadline: Deadline) -> Core:
    """Return the parts that a method gets one at a time.

    The methods for digraphs deal with cut vertices themselves, so they get whole components.
    """
    return Core(instance, deadline) if instance.directed else Pieces(instance, deadline)


def _rooted(instance: Instance, parts: list[list[int]]) -> list[tuple[int, int, int]]:
    """Return each block with its cut vertex and its parent, the parents first.

    The root of each component is its largest block, and has -1 for both.
    """
    if len(parts) == 1:
        return [(0, -1, -1)]
    nodes = [
        dict.fromkeys(end[e] for e in members for end in (instance.tails, instance.heads))
        for members in parts
    ]
    blocks_at = defaultdict(list)
    for block, members in enumerate(nodes):
        for v in members:
            blocks_at[v].append(block)
    tree: list[tuple[int, int, int]] = []
    seen: set[int] = set()
    for root in sorted(range(len(parts)), key=lambda block: -len(parts[block])):
        if root in seen:
            continue
        seen.add(root)
        subtree = [(root, -1, -1)]
        for block, _, _ in subtree:
            for v in nodes[block]:
                children = [child for child in blocks_at.pop(v, ()) if child != block]
                seen.update(children)
                subtree += ((child, v, block) for child in children)
        tree += subtree
    return tree
