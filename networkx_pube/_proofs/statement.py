"""What a proof is about, in words."""

from __future__ import annotations

from collections import Counter
from typing import Any

from .verifier import Question


def _distinct(names: list[Any]) -> list[str]:
    """Return the names as text, with their numbers where two are alike.

    Two of one name would pass for one, and make the statement false.
    """
    texts = list(map(repr, names))
    uses = Counter(texts)
    return [text if uses[text] == 1 else f"{text} (number {i})" for i, text in enumerate(texts)]


def statement(question: Question) -> list[str]:
    """Return the lines that say what has no embedding: a sentence, and then the details."""
    nodes, pages = _distinct(question.nodes), _distinct(question.pages)
    link, kind = ("->", "upward book") if question.directed else ("--", "book")
    edges = [f"{nodes[u]} {link} {nodes[v]}" for u, v, _ in question.edges]
    lines = [
        f"these {len(edges)} edges on {len(nodes)} nodes have no {kind} embedding on the "
        f"{len(pages)} page(s) {', '.join(pages)}{conditions(question)}"
    ]
    for name, (_, _, page) in zip(edges, question.edges):
        lines.append(f"  {name} on {'any page' if page is None else pages[page]}")
    if question.order is not None:
        lines.append(f"  in the order {', '.join(nodes[v] for v in question.order)}")
    for gates in question.constraints:
        texts: list[str] = []
        for kind, own_nodes, own_edges, own_pages, parts in gates:
            words = [*(nodes[v] for v in own_nodes), *(edges[e] for e in own_edges)]
            if kind == "OnPages":
                words.append(f"[{', '.join(pages[p] for p in own_pages)}]")
            text = f"{kind}({', '.join([*words, *(texts[i] for i in parts)])})"
            texts.append(text if len(text) < 10_000 else f"{kind}(see graph.json)")
        lines.append(f"  with {texts[-1]}")
    return lines


def conditions(question: Question) -> str:
    """Return a clause with what the "no" rests on besides the edges and their pages."""
    words = ""
    if question.queues:
        pages = _distinct(question.pages)
        words += f", with the queue(s) {', '.join(pages[p] for p in sorted(set(question.queues)))}"
    if question.order is not None:
        words += ", in a prescribed order"
    if question.constraints:
        words += f", under {len(question.constraints)} constraint(s)"
    return words
