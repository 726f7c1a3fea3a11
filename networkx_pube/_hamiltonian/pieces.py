"""Works out which curves a move leaves, as kernels.

A move cuts the links that it changes out of their curves, which fall into *pieces*, and then joins
the pieces by the new links. The pieces of a curve are explored side by side, from the faces where
it was cut. The last one need not be, since it is all the *rest*. So a move costs the small pieces,
and never the large one.
"""

from __future__ import annotations

import math

from .._base.arrays import Array
from .._base.casts import Wide
from .._base.kernels import inner
from .state import NONE, Curves

# A curve of k nodes costs 1 and this much of log k. So a small curve tends to lose its nodes.
_COST_OF_SIZE = 0.5
# A move between curves may explore the smaller ones so many times over. Where two large curves meet
# at few places, they often merge only if a third is split off.
_PATIENCE = 3


@inner
def _cost(ends: int) -> float:
    """Return the cost of a curve with so many ends of nodes."""
    return 1 + _COST_OF_SIZE * math.log(ends / 2) if ends else 0.0


@inner
def root(forest: Array, member: int) -> int:
    """Return the label or the piece that another has become part of."""
    while forest[member].parent != member:
        forest[member].parent = forest[forest[member].parent].parent
        member = Wide(forest[member].parent)
    return member


@inner
def _new_piece(pieces: Array, tally: Array, label: int, rest: int) -> int:
    """Return a new and empty piece of the curve with this label."""
    number = Wide(tally[0].pieces)
    tally[0].pieces += 1
    piece = pieces[number]
    piece.parent, piece.label, piece.rest, piece.first = number, label, rest, NONE
    piece.ends = piece.is_odd = piece.exploring = 0
    return int(number)


@inner
def _rest_at(curves: Curves, face: int) -> int:
    """Return the piece for the rest of the curve in a face. At first that is the whole curve."""
    label = root(curves.labels, Wide(curves.faces[face].label))
    curve = curves.labels[label]
    if curve.rest == NONE:
        curve.rest = _new_piece(curves.pieces, curves.tally, label, Wide(curves.tally[0].pieces))
        curves.pieces[curve.rest].ends = curve.ends
    return int(curve.rest)


@inner
def _claim(curves: Curves, face: int, number: int) -> None:
    """Make a face part of a piece, and the last in that piece's queue."""
    curves.seen[curves.tally[0].seen] = face
    curves.tally[0].seen += 1
    claimed, piece = curves.faces[face], curves.pieces[number]
    claimed.piece, claimed.cursor, claimed.following = number, curves.first_ring + face, NONE
    if piece.first == NONE:
        piece.first = face
    else:
        curves.faces[piece.last].following = face
    piece.last = face


@inner
def _cut_links(curves: Curves, kept: Array, tried: Array, changes: Array) -> int:
    """Cut the links that the move changes. Return how many pieces begin where they ended."""
    tally, count = curves.tally[0], 0
    for i in range(2 * tally.changes):
        end = Wide(changes[i >> 1].end)
        if end < curves.first_side:
            end ^= i & 1
        elif kept[end].mate == tried[end].mate:
            continue
        if curves.rings[end].is_cut:
            continue
        curves.rings[end].is_cut, curves.cut[tally.cut] = True, end
        tally.cut += 1
        if not kept[end].strands:
            continue
        face = Wide(kept[end].face)
        rest = curves.pieces[_rest_at(curves, face)]
        if curves.faces[face].piece == NONE:
            number = _new_piece(curves.pieces, curves.tally, Wide(rest.label), Wide(rest.rest))
            _claim(curves, face, number)
            curves.exploring[count] = number
            rest.exploring += 1
            count += 1
        curves.pieces[curves.faces[face].piece].is_odd ^= kept[end].strands & 1
        rest.ends -= end < curves.first_side
    return count


