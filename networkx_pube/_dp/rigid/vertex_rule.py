"""The vertex rule as clauses: neighbouring fans and corners meet, and just one holds the west.

Fans and corners that meet all around go around a whole number of times, once for each west.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..._plane.kinds import WEST, holds
from ..._sat.choices import Choice, Contradiction, Formula
from ..._sat.solver import FALSE, TRUE
from ..descriptors.shapes import Corner, Fan, Vertex, append, corners, is_complete, widen


class _Ways(NamedTuple):
    """The fans and the corners that occur in some way around a vertex."""

    fans: list[set[Fan]]
    corners: list[Choice[Corner]]
    is_forced: bool
    has_one_west: bool


def corner_holds_west(corner: Corner) -> bool:
    return holds(corner.start, corner.size, WEST)


def fan_holds_west(fan: Fan) -> bool:
    return holds(fan.first, fan.span, WEST)


@lru_cache(maxsize=1 << 15)
def _ways(vertex: Vertex, options: tuple[tuple[Fan, ...], ...]) -> _Ways | None:
    """Return the fans and corners that occur in some way around a vertex; None if there is none.

    It goes forward with all that a fan can grow to, and then back with what gets around.
    """
    steps: list[list[tuple[Fan, Corner, Fan, Fan]]] = []
    reached = list(options[0])
    for fans in options[1:]:
        steps.append(
            [
                (so_far, corner, fan, grown)
                for so_far in reached
                for fan in fans
                for corner in corners(vertex, so_far.last, fan.first)
                if (grown := append(widen(so_far, corner), fan)) is not None
            ]
        )
        reached = list(dict.fromkeys(step[-1] for step in steps[-1]))
    ends = [
        (f, c)
        for f in reached
        for c in corners(vertex, f.last, f.first)
        if is_complete(widen(f, c), vertex)
    ]
    if not ends:
        return None
    live, fans_used, corners_used = {fan for fan, _ in ends}, [], [{c: TRUE for _, c in ends}]
    for step in reversed(steps):
        taken = [way for way in step if way[-1] in live]
        live = {way[0] for way in taken}
        corners_used.append({way[1]: TRUE for way in taken})
        fans_used.append({way[2] for way in taken})
    fans_used.append(live)
    is_forced = all(len(choices) == 1 for choices in (*options, *corners_used))
    has_one_west = any(
        all(map(corner_holds_west, corners_here)) for corners_here in corners_used
    ) or any(all(map(fan_holds_west, fans_here)) for fans_here in fans_used)
    return _Ways(
        fans=fans_used[::-1],
        corners=corners_used[::-1],
        is_forced=is_forced,
        has_one_west=has_one_west,
    )


def close_vertex(
    formula: Formula, vertex: Vertex, fans: Sequence[Choice[Fan]]
) -> list[Choice[Corner]]:
    """Add the vertex rule, and return the choice of the corner after each fan.

    What `vertex.accepted` asks is left to the caller.
    """
    ways = _ways(vertex, tuple(map(tuple, fans)))
    if ways is None:
        raise Contradiction
    if ways.is_forced:
        return ways.corners
    choices = []
    for i, (fan, options) in enumerate(zip(fans, ways.corners)):
        formula.check()
        if len(ways.fans[i]) < len(fan):
            formula.require(fan, ways.fans[i].__contains__)
        lasts = formula.image(fan, _last)
        firsts = formula.image(fans[(i + 1) % len(fans)], _first)
        ends = [
            (lasts.get(c.start, FALSE), firsts.get((c.start + c.size) % 4, FALSE)) for c in options
        ]
        choices.append(formula.choose(options, are_apart=len(set(ends)) == len(ends)))
        for literal, (last, first) in zip(choices[-1].values(), ends):
            formula.clause(-literal, last)
            formula.clause(-literal, first)
    # If one always holds the west, no other that is left does.
    if not ways.has_one_west:
        wests = [formula.holds(choice, corner_holds_west) for choice in choices]
        wests += (formula.holds(fan, fan_holds_west) for fan in fans)
        formula.clause(formula.at_most_one(wests))
    return choices


def _first(fan: Fan) -> int:
    return fan.first


def _last(fan: Fan) -> int:
    return fan.last
