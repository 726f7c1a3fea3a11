"""A result with the name of what found it, and how those of components make one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .._decomposition.reductions import Core
from .._numbered.instance import FREE, Instance, Refutation, Solution


class Answer(NamedTuple):
    result: Solution | Refutation
    method: str


def assembled(
    instance: Instance, core: Core, pieces: Sequence[tuple[Sequence[int], Sequence[int], Solution]]
) -> Solution:
    """One solution from those of the components, each given with its edges and its nodes."""
    spare = max(instance.used_pages, default=0)
    pages = [spare if page == FREE else page for page in instance.pages]
    for edges, _, solution in pieces:
        for e, page in zip(edges, solution.pages or ()):
            pages[e] = page
    orders = ([nodes[v] for v in solution.order] for _, nodes, solution in pieces)
    return Solution(core.whole_order(orders), pages)
