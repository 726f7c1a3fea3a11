"""What a proof is about, in words."""

from __future__ import annotations

from .verifier import Question


def statement(question: Question) -> list[str]:
    nodes, pages = question.nodes, question.pages
    edges = [f"{nodes[u]!r} -> {nodes[v]!r}" for u, v, _ in question.edges]
    lines = [
        f"these {len(edges)} edges on {len(nodes)} nodes have no upward book embedding on the "
        f"{len(pages)} page(s) {', '.join(map(repr, pages))}"
    ]
    for name, (_, _, page) in zip(edges, question.edges):
        lines.append(f"  {name} on {'any page' if page is None else repr(pages[page])}")
    if question.order is not None:
        lines.append(f"  in the order {', '.join(repr(nodes[v]) for v in question.order)}")
    for gates in question.constraints:
        texts: list[str] = []
        for kind, own_nodes, own_edges, own_pages, parts in gates:
            words = [*(repr(nodes[v]) for v in own_nodes), *(edges[e] for e in own_edges)]
            words += [repr([pages[p] for p in own_pages])] * (kind == "OnPages")
            text = f"{kind}({', '.join([*words, *(texts[i] for i in parts)])})"
            texts.append(text if len(text) < 10_000 else f"{kind}(see graph.json)")
        lines.append(f"  with {texts[-1]}")
    return lines
