"""A lower bound on the crossings of edges whose ends interleave in every order.

Such a pair crosses unless its edges are on different pages. To separate as many pairs as possible
is a maximum cut, which the least eigenvalue of their matrix bounds. Floating point only finds a
certificate, and `checked_bound` turns that into the bound in whole numbers.
"""

from __future__ import annotations

import math
from fractions import Fraction

import numpy as np

from .._base.arrays import Array, ints
from .._base.deadline import Deadline, look_at_clock
from .._base.errors import InvalidResult
from .._decomposition.orders import MOST_NODES_FOR_REACHABILITY, nodes_below
from .._numbered.instance import FREE, Instance
from .._numbered.rules import forced_pairs
from .._plane.spine import positions

# So many edges are looked at for each that goes into the matrix. Those in the most pairs do.
_LOOKED_AT_AN_EDGE = 2
# The rounds of improving the diagonal, and the length of each edge's vector. More gain little.
_ROUNDS, _RANK = 40, 12
# The number 1 in a certificate. With more, its products would no longer be exact in floating point.
_ONE = 2**20


def by_forced_pairs(instance: Instance, deadline: Deadline, *, most_edges: int) -> int:
    """Return a bound from the forced pairs of up to so many edges; 0 on both kinds of page."""
    if 0 < len(instance.queues) < instance.page_count:
        return 0
    edges, forced = forced_pairs_of_edges(instance, _LOOKED_AT_AN_EDGE * most_edges, deadline)
    pages = ints(instance.pages)[edges]
    # Where both pages are given, there is nothing to choose.
    are_given = np.outer(pages != FREE, pages != FREE)
    certain = int(np.count_nonzero(forced & are_given & (pages[:, None] == pages))) // 2
    forced &= ~are_given
    if instance.page_count == 1:
        return certain + int(np.count_nonzero(forced)) // 2
    matrix = _core(forced, least=instance.page_count, most=most_edges)
    if not len(matrix):
        return certain
    factor = _factor(matrix, deadline)
    return certain + checked_bound(matrix, factor, pages=instance.page_count)


def forced_pairs_of_edges(instance: Instance, most: int, deadline: Deadline) -> tuple[Array, Array]:
    """Return up to `most` edges, and for each two of them whether they conflict in every order."""
    n, tails, heads = instance.node_count, ints(instance.tails), ints(instance.heads)
    if instance.order is not None:
        at = ints(positions(instance.order))
        lows, highs = np.sort([at[tails], at[heads]], axis=0)
        edges = np.argsort(lows - highs, kind="stable")[:most]
        ends = np.concatenate([lows[edges], highs[edges]])
        is_below = ends[:, None] < ends
    elif instance.directed and n <= MOST_NODES_FOR_REACHABILITY:
        arcs = [*zip(instance.tails, instance.heads), *forced_pairs(instance.constraints, n)]
        below = nodes_below(n, arcs, deadline)
        edges = _edges_over_nodes(instance, below, deadline)[:most]
        ends = np.concatenate([tails[edges], heads[edges]])
        rows = b"".join(below[v].to_bytes(n // 8 + 1, "little") for v in ends.tolist())
        bits = np.frombuffer(rows, dtype=np.uint8).reshape(-1, n // 8 + 1)
        is_below = (bits[:, ends >> 3] >> (ends & 7).astype(np.uint8) & 1).astype(bool).T
    else:
        return ints([]), np.zeros((0, 0), dtype=bool)
    low, high = slice(len(edges)), slice(len(edges), None)
    if instance.queues:
        forced = is_below[low, low] & is_below[high, high].T
    else:
        forced = is_below[low, low] & is_below[low, high].T & is_below[high, high]
    return edges, forced | forced.T


def _edges_over_nodes(instance: Instance, below: list[int], deadline: Deadline) -> Array:
    """Return the edges that can be in a forced pair, those that pass over the most nodes first."""
    n, ends = instance.node_count, list(zip(instance.tails, instance.heads))
    above = nodes_below(n, [(v, u) for u, v in ends], deadline)
    between = ints([(above[u] & below[v]).bit_count() for u, v in deadline.pace(ends)])
    edges = np.argsort(-between, kind="stable")
    # An edge can lie inside another without passing over any node itself.
    return edges if instance.queues else edges[: np.count_nonzero(between)]


def _core(forced: Array, *, least: int, most: int) -> Array:
    """Return the matrix of at most `most` edges, which are each in `least` pairs or more.

    An edge in fewer pairs than there are pages always finds a page of its own.
    """
    kept, degrees = np.arange(len(forced)), forced.sum(axis=1)
    while len(kept) > most or (degrees < least).any():
        # Half of those that are too many go at a time, since that changes the others' counts.
        stays, too_many = degrees >= least, max(0, len(kept) - most)
        stays[np.argsort(degrees, kind="stable")[: (too_many + 1) // 2]] = False
        degrees = degrees[stays] - forced[np.ix_(kept[stays], kept[~stays])].sum(axis=1)
        kept = kept[stays]
    matrix: Array = forced[np.ix_(kept, kept)].astype(float)
    return matrix


def _factor(matrix: Array, deadline: Deadline) -> Array:
    """Return whole numbers F such that F Fᵀ is nearly the matrix, but for a small diagonal.

    Each edge gets a unit vector, and turns it away from those of its partners again and again.
    Their pull is then nearly the best diagonal, and the least eigenvalue says what it lacks.
    """
    vectors, degrees = (
        np.random.default_rng(0).normal(size=(len(matrix), _RANK)),
        matrix.sum(axis=1),
    )
    for _ in range(_ROUNDS):
        look_at_clock(deadline)
        vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-300
        pull = matrix @ vectors
        diagonal = -(pull * vectors).sum(axis=1)
        vectors = vectors * (degrees[:, None] / 2) - pull
    shifted = matrix + np.diag(diagonal)
    shifted += np.eye(len(matrix)) * (1e-6 - np.linalg.eigvalsh(shifted)[0])
    look_at_clock(deadline)
    factor: Array = np.round(np.linalg.cholesky(shifted) * _ONE)
    return factor


def checked_bound(matrix: Array, factor: Array, *, pages: int) -> int:
    """Return how many pairs of a 0-1 matrix share a page at least, however the pages are chosen.

    It holds for any `factor` of whole numbers. docs/theory/arguments.md says why.
    """
    # No sum of products can then reach 2⁵³, so that floating point makes no error at all.
    if (factor != np.round(factor)).any() or not (factor**2).sum(axis=1).max() < 2.0**52:
        raise InvalidResult("the search for a lower bound returned a factor that is not exact")
    # Its diagonal is that of the product, and the rest is by how much that misses the matrix.
    missed = (factor @ factor.T).astype(np.int64) - matrix.astype(np.int64) * _ONE**2
    # Rounded up, and in larger units, so that the sum stays far below 2⁶³.
    slack = Fraction(int((abs(missed) // _ONE + 1).sum()), 2 * _ONE)
    pairs = int(np.count_nonzero(matrix)) // 2
    return max(0, math.ceil((pairs - (pages - 1) * slack) / pages))
