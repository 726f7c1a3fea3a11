"""Upward embeddings in the user's own names, and the paper's tests on them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import networkx as nx

from .._base.deadline import Deadline
from .._base.errors import InvalidInput
from .._base.text import listing
from .._deciding.verify import verify
from .._input.embedding import Darts, HalfEdge, OuterFace, Placement
from .._input.graph import require_kind
from .._input.page_labels import Pages, side_of
from .._input.partition import Node, Partition
from .._input.problem import Problem, graph_of
from .._numbered.instance import Layout, Refutation
from .._plane.construction import spine_order
from .._plane.goodness import Angles
from .._plane.kinds import EAST, FULL, WEST, dart_kinds, holds, is_incoming
from .._plane.spine import drawn_angles, drawn_placement
from .results import BookEmbedding, NotEmbeddable, book_of, obstruction_of


@dataclass(frozen=True)
class Violation:
    """A condition that fails at a ``vertex``, or in a ``face`` (its nodes, in walking order).

    ``condition`` is ``"C1"``, ``"C2"``, ``"C3"``, ``"4-modal"`` or ``"impossible-face"``. For the
    last, ``path`` is the directed path to blame, or ``vertex`` is in a component that cannot lie
    in the face.
    """

    condition: str
    message: str
    vertex: Node | None = None
    face: tuple[Node, ...] | None = None
    path: tuple[Node, ...] | None = None

    def __str__(self) -> str:
        return self.message


class UpwardEmbedding:
    """A planar embedding of a two-page digraph with its outer face and its large angles.

    Each test returns a list of `Violation`, which is empty if it holds. The embedding is *good* if
    all hold, and just then a book embedding respects it.

    Parameters
    ----------
    G : DiGraph or MultiDiGraph
    embedding : nx.PlanarEmbedding
    outer_face : half-edge or list of Placement
        Every component that has an edge needs its outer face.
    large_angles : iterable of half-edges
        ``(v, w)`` is the angle at v that follows the edge to w clockwise. It lies in the face to
        the right of that half-edge.
    partition, pages : optional
        As for `check_upward_book_embedding`, with every page given.

    See Also
    --------
    BookEmbedding.upward_embedding : That of an answer.

    Notes
    -----
    This is the characterization in [1]_. Each test takes linear time.

    References
    ----------
    .. [1] G. Da Lozzo, F. Frati and I. Rutter, "Upward Book Embeddings of Partitioned Digraphs",
       SoCG 2026. https://doi.org/10.4230/LIPIcs.SoCG.2026.36

    Examples
    --------
    >>> G = nx.DiGraph()
    >>> G.add_edges_from(["sa", "at"], page="L")
    >>> G.add_edges_from(["sb", "bt"], page="R")
    >>> rotation = nx.check_planarity(G)[1]
    >>> pube.UpwardEmbedding(G, rotation, ("s", "b"), [("s", "b"), ("t", "a")]).is_good()
    True
    >>> mirrored = pube.UpwardEmbedding(G, rotation, ("s", "a"), [("s", "a"), ("t", "b")])
    >>> [violation.vertex for violation in mirrored.four_modality_violations()]
    ['s', 't']
    """

    def __init__(
        self,
        G: nx.DiGraph,
        embedding: nx.PlanarEmbedding,
        outer_face: OuterFace,
        large_angles: Iterable[HalfEdge],
        partition: Partition = "page",
        pages: Pages = None,
    ) -> None:
        require_kind(G, directed=True)
        problem = Problem(
            G, partition, Deadline(), pages=pages, embedding=embedding, outer_face=outer_face
        )
        instance = problem.instance
        if instance.embedding is None or instance.has_free_pages:
            raise InvalidInput("an upward embedding needs a planar embedding, and all pages given")
        if instance.edge_count and not instance.embedding.plane.origin:
            raise InvalidInput("a loop or two opposite edges make a cycle that no embedding holds")
        self._problem, self._given = problem, instance.embedding
        self._plane = plane = instance.embedding.plane
        self._darts = darts = Darts(instance, problem.nodes, problem.number)
        placed = {plane.component_of_dart(dart) for dart in self._given.outer}
        for dart in plane.face_dart:
            if plane.component_of_dart(dart) not in placed:
                node = darts.half_edge(dart)[0]
                raise InvalidInput(f"outer_face has no face for the component of {node!r}")
        self._large = sorted({darts.dart(angle, "the large angle") for angle in large_angles})
        self._angles = Angles.smallest(plane, dart_kinds(instance.pages))
        self._angles.enlarge(dart for dart in self._large if not self._angles.size[dart])

    def __reduce__(self) -> tuple[Any, ...]:
        problem = self._problem
        pages, attributes = dict(zip(problem.edges, problem.labels)), problem.attributes()
        G = graph_of(problem.nodes, pages)
        attributes.apply_to(G)
        angles = self.embedding, self.outer_face, self.large_angles
        return type(self), (G, *angles, "page", problem.page_labels)

    def __repr__(self) -> str:
        plane = self._plane
        return f"<UpwardEmbedding of {plane.node_count} nodes and {len(plane.origin) // 2} edges>"

    @property
    def embedding(self) -> nx.PlanarEmbedding:
        """The rotation system, as a new graph."""
        return _planar_embedding(self._angles, self._darts)

    @property
    def outer_face(self) -> HalfEdge | list[Placement]:
        """As ``outer_face=`` takes it: a half-edge if the graph is connected and has one."""
        plane, half_edge = self._plane, self._darts.half_edge
        outer = {plane.component_of_dart(dart): half_edge(dart) for dart in self._given.outer}
        inside = {plane.component_of[v]: half_edge(dart) for v, dart in self._given.guests}
        components = sorted(set(plane.component_of))
        if len(components) == len(outer) == 1:
            return outer[components[0]]
        return [Placement(self._darts.nodes[c], outer.get(c), inside.get(c)) for c in components]

    @property
    def large_angles(self) -> tuple[HalfEdge, ...]:
        """The large angles, each named by the half-edge that it follows."""
        return tuple(map(self._darts.half_edge, self._large))

    @property
    def angles(self) -> dict[HalfEdge, int]:
        """The paper's label of every angle: 1 for large, 0 for flat, -1 for small."""
        return {self._darts.half_edge(dart): label for dart, label in enumerate(self._labels())}

    def _is_flat(self, dart: int) -> bool:
        """Whether the angle after a dart lies between an incoming and an outgoing edge."""
        kind = self._angles.kind
        return is_incoming(kind[dart]) != is_incoming(kind[self._plane.clockwise[dart]])

    def _labels(self) -> list[int]:
        large = set(self._large)
        darts = range(len(self._plane.origin))
        return [1 if dart in large else 0 if self._is_flat(dart) else -1 for dart in darts]

    def _names(self, nodes: Iterable[int]) -> tuple[Node, ...]:
        return tuple(self._darts.nodes[v] for v in nodes)

    def consistency_violations(self) -> list[Violation]:
        """Return where the angles break C1 to C3, or the embedding is not bimodal."""
        plane, labels, violations = self._plane, self._labels(), []
        for v, node in enumerate(self._darts.nodes):
            darts = plane.around(v)
            if any(labels[dart] and self._is_flat(dart) for dart in darts):
                violations.append(
                    Violation("C1", f"a flat angle at {node!r} is marked large", vertex=node)
                )
            elif darts and (total := sum(labels[dart] for dart in darts)) != 2 - len(darts):
                message = f"the angles at {node!r} add up to {total}, not {2 - len(darts)}"
                violations.append(Violation("C2", message, vertex=node))
        outer = {plane.face_of[dart] for dart in self._given.outer}
        for face, darts in enumerate(plane.boundaries()):
            total, goal = sum(labels[dart] for dart in darts), 2 if face in outer else -2
            if total != goal:
                nodes = self._names(plane.face_nodes(face))
                message = f"the angles in the face {listing(nodes)} add up to {total}, not {goal}"
                violations.append(Violation("C3", message, face=nodes))
        return violations

    def four_modality_violations(self) -> list[Violation]:
        """Return the vertices that are not 4-modal."""
        angles, origin = self._angles, self._plane.origin
        flats = Counter(origin[dart] for dart in range(len(origin)) if self._is_flat(dart))
        bad = {v for v, total in enumerate(angles.totals()) if total != FULL}
        for dart, label in enumerate(self._labels()):
            is_large = all(holds(angles.kind[dart], angles.size[dart], p) for p in (EAST, WEST))
            if not flats[origin[dart]] and is_large != (label == 1):
                bad.add(origin[dart])
        nodes = self._names(v for v in sorted(bad) if self._plane.first_dart[v] >= 0)
        return [
            Violation("4-modal", f"vertex {node!r} is not 4-modal", vertex=node) for node in nodes
        ]

    def impossible_faces(self) -> list[Violation]:
        """Return the impossible faces, each with one path or component to blame.

        The embedding must be 4-modal.
        """
        plane, violations = self._plane, []
        guest = {plane.face_of[dart]: v for v, dart in self._given.guests}
        for face, darts in enumerate(plane.boundaries()):
            path = next(self._angles.impossible_paths(darts), None)
            if path is None and not (face in guest and self._angles.is_spineless(darts[0])):
                continue
            nodes = self._names(plane.face_nodes(face))
            start = f"the face {listing(nodes)} is impossible because of"
            if path is None:
                node = self._darts.nodes[guest[face]]
                message = f"{start} the component of {node!r} inside it"
                violations.append(Violation("impossible-face", message, vertex=node, face=nodes))
            else:
                names = self._names(plane.directed_nodes(path))
                message = f"{start} its path {listing(names)}"
                violations.append(Violation("impossible-face", message, face=nodes, path=names))
        return violations

    def violations(self) -> list[Violation]:
        """Return what keeps the embedding from being good, by the first test that fails."""
        return (
            self.consistency_violations()
            or self.four_modality_violations()
            or self.impossible_faces()
        )

    def is_upward_consistent(self) -> bool:
        """Whether the angles meet the paper's conditions C1 to C3."""
        return not self.consistency_violations()

    def is_four_modal(self) -> bool:
        """Whether every vertex is 4-modal."""
        return not self.four_modality_violations()

    def is_good(self) -> bool:
        """Whether an upward book embedding respects this embedding."""
        return not self.violations()

    def book_embedding(self) -> BookEmbedding:
        """Return the spine order of a good embedding, or raise ``NotEmbeddable``.

        It takes linear time.
        """
        problem, deadline = self._problem, Deadline()
        for violation in self.violations()[:1]:
            reasons = {"4-modal": "not-4-modal", "impossible-face": "impossible-face"}
            reason = reasons.get(violation.condition, "angles")
            detail = violation.message.replace("{", "{{").replace("}", "}}")
            raise NotEmbeddable(obstruction_of(problem, Refutation(reason, detail=detail)))
        layout = Layout(
            spine_order(self._angles, deadline, self._given.guests), problem.instance.pages
        )
        name = "construction"
        return book_of(problem, verify(problem.instance, layout, name, deadline), name)


