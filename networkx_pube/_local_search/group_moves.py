"""What the annealer's moves must heed so that each group stays one stretch, compiled.

A stretch may move if it holds each group whole, or lies within it, or has no node of it. It then
stays within the groups that are around it, and never comes to rest within another.
"""

from __future__ import annotations

from .._base.kernels import inner
from .state import Graph, State


@inner
def count_inside(graph: Graph, state: State, low: int, high: int, step: int) -> None:
    """Count the nodes of a stretch in `state.inside`. A `step` of -1 takes that back."""
    for i in range(low, high + 1):
        v = state.order[i]
        for t in range(graph.group_start[v], graph.group_start[v + 1]):
            state.inside[graph.group[t]] += step


@inner
def groups_around(graph: Graph, state: State, low: int, high: int) -> int:
    """Return in how many larger groups the stretch lies, or -1 if moving it would tear one."""
    around = 0
    # A group that the stretch has only a part of reaches out of it at one of its ends.
    for end in range(2):
        v = state.order[high if end else low]
        for t in range(graph.group_start[v], graph.group_start[v + 1]):
            inside = state.inside[graph.group[t]]
            if inside < graph.group_size[graph.group[t]]:
                if inside <= high - low:
                    return -1
                around += end
    return around


@inner
def may_pass(graph: Graph, state: State, place: int, around: int) -> bool:
    """Whether the node at this place is in all groups that are `around` the stretch."""
    v, shared = state.order[place], 0
    for t in range(graph.group_start[v], graph.group_start[v + 1]):
        shared += state.inside[graph.group[t]] > 0
    return shared == around


@inner
def _is_in(graph: Graph, state: State, place: int, group: int) -> bool:
    """Whether there is such a place, and its node is in the group."""
    is_in = False
    if 0 <= place < len(state.order):
        v = state.order[place]
        for t in range(graph.group_start[v], graph.group_start[v + 1]):
            is_in = is_in or graph.group[t] == group
    return is_in


@inner
def would_split(graph: Graph, state: State, place: int, way: int) -> bool:
    """Whether the stretch would be within a foreign group, if it stood just past this place."""
    v, splits = state.order[place], False
    for t in range(graph.group_start[v], graph.group_start[v + 1]):
        if not state.inside[graph.group[t]]:
            splits = splits or _is_in(graph, state, place + way, graph.group[t])
    return splits


@inner
def end_of_group(graph: Graph, state: State, place: int, way: int, choice: float) -> int:
    """Return the place at which a group of the node here ends, going up or down.

    `choice`, from 0 to 1, picks among the node's groups. A node without any is its own end.
    """
    v = state.order[place]
    start, count = graph.group_start[v], graph.group_start[v + 1] - graph.group_start[v]
    if count:
        group = graph.group[start + int(choice * count)]
        while _is_in(graph, state, place + way, group):
            place += way
    return place
