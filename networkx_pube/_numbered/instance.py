"""What every method takes, and what it returns. Nodes, edges and pages are numbered from 0."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._base.arrays import Array
from .._base.packed import Ints, packed, view
from .._base.text import listing
from .._plane.graph import PlaneGraph, dart_origins
from .rules import GLOBAL, Rule, is_hereditary, named_edges, named_nodes, renumber_rules

# In place of a page, for an edge whose page the solver may choose.
FREE = -1

# On more edges than this, NumPy is quicker than a loop.
_MANY_EDGES = 200

# The sentence for each reason of a "no". The fields in braces depend on the kind of instance.
REASONS = {
    "cycle": "the graph has a directed cycle",
    "nonplanar": "the graph is not planar, and two pages make a plane",
    "order": "an edge points down the prescribed order",
    "crossing": "edges {conflict} in the prescribed order",
    "not-4-modal": "the edges around a vertex are not in 4-modal order",
    "impossible-face": "a face is impossible",
    "angles": "the large angles cannot be shared out among the faces",
    "no-order": "every {order} makes two edges {conflict_on_a_page}",
    "constraints": "no embedding meets the constraints",
}


@dataclass(frozen=True)
class Prescription:
    """A prescribed planar embedding.

    `outer` has a dart of the outer face for each component where that is given. `guests` pairs a
    node with a dart of another component, in whose face the node's component lies.
    """

    plane: PlaneGraph
    outer: Sequence[int] = ()
    guests: Sequence[tuple[int, int]] = ()


@dataclass(frozen=True)
class Instance:
    """A partitioned digraph on the nodes ``range(node_count)``.

    Edge ``e`` runs from ``tails[e]`` to ``heads[e]`` on ``pages[e]``, a number below
    ``page_count``, or -1 if the solver may choose. Page 0 is the left one. Parallel edges lie on
    different, given pages. ``order`` and ``embedding`` are None unless they are prescribed.
    ``constraints`` is empty unless the method asks for them.

    Unless it is ``directed``, edges need not point up; they are still listed as a DAG would have
    them. Edges of a page may not cross, or, if it is one of the ``queues``, may not nest. A method
    gets these two kinds of instance only if it asks for them.
    """

    node_count: int
    tails: Sequence[int]
    heads: Sequence[int]
    pages: Sequence[int]
    page_count: int
    order: Sequence[int] | None = None
    embedding: Prescription | None = None
    constraints: Sequence[Rule] = ()
    directed: bool = True
    queues: Sequence[int] = ()

    @property
    def is_round(self) -> bool:
        """Whether the spine may be bent into a circle, and cut open anywhere."""
        return not (self.directed or self.queues or self.is_prescribed)

    @property
    def is_unbound(self) -> bool:
        """Whether it is an undirected graph on free stacks, with nothing prescribed."""
        return self.is_round and not self.used_pages

    @property
    def edge_count(self) -> int:
        return len(self.tails)

    @cached_property
    def has_free_pages(self) -> bool:
        return FREE in self.pages

    @cached_property
    def used_pages(self) -> list[int]:
        """The pages that have a given edge, in rising order."""
        return sorted(set(self.pages) - {FREE})

    @property
    def most_pages(self) -> int:
        """How many pages an embedding could use."""
        return self.page_count if self.has_free_pages else len(self.used_pages)

    @property
    def is_prescribed(self) -> bool:
        return self.order is not None or self.embedding is not None or bool(self.constraints)

    @property
    def is_two_page(self) -> bool:
        """Whether all edges are given one of two pages, and nothing else is prescribed."""
        return len(self.used_pages) <= 2 and not (self.has_free_pages or self.is_prescribed)

    def on_first_pages(self, count: int) -> Instance:
        """Return the instance with `count` pages. Further ones are of the last one's kind."""
        more = range(self.page_count, count) if self.page_count - 1 in self.queues else ()
        queues = (*(page for page in self.queues if page < count), *more)
        return replace(self, page_count=count, queues=queues)

    def on_two_sides(self) -> Instance:
        """Return a two-page instance with its pages renumbered to 0 and 1."""
        if self.has_free_pages:
            return self
        left = self.used_pages[0]
        return replace(self, pages=[int(page != left) for page in self.pages], page_count=2)

    @cached_property
    def origin(self) -> Ints:
        """The node of each dart: ``tails[e]`` for ``2 * e``, and ``heads[e]`` for the next."""
        return dart_origins(self.tails, self.heads)

    @cached_property
    def incident(self) -> list[list[int]]:
        """The edges at each node."""
        incident: list[list[int]] = [[] for _ in range(self.node_count)]
        for e, (u, v) in enumerate(zip(self.tails, self.heads)):
            incident[u].append(e)
            incident[v].append(e)
        return incident

    def neighbours(self) -> list[set[int]]:
        """Return a new set of the neighbours of each node, which the caller may change."""
        around: list[set[int]] = [set() for _ in range(self.node_count)]
        for u, v in zip(self.tails, self.heads):
            if u != v:
                around[u].add(v)
                around[v].add(u)
        return around

    @cached_property
    def adjacent_pairs(self) -> list[tuple[int, int]]:
        """The ends of the edges, with those of parallel edges only once."""
        return list(dict.fromkeys(zip(self.tails, self.heads)))

    def other_end(self, edge: int, node: int) -> int:
        return self.tails[edge] + self.heads[edge] - node

    def subgraph(self, edges: Sequence[int]) -> tuple[Instance, list[int]]:
        """Return these edges as an instance of their own, and the old numbers of its nodes.

        Nothing is prescribed in it.
        """
        if len(edges) > _MANY_EDGES + self.node_count // 20:
            nodes, ends = _numbered_anew(view(self.origin).reshape(-1, 2)[view(edges)].T.ravel())
            tails, heads = ends[: len(edges)], ends[len(edges) :]
        else:
            number: dict[int, int] = {}
            tails = [number.setdefault(self.tails[e], len(number)) for e in edges]
            heads = [number.setdefault(self.heads[e], len(number)) for e in edges]
            nodes = list(number)
        pages = list(map(self.pages.__getitem__, edges))
        part = Instance(
            node_count=len(nodes),
            tails=tails,
            heads=heads,
            pages=pages,
            page_count=self.page_count,
            directed=self.directed,
            queues=self.queues,
        )
        return part, nodes


