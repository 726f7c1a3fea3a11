"""Whether a proof is about a user's graph, so that its "no" holds for all of that graph."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence, Sized
from itertools import product
from typing import Any

import networkx as nx

from .._base.deadline import Deadline
from .._base.dot_names import hashable, to_json
from .._base.text import listing
from .._input.page_labels import meaning_of
from .._input.partition import Partition, is_by_place
from .._input.problem import Problem
from .._numbered.rules import Gate, is_hereditary
from .verifier import Question, require


def _matches(names: Sequence[Any], in_graph: Iterable[Hashable]) -> dict[int, Hashable]:
    """Return the graph's name for each of the proof's `names`, by number. None is used twice.

    Names from a table are text, so 1 and "1" match unless the graph has both.
    """
    left = dict.fromkeys(in_graph)
    matched: dict[int, Hashable] = {}
    for spelling in to_json, _as_text:
        candidates: dict[str, list[Hashable]] = {}
        for name in reversed(left):
            candidates.setdefault(spelling(name), []).append(name)
        for i, name in enumerate(names):
            if i not in matched and candidates.get(spelling(name)):
                matched[i] = candidates[spelling(name)].pop()
                del left[matched[i]]
    return matched


def _as_text(name: Any) -> str:
    return str(hashable(json.loads(to_json(name))))


class Subject:
    """A user's graph with its pages, to hold a proof against."""

    def __init__(self, G: nx.Graph, partition: Partition, deadline: Deadline) -> None:
        # The pages of a sequence have no labels, so they go by their places.
        self._is_by_place, places = is_by_place(partition), None
        if is_by_place(partition):
            partition = partition if isinstance(partition, Sized) else list(partition)
            places = range(len(partition)) or None
        self._problem = Problem(G, partition, deadline, pages=places, missing_is_free=True)
        labels = places or self._problem.given_labels
        self._pages = list(dict.fromkeys(map(meaning_of, labels)))
        # What the solving functions take it to have, unless they are told otherwise.
        self.page_count = max(2, len(self._pages))

    def require_in(self, question: Question) -> None:
        """Raise ``Refused`` unless an embedding of the graph gives one of the proof's edges."""
        problem = self._problem
        is_fair = problem.instance.directed or not question.directed
        require(is_fair, "it is about a digraph, and this graph is undirected")
        node = _matches(question.nodes, problem.nodes)
        strays = [name for i, name in enumerate(question.nodes) if i not in node]
        require(
            not strays, f"it is about another graph: this one lacks the node(s) {listing(strays)}"
        )
        rules = [tuple(Gate(*gate) for gate in gates) for gates in question.constraints]
        require(
            len(node) == len(problem.nodes) or all(map(is_hereditary, rules)),
            "it is about another graph: its constraints count all nodes, and this one has more",
        )
        pair = tuple if question.directed else frozenset
        ends = (pair(edge[:2]) for edge in problem.edges)
        edges = Counter(zip(ends, map(meaning_of, problem.labels)))
        if self._is_by_place:
            page = _places_of_pages(question, node, edges, len(self._pages))
        else:
            page = _matches([meaning_of(name) for name in question.pages], self._pages)
        _require_edges(question, node, page, edges)
        if len(question.pages) == 1 or any(given is None for *_, given in question.edges):
            _require_pages(question, page, self._pages)


def _ends(question: Question, node: dict[int, Hashable], u: int, v: int) -> Hashable:
    """Return the ends of one of the proof's edges in the graph's names."""
    return (node[u], node[v]) if question.directed else frozenset((node[u], node[v]))


def _places_of_pages(
    question: Question, node: dict[int, Hashable], edges: Counter[tuple[Any, Hashable]], count: int
) -> dict[int, Hashable]:
    """Match the proof's pages with `count` places in a sequence that hold their edges.

    As in the solving functions, the first places are the stacks and the others are queues.
    """
    pages = range(len(question.pages))
    stack_count = len(pages) - len(set(question.queues))
    edges_on: dict[int, list[Hashable]] = {page: [] for page in pages}
    for u, v, page in question.edges:
        if page is not None:
            edges_on[page].append(_ends(question, node, u, v))
    place_of: dict[int, Hashable] = {}
    # A page without edges fits any place of its kind, so it must not take one that another needs.
    for group in [p for p in pages if edges_on[p]], [p for p in pages if not edges_on[p]]:
        open_places = set(range(count)).difference(place_of.values())
        fits = nx.empty_graph(group)
        # Places are negative here, to tell them from pages.
        fits.add_edges_from(
            (page, ~place)
            for page, place in product(group, sorted(open_places))
            if (page in question.queues) == (bool(question.queues) and place >= stack_count)
            and all(edges[ends, place] for ends in edges_on[page])
        )
        matching = nx.bipartite.maximum_matching(fits, top_nodes=group)
        place_of |= {page: ~matching[page] for page in group if page in matching}
    return place_of


def _require_edges(
    question: Question,
    node: dict[int, Hashable],
    page: dict[int, Hashable],
    left: Counter[tuple[Any, Hashable]],
) -> None:
    """Refuse the proof unless the graph has each of its edges, on the same page.

    `left` counts the graph's edges by their ends and their page, and is used up.
    """
    link = "->" if question.directed else "--"
    labels_of: dict[Any, list[Hashable]] = {}
    for ends, label in left:
        labels_of.setdefault(ends, []).append(label)
    # Those with a page go first, since a free one can stand for any of its parallel edges.
    for u, v, given in sorted(question.edges, key=lambda edge: edge[2] is None):
        ends = _ends(question, node, u, v)
        labels = labels_of.get(ends, [])
        on = ""
        if given is not None and len(question.pages) > 1:
            labels = [label for label in labels if given in page and label == page[given]]
            on = f" on the page {question.pages[given]!r}"
        labels = [label for label in labels if left[ends, label]]
        require(
            labels, f"it is about another graph: this one lacks {node[u]!r} {link} {node[v]!r}{on}"
        )
        left[ends, labels[0]] -= 1


def _require_pages(question: Question, page: dict[int, Hashable], used: list[Hashable]) -> None:
    """Refuse the proof if the graph has more pages, which a free edge could use."""
    named = {given for *_, given in question.edges if given is not None and len(question.pages) > 1}
    named |= {p for gates in question.constraints for gate in gates for p in gate[3]}
    if 0 < len(set(question.queues)) < len(question.pages):
        require(
            len(page) == len(used), "it does not say of each page of this graph what kind it is"
        )
    count = len(used) + len(named - page.keys())
    require(
        count <= len(question.pages),
        f"it is about {len(question.pages)} page(s), and with this graph's there are {count}",
    )
