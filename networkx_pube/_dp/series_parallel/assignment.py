"""A small bipartite matching on sets of bits: which child plays which place of a row."""

from __future__ import annotations

from functools import reduce
from operator import or_

from ..descriptors.feasible import runs


def members(bits: int) -> list[int]:
    """Return the indices of the bits that are set."""
    return [i for start, length in runs(bits) for i in range(start, start + length)]


def assign(choices: list[int], needed: int) -> list[int] | None:
    """Return a different child for each place, or None if that cannot be done.

    `choices` has, as bits, the children that can play each place. All the `needed` ones must play.
    """
    if needed.bit_count() > len(choices) or needed & ~reduce(or_, choices):
        return None
    child_at: dict[int, int] = {}
    places: dict[int, int] = {}
    for child in members(needed):
        places[child] = sum([1 << i for i, bits in enumerate(choices) if bits >> child & 1])
        if not _augment(child, places, child_at):
            return None
    # Augmenting never unmatches a child, so the needed ones stay in.
    place_of = {child: place for place, child in child_at.items()}
    options = dict(enumerate(choices))
    if not all(place in child_at or _augment(place, options, place_of) for place in options):
        return None
    return sorted(place_of, key=place_of.__getitem__)


def _augment(start: int, options: dict[int, int], owner: dict[int, int]) -> bool:
    """Give `start` one of its options, moving the owners of others along as needed."""
    taken = sum([1 << option for option in owner])
    paths: list[tuple[int, list[tuple[int, int]]]] = [(start, [])]
    seen = 0
    for node, moves in paths:
        if free := options[node] & ~taken:
            owner.update([*moves, (free.bit_length() - 1, node)])
            return True
        for option in members(options[node] & ~seen):
            paths.append((owner[option], [*moves, (option, node)]))
        seen |= options[node]
    return False
