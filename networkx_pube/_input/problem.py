"""A user's graph and options as a numbered instance, with the names to translate back."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from operator import itemgetter
from typing import Any

import networkx as nx

from .._base.deadline import Deadline
from .._base.errors import InvalidInput
from .._base.packed import packed
from .._base.text import listing
from .._decomposition.orders import directed_cycle
from .._numbered.instance import Instance, Prescription, merge_parallel_edges
from .._numbered.rules import Rule
from .._plane.graph import PlaneGraph
from .attributes import Attributes
from .constraints import Constraints, as_constraints, rule_of
from .embedding import Darts, OuterFace, check_embedding, prescription
from .graph import edges_in_order, numbered_nodes, require_graph
from .page_labels import Pages, meaning_of
from .partition import Edge, Node, Partition, edges_meant, read_pages


class Problem:
    """The arguments of one call, checked and turned into an `instance` for the solvers.

    `nodes` and `edges` are the user's, by their numbers, and `labels` has each edge's given page.
    They leave out the `loops` of an undirected graph, which conflict with nothing.

    `unmerged` has an edge for each of `edges`. `instance` has parallel edges merged, unless there
    are constraints; `merged_into` and `stands_for` lead from the one to the other and back.
    """

    def __init__(
        self,
        G: nx.Graph,
        partition: Partition,
        deadline: Deadline,
        *,
        pages: Pages = None,
        order: Iterable[Node] | None = None,
        embedding: nx.PlanarEmbedding | None = None,
        outer_face: OuterFace = None,
        missing_is_free: bool = False,
        constraints: Constraints = None,
        queues: Pages = None,
    ) -> None:
        require_graph(G)
        if embedding is None and outer_face is not None:
            raise InvalidInput("outer_face= needs embedding=")
        if embedding is not None and order is not None:
            raise InvalidInput("order= and embedding= conflict: an order fixes the embedding")
        self.constraints = as_constraints(constraints)
        if embedding is not None and self.constraints:
            raise InvalidInput("constraints= cannot go with embedding=")
        self.graph = G
        self._attributes: Attributes | None = None
        self.number = numbered_nodes(G)
        self.nodes = list(self.number)
        self.edges, self.data = edges_in_order(G, self.number, deadline)
        self.labels, numbering = read_pages(
            G,
            self.edges,
            self.data,
            partition,
            pages=pages,
            queues=queues,
            missing_is_free=missing_is_free,
            sides_matter=embedding is not None,
        )
        if embedding is not None and numbering.queues:
            raise InvalidInput("queues= cannot go with embedding=: edges on a queue may cross")
        self.page_labels, self.usable_labels = numbering.labels, numbering.usable_labels
        # Those that the partition names, even if only on loops or with no edge at all.
        self.given_labels = [label for label in numbering.number if label is not None]
        self.queue_labels = [numbering.labels[page] for page in numbering.queues]
        self.all_edges, self.loops = self.edges, dict[Edge, Hashable]()
        if not G.is_directed():
            self.loops = {e: label for e, label in zip(self.edges, self.labels) if e[0] == e[1]}
        if self.loops:
            self.labels = [
                label for e, label in zip(self.edges, self.labels) if e not in self.loops
            ]
            self.edges = [e for e in self.edges if e not in self.loops]
        tails, heads = (
            packed(list(map(self.number.__getitem__, map(itemgetter(end), self.edges))))
            for end in (0, 1)
        )
        numbers = list(map(numbering.number.__getitem__, self.labels))
        self.instance = self.unmerged = Instance(
            node_count=len(self.nodes),
            tails=tails,
            heads=heads,
            pages=numbers,
            page_count=len(numbering.labels),
            directed=G.is_directed(),
            queues=numbering.queues,
        )
        self.merged_into: Sequence[int] = range(len(tails))
        self.stands_for: Sequence[int] = self.merged_into
        if self.constraints:
            self.instance = self.unmerged = replace(self.instance, constraints=self._rules())
        elif G.is_multigraph():
            self.instance, self.merged_into, self.stands_for = merge_parallel_edges(self.instance)
        deadline.check()
        if order is not None:
            self.instance = replace(self.instance, order=self.number_order(order))
            self.unmerged = replace(self.unmerged, order=self.instance.order)
        if embedding is not None:
            self._prescribe(embedding, outer_face, deadline)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Load one from a pickled ``UpwardEmbedding`` of release 0.1.0, which has fewer fields."""
        instance, merged_into = state["instance"], state["merged_into"]
        tails, heads, pages = (
            [values[e] for e in merged_into]
            for values in (instance.tails, instance.heads, instance.pages)
        )
        unmerged = replace(instance, tails=tails, heads=heads, pages=pages)
        added = {"unmerged": unmerged, "constraints": (), "queue_labels": [], "loops": {}}
        added |= {"all_edges": state["edges"], "usable_labels": state["page_labels"]}
        vars(self).update(added | state)

    def _rules(self) -> list[Rule]:
        """Return the constraints in numbers."""
        edge_number = {edge: e for e, edge in enumerate(self.edges)}
        pages = [meaning_of(label) for label in self.page_labels]

        def node(name: Node) -> int:
            if name not in self.graph:
                raise InvalidInput(f"{name!r}, which is not a node of the graph")
            return self.number[name]

        def edges(name: Edge) -> list[int]:
            if not (meant := edges_meant(self.graph, name)):
                raise InvalidInput(f"{name!r}, which is not an edge of the graph")
            if meant[0] in self.loops:
                raise InvalidInput(f"the loop {name!r}, which fits on any page, so give it one")
            return [edge_number[edge] for edge in meant if edge in edge_number]

        def page(label: Hashable) -> int:
            if meaning_of(label) not in pages:
                known = listing(self.page_labels)
                raise InvalidInput(
                    f"{label!r}, which is not among the pages {known}; list all in pages="
                )
            return pages.index(meaning_of(label))

        return [rule_of(constraint, node, edges, page) for constraint in self.constraints]

    def attributes(self) -> Attributes:
        """Return the graph's Graphviz attributes, as they were when this was first asked."""
        if self._attributes is None:
            self._attributes = Attributes.of(
                self.graph,
                zip(self.all_edges, self.data),
                has_free_pages=all(label is None for label in self.labels),
                has_given_order=self.instance.order is not None,
            )
        return self._attributes

    def number_order(self, order: Iterable[Node]) -> list[int]:
        """Return a user's order in numbers, if it has each node just once."""
        if not isinstance(order, Iterable) or isinstance(order, set | frozenset):
            raise InvalidInput(f"order must be a sequence of nodes, not {type(order).__name__}")
        seen: dict[int, None] = {}
        for node in order:
            if node not in self.graph:
                raise InvalidInput(f"the order has {node!r}, which is not a node of the graph")
            if self.number[node] in seen:
                raise InvalidInput(f"the order has the node {node!r} twice")
            seen[self.number[node]] = None
        if missing := [node for v, node in enumerate(self.nodes) if v not in seen]:
            raise InvalidInput(f"the order lacks the node(s) {listing(missing)}")
        return list(seen)

    def _prescribe(
        self, embedding: nx.PlanarEmbedding, outer_face: OuterFace, deadline: Deadline
    ) -> None:
        """Add a planar embedding to the instance."""
        instance = self.instance
        check_embedding(embedding, self.number)
        if instance.page_count > 2:
            raise InvalidInput(
                f"a planar embedding has room for two pages, not for {instance.page_count}: "
                f"{listing(self.page_labels)}"
            )
        try:
            darts = Darts(instance, self.nodes, self.number)
        except InvalidInput:
            # No PlanarEmbedding can hold a loop or two opposite edges, and they are a plain "no".
            if not directed_cycle(instance):
                raise
            self.instance = replace(instance, embedding=Prescription(PlaneGraph([], [])))
            return
        given = prescription(darts.plane(embedding, deadline), darts, outer_face)
        self.instance = replace(instance, embedding=given)


def graph_of(
    nodes: Iterable[Node], pages: Mapping[Edge, Hashable], *, directed: bool = True
) -> nx.Graph:
    """Return the graph that a result was made from, with its pages in ``page``."""
    if any(len(edge) == 3 for edge in pages):
        G = nx.MultiDiGraph() if directed else nx.MultiGraph()
    else:
        G = nx.DiGraph() if directed else nx.Graph()
    G.add_nodes_from((node, {}) for node in nodes)
    G.add_edges_from((*edge, {"page": page}) for edge, page in pages.items())
    return G
