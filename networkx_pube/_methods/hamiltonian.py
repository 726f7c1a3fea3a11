"""``method="hamiltonian"``: an undirected block on two free pages.

It fits if it is part of a planar graph with a Hamiltonian cycle, which is then the spine. A local
search looks for that cycle, and SAT for a "no": first on small parts, and then on the whole.
"""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from .._base.deadline import Deadline, Meter
from .._base.turns import Search, in_turns
from .._constructions.stacked import two_tree_layout
from .._hamiltonian.faces import Faces, faces_of
from .._hamiltonian.model import CurveModel
from .._hamiltonian.search import STEPS_A_UNIT, CurveSearch
from .._hamiltonian.small_parts import refuted_parts
from .._hamiltonian.spine import Strands, curves_along
from .._numbered.instance import Instance, Refutation, Solution
from . import fixed_order, one_page

# In a graph of up to so many nodes SAT goes first, as it mostly ends before Numba could be loaded.
SAT_FIRST = 400
# The work of a usual turn.
_TURN = 10_000
# The steps of the search before it looks at small parts, which are enough for most graphs. The
# parts then get this share of its work.
_FIRST_STEPS_A_NODE, _SHARE_FOR_PARTS = 1000, 0.3
# The work of the search before SAT begins on the whole, which takes much memory.
_HEAD_START_A_NODE = 40


def covers(instance: Instance) -> bool:
    return instance.is_unbound and instance.page_count == 2


def solve(instance: Instance, deadline: Deadline, *, graph_size: int = 0) -> Solution | Refutation:
    """Look for a closed curve through all nodes, and read the order and the pages off it.

    `graph_size` is the number of nodes of the graph that this block is a part of.
    """
    if isinstance(flat := one_page.solve(instance, deadline), Solution):
        return flat
    if (stacked := two_tree_layout(instance, deadline)) is not None:
        return stacked.as_solution()
    n = instance.node_count
    if (faces := faces_of(n, instance.adjacent_pairs, deadline)) is None:
        return Refutation("nonplanar")
    # SAT seldom wins on a large block, so its turns are short there.
    by_sat = Search(partial(_by_sat, n, faces), _TURN // (3 + n // 1000))
    by_search = Search(partial(_by_search, instance, faces), _TURN)
    if max(n, graph_size) <= SAT_FIRST:
        result = in_turns(deadline, [by_sat, by_search], head_start=_TURN)
    else:
        result = in_turns(deadline, [by_search, by_sat], head_start=_HEAD_START_A_NODE * n)
    if isinstance(result, Refutation):
        return result
    (order,) = curves_along(faces, result, deadline)
    on_two_pages = fixed_order.solve(replace(instance, order=order), deadline)
    assert isinstance(on_two_pages, Solution), (
        "a fault in building the spine must not pass for a no"
    )
    return on_two_pages


def _by_sat(node_count: int, faces: Faces, deadline: Deadline) -> Strands | Refutation:
    """Decide by the model of the whole block."""
    return CurveModel(node_count, faces, deadline).curve() or Refutation()


def _by_search(instance: Instance, faces: Faces, deadline: Deadline) -> Strands | Refutation:
    """Search until there is one curve, or until a small part is refuted. It may never end."""
    search = CurveSearch(instance.node_count, instance.adjacent_pairs, faces, deadline)
    steps = _FIRST_STEPS_A_NODE * instance.node_count
    meter, work_due = Meter(deadline), 0.0
    parts = refuted_parts(instance, search, meter)
    while not search.run(steps, deadline):
        work_due += _SHARE_FOR_PARTS * steps / STEPS_A_UNIT
        while meter.work < work_due:
            if (edges := next(parts)) is not None:
                return Refutation(edges=edges)
    return search.strands()
