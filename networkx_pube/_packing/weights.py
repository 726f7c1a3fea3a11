"""Weighs Kuratowski subgraphs against each other, as kernels.

A pair of links has the price exp(steepness * (load - 1)). A subgraph is worth 1, so it should gain
weight while the prices of its pairs add up to less than that, and lose weight otherwise.
"""

from __future__ import annotations

import math

from .._base.arrays import Array
from .._base.casts import Wide
from .._base.kernels import inner
from .state import ARE_APART, NEXT, PATH_COUNT, POOL, ROWS, SHAPE, STARTS, WORK, Packing

# The steps of work for a pair of links that is read, and for one that is changed.
_READING, _WRITING = 2, 8
# A weight stays as it is unless its price would change by this share. And a price that is so high
# after a step gets a second one at once.
_LEAST_CHANGE, _TOO_DEAR = 0.02, 1.5
# A change that is too small to matter.
_TINY = 1e-12


@inner
def copy_row(rows: Array, source: int, target: int) -> None:
    """Copy one subgraph over another."""
    for i in range(rows[source, STARTS + PATH_COUNT[rows[source, SHAPE]]]):
        rows[target, i] = rows[source, i]


@inner
def _visit(
    packing: Packing, row: int, change: float, steepness: float
) -> tuple[float, float, float]:
    """Add a `change` to the weight of a subgraph, and return three things about its pairs.

    They are the sum of their prices, how fast the logarithm of that rises with the weight, and the
    highest of their loads. Only with a change is that last one right.
    """
    links, thinness = packing.rows[row], packing.thinness
    shape, total, rise, highest, pairs = links[SHAPE], 1e-30, 1e-30, 0.0, 0
    for p in range(PATH_COUNT[shape]):
        for q in range(p):
            if not ARE_APART[shape, p, q]:
                continue
            for i in range(links[STARTS + p], links[STARTS + p + 1]):
                for j in range(links[STARTS + q], links[STARTS + q + 1]):
                    e, f = min(links[i], links[j]), max(links[i], links[j])
                    share = thinness[e] * thinness[f]
                    if change and share:
                        packing.load[e, f] += change * share
                        highest = max(highest, packing.load[e, f])
                        price = math.exp(steepness * (min(packing.load[e, f], 2) - 1))
                        packing.price[e, f] = packing.price[f, e] = price
                    total += packing.price[e, f]
                    rise += packing.price[e, f] * share
                    pairs += 1
    packing.weight[row] += change
    packing.tally[WORK] += pairs * (_WRITING if change else _READING)
    return total, steepness * rise / total, highest


@inner
def weigh(packing: Packing, row: int, steepness: float) -> None:
    """Bring the weight of a subgraph near to that at which its price is 1, by Newton's method."""
    total, rise, _ = _visit(packing, row, 0.0, steepness)
    change = max(-math.log(total) / rise, -packing.weight[row])
    if abs(change) * rise < _LEAST_CHANGE and change != -packing.weight[row]:
        return
    total, rise, _ = _visit(packing, row, change, steepness)
    # Where the links differ in width, a step can fill the thinnest pair far too full.
    if total > _TOO_DEAR and change > 0:
        _visit(packing, row, max(-math.log(total) / rise, -change), steepness)


@inner
def weigh_next(packing: Packing, steepness: float) -> None:
    """Weigh the next subgraph of the pool, and drop it if it has no weight left."""
    tally = packing.tally
    row = tally[NEXT] if tally[NEXT] < tally[ROWS] else Wide(POOL)
    weigh(packing, row, steepness)
    tally[NEXT] = row + 1
    if packing.weight[row] <= 0 and tally[ROWS] > POOL + 1:
        last = tally[ROWS] = tally[ROWS] - 1
        copy_row(packing.rows, last, row)
        packing.weight[row], packing.weight[last] = packing.weight[last], 0


@inner
def fill_up(packing: Packing, row: int) -> None:
    """Bring the weight of a subgraph nearer to that at which its fullest pair is just full."""
    weight = packing.weight[row]
    highest = _visit(packing, row, _TINY, 0.0)[2]
    if highest > 0:
        _visit(packing, row, weight / highest - weight, 0.0)
