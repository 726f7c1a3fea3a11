"""A quick embedding on as many pages as it takes: an upper bound on the fewest pages."""

from __future__ import annotations

from .._base.deadline import Deadline
from .._decomposition.breadth_first import breadth_first_order
from .._decomposition.orders import topological_order
from .._numbered.conflicts import spans_of
from .._numbered.instance import Instance, Layout
from .._plane.spine import positions


def first_fit(instance: Instance, deadline: Deadline) -> Layout:
    """Return an embedding in which each edge is on the first page where it fits.

    Further pages are of the last one's kind. On queues alone, no fewer will do in that order.
    """
    tails, heads, queues = instance.tails, instance.heads, set(instance.queues)
    order = instance.order
    if order is None and queues:
        order = breadth_first_order(instance, deadline)
    elif order is None:
        order = topological_order(instance.node_count, tails, heads)
    spans = spans_of(instance, positions(order))
    pages = [0] * instance.edge_count
    # The upper ends of each page's edges: falling on a stack, rising on a queue.
    open_ends: list[list[int]] = []
    # Edges that start together never conflict, if they come in this order.
    way = 1 if queues else -1
    for e in sorted(range(len(spans)), key=lambda e: (spans[e][0], way * spans[e][1])):
        deadline.check()
        low, high = spans[e]
        for page, ends in enumerate(open_ends):
            while ends and ends[-1] <= low:
                ends.pop()
            is_queue = min(page, instance.page_count - 1) in queues
            if not ends or (ends[-1] <= high if is_queue else ends[-1] >= high):
                break
            pages[e] += 1
        else:
            open_ends.append([])
        open_ends[pages[e]].append(high)
    return Layout(order, pages)
