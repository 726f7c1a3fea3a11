"""A block's faces and a set of closed curves in them, as the arrays that the kernel works on.

The curves are made of *links* from one face to another. A node is a link, with the ends ``2 * v``
and ``2 * v + 1``, which may move from face to face. A bridge is a link too. Its ends are two sides
of parts at a joint, which stay in their faces but may change their mates. The sides are numbered
after the ends of the nodes, so that ``end ^ 1`` is the other side of the same part.
"""

from __future__ import annotations

from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from .._base.arrays import Array, ints, random_state, starts
from .faces import Faces

# In place of an end, a face or a piece.
NONE = -1
# The most steps of one move. Longer moves are hardly ever kept.
LONGEST_MOVE = 50
# A step changes up to three ends. Each of them and its mate may make up to three pieces.
_MOST_CHANGES = 3 * (LONGEST_MOVE + 1)
MOST_PIECES = 6 * _MOST_CHANGES


def _record(fields: str) -> np.dtype[Any]:
    """Return the type of a record with these fields, which are all whole numbers."""
    return np.dtype([(name, np.int32) for name in fields.split()], align=True)


# The face that an end lies in, the other end of its link, and how many strands of the curves run
# along that link. A side without a bridge has no mate and no strand.
_END = _record("face mate strands")
# The sides of a joint, and how many of its parts make a whole ring: 0 if an edge is among them.
_JOINT = _record("start stop ring_size")
# An end that a move has changed, with its mate and its strands before that.
_CHANGE = _record("end mate strands")
# The neighbours of an end in the ring of its face, and whether the move cuts its link.
_RING = _record("after before is_cut")
# The label of the curve in a face. While a move is judged: the piece that the face is in, the end
# that was last looked at there, and the face that is explored after it.
_FACE = _record("label piece cursor following")
# Labels with the same root are of one curve, which has so many ends of nodes. While a move is
# judged: the piece that stands for the rest of that curve.
_LABEL = _record("parent ends rest")
# The piece that a piece has become part of, and its ends of nodes; the label and the rest of its
# old curve; whether an odd number of strands was cut at it; the queue of its faces that are yet to
# be explored. For the rest of a curve: how many of its pieces are still being explored.
_PIECE = _record("parent ends label rest is_odd first last exploring")
# The curves, the label of the largest, and the first label not in use; the steps of work; and how
# many entries the other arrays have.
_TALLY = _record("curves largest labels work rim changes cut pieces seen")


class Move(NamedTuple):
    """All that it takes to try a move. `tried` is `kept` but for the `changes`.

    The ends that may lie in face f are ``ends[end_start[f]:end_start[f + 1]]``. In the same way
    `face_start` and `faces` list the faces at each node, in rising order. `joints` has the joint of
    each side.
    """

    first_side: int
    end_start: Array
    ends: Array
    face_start: Array
    faces: Array
    joints: Array
    kept: Array
    tried: Array
    changes: Array
    tally: Array
    random: Array


class Curves(NamedTuple):
    """Which curve is where, and room for working out what a move makes of them.

    The ends in use in face f form a ring in `rings`, which begins at ``first_ring + f``.
    """

    first_side: int
    first_ring: int
    rings: Array
    faces: Array
    labels: Array
    pieces: Array
    # The ends whose links the move cuts, the pieces being explored, and the faces that were.
    cut: Array
    exploring: Array
    seen: Array
    tally: Array


