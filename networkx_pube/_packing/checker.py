"""Turns a packing of Kuratowski subgraphs into a bound, in whole numbers and fractions alone.

It believes nothing that the search says. docs/theory/arguments.md says why the bound holds.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .._base.deadline import Deadline, watch_clock
from .._base.errors import InvalidResult

# A node outside the graph. On one page it can be joined to all others without any crossing.
APEX = -1


class Link(NamedTuple):
    """Some `strands` between two nodes: paths that share no edge, each given by its nodes.

    A link to the `APEX` has no strand.
    """

    ends: tuple[int, int]
    strands: list[list[int]]


class Subgraph(NamedTuple):
    """A subdivided K3,3 or K5, as the links along each of its paths, and a whole `weight`."""

    paths: list[list[int]]
    weight: int


class Certificate(NamedTuple):
    """The links, and subgraphs made of them."""

    links: list[Link]
    subgraphs: list[Subgraph]


def _require(condition: object, what: str) -> None:
    if not condition:
        raise InvalidResult(f"the search for a lower bound returned {what}")


def _check_links(links: Sequence[Link], edges: Sequence[tuple[int, int]], *, pages: int) -> None:
    """Check that the strands are paths of the graph, and that two links meet only at their ends."""
    unused = Counter(map(frozenset, edges))
    owner = {v: -1 for link in links for v in link.ends}
    for number, (ends, strands) in enumerate(links):
        _require(strands or (pages == 1 and APEX in ends), "a link without a strand")
        for nodes in strands:
            _require({nodes[0], nodes[-1]} == set(ends), "a strand that misses its ends")
            _require(len(set(nodes)) == len(nodes) > 1, "a strand that is no path")
            _require(
                all(owner.setdefault(v, number) == number for v in nodes[1:-1]), "links that meet"
            )
            unused.subtract(map(frozenset, pairwise(nodes)))
    _require(min(unused.values(), default=0) >= 0, "strands that share an edge, or make one up")


def _ends_of_paths(paths: list[list[int]], links: Sequence[Link]) -> list[frozenset[int]]:
    """Return the two ends of each path, after checking that they make a K3,3 or a K5."""
    ends, inner = [], list[int]()
    for path in paths:
        _require(path and min(path) >= 0, "a path without links")
        nodes = list(links[path[0]].ends)
        if len(path) > 1 and nodes[0] in links[path[1]].ends:
            nodes.reverse()
        for number in path[1:]:
            _require(nodes[-1] in links[number].ends, "a path that is broken")
            nodes.append(sum(links[number].ends) - nodes[-1])
        ends.append(frozenset((nodes[0], nodes[-1])))
        inner += nodes[1:-1]
    branches = frozenset().union(*ends)
    _require(len(branches.union(inner)) == len(branches) + len(inner), "paths that meet")
    _require(len(set(ends)) == len(ends) and {len(pair) for pair in ends} == {2}, "a double path")
    side = {v for pair in ends if min(branches) in pair for v in pair} - {min(branches)}
    is_k5 = (len(branches), len(ends)) == (5, 10)
    is_k33 = (len(branches), len(ends)) == (6, 9) and all(len(pair & side) == 1 for pair in ends)
    _require(is_k5 or is_k33, "a subgraph that is neither K3,3 nor K5")
    return ends


def bound_of(
    certificate: Certificate, edges: Sequence[tuple[int, int]], *, pages: int, deadline: Deadline
) -> Fraction:
    """Return how many crossings these edges need at least, on one stack or on two.

    That is the sum of the weights, over the highest load that they put on any pair of strands.
    """
    links, subgraphs = certificate
    _check_links(links, edges, pages=pages)
    total = sum(subgraph.weight for subgraph in subgraphs)
    _require(all(weight > 0 for _, weight in subgraphs) and total < 2**62, "a weight out of range")
    loads = np.zeros((len(links), len(links)), dtype=np.int64)
    for paths, weight in watch_clock(deadline, subgraphs):
        ends = _ends_of_paths(paths, links)
        are_apart = np.array([[one.isdisjoint(other) for other in ends] for one in ends])
        used, path_of = np.concatenate(paths), np.repeat(range(len(paths)), list(map(len, paths)))
        loads[np.ix_(used, used)] += weight * are_apart[np.ix_(path_of, path_of)]
    widths = np.array([len(link.strands) for link in links])
    highest = Fraction(0)
    for width in set(widths.tolist()) - {0}:
        most = loads.max(axis=0, where=(widths == width)[:, None], initial=0)
        pairs = zip(most.tolist(), widths.tolist())
        highest = max([highest, *(Fraction(load, width * other) for load, other in pairs if other)])
    return total / highest if highest else Fraction(0)
