"""Whether a proof is about a user's graph, so that its "no" holds for all of that graph."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from .._base.dot_names import hashable, to_json
from .._input.page_labels import meaning_of
from .._input.problem import Problem
from .._numbered.instance import listing
from .._numbered.rules import Gate, is_hereditary
from .verifier import Question, need


def _matches(names: Sequence[Any], own: Iterable[Hashable]) -> dict[int, Hashable]:
    """For the proof's names, by their numbers, those of the graph. None is used twice.

    Names from a table are text, so 1 and "1" match unless the graph has both.
    """
    left = dict.fromkeys(own)
    found: dict[int, Hashable] = {}
    for spelling in to_json, _as_text:
        candidates: dict[str, list[Hashable]] = {}
        for name in reversed(left):
            candidates.setdefault(spelling(name), []).append(name)
        for i, name in enumerate(names):
            if i not in found and candidates.get(spelling(name)):
                found[i] = candidates[spelling(name)].pop()
                del left[found[i]]
    return found


def _as_text(name: Any) -> str:
    return str(hashable(json.loads(to_json(name))))


def require_subject(question: Question, problem: Problem) -> None:
    """Raise ``Refused`` unless an embedding of the graph would give one of the proof's edges."""
    is_fair = problem.instance.directed or not question.directed
    need(is_fair, "it is about a digraph, and this graph is undirected")
    node = _matches(question.nodes, problem.nodes)
    strays = [name for i, name in enumerate(question.nodes) if i not in node]
    need(not strays, f"it is about another graph: this one lacks the node(s) {listing(strays)}")
    rules = [tuple(Gate(*gate) for gate in gates) for gates in question.constraints]
    need(
        len(node) == len(problem.nodes) or all(map(is_hereditary, rules)),
        "it is about another graph: its constraints count all nodes, and this one has more",
    )
    labels = [meaning_of(label) for label in problem.labels]
    used = [label for label in dict.fromkeys(labels) if label is not None]
    page = _matches([meaning_of(name) for name in question.pages], used)
    pair = tuple if question.directed else frozenset
    _require_edges(question, node, page, Counter(zip((pair(e[:2]) for e in problem.edges), labels)))
    if len(question.pages) == 1 or any(own is None for *_, own in question.edges):
        _require_pages(question, page, used)


def _require_edges(
    question: Question,
    node: dict[int, Hashable],
    page: dict[int, Hashable],
    left: Counter[tuple[Any, Hashable]],
) -> None:
    link = "->" if question.directed else "--"
    labels_of: dict[Any, list[Hashable]] = {}
    for ends, label in left:
        labels_of.setdefault(ends, []).append(label)
    # Those with a page go first, since a free one can stand for any of its parallel edges.
    for u, v, own in sorted(question.edges, key=lambda edge: edge[2] is None):
        ends = (node[u], node[v]) if question.directed else frozenset((node[u], node[v]))
        labels = labels_of.get(ends, [])
        on = ""
        if own is not None and len(question.pages) > 1:
            labels = [label for label in labels if own in page and label == page[own]]
            on = f" on the page {question.pages[own]!r}"
        labels = [label for label in labels if left[ends, label]]
        need(
            labels, f"it is about another graph: this one lacks {node[u]!r} {link} {node[v]!r}{on}"
        )
        left[ends, labels[0]] -= 1


def _require_pages(question: Question, page: dict[int, Hashable], used: list[Hashable]) -> None:
    """An edge that the proof leaves free could use any page of the graph."""
    named = {own for *_, own in question.edges if own is not None and len(question.pages) > 1}
    named |= {p for gates in question.constraints for gate in gates for p in gate[3]}
    if 0 < len(set(question.queues)) < len(question.pages):
        need(len(page) == len(used), "it does not say of each page of this graph what kind it is")
    count = len(used) + len(named - page.keys())
    need(
        count <= len(question.pages),
        f"it is about {len(question.pages)} page(s), and with this graph's there are {count}",
    )
