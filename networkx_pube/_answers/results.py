"""The results that users get, in their own names, and how they are made from numbered ones."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Any

import networkx as nx

from .._base.deadline import Deadline
from .._base.text import listing
from .._input.attributes import Attributes
from .._input.constraints import Constraint
from .._input.options import Seed
from .._input.partition import Edge, Node, reversed_edge
from .._input.problem import Problem
from .._numbered.instance import FREE, Layout, Refutation
from . import hooks

# A larger picture would slow down the notebook, so the result shows as text.
_MOST_NODES_IN_JUPYTER = 1000


def svg_for_jupyter(drawable: Any, nodes: int) -> str | None:
    """Return the picture that a notebook shows for a result, or None if it is too large."""
    return hooks.to_svg(drawable) if nodes <= _MOST_NODES_IN_JUPYTER else None


@dataclass(frozen=True, repr=False)
class BookEmbedding:
    """A book embedding: an upward one, unless it is of an undirected graph.

    It is immutable, can be pickled, and shows as its picture in Jupyter.

    Attributes
    ----------
    order : tuple
        The nodes from bottom to top.
    pages : mapping
        The page of each edge, ``(u, v)`` or in a multigraph ``(u, v, key)``. An undirected edge is
        listed once, and found either way round.
    method : str
        What found it.
    page_labels : tuple
        All pages, used or not. The first is the left one, the second the right one.
    queues : tuple
        Those of them that are queues.
    directed : bool
        Whether the graph is.

    See Also
    --------
    upward_book_embedding, book_embedding : They return one.
    draw_book, write_drawing : Its picture.
    """

    order: tuple[Node, ...]
    pages: Mapping[Edge, Hashable] = field(hash=False)
    method: str = field(compare=False)
    page_labels: tuple[Hashable, ...]
    _attributes: Attributes = field(default_factory=Attributes, compare=False)
    queues: tuple[Hashable, ...] = ()
    directed: bool = True

    def __post_init__(self) -> None:
        _freeze(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _for_pickle(self)

    def __repr__(self) -> str:
        return (
            f"<BookEmbedding of {len(self.order)} nodes and {len(self.pages)} edges, "
            f"by {self.method}>"
        )

    def _repr_svg_(self) -> str | None:
        return svg_for_jupyter(self, len(self.order))

    def upward_embedding(self) -> Any:
        """Return the ``UpwardEmbedding`` of the drawing: faces and angles. Needs two pages."""
        return hooks.upward_embedding(self)

    def planar_embedding(self) -> nx.PlanarEmbedding:
        """Return the rotation system of the drawing. Needs two pages."""
        return self.upward_embedding().embedding


@dataclass(frozen=True, repr=False)
class BookDrawing:
    """An order and pages for any graph, with as few crossings as were found.

    Attributes
    ----------
    order : tuple
        The nodes from bottom to top.
    pages : mapping
        The page of each edge, ``(u, v)`` or in a multigraph ``(u, v, key)``. An undirected edge is
        listed once, and found either way round.
    page_labels : tuple
        All pages, used or not. The first is the left one, the second the right one.
    queues : tuple
        Those of them that are queues.
    directed : bool
        Whether the graph is.
    crossings : int
        The pairs of edges that cross on one page.
    lower_bound : int
        Proved: no drawing with the same options, and no more backward edges, has fewer.
    optimal : bool
        Whether those two are equal.
    backward : tuple
        The edges that point down, and loops. Only cycles, groups or a given order make any.
    obstruction : Obstruction or None
        From `Obstruction.drawing`: the edges that a picture marks.

    See Also
    --------
    upward_book_drawing, book_drawing : They return one.
    draw_book, write_drawing : Its picture.
    """

    order: tuple[Node, ...]
    pages: Mapping[Edge, Hashable] = field(hash=False)
    page_labels: tuple[Hashable, ...]
    crossings: int
    lower_bound: int
    backward: tuple[Edge, ...] = ()
    _attributes: Attributes = field(default_factory=Attributes, compare=False)
    queues: tuple[Hashable, ...] = ()
    directed: bool = True
    obstruction: Obstruction | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        _freeze(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _for_pickle(self)

    @property
    def optimal(self) -> bool:
        return self.crossings == self.lower_bound

    def __repr__(self) -> str:
        bound = "optimal" if self.optimal else f"at least {self.lower_bound} needed"
        return (
            f"<BookDrawing of {len(self.order)} nodes and {len(self.pages)} edges, "
            f"with {self.crossings} crossing(s), {bound}>"
        )

    def _repr_svg_(self) -> str | None:
        return svg_for_jupyter(self, len(self.order))


class _EitherWay(dict[Edge, Hashable]):
    """The pages of undirected edges: each is listed once, and found either way round."""

    def _key(self, edge: Any) -> Any:
        is_edge = isinstance(edge, tuple) and len(edge) > 1
        return edge if not is_edge or super().__contains__(edge) else reversed_edge(edge)

    def __getitem__(self, edge: Edge) -> Hashable:
        if edge not in self:
            raise KeyError(edge)
        return super().__getitem__(self._key(edge))

    def __contains__(self, edge: object) -> bool:
        return super().__contains__(self._key(edge))

    def get(self, edge: Edge, default: Any = None) -> Any:
        return super().get(self._key(edge), default)


def _freeze(book: BookEmbedding | BookDrawing) -> None:
    """Make a new result read-only. It may come from a pickle, which has plain dicts."""
    pages = dict(book.pages) if book.directed else _EitherWay(book.pages)
    object.__setattr__(book, "pages", MappingProxyType(pages))
    object.__setattr__(book, "_attributes", Attributes.restore(book._attributes))


def _for_pickle(book: BookEmbedding | BookDrawing) -> tuple[Any, ...]:
    """Return a result's class and its fields, in types that name nothing private."""
    plain = vars(book) | {"pages": dict(book.pages), "_attributes": vars(book._attributes)}
    return type(book), tuple(plain.values())


