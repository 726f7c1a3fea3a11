"""The moves of the search for one closed curve, as kernels.

A move begins at the rim of a curve that is not the largest, and wanders from face to face. Wherever
one more step would close it, that is tried, and kept by Metropolis' rule.
"""

from __future__ import annotations

import math

from .._base.arrays import Array
from .._base.casts import Wide
from .._base.kernels import inner, kernel
from .._base.randomness import draw, uniform
from .pieces import change_in_cost, forget_pieces, relabel, root
from .state import LONGEST_MOVE, MOST_PIECES, NONE, Curves, Move
from .steps import close, step, undo

# Judging a move may take at least so much work, and k times as much in one case of k. Most moves
# that take long would cut the largest curve in two.
_LEAST_JUDGING = 200
# How often a step is allowed that puts both ends of a node in one face: along an edge, where that
# always makes a new curve, and elsewhere. Fewer let long moves succeed, but leave nodes stuck.
_LOOP_ALONG_AN_EDGE, _LOOP_ELSEWHERE = 0.005, 0.2
# How often the other one of the two defects goes on.
_SWAP = 0.1
# A move may give up after so many steps.
_SHORTEST_MOVE = 12
# How often a move begins at another face than the node's own, and how often one further away still.
# What keeps a curve from joining often lies a little way off, on another curve.
_HOP, _FURTHER = 0.7, 0.6
# How often the first step is any in that face, and not that of the end which has led there.
_ANY_FIRST_STEP = 0.6
# In one call the rim may grow to so many times its nodes, and so many more. Without a limit it
# would flood a large curve, and few moves would begin where that touches another.
_RIM_GROWTH, _RIM_MARGIN = 2, 5


@inner
def _make(curves: Curves, kept: Array, tried: Array, changes: Array) -> None:
    """Make the judged move: take each changed end out of its ring, and put it in its new one."""
    rings = curves.rings
    for i in range(curves.tally[0].changes):
        end = changes[i].end
        old, new, link = kept[end], tried[end], rings[end]
        if old.strands:
            rings[link.before].after, rings[link.after].before = link.after, link.before
        old.face, old.mate, old.strands = new.face, new.mate, new.strands
        if new.strands:
            link.before = curves.first_ring + new.face
            link.after = rings[link.before].after
            rings[link.before].after = rings[link.after].before = end


@inner
def _is_unwise(move: Move, end: int) -> bool:
    """Whether to take back the step that has just moved an end, since it has made a loop."""
    face = move.tried[end].face
    if end >= move.first_side or face != move.tried[end ^ 1].face:
        return False
    is_edge = move.end_start[face + 1] - move.end_start[face] == 4
    return uniform(move.random) > (_LOOP_ALONG_AN_EDGE if is_edge else _LOOP_ELSEWHERE)


@inner
def _any_end_in(move: Move, face: int) -> int:
    """Return one of the ends that may lie in a face, at random."""
    start = move.end_start
    return int(move.ends[draw(move.random, Wide(start[face]), Wide(start[face + 1]))])


@inner
def _any_face_near(move: Move, end: int) -> int:
    """Return a random face at the node or at the joint of an end."""
    if end < move.first_side:
        start, node = move.face_start, end >> 1
        return int(move.faces[draw(move.random, Wide(start[node]), Wide(start[node + 1]))])
    joint = move.joints[end - move.first_side]
    return int(move.kept[draw(move.random, Wide(joint.start), Wide(joint.stop))].face)


@inner
def _try_move(move: Move, curves: Curves, node: int, heat: float) -> bool:
    """Wander from a face at a node until a move is made, or has grown too long. Return which."""
    kept, tried, changes, random = move.kept, move.tried, move.changes, move.random
    end = draw(random, 2 * node, 2 * node + 2)
    face = Wide(kept[end].face)
    while uniform(random) < _HOP:
        face = Wide(_any_face_near(move, end))
        if uniform(random) > _FURTHER:
            break
        end = Wide(_any_end_in(move, face))
    home = face
    for length in range(int(_SHORTEST_MOVE * (LONGEST_MOVE / _SHORTEST_MOVE) ** uniform(random))):
        if length or end >= move.first_side or uniform(random) < _ANY_FIRST_STEP:
            end = Wide(_any_end_in(move, face))
        reached = step(move, end, face, Wide(NONE))
        count = Wide(move.tally[0].changes)
        if reached == NONE:
            continue
        if _is_unwise(move, end):
            undo(kept, tried, changes, move.tally, count - 1)
            continue
        face = reached
        if face == home or close(move, face, home):
            most_work = int(_LEAST_JUDGING / uniform(random))
            change = change_in_cost(curves, kept, tried, changes, most_work)
            is_made = change < -heat * math.log(uniform(random))
            if is_made:
                relabel(curves)
                _make(curves, kept, tried, changes)
            forget_pieces(curves)
            if is_made or face == home:
                return is_made
            undo(kept, tried, changes, move.tally, count)
        if uniform(random) < _SWAP:
            face, home = home, face
    return False


@kernel
def merge_curves(
    move: Move, curves: Curves, rim: Array, is_on_rim: Array, work: int, heat: float
) -> None:
    """Try moves from the nodes in `rim`, until so much `work` is done or one curve is left.

    Nodes that a move has changed join the rim while it has room, and those on the largest curve
    leave it. The call also ends if the rim or the labels run out.
    """
    tally, labels = move.tally[0], curves.labels
    last_label = len(labels) - MOST_PIECES
    most_on_rim = _RIM_GROWTH * tally.rim + _RIM_MARGIN
    while tally.curves > 1 and tally.rim and tally.work < work and tally.labels < last_label:
        i = draw(move.random, Wide(0), Wide(tally.rim))
        node = Wide(rim[i])
        label = Wide(curves.faces[move.kept[2 * node].face].label)
        if root(labels, label) == root(labels, Wide(tally.largest)):
            tally.rim -= 1
            is_on_rim[node], rim[i] = False, rim[tally.rim]
        elif not _try_move(move, curves, node, heat):
            undo(move.kept, move.tried, move.changes, move.tally, Wide(0))
        for change in range(tally.changes):
            node = move.changes[change].end >> 1
            if node < len(rim) and not is_on_rim[node] and tally.rim < most_on_rim:
                is_on_rim[node], rim[tally.rim] = True, node
                tally.rim += 1
        tally.changes = 0