def _numbered_anew(ends: Array) -> tuple[list[int], Sequence[int]]:
    """Return the nodes in the order in which they first occur, and the ends by that order."""
    places = np.arange(len(ends))
    first = np.full(ends.max() + 1, len(ends))
    np.minimum.at(first, ends, places)
    nodes = ends[first[ends] == places]
    first[nodes] = places[: len(nodes)]
    return nodes.tolist(), packed(first[ends])


def singled_out_nodes(instance: Instance) -> set[int]:
    """Return the nodes that the constraints name, and the ends of the edges that they name."""
    edges = named_edges(instance.constraints)
    ends = (end[e] for e in edges for end in (instance.tails, instance.heads))
    return {*named_nodes(instance.constraints), *ends}


def restrict(instance: Instance, edges: Sequence[int]) -> tuple[Instance, list[int]]:
    """Return `Instance.subgraph`, but with the order and the constraints kept.

    The edges that constraints name must be among `edges`.
    """
    part, nodes = instance.subgraph(edges)
    rules = instance.constraints
    needed: Sequence[int] = named_nodes(rules)
    if any(gate.kind in GLOBAL for rule in rules for gate in rule):
        # Nodes without edges count too. Mostly one stands for all, which can follow it.
        others = sorted(set(range(instance.node_count)).difference(nodes, needed))
        is_enough = instance.order is None and all(map(is_hereditary, rules))
        needed = [*needed, *(others[:1] if is_enough else others)]
    node_number = {v: i for i, v in enumerate(dict.fromkeys([*nodes, *needed]))}
    edge_number = {e: i for i, e in enumerate(edges)} if rules else {}
    order = instance.order and [node_number[v] for v in instance.order if v in node_number]
    rules = renumber_rules(rules, nodes=node_number.__getitem__, edges=edge_number.__getitem__)
    part = replace(part, node_count=len(node_number), order=order, constraints=rules)
    return part, list(node_number)