@dataclass(frozen=True)
class Sketch:
    """A graph with no embedding, kept so that its obstruction can be drawn inside it."""

    nodes: Sequence[Node]
    pages: dict[Edge, Hashable]
    page_labels: tuple[Hashable, ...]
    order: Sequence[Node] | None
    attributes: Attributes
    # What was asked besides: "", "embedding", "upward planarity" or "thickness".
    question: str = ""
    queues: tuple[Hashable, ...] = ()
    directed: bool = True
    # All that were asked for. An obstruction has only those that its "no" rests on.
    constraints: tuple[Constraint, ...] = ()

    def problem(
        self, G: nx.Graph, constraints: Iterable[Constraint], deadline: Deadline
    ) -> Problem:
        """Return the same question about G, a part of the graph, under these constraints."""
        stacks = [label for label in self.page_labels if label not in self.queues]
        order = self.order and [node for node in self.order if node in G]
        return Problem(
            G,
            "page",
            deadline,
            pages=stacks,
            order=order,
            constraints=constraints,
            queues=self.queues,
        )


@dataclass(frozen=True, repr=False)
class Obstruction:
    """Why there is no embedding. Its ``str`` is a sentence.

    Attributes
    ----------
    reason : str
        The first of these that was found.

        - ``"cycle"``: there is a directed cycle.
        - ``"nonplanar"``: there are two pages, and the graph is not planar.
        - ``"no-order"``: every order has a crossing, or a nesting on a queue.
        - ``"constraints"``: no embedding meets the `constraints`.
        - ``"order"``, ``"crossing"``: in the prescribed order an edge points down, or edges must
          cross or nest.
        - ``"not-4-modal"``, ``"impossible-face"``, ``"angles"``: in the prescribed embedding a
          vertex or a face fails, or the large angles cannot be shared out.

    edges : tuple
        Edges that have no embedding on their own, under the same options and `constraints`. The one
        exception is a face without room for a component that is placed in it: they are then that
        face.
    minimal : bool
        Whether they are known to have one as soon as any of them is dropped. An edge that one of
        the constraints names always stays.
    constraints : tuple
        Those that the "no" rests on. If it is minimal, each is needed.

    See Also
    --------
    check_upward_book_embedding, check_book_embedding : They return one.
    write_proof : A proof of it.
    """

    reason: str
    edges: tuple[Edge, ...]
    minimal: bool
    _sentence: str
    _sketch: Sketch = field(compare=False)
    constraints: tuple[Constraint, ...] = field(default=(), hash=False)

    @property
    def queues(self) -> tuple[Hashable, ...]:
        """The labels of the pages that are queues."""
        return self._sketch.queues

    def drawing(
        self,
        *,
        obstruction_only: bool = False,
        effort: float = 1,
        seed: Seed = 0,
        timeout: float | None = None,
    ) -> BookDrawing:
        """Draw the graph with few crossings. A picture of the result marks these edges.

        Parameters
        ----------
        obstruction_only : bool
            Whether to leave out the rest of the graph.
        effort, seed : optional
            As for `upward_book_drawing`.
        timeout : float, optional
            Seconds after which the search returns its best. It does not try to use them up.

        Returns
        -------
        BookDrawing
        """
        drawing: BookDrawing = hooks.drawing_around(
            self, obstruction_only=obstruction_only, effort=effort, seed=seed, timeout=timeout
        )
        return drawing

    def __getstate__(self) -> dict[str, Any]:
        sketch = vars(self._sketch) | {"attributes": vars(self._sketch.attributes)}
        return vars(self) | {"_sketch": sketch}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if isinstance(sketch := state["_sketch"], dict):
            fields: dict[str, Any] = sketch | {"attributes": Attributes(**sketch["attributes"])}
            sketch = Sketch(**fields)
        vars(self).update(state, _sketch=sketch)

    def __str__(self) -> str:
        return self._sentence

    def __repr__(self) -> str:
        return f"<Obstruction {self.reason!r} of {len(self.edges)} edges>"

    def _repr_svg_(self) -> str | None:
        return svg_for_jupyter(self, len(self._sketch.nodes))