def _planar_embedding(angles: Angles, darts: Darts) -> nx.PlanarEmbedding:
    """Return a rotation system in the user's names, as NetworkX has them."""
    embedding = nx.PlanarEmbedding()
    embedding.add_nodes_from(darts.nodes)
    for v, node in enumerate(darts.nodes):
        previous = None
        for dart in angles.plane.around(v):
            neighbour = darts.half_edge(dart)[1]
            embedding.add_half_edge(node, neighbour, ccw=previous)
            previous = neighbour
    return embedding


def upward_embedding_of(book: BookEmbedding) -> UpwardEmbedding:
    """Return the upward embedding that a book embedding's drawing has."""
    if book.queues:
        raise InvalidInput("edges on a queue may cross, so there is no planar embedding")
    labels = book.page_labels
    if len(labels) > 2:
        used = set(book.pages.values())
        labels = (
            tuple(label for label in labels if label in used or side_of(label) is not None)
            or labels[:2]
        )
    if len(labels) > 2:
        raise InvalidInput(f"a planar embedding has room for two pages, not for {listing(labels)}")
    at = {v: i for i, v in enumerate(book.order)}
    # An undirected edge is taken from its lower end, and its loops are left out.
    ends = ((*sorted(edge[:2], key=at.__getitem__), *edge[2:]) for edge in book.pages)
    G = graph_of(
        book.order, {e: label for e, label in zip(ends, book.pages.values()) if e[0] != e[1]}
    )
    problem = Problem(G, "page", Deadline(), pages=labels)
    instance, order = problem.instance, range(len(book.order))
    darts = Darts(instance, problem.nodes, problem.number)
    angles = drawn_angles(order, instance.tails, instance.heads, instance.pages)
    placements = [
        Placement(book.order[v], *(darts.half_edge(d) if d >= 0 else None for d in faces))
        for v, faces in drawn_placement(order, angles).items()
    ]
    large = (e for e, w in zip(angles.holding(EAST), angles.holding(WEST)) if e == w >= 0)
    return UpwardEmbedding(
        G,
        embedding=_planar_embedding(angles, darts),
        outer_face=placements,
        large_angles=map(darts.half_edge, large),
        pages=labels,
    )
