"""The lower bound on crossings from `_packing`, for a graph of any size and any kind."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from fractions import Fraction

from .._base.deadline import Deadline
from .._decomposition.balls import ball
from .._decomposition.blocks import blocks
from .._numbered.instance import Instance
from .._packing.checker import Link, bound_of
from .._packing.links import links_of
from .._packing.search import PackingSearch
from .effort import Effort, damped

# The search and the checker each keep 8 bytes for every pair of links. A larger part would also
# give a higher bound only with far more time.
_MOST_LINKS = 3000
# The steps for each link: at an effort of 1, and at most. More than that gain next to nothing.
_STEPS_A_LINK, _MOST_STEPS_A_LINK = 300_000, 6_000_000
# The share of a part's time for the search. The checker needs the rest.
_SHARE_FOR_SEARCH = 0.75
# A part that is cut short counts for nothing, so it may take so many times its share.
_OVERTIME = 1.5
# The links of a K3,3.
_FEWEST_LINKS = 9

_Part = tuple[list[tuple[int, int]], list[Link]]


def may_pack(instance: Instance, effort: Effort) -> bool:
    """Whether the bound holds for the instance, and the effort pays for it."""
    is_in_a_plane = instance.most_pages <= 2 and not instance.queues
    return is_in_a_plane and effort.wants_bound and effort.is_thorough


def by_packing(instance: Instance, effort: Effort, *, upper: int, share: float) -> int:
    """Return a bound, which need not be more than `upper`. It may take this `share` of the time."""
    pages, total = instance.most_pages, Fraction(0)
    seconds = share * effort.deadline.remaining if effort.fills_time else math.inf
    end = time.monotonic() + seconds
    with effort.allowing(work=math.inf, share=_OVERTIME * share) as deadline:
        parts = sorted(_parts(instance, deadline), key=lambda part: len(part[1]))
        left = sum(len(links) for _, links in parts)
        steps_a_link = _MOST_STEPS_A_LINK
        if left and not effort.fills_time:
            steps_a_link = min(
                steps_a_link, int(effort.scale * _STEPS_A_LINK * damped(left) / left)
            )
        for edges, links in parts:
            certificate = PackingSearch(links, effort.seed, deadline).run(
                steps=steps_a_link * len(links),
                seconds=_SHARE_FOR_SEARCH * (end - time.monotonic()) * len(links) / left,
                # A little more, since the checker's sum is not quite that of the search.
                enough=float(upper - total) - (0.99 if len(links) == left else 0.01),
            )
            total += bound_of(certificate, edges, pages=pages, deadline=deadline)
            left -= len(links)
    return math.ceil(total)


def _parts(instance: Instance, deadline: Deadline) -> Iterator[_Part]:
    """Yield parts that share no edge, each as the ends of its edges and as links.

    They are the blocks, but one that is too large is halved.
    """
    waiting = [instance]
    while waiting:
        for edges in blocks(graph := waiting.pop(), deadline):
            ends = [(graph.tails[e], graph.heads[e]) for e in edges]
            links = links_of(ends, deadline, pages=instance.most_pages)
            if len(links) > _MOST_LINKS:
                block, _ = graph.subgraph(edges)
                half = set(ball(block, [0], most_nodes=block.node_count // 2))
                rest = [e for e in range(block.edge_count) if e not in half]
                waiting += block.subgraph(sorted(half))[0], block.subgraph(rest)[0]
            elif len(links) >= _FEWEST_LINKS:
                yield ends, links