class NotEmbeddable(nx.NetworkXUnfeasible):  # type: ignore[misc]
    """There is no embedding. This is an ``nx.NetworkXUnfeasible``.

    Attributes
    ----------
    obstruction : Obstruction
        Why there is none.
    """

    def __init__(self, obstruction: Obstruction) -> None:
        twin = "upward_book_drawing" if obstruction._sketch.directed else "book_drawing"
        super().__init__(f"{obstruction}. To draw any graph, with few crossings, use {twin}")
        self.obstruction = obstruction

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.obstruction,)


def pages_by_edge(problem: Problem, pages: Iterable[int]) -> dict[Edge, Hashable]:
    """Return the label of the page of each of the user's edges, loops included.

    `pages` has a number for each of ``problem.edges``. A label that the user gave is kept as it
    was spelled.
    """
    labels = {
        edge: problem.page_labels[page] if label is None and page != FREE else label
        for edge, label, page in zip(problem.edges, problem.labels, pages)
    }
    if not problem.loops:
        return labels
    spare = next(iter(labels.values()), problem.usable_labels[0])
    labels |= {edge: spare if label is None else label for edge, label in problem.loops.items()}
    return {edge: labels[edge] for edge in problem.all_edges}


def book_of(problem: Problem, layout: Layout, method: str) -> BookEmbedding:
    """Return a verified layout of the problem's instance in the user's own names."""
    return BookEmbedding(
        order=tuple(map(problem.nodes.__getitem__, layout.order)),
        pages=pages_by_edge(problem, map(layout.pages.__getitem__, problem.merged_into)),
        method=method,
        page_labels=tuple(problem.page_labels),
        _attributes=problem.attributes(),
        queues=tuple(problem.queue_labels),
        directed=problem.instance.directed,
    )


def obstruction_of(
    problem: Problem, refutation: Refutation, *, minimal: bool = False, question: str = ""
) -> Obstruction:
    """Return a "no" in the user's own names. `question` is as in `Sketch`."""
    instance = problem.instance
    edges = range(instance.edge_count) if refutation.edges is None else refutation.edges
    needed = tuple(problem.constraints[i] for i in refutation.rules)
    sketch = Sketch(
        nodes=problem.nodes,
        # On a single page even a free edge has its page.
        pages=pages_by_edge(problem, problem.unmerged.pages),
        page_labels=tuple(problem.usable_labels),
        order=instance.order and [problem.nodes[v] for v in instance.order],
        attributes=problem.attributes(),
        question=question or ("" if instance.embedding is None else "embedding"),
        queues=tuple(problem.queue_labels),
        directed=instance.directed,
        constraints=problem.constraints,
    )
    sentence = refutation.sentence(sketch.attributes.display_names(problem.nodes), instance)
    return Obstruction(
        reason=refutation.reason,
        edges=tuple(problem.edges[problem.stands_for[e]] for e in edges),
        minimal=minimal,
        _sentence=f"{sentence}: {listing(needed, most=5)}" if needed else sentence,
        _sketch=sketch,
        constraints=needed,
    )
