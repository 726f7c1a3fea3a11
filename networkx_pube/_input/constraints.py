"""``constraints=``: the public classes, and their translation into rules."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

import networkx as nx

from .._base.errors import InvalidInput
from .._numbered.rules import Gate, Rule
from .page_labels import meaning_of
from .partition import Edge, Node, edges_meant


def _freeze(constraint: object, field: str, deep: bool = False) -> None:
    """Make a tuple of a field of a new constraint. With `deep`, make tuples of lists in it too."""
    value = getattr(constraint, field)
    if not isinstance(value, Iterable):
        raise InvalidInput(
            f"{type(constraint).__name__} needs a collection of {field}, not {value!r}"
        )
    items = (tuple(item) if deep and isinstance(item, list) else item for item in value)
    object.__setattr__(
        constraint,
        field,
        tuple(sorted(items, key=repr) if isinstance(value, set | frozenset) else items),
    )


@dataclass(frozen=True)
class Before:
    """The node `u` is below the node `v`.

    Parameters
    ----------
    u, v : node
        They need not be next to each other.

    See Also
    --------
    First, Last, Together

    Examples
    --------
    >>> G = nx.DiGraph(["sa", "sb", "at", "bt"])
    >>> pube.upward_book_embedding(G, None, constraints=[pube.Before("b", "a")]).order
    ('s', 'b', 'a', 't')
    """

    u: Node
    v: Node


@dataclass(frozen=True)
class First:
    """The node `v` is the lowest.

    Parameters
    ----------
    v : node
        No other node is below it, even one without edges.

    See Also
    --------
    Last, Before

    Examples
    --------
    >>> pube.book_embedding(nx.cycle_graph(4), None, constraints=[pube.First(2)]).order[0]
    2
    """

    v: Node


@dataclass(frozen=True)
class Last:
    """The node `v` is the highest.

    Parameters
    ----------
    v : node
        No other node is above it, even one without edges.

    See Also
    --------
    First, Before

    Examples
    --------
    >>> pube.book_embedding(nx.cycle_graph(4), None, constraints=[pube.Last(2)]).order[-1]
    2
    """

    v: Node


@dataclass(frozen=True)
class Together:
    """The `nodes` are consecutive, in any order.

    Parameters
    ----------
    nodes : iterable of nodes
        They may overlap with those of another such constraint.

    See Also
    --------
    Before

    Examples
    --------
    >>> G = nx.DiGraph(["sa", "sb", "at", "bt"])
    >>> pube.upward_book_embedding(G, None, constraints=[pube.Together("sb")]).order
    ('s', 'b', 'a', 't')
    """

    nodes: Iterable[Node]

    def __post_init__(self) -> None:
        _freeze(self, "nodes")


@dataclass(frozen=True)
class OnPages:
    """The `edge` is on one of the `pages`. In a multigraph a pair stands for all its edges.

    Parameters
    ----------
    edge : edge
        A pair, or in a multigraph also a triple with the key.
    pages : iterable of labels
        One label need not be in a list.

    See Also
    --------
    SamePage, DifferentPages

    Examples
    --------
    >>> G = nx.DiGraph(["sa", "sb", "at", "bt"])
    >>> on_the_right = pube.OnPages(("s", "a"), "R")
    >>> pube.upward_book_embedding(G, None, constraints=[on_the_right]).pages["s", "a"]
    'R'
    """

    edge: Edge
    pages: Iterable[Hashable]

    def __post_init__(self) -> None:
        if isinstance(self.pages, str) or not isinstance(self.pages, Iterable):
            object.__setattr__(self, "pages", [self.pages])
        _freeze(self, "pages")


@dataclass(frozen=True)
class SamePage:
    """All the `edges` share one page.

    Parameters
    ----------
    edges : iterable of edges
        In a multigraph a pair stands for all its edges.

    See Also
    --------
    DifferentPages, OnPages

    Examples
    --------
    >>> G = nx.DiGraph(["sa", "sb", "at", "bt"])
    >>> pube.is_upward_book_embeddable(G, None, constraints=[pube.SamePage(G.edges)])
    False
    """

    edges: Iterable[Edge]

    def __post_init__(self) -> None:
        _freeze(self, "edges", deep=True)


@dataclass(frozen=True)
class DifferentPages:
    """No two of the `edges` share a page.

    Parameters
    ----------
    edges : iterable of edges
        In a multigraph a pair stands for all its edges.

    See Also
    --------
    SamePage, OnPages

    Examples
    --------
    >>> star = nx.star_graph(3)
    >>> pube.book_thickness(star, constraints=[pube.DifferentPages(star.edges)])
    3
    """

    edges: Iterable[Edge]

    def __post_init__(self) -> None:
        _freeze(self, "edges", deep=True)


@dataclass(frozen=True)
class Not:
    """The `constraint` does not hold.

    Parameters
    ----------
    constraint : constraint
        Any of them, also a compound one.

    See Also
    --------
    AnyOf

    Examples
    --------
    >>> G = nx.DiGraph(["sa", "sb", "at", "bt"])
    >>> pube.upward_book_embedding(G, None, constraints=[pube.Not(pube.Together("sa"))]).order
    ('s', 'b', 'a', 't')
    """

    constraint: Constraint


@dataclass(frozen=True, init=False)
class AnyOf:
    """At least one of the `constraints` holds.

    Parameters
    ----------
    *constraints : constraints
        Any of them, also compound ones.

    See Also
    --------
    Not

    Examples
    --------
    >>> G = nx.DiGraph(["sa", "sb", "at", "bt"])
    >>> at_an_end = pube.AnyOf(pube.First("a"), pube.Last("a"))
    >>> pube.is_upward_book_embeddable(G, None, constraints=[at_an_end])
    False
    """

    constraints: tuple[Constraint, ...]

    def __init__(self, *constraints: Constraint) -> None:
        object.__setattr__(self, "constraints", constraints)


Constraint: TypeAlias = (
    Before | First | Last | Together | OnPages | SamePage | DifferentPages | Not | AnyOf
)
Constraints: TypeAlias = Iterable[Constraint] | None


def as_constraints(constraints: Any) -> tuple[Constraint, ...]:
    """Return the argument ``constraints=`` as a tuple. One alone need not be in a list."""
    if constraints is None:
        return ()
    if isinstance(constraints, Constraint):
        return (constraints,)
    if not isinstance(constraints, Iterable):
        raise InvalidInput(f"constraints must be a list, not {constraints!r}")
    return tuple(
        sorted(constraints, key=repr) if isinstance(constraints, set | frozenset) else constraints
    )


def _parts(constraint: object) -> tuple[Constraint, ...]:
    """Return the constraints directly inside this one."""
    if not isinstance(constraint, Constraint):
        raise InvalidInput(f"{constraint!r} is not a constraint, such as Before(u, v)")
    if isinstance(constraint, Not):
        return (constraint.constraint,)
    return constraint.constraints if isinstance(constraint, AnyOf) else ()


def innermost_first(constraint: Constraint) -> Iterator[Constraint]:
    """Yield a constraint and all those inside it, each once, and each after its parts."""
    stack, seen = [(constraint, False)], set()
    while stack:
        top, is_ready = stack.pop()
        if is_ready:
            yield top
        elif id(top) not in seen:
            seen.add(id(top))
            stack += (top, True), *((part, False) for part in _parts(top))


def pages_named_in(constraints: Iterable[Constraint]) -> dict[Hashable, Hashable]:
    """Return the labels that `OnPages` names, however deep in `Not` and `AnyOf`, by meaning."""
    parts = (part for constraint in constraints for part in innermost_first(constraint))
    labels = (label for part in parts if isinstance(part, OnPages) for label in part.pages)
    return {meaning_of(label): label for label in labels}


def _nodes_named(part: Constraint) -> Iterable[Node]:
    fields = vars(part)
    nodes: Iterable[Node] = fields.get(
        "nodes", [fields[field] for field in "uv" if field in fields]
    )
    return nodes


def _edges_named(part: Constraint) -> Iterable[Edge]:
    fields = vars(part)
    edges: Iterable[Edge] = fields.get("edges", [fields["edge"]] if "edge" in fields else ())
    return edges


def is_about(constraint: Constraint, G: nx.Graph) -> bool:
    """Whether G has every node and edge that the constraint names."""
    return all(
        all(node in G for node in _nodes_named(part))
        and all(edges_meant(G, edge) for edge in _edges_named(part))
        for part in innermost_first(constraint)
    )


def rule_of(
    constraint: Constraint,
    node: Callable[[Node], int],
    edges: Callable[[Edge], list[int]],
    page: Callable[[Hashable], int],
) -> Rule:
    """Return a constraint in numbers.

    The three functions give numbers, or raise ``InvalidInput`` for a name that is not known.
    """
    gates: list[Gate] = []
    place: dict[int, int] = {}
    for part in innermost_first(constraint):
        kind = next(c.__name__ for c in Constraint.__args__ if isinstance(part, c))
        try:
            nodes = tuple(dict.fromkeys(map(node, _nodes_named(part))))
            if kind == "Before" and len(nodes) < 2:
                raise InvalidInput("one node twice")
            edge_numbers = tuple(
                dict.fromkeys(e for pair in _edges_named(part) for e in edges(pair))
            )
            pages = tuple(dict.fromkeys(map(page, getattr(part, "pages", ()))))
        except InvalidInput as error:
            raise InvalidInput(f"the constraint {part!r} names {error}") from None
        place[id(part)] = len(gates)
        gates.append(
            Gate(
                kind,
                nodes=nodes,
                edges=edge_numbers,
                pages=pages,
                parts=tuple(place[id(inner)] for inner in _parts(part)),
            )
        )
    return tuple(gates)