class Merged(NamedTuple):
    """An instance without parallel edges on one page, and how its edges relate to the old ones."""

    instance: Instance
    # For each old edge the new one, and for each new edge an old one.
    merged_into: list[int]
    stands_for: list[int]

    def unmerged(self, result: Layout | Refutation) -> Layout | Refutation:
        """Return a result for the merged instance in terms of the old edges."""
        if isinstance(result, Refutation):
            return result.renumbered(range(self.instance.node_count), self.stands_for)
        return Layout(result.order, [result.pages[e] for e in self.merged_into])


def merge_parallel_edges(instance: Instance) -> Merged:
    """Make one edge of the parallel edges of a page. A free edge joins a parallel one too.

    No answer changes by that.
    """
    edges = list(zip(instance.tails, instance.heads, instance.pages))
    given = {(u, v): page for u, v, page in edges if page != FREE}
    keys = [(u, v, given.get((u, v), FREE) if page == FREE else page) for u, v, page in edges]
    first: dict[tuple[int, int, int], int] = {}
    for e in sorted(range(len(keys)), key=lambda e: instance.pages[e] == FREE):
        first.setdefault(keys[e], e)
    index = {key: i for i, key in enumerate(first)}
    tails, heads, pages = ([key[i] for key in first] for i in range(3))
    return Merged(
        instance=replace(instance, tails=tails, heads=heads, pages=pages),
        merged_into=[index[key] for key in keys],
        stands_for=list(first.values()),
    )


@dataclass(frozen=True)
class Solution:
    """A method's "yes": the nodes from bottom to top, and every edge's page if any was free."""

    order: Sequence[int]
    pages: Sequence[int] | None = None


@dataclass(frozen=True)
class Layout:
    """An order of the nodes, from bottom to top, and a page for every edge.

    This is what a `Solution` becomes inside the package. Its edges may cross, as in a drawing,
    unless it has passed `verify`.
    """

    order: Sequence[int]
    pages: Sequence[int]

    @classmethod
    def of(cls, solution: Solution, instance: Instance) -> Layout:
        """Return a method's solution, with the instance's own pages if the method gave none."""
        return cls(solution.order, instance.pages if solution.pages is None else solution.pages)

    def as_solution(self) -> Solution:
        """Return it in the form that a method returns."""
        return Solution(self.order, self.pages)

    @property
    def page_count(self) -> int:
        """The number of pages up to the highest one in use; 1 if there is no edge."""
        return max(self.pages, default=0) + 1


@dataclass(frozen=True)
class Refutation:
    """A method's "no".

    ``reason`` is one of those of ``Obstruction``. ``edges``, if given, have no embedding even on
    their own. ``near`` is only a hint of where a small obstruction may be found. ``detail`` is a
    sentence in which ``{0}``, ``{1}``, ... stand for the node lists in ``mentions``. ``rules``
    are the numbers of the constraints that it rests on.
    """

    reason: str = "no-order"
    edges: Sequence[int] | None = None
    near: Sequence[int] = ()
    detail: str = ""
    mentions: Sequence[Sequence[int]] = field(default=())
    rules: Sequence[int] = ()

    def renumbered(self, nodes: Sequence[int], edges: Sequence[int]) -> Refutation:
        """Return the same "no" in a larger graph, given the old number of each node and edge."""
        return replace(
            self,
            edges=edges if self.edges is None else [edges[e] for e in self.edges],
            near=[edges[e] for e in self.near],
            mentions=[[nodes[v] for v in group] for group in self.mentions],
        )

    def sentence(self, names: Sequence[Hashable], instance: Instance | None = None) -> str:
        """Return the "no" in words, with these `names` for the nodes."""
        if self.detail:
            lists = (listing(names[v] for v in group) for group in self.mentions)
            return self.detail.format(*lists)
        return REASONS[self.reason].format(**_words_for(instance))


def _words_for(instance: Instance | None) -> dict[str, str]:
    """Return the words that fill in `REASONS`: by default those for a digraph on stacks."""
    is_directed = instance is None or instance.directed
    if instance is None or not instance.queues:
        conflict, conflict_on_a_page = "cross", "of one page cross"
    elif len(instance.queues) < instance.page_count:
        conflict = conflict_on_a_page = "cross on a stack or nest on a queue"
    else:
        conflict, conflict_on_a_page = "nest", "of one page nest"
    return {
        "order": "topological order" if is_directed else "order",
        "conflict": conflict,
        "conflict_on_a_page": conflict_on_a_page,
    }
