"""What the annealer's moves must heed so that each group stays one stretch, compiled.

A stretch may move if it holds each group whole, or lies within it, or has no node of it. It then
stays within the groups that are around it, and never comes to rest within another.
"""

from __future__ import annotations

from .._base.casts import Wide
from .._base.kernels import inner
from .state import WORK, Graph, State


@inner
def _groups_of(graph: Graph, state: State, place: int) -> tuple[int, int]:
    """Return where the groups of the node at a place begin and end in `graph.group`.

    All but the first count as work, since a node may be in hundreds.
    """
    v = state.order[place]
    start, end = graph.group_start[v], graph.group_start[v + 1]
    state.tally[WORK] += max(0, end - start - 1)
    return Wide(start), Wide(end)


@inner
def count_inside(graph: Graph, state: State, low: int, high: int, step: int) -> None:
    """Count the nodes of a stretch in `state.inside`. A `step` of -1 takes that back."""
    for i in range(low, high + 1):
        start, end = _groups_of(graph, state, i)
        for t in range(start, end):
            state.inside[graph.group[t]] += step


@inner
def groups_around(graph: Graph, state: State, low: int, high: int) -> int:
    """Return in how many larger groups the stretch lies, or -1 if moving it would tear one."""
    around = 0
    # A group that the stretch has only a part of reaches out of it at one of its ends.
    for is_top in range(2):
        start, end = _groups_of(graph, state, high if is_top else low)
        for t in range(start, end):
            inside = state.inside[graph.group[t]]
            if inside < graph.group_size[graph.group[t]]:
                if inside <= high - low:
                    return -1
                around += is_top
    return around


@inner
def may_pass(graph: Graph, state: State, place: int, around: int) -> bool:
    """Whether the node at this place is in all groups that are `around` the stretch."""
    (start, end), shared = _groups_of(graph, state, place), 0
    for t in range(start, end):
        shared += state.inside[graph.group[t]] > 0
    return shared == around


@inner
def _is_in(graph: Graph, state: State, place: int, group: int) -> bool:
    """Whether there is such a place, and its node is in the group."""
    is_in = False
    if 0 <= place < len(state.order):
        start, end = _groups_of(graph, state, place)
        for t in range(start, end):
            is_in = is_in or graph.group[t] == group
    return is_in


@inner
def would_split(graph: Graph, state: State, place: int, way: int) -> bool:
    """Whether the stretch would be within a foreign group, if it stood just past this place."""
    if not 0 <= place + way < len(state.order):
        return False
    ours, our_end = _groups_of(graph, state, place)
    theirs, their_end = _groups_of(graph, state, place + way)
    while ours < our_end and theirs < their_end:  # Each node's groups are in rising order.
        one, other = graph.group[ours], graph.group[theirs]
        if one == other and not state.inside[one]:
            return True
        ours, theirs = ours + (one <= other), theirs + (other <= one)
    return False


@inner
def end_of_group(graph: Graph, state: State, place: int, way: int, choice: float) -> int:
    """Return the place at which a group of the node here ends, going up or down.

    `choice`, from 0 to 1, picks among the node's groups. A node without any is its own end.
    """
    start, end = _groups_of(graph, state, place)
    if start < end:
        group = graph.group[start + int(choice * (end - start))]
        while _is_in(graph, state, place + way, group):
            place += way
    return place
