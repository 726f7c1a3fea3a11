"""Looks for a small subgraph that does not fit so many pages.

SAT refutes such a one far sooner than the whole graph. Annealing tells which nodes can be dropped:
a subgraph that it embeds is too small.
"""

from __future__ import annotations

from dataclasses import replace
from random import Random

from .._base.deadline import Deadline, allowing
from .._decomposition.balls import ball
from .._decomposition.orders import MOST_NODES_FOR_REACHABILITY, nodes_below
from .._local_search.annealing import Budget
from .._local_search.multilevel import Drawing, Multilevel
from .._local_search.plain_start import plain_start
from .._numbered.instance import Instance, Layout
from .._numbered.rules import Gate
from .._sat.order_model import OrderModel

# The most nodes of the first subgraph, and of one that SAT is asked about. Then the number of hubs
# to start at. More find more, and take longer.
_MOST_START_NODES, _MOST_SAT_NODES, _SEEDS = 100, 45, 12
# The work on one subgraph at the first attempt, for annealing and for SAT.
_STEPS_AN_EDGE, _SAT_WORK = 100_000, 8000


class HardSubgraphs:
    """The search. Each subgraph keeps the order that the rest of the graph forces on it."""

    def __init__(self, instance: Instance, deadline: Deadline) -> None:
        self._instance, self._deadline, n = instance, deadline, instance.node_count
        is_known = instance.directed and n <= MOST_NODES_FOR_REACHABILITY
        downward = list(zip(instance.heads, instance.tails)) if is_known else []
        self._above = nodes_below(n, downward, deadline)
        self._hubs = sorted(range(n), key=lambda v: -len(instance.incident[v]))[:_SEEDS]

    def refute(self, pages: int, attempt: int) -> bool:
        """Try to prove that so many pages are too few. Later attempts work harder.

        It drops nodes for as long as no embedding turns up. Only a "no" from SAT gives True.
        """
        instance, random = self._instance, Random(attempt)
        hub, effort = self._hubs[attempt % len(self._hubs)], 1.4**attempt
        edges = ball(instance, [hub], most_nodes=_MOST_START_NODES)
        part, nodes = instance.subgraph(edges)
        noise = {
            v: len(incident) * random.uniform(1, 1 + min(attempt, 2))
            for v, incident in zip(nodes, part.incident)
        }
        waiting, size = sorted(nodes, key=noise.__getitem__), 0
        while waiting:
            gone = set(waiting[:size])
            rest = [
                e for e in edges if instance.tails[e] not in gone and instance.heads[e] not in gone
            ]
            fits = self._fits(self._piece(rest, pages), effort, attempt)
            if fits is False or (fits and not size):
                return not fits
            if fits is None:
                edges, waiting, size = rest, waiting[size:], size or 1 + len(nodes) // 8
            else:
                waiting, size = waiting[size == 1 :], max(1, size // 2)
        with allowing(self._deadline, 10 * effort * _SAT_WORK) as allowance:
            return OrderModel(self._piece(edges, pages), allowance).solve() is False
        return False

    def _fits(self, piece: Instance, effort: float, seed: int) -> bool | None:
        """Whether a subgraph has an embedding; None if a short search cannot tell."""
        best = Drawing.of(piece, plain_start(piece, self._deadline))
        if best.crossings:
            search = Multilevel(piece, best, seed=seed, deadline=self._deadline)
            search.search(Budget(effort * _STEPS_AN_EDGE * piece.edge_count))
            best = search.best
        if best.crossings and piece.node_count <= _MOST_SAT_NODES:
            with allowing(self._deadline, effort * _SAT_WORK) as allowance:
                return isinstance(OrderModel(piece, allowance).solve(), Layout)
        return None if best.crossings else True

    def _piece(self, edges: list[int], pages: int) -> Instance:
        """Return these edges on so many pages, with the order that the rest forces on them."""
        part, nodes = self._instance.subgraph(edges)
        inside, pairs = sum(1 << v for v in nodes), list[tuple[int, int]]()
        for i, u in enumerate(nodes):
            above = nearest = self._above[u] & inside
            for v in nodes:
                if above >> v & 1:
                    nearest &= ~self._above[v]
            pairs += ((i, j) for j, v in enumerate(nodes) if nearest >> v & 1)
        implied = set(zip(part.tails, part.heads))
        rules = [(Gate("Before", pair),) for pair in pairs if pair not in implied]
        return replace(part.on_first_pages(pages), constraints=rules)