@inner
def _follow_a_link(curves: Curves, kept: Array, number: int) -> None:
    """Follow the next link of a piece. If that leads into another piece, the two become one."""
    piece = curves.pieces[number]
    face = curves.faces[piece.first]
    end = face.cursor = curves.rings[face.cursor].after
    if curves.rings[end].after >= curves.first_ring:
        piece.first = face.following
    if curves.rings[end].is_cut:
        return
    piece.ends += end < curves.first_side
    beyond = Wide(kept[kept[end].mate].face)
    if curves.faces[beyond].piece == NONE:
        _claim(curves, beyond, number)
        return
    other = curves.pieces[root(curves.pieces, Wide(curves.faces[beyond].piece))]
    if other.parent != number:
        other.parent = number
        piece.ends += other.ends
        piece.is_odd ^= other.is_odd
        curves.pieces[piece.rest].exploring -= 1
        if piece.first == NONE:
            piece.first = other.first
        else:
            curves.faces[piece.last].following = other.first
        piece.last = other.last


@inner
def _explore(curves: Curves, kept: Array, count: int, most_work: int) -> bool:
    """Explore `count` pieces in turn until all are known. Return False if that takes too long."""
    while count and most_work > 0:
        most_work -= count
        curves.tally[0].work += count
        still = 0
        for i in range(count):
            number = Wide(curves.exploring[i])
            piece = curves.pieces[number]
            rest = curves.pieces[piece.rest]
            if piece.parent != number:
                continue
            # A whole piece has an even number of cut strands, so the last two odd ones are one.
            if rest.exploring <= 1 + piece.is_odd:
                piece.parent, rest.exploring = piece.rest, 0
                continue
            _follow_a_link(curves, kept, number)
            if piece.first == NONE:
                rest.ends -= piece.ends
                rest.exploring -= 1
            else:
                curves.exploring[still] = number
                still += 1
        count = still
    return count == 0


@inner
def _piece_at(curves: Curves, face: int) -> int:
    """Return the piece that a face is in."""
    piece = Wide(curves.faces[face].piece)
    return root(curves.pieces, _rest_at(curves, face) if piece == NONE else piece)


@inner
def change_in_cost(
    curves: Curves, kept: Array, tried: Array, changes: Array, most_work: int
) -> float:
    """Return what a closed move adds to the cost; infinite if finding that out takes too long."""
    pieces, tally = curves.pieces, curves.tally[0]
    count = _cut_links(curves, kept, tried, changes)
    largest = total = 0
    for number in range(tally.pieces):
        if pieces[number].rest == number:
            largest = max(largest, pieces[number].ends)
            total += pieces[number].ends
    most_work += _PATIENCE * (total - largest)
    if not _explore(curves, kept, count, most_work):
        return math.inf
    for i in range(tally.cut):
        end = curves.cut[i]
        if tried[end].strands:
            one = pieces[_piece_at(curves, Wide(tried[end].face))]
            other = pieces[_piece_at(curves, Wide(tried[tried[end].mate].face))]
            # The larger stands for both, so that a large curve keeps its label.
            if one.ends < other.ends:
                one, other = other, one
            if one.parent != other.parent:
                one.ends += other.ends
                other.parent = one.parent
            one.ends += end < curves.first_side
    change = 0.0
    for number in range(tally.pieces):
        if pieces[number].rest == number:
            change -= _cost(Wide(curves.labels[pieces[number].label].ends))
        if pieces[number].parent == number:
            change += _cost(Wide(pieces[number].ends))
    return change


@inner
def relabel(curves: Curves) -> None:
    """Give each curve that the judged move makes its label and its size."""
    pieces, labels, tally = curves.pieces, curves.labels, curves.tally[0]
    for number in range(tally.pieces):
        piece = pieces[number]
        if piece.rest == number:
            tally.curves -= labels[piece.label].ends > 0
        elif piece.parent == number:
            piece.label = tally.labels
            tally.labels += 1
        if piece.parent == number:
            tally.curves += piece.ends > 0
            labels[piece.label].ends = piece.ends
    for number in range(tally.pieces):
        if pieces[number].rest == number:
            labels[pieces[number].label].parent = pieces[root(pieces, Wide(number))].label
    for i in range(tally.seen):
        face = curves.faces[curves.seen[i]]
        face.label = pieces[root(pieces, Wide(face.piece))].label


@inner
def forget_pieces(curves: Curves) -> None:
    """Clear the room that `change_in_cost` has used."""
    tally = curves.tally[0]
    for number in range(tally.pieces):
        curves.labels[curves.pieces[number].label].rest = NONE
    for i in range(tally.seen):
        curves.faces[curves.seen[i]].piece = NONE
    for i in range(tally.cut):
        curves.rings[curves.cut[i]].is_cut = False
    tally.pieces = tally.seen = tally.cut = 0