def first_move(faces: Faces, end_faces: list[int], seed: int) -> Move:
    """Return the arrays of curves without bridges, given the face of each end of a node."""
    first_side, face_count = len(end_faces), len(faces.nodes)
    nodes = ints(list(chain.from_iterable(faces.nodes)))
    node_face = np.repeat(ints(range(face_count)), list(map(len, faces.nodes)))
    side_face = ints([face for joint in faces.joints for pair in joint.sides for face in pair])
    ends = np.concatenate([2 * nodes, 2 * nodes + 1, first_side + np.arange(len(side_face))])
    end_face = np.concatenate([node_face, node_face, side_face])

    kept = np.zeros(first_side + len(side_face), dtype=_END)
    kept["face"] = np.concatenate([end_faces, side_face])
    kept["mate"][:first_side], kept["mate"][first_side:] = np.arange(first_side) ^ 1, NONE
    kept["strands"][:first_side] = 1
    return Move(
        first_side=first_side,
        end_start=starts(end_face, face_count),
        ends=ints(ends[np.argsort(end_face, kind="stable")]),
        face_start=starts(nodes, first_side // 2),
        faces=node_face[np.argsort(nodes, kind="stable")],
        joints=_joints_of_sides(faces, first_side),
        kept=kept,
        tried=kept.copy(),
        changes=np.zeros(_MOST_CHANGES, dtype=_CHANGE),
        tally=np.zeros(1, dtype=_TALLY),
        random=random_state(seed),
    )


def _joints_of_sides(faces: Faces, first_side: int) -> Array:
    """Return the record of the joint of each side."""
    sizes = ints([2 * len(joint.sides) for joint in faces.joints])
    joints = np.zeros(len(sizes), dtype=_JOINT)
    joints["stop"] = first_side + sizes.cumsum()
    joints["start"] = joints["stop"] - sizes
    joints["ring_size"] = [0 if joint.has_edge else len(joint.sides) for joint in faces.joints]
    return np.repeat(joints, sizes)


def first_curves(move: Move) -> Curves:
    """Return the curves of `first_move`."""
    face_count, node_ends = len(move.end_start) - 1, move.kept["face"][: move.first_side]
    links = np.ones(move.first_side // 2, dtype=bool), (node_ends[::2], node_ends[1::2])
    faces = np.zeros(face_count, dtype=_FACE)
    _, faces["label"] = connected_components(coo_array(links, (face_count,) * 2), directed=False)
    faces["piece"] = NONE
    labels = np.zeros(2 * face_count + 10 * MOST_PIECES, dtype=_LABEL)
    labels["parent"], labels["rest"] = np.arange(len(labels)), NONE
    labels["ends"] = np.bincount(faces["label"][node_ends], minlength=len(labels))
    move.tally["curves"] = np.count_nonzero(labels["ends"])
    return Curves(
        first_side=move.first_side,
        first_ring=len(move.kept),
        rings=_rings(node_ends, first_ring=len(move.kept), face_count=face_count),
        faces=faces,
        labels=labels,
        pieces=np.zeros(MOST_PIECES, dtype=_PIECE),
        cut=np.zeros(2 * _MOST_CHANGES, dtype=np.int32),
        exploring=np.zeros(MOST_PIECES, dtype=np.int32),
        seen=np.zeros(face_count, dtype=np.int32),
        tally=move.tally,
    )


def _rings(node_ends: Array, *, first_ring: int, face_count: int) -> Array:
    """Return the rings of all faces, given the face of each end of a node."""
    faces = np.concatenate([np.arange(face_count), node_ends])
    members = np.concatenate([first_ring + np.arange(face_count), np.arange(len(node_ends))])
    by_face = np.argsort(faces, kind="stable")
    faces, members = faces[by_face], members[by_face]
    # The last member of a face leads back to the beginning of its own ring.
    is_last = np.append(faces[1:] != faces[:-1], True)
    successors = np.where(is_last, first_ring + faces, np.roll(members, -1))
    rings = np.zeros(first_ring + face_count, dtype=_RING)
    rings["after"][members], rings["before"][successors] = successors, members
    return rings


def renumber_labels(curves: Curves) -> None:
    """Give all faces of a curve one label, and free the other labels for further moves."""
    labels, roots = curves.labels, curves.labels["parent"]
    while ((higher := roots[roots]) != roots).any():
        roots = higher
    is_root = np.zeros(len(labels), dtype=bool)
    is_root[old := roots[curves.faces["label"]]] = True
    curves.faces["label"] = is_root.cumsum()[old] - 1
    sizes = labels["ends"][is_root]
    labels["ends"][: len(sizes)], labels["parent"] = sizes, np.arange(len(labels))
    curves.tally["labels"], curves.tally["largest"] = len(sizes), sizes.argmax()
