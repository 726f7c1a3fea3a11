"""A result with the name of what found it, and how those of components make one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .._decomposition.core import Core
from .._numbered.instance import FREE, Instance, Layout, Refutation


class Answer(NamedTuple):
    """A "yes" or a "no", with the name of the method that found it."""

    result: Layout | Refutation
    method: str


class SolvedPart(NamedTuple):
    """A layout of some edges in their own numbers, with the old numbers of its edges and nodes."""

    edges: Sequence[int]
    nodes: Sequence[int]
    layout: Layout


def assemble(instance: Instance, core: Core, pieces: Sequence[SolvedPart]) -> Layout:
    """Return one layout of the instance from those of the components of its `core`."""
    spare = max(instance.used_pages, default=0)
    pages = [spare if page == FREE else page for page in instance.pages]
    for edges, _, layout in pieces:
        for e, page in zip(edges, layout.pages):
            pages[e] = page
    orders = ([nodes[v] for v in layout.order] for _, nodes, layout in pieces)
    return Layout(core.whole_order(orders), pages)
