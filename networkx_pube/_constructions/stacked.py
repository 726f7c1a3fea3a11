"""Graphs that grow by stacking a node on an edge, or into a triangle.

Taking such nodes away again shows how the graph has grown. Each is then put back right next to one
of the nodes that it was stacked on.
"""

from __future__ import annotations

from collections import defaultdict
from itertools import combinations
from typing import NamedTuple

from .._base.deadline import Deadline
from .._decomposition.orders import Spine
from .._decomposition.reductions import eliminations
from .._numbered.instance import Instance, Layout
from .pages import PagesByEnds


class _Edge(NamedTuple):
    """An edge on a `page`, under which there is room right next to its `owner`.

    The `far` end lies above the owner if `is_above`.
    """

    owner: int
    far: int
    is_above: bool
    page: int


class _Triangle(NamedTuple):
    """A triangle whose inside is to lie right next to its `middle` node, on the side of `ahead`.

    All edges from inside to the nodes `behind` and `ahead` must take those nodes' pages.
    """

    behind: int
    middle: int
    ahead: int
    is_above: bool
    page_behind: int
    page_ahead: int


_Stacked = dict[frozenset[int], list[int]]


def _unstack(
    instance: Instance, width: int, deadline: Deadline
) -> tuple[list[int], _Stacked] | None:
    """Return the first `width` nodes, and the nodes that were stacked on each set of so many.

    Return None if the graph has not grown in that way.
    """
    steps = list(eliminations(instance, deadline, width=width))
    if len(steps) < instance.node_count or any(len(base) < width for _, base in steps[:-width]):
        return None
    stacked: _Stacked = defaultdict(list)
    for v, base in steps[:-width]:
        stacked[frozenset(base)].append(v)
    return sorted(v for v, _ in steps[-width:]), stacked


def two_tree_layout(instance: Instance, deadline: Deadline) -> Layout | None:
    """Return an embedding of a block on two stacks if it is a partial 2-tree, and else None.

    A node goes next to the owner of its edge. It reaches the far end under that edge, and the owner
    on the other page. It owns both these edges, one on each of its sides.
    """
    if len(instance.adjacent_pairs) > 2 * instance.node_count - 3:
        return None
    if (grown := _unstack(instance, width=2, deadline=deadline)) is None:
        return None
    (low, high), stacked = grown
    spine, pages = Spine([low, high]), PagesByEnds()
    edges = [_Edge(owner=low, far=high, is_above=True, page=0)]
    while edges:
        owner, far, is_above, page = edges.pop()
        pages.put(owner, far, page)
        for v in stacked.get(frozenset((owner, far)), ()):
            spine.insert([v], owner, above=is_above)
            edges.append(_Edge(owner=v, far=far, is_above=is_above, page=page))
            edges.append(_Edge(owner=v, far=owner, is_above=not is_above, page=1 - page))
    return Layout(spine.order(), pages.of(instance))


def three_tree_layout(instance: Instance, deadline: Deadline) -> Layout | None:
    """Return an embedding of a block on three stacks if it is a planar 3-tree, and else None.

    That three will do is Heath's theorem. Edges to a triangle's middle node are so short that they
    may take any page, so each of the three new triangles again has two pages for its outer nodes.
    """
    if len(instance.adjacent_pairs) != 3 * instance.node_count - 6:
        return None
    if (grown := _unstack(instance, width=3, deadline=deadline)) is None:
        return None
    (a, b, c), stacked = grown
    spine, pages = Spine([a, b, c]), PagesByEnds()
    for ends, page in zip(combinations((a, b, c), 2), (0, 0, 1)):
        pages.put(*ends, page)
    triangles = [
        _Triangle(behind=a, middle=b, ahead=c, is_above=True, page_behind=0, page_ahead=1),
        _Triangle(behind=c, middle=b, ahead=a, is_above=False, page_behind=1, page_ahead=0),
    ]
    while triangles:
        outer = triangles.pop()
        if not (inside := stacked.get(frozenset((outer.behind, outer.middle, outer.ahead)))):
            continue
        v, third = inside.pop(), 3 - outer.page_behind - outer.page_ahead
        spine.insert([v], outer.middle, above=outer.is_above)
        pages.put(v, outer.behind, outer.page_behind)
        pages.put(v, outer.middle, third)
        pages.put(v, outer.ahead, outer.page_ahead)
        turned = _Triangle(
            behind=outer.ahead,
            middle=v,
            ahead=outer.behind,
            is_above=not outer.is_above,
            page_behind=outer.page_ahead,
            page_ahead=outer.page_behind,
        )
        triangles += (
            outer._replace(ahead=v, page_ahead=third),
            outer._replace(behind=outer.middle, middle=v, page_behind=third),
            turned,
        )
    # In a graph that is not planar, a triangle has more nodes on it than there was room for.
    return None if any(stacked.values()) else Layout(spine.order(), pages.of(instance))
