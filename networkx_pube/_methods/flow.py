"""``method="flow"``: the paper's test for a prescribed planar embedding."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from .._base.deadline import Deadline
from .._base.packed import view
from .._numbered.instance import Instance, Prescription, Refutation, Solution
from .._plane.construction import spine_order
from .._plane.goodness import INNER_WINDING, Angles
from .._plane.kinds import FULL, dart_kinds
from .._plane.network import SPARE, AngleNetwork, Sharing


def covers(instance: Instance) -> bool:
    return instance.embedding is not None and not instance.has_free_pages


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    assert instance.embedding is not None
    return embed(instance.embedding, instance.pages, deadline)


def embed(given: Prescription, sides: Sequence[int], deadline: Deadline) -> Solution | Refutation:
    """Find large angles that make the embedding good, and then its spine order."""
    plane = given.plane
    angles = Angles.smallest(plane, dart_kinds(sides))
    totals = angles.totals()
    for node, total in enumerate(totals):
        if total > FULL:
            return Refutation(
                "not-4-modal",
                [dart >> 1 for dart in plane.around(node)],
                detail="vertex {0} is not 4-modal: clockwise, its edges must be outgoing left, "
                "outgoing right, incoming right, incoming left",
                mentions=[[node]],
            )
    plane.trace(deadline)
    refutation = _Test(angles, [total == 0 for total in totals], deadline).run(given.outer)
    if refutation is not None:
        return refutation
    for node, dart in {plane.face_of[dart]: (node, dart) for node, dart in given.guests}.values():
        if angles.is_spineless(dart):
            return Refutation(
                "impossible-face",
                near=[d >> 1 for d in plane.boundary(dart)],
                detail="the face {0} is impossible: it lies on one page, so the component of {1} "
                "cannot be inside it",
                mentions=[plane.face_nodes(plane.face_of[dart]), [node]],
            )
    return Solution(spine_order(angles, deadline, given.guests))


class _Test:
    """Builds the angle network and, if it has a flow, enlarges the angles that carry it."""

    def __init__(self, angles: Angles, undecided: list[bool], deadline: Deadline) -> None:
        self.angles, self.plane = angles, angles.plane
        self.undecided = undecided
        self.deadline = deadline
        demand = [winding - INNER_WINDING for winding in angles.windings()]
        self.network = AngleNetwork(self.plane.node_count, demand)
        self.face_of_sink = list(range(len(demand)))
        self.has_outer_face: set[int] = set()

    def run(self, outer: Sequence[int]) -> Refutation | None:
        """Make the angles good, or return why that cannot be done.

        `outer` has a dart of the outer face, for each component where that is given.
        """
        network = self.network
        plane = self.plane
        for dart in np.flatnonzero(np.array(self.undecided, bool)[view(plane.origin)]).tolist():
            network.add_arc(plane.origin[dart], dart, plane.face_of[dart])
        for face in self.deadline.pace(self.angles.impossible_faces(self.deadline)):
            if (refutation := self._add_paths(face)) is not None:
                return refutation
        for dart in outer:
            self._make_outer(self.plane.face_of[dart])
        for face, demand in enumerate(network.demand):
            # A face with too many large angles can only be the outer one.
            if demand < 0 and self._component(face) not in self.has_outer_face:
                self._make_outer(face)
            if network.demand[face] < 0:
                return self._no_angles(
                    [face], "the face {0} is forced to have too many large angles"
                )

        sharing = self._share()
        if not sharing.unmet and (spare := network.spare_switches(sharing)):
            if (refutation := self._choose_outer_faces(sharing, spare)) is not None:
                return refutation
            sharing = self._share()
        if sharing.unmet:
            return self._starved(sharing)
        self.angles.enlarge(network.large_angles(sharing))
        return None

    def _share(self) -> Sharing:
        self.deadline.check()
        return self.network.share()

    def _add_paths(self, face: int) -> Refutation | None:
        """Add a sink for each path that would make a face impossible."""
        origin, undecided, network = self.plane.origin, self.undecided, self.network
        for path in self.angles.impossible_paths(self.plane.faces().darts.of(face)):
            ends = [dart for dart in (path[0], path[-1]) if undecided[origin[dart]]]
            if not ends:
                return Refutation(
                    "impossible-face",
                    near=[dart >> 1 for dart in path],
                    detail="the face {0} is impossible: its path {1} lies on the page that faces "
                    "it, and neither end can have a large angle in it",
                    mentions=[self.plane.face_nodes(face), self.plane.directed_nodes(path)],
                )
            sink = network.add_sink(face)
            self.face_of_sink.append(face)
            for dart in ends:
                network.add_arc(origin[dart], dart, sink)
        return None

    def _component(self, face: int) -> int:
        return self.plane.component_of_dart(self.plane.face_dart[face])

    def _make_outer(self, face: int) -> None:
        self.network.demand[face] += SPARE
        self.has_outer_face.add(self._component(face))

    def _choose_outer_faces(self, sharing: Sharing, spare: list[int]) -> Refutation | None:
        """Choose the outer face of each component that has none yet.

        With all inner demands met, two switches are left in each, and their large angles must go
        into one face. Two augmenting paths can first meet only in a face, so any face that both
        reach will do, as long as it is the first such on the way from one of them.
        """
        pairs = defaultdict(list)
        for switch in spare:
            pairs[self.plane.component_of[switch]].append(switch)
        firsts, seconds = zip(*pairs.values())
        reached = set(self.network.sinks_reached(sharing, firsts))
        for sink in self.network.sinks_reached(sharing, seconds):
            face = self.face_of_sink[sink]
            if (
                sink == face
                and sink in reached
                and self._component(face) not in self.has_outer_face
            ):
                self._make_outer(face)
        for component, pair in pairs.items():
            if component not in self.has_outer_face:
                return Refutation(
                    "angles",
                    near=[self.plane.first_dart[switch] >> 1 for switch in pair],
                    detail="no face can be the outer one: once the inner faces have their large "
                    "angles, those of the switches {0} cannot be moved into one face",
                    mentions=[pair],
                )
        return None

    def _starved(self, sharing: Sharing) -> Refutation:
        """Return the "no" for faces that need more large angles than their switches have."""
        sinks, switches = self.network.starved(sharing)
        faces = list(dict.fromkeys(self.face_of_sink[sink] for sink in sinks))
        shown = "; ".join(f"{{{i}}}" for i in range(min(len(faces), 4)))
        more = f" and {len(faces) - 4} more" if len(faces) > 4 else ""
        supply = f"only the switches {{{min(len(faces), 4)}}}" if switches else "no switch"
        need = sum(self.network.demand[sink] for sink in sinks)
        subject = f"the faces {shown}{more} need" if len(faces) > 1 else f"the face {shown} needs"
        return self._no_angles(
            faces, f"{subject} {need} more large angle(s), and {supply} can give one", switches
        )

    def _no_angles(self, faces: list[int], detail: str, switches: Sequence[int] = ()) -> Refutation:
        """Return a "no" whose sentence names the first few faces, and then the switches."""
        plane = self.plane
        return Refutation(
            "angles",
            near=[dart >> 1 for face in faces for dart in plane.boundary(plane.face_dart[face])],
            detail=detail,
            mentions=[*map(plane.face_nodes, faces[:4]), switches],
        )
