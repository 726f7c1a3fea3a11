"""Constraints in numbers.

A user's constraint becomes a *rule*: a flat list of *gates*, one for each class such as ``Before``
or ``Not`` in it. So no code needs recursion, however deeply the constraint is nested.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple


class Gate(NamedTuple):
    """One part of a rule.

    `kind` is the name of a constraint's class. `parts` are earlier gates of the same rule.
    """

    kind: str
    nodes: tuple[int, ...] = ()
    edges: tuple[int, ...] = ()
    pages: tuple[int, ...] = ()
    parts: tuple[int, ...] = ()


# One constraint, the innermost gates first. It holds if the last one does.
Rule = tuple[Gate, ...]
_NewNumber = Callable[[int], int | None]

# Those that only say which node is below which, or which pages an edge may use.
PLAIN = ("Before", "First", "Last", "OnPages")
# Those that a drawing takes.
BASIC = (*PLAIN, "Together")
# Those that depend on nodes that they do not name.
GLOBAL = ("First", "Last", "Together")


def is_plain(rule: Rule) -> bool:
    """Whether the rule only puts nodes in order, or keeps edges to some pages."""
    return rule[-1].kind in PLAIN


def is_basic(rule: Rule) -> bool:
    """Whether the rule is plain, or keeps a group of nodes together."""
    return rule[-1].kind in BASIC


def together(nodes: Iterable[int]) -> Rule:
    """Return the rule that these nodes be one stretch of the spine."""
    return (Gate("Together", nodes=tuple(nodes)),)


def groups_in(rules: Iterable[Rule]) -> list[tuple[int, ...]]:
    """Return the nodes of each group that a basic rule keeps together."""
    return [gate.nodes for *_, gate in rules if gate.kind == "Together"]


def forced_pairs(rules: Sequence[Rule], node_count: int) -> list[tuple[int, int]]:
    """Return the lower and the upper node of each pair that the plain rules put in order."""
    pairs = []
    for *_, (kind, nodes, *_) in rules:
        if kind == "Before":
            pairs.append((nodes[0], nodes[1]))
        elif kind in ("First", "Last"):
            others = (v for v in range(node_count) if v != nodes[0])
            pairs += ((nodes[0], v) if kind == "First" else (v, nodes[0]) for v in others)
    return pairs


def allowed_pages(rules: Sequence[Rule]) -> dict[int, list[int]]:
    """Return the pages that an edge may use, for each edge that a plain rule keeps to some."""
    allowed: dict[int, list[int]] = {}
    for *_, gate in rules:
        if gate.kind == "OnPages":
            for e in gate.edges:
                allowed[e] = [page for page in allowed.get(e, gate.pages) if page in gate.pages]
    return allowed


def named_nodes(rules: Iterable[Rule]) -> list[int]:
    """Return the nodes that the rules name, in rising order."""
    return sorted({v for rule in rules for gate in rule for v in gate.nodes})


def named_edges(rules: Iterable[Rule]) -> list[int]:
    """Return the edges that the rules name, in rising order."""
    return sorted({e for rule in rules for gate in rule for e in gate.edges})


def named_pages(rules: Iterable[Rule]) -> list[int]:
    """Return the pages that the rules name, in rising order."""
    return sorted({page for rule in rules for gate in rule for page in gate.pages})


def is_hereditary(rule: Rule) -> bool:
    """Whether it still holds when nodes that it does not name are taken out of the order."""
    kinds = {gate.kind for gate in rule}
    return "Not" not in kinds or kinds.isdisjoint(GLOBAL)


def renumber_rules(
    rules: Iterable[Rule],
    *,
    nodes: _NewNumber | None = None,
    edges: _NewNumber | None = None,
    pages: _NewNumber | None = None,
) -> list[Rule]:
    """Return the rules with new numbers for their nodes, edges or pages.

    Each keyword is a function from an old number to the new one, or to None to leave it out.
    """

    def changed(numbers: tuple[int, ...], new_number: _NewNumber | None) -> tuple[int, ...]:
        if new_number is None:
            return numbers
        return tuple(new for new in map(new_number, numbers) if new is not None)

    return [
        tuple(
            gate._replace(
                nodes=changed(gate.nodes, nodes),
                edges=changed(gate.edges, edges),
                pages=changed(gate.pages, pages),
            )
            for gate in rule
        )
        for rule in rules
    ]


def is_met(rule: Rule, at: Sequence[int], page_of: Sequence[int]) -> bool:
    """Whether a rule holds, by its definition, given each node's place and each edge's page."""
    values: list[bool] = []
    for kind, nodes, edges, pages, parts in rule:
        places, used = [at[v] for v in nodes], {page_of[e] for e in edges}
        match kind:
            case "Before":
                values.append(places[0] < places[1])
            case "First" | "Last":
                values.append(places[0] == (0 if kind == "First" else len(at) - 1))
            case "Together":
                values.append(not places or max(places) - min(places) == len(places) - 1)
            case "OnPages":
                values.append(used.issubset(pages))
            case "SamePage":
                values.append(len(used) <= 1)
            case "DifferentPages":
                values.append(len(used) == len(edges))
            case _:
                values.append(any(values[i] for i in parts) != (kind == "Not"))
    return values[-1]
