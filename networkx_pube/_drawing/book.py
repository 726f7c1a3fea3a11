"""What a spine drawing shows, and which of its nodes and edges are to stand out."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from .._base.text import count_with_noun, text_lines
from .._input.attributes import Attributes
from .._input.page_labels import meaning_of, side_of
from .._input.partition import Edge
from .._numbered.conflicts import conflicts
from .figure import Point, Stroke

_UPPER, _LOWER = ("top", "up", "above", "upper"), ("bottom", "down", "below", "lower")
# More rings on the crossings of an obstruction would hide it.
_MOST_MARKS = 20


@dataclass(frozen=True)
class Book:
    """Any order with any pages, valid or not. If some edges are `marked`, the others recede."""

    order: Sequence[Any]
    pages: Mapping[Edge, Hashable]
    page_labels: Sequence[Hashable]
    attributes: Attributes
    crossings: int = 0
    backward: Collection[Edge] = ()
    marked: Collection[Edge] = ()
    reason: str = ""
    is_directed: bool = True
    # Whether it answers the question for an embedding, and so its pages are part of the answer.
    is_embedding: bool = False
    # By their numbers.
    queues: Collection[int] = ()

    @cached_property
    def at(self) -> dict[Any, int]:
        return {node: i for i, node in enumerate(self.order)}

    @cached_property
    def slots(self) -> dict[Edge, int]:
        """The number of each edge's page."""
        index = {meaning_of(label): i for i, label in enumerate(self.page_labels)}
        slot = {}
        for label in set(self.pages.values()):
            side = None if self.queues else side_of(label)
            slot[label] = index[meaning_of(label)] if side is None else side
        return {edge: slot[label] for edge, label in self.pages.items()}

    @cached_property
    def names(self) -> dict[int, str]:
        """The name in the legend of each page that is in use, by its number."""
        used = {self.slots[edge]: label for edge, label in self.pages.items()}
        word = "stack" if self.queues else "page"
        kinds = {slot: "queue" if slot in self.queues else word for slot in sorted(used)}
        return {slot: text_lines(f"{kind} {used[slot]}")[0] for slot, kind in kinds.items()}

    def sides(self, horizontal: bool) -> dict[int, int]:
        """Return the side of each page: -1 for left or above, and 1 for right or below."""
        words = {self.slots[edge]: str(label).lower() for edge, label in self.pages.items()}
        named = {s: 1 if x in _LOWER else -1 for s, x in words.items() if x in _UPPER + _LOWER}
        named = named if horizontal else {}
        if len(words) == 2 and len(named) == 1:
            return dict.fromkeys(words, -sum(named.values())) | named
        return {slot: 1 if slot % 2 else -1 for slot in words} | named

    @cached_property
    def marked_nodes(self) -> set[Any]:
        return {node for edge in self.marked for node in edge[:2]}

    @property
    def has_named_pages(self) -> bool:
        """Whether the name of a page says more than on which side it lies."""
        return any(side_of(label) is None for label in set(self.pages.values()))

    def edge_attributes(self, edge: Edge) -> dict[str, str]:
        """Return the user's attributes of an edge, without an arrow if it is undirected."""
        attributes = self.attributes.of_edge(edge)
        # An undirected edge may be listed from either end, so an arrow would point either way.
        return attributes if self.is_directed else attributes | {"dir": "none"}

    @cached_property
    def _marked_conflicts(self) -> list[tuple[Edge, Edge]]:
        """The first pairs of marked edges that conflict. On a queue the outer comes first."""
        edges = [edge for edge in self.pages if edge in self.marked]
        tails, heads = ([self.at[edge[end]] for edge in edges] for end in (0, 1))
        slots = [self.slots[edge] for edge in edges]
        pairs = conflicts(range(len(self.order)), tails, heads, slots, self.queues)
        return [(edges[e], edges[f]) for e, f in islice(pairs, _MOST_MARKS)]

    def marks(self, strokes: Sequence[Stroke]) -> list[Point]:
        """Return the points to ring: where marked edges cross, or one lies inside another."""
        stroke_of = {stroke.edge: stroke for stroke in strokes if stroke.edge in self.marked}
        points = []
        for e, f in self._marked_conflicts:
            if self.slots[e] in self.queues:
                line = stroke_of[f].curve.polyline()
                points.append((float(line[len(line) // 2, 0]), float(line[len(line) // 2, 1])))
            else:
                points += _meeting(stroke_of[e], stroke_of[f])
        return points

    def remarks(self, *, with_count: bool) -> Iterator[str]:
        """Yield what the legend says of the whole: the obstruction, or the count of crossings."""
        if self.marked:
            yield f"in bold, {count_with_noun(len(self.marked), 'edge')}: {self.reason}"
            shown = dict(zip(self.order, self.attributes.display_names(self.order)))
            link = " → " if self.is_directed else " – "
            for pair in self._marked_conflicts[:1]:
                one, other = (link.join(text_lines(str(shown[v]))[0] for v in e[:2]) for e in pair)
                is_nesting = self.slots[pair[0]] in self.queues
                text = f"{other} lies inside {one}" if is_nesting else f"{one} crosses {other}"
                yield f"ringed: {text}"
        elif self.crossings and with_count:
            yield count_with_noun(self.crossings, "crossing")


def _meeting(one: Stroke, other: Stroke) -> list[Point]:
    """Return a list with the first point that two strokes share, or an empty one."""
    a, b = (stroke.curve.polyline() @ np.array([1, 1j]) for stroke in (one, other))
    along, across, offset = np.diff(a)[:, None], np.diff(b), b[:-1] - a[:-1, None]
    with np.errstate(all="ignore"):
        t, u = (
            (offset.conj() * way).imag / (along.conj() * across).imag for way in (across, along)
        )
        hits = np.argwhere((t >= 0) & (t <= 1) & (u >= 0) & (u <= 1))
    return [
        (float(z.real), float(z.imag)) for z in (a[i] + t[i, j] * along[i, 0] for i, j in hits[:1])
    ]
