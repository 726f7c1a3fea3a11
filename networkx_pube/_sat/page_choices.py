"""Which of the pages that constraints name an embedding on so many pages could use."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from .._base.deadline import Deadline
from .._numbered.instance import Instance
from .._numbered.rules import named_edges
from .constraints import Encoder
from .solver import Solver


def page_choices(
    instance: Instance, names: int, count: int, deadline: Deadline
) -> Iterator[list[int]]:
    """Yield the sets of the first `names` pages that the named edges can be on.

    They may use `count` pages in all. Crossings are not looked at.
    """
    if not names:
        yield []
        return
    solver, pages = Solver(deadline), range(names + count)
    on_page = {e: [solver.variable() for _ in pages] for e in named_edges(instance.constraints)}
    used = [solver.variable() for _ in pages]
    for literals in on_page.values():
        solver.add([literals, *([-x, y] for x, y in zip(literals, used))])
        solver.at_most(1, literals)
    solver.add([-used[page], *(literals[page] for literals in on_page.values())] for page in pages)
    solver.at_most(count, used)
    # The order is left open, so no choice is missed.
    before = cache(lambda u, v: solver.variable())
    encoder = Encoder(
        solver,
        node_count=instance.node_count,
        page_count=len(pages),
        before=before,
        on_page=lambda e, page: on_page[e][page],
    )
    for rule in instance.constraints:
        encoder.require(rule)
    while solver.solve():
        model = solver.model()
        yield [page for page in range(names) if model[used[page]]]
        solver.add([[-literal if model[literal] else literal for literal in used[:names]]])
