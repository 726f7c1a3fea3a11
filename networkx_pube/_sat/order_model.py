"""A spine order and its free pages as a SAT problem.

There is a variable only for a pair of nodes that reachability leaves open and that some clause
mentions. Transitivity and crossings are each written out at once while they are few. Beyond that,
clauses are added only for the cycles and the crossings that a model shows.
"""

from __future__ import annotations

import heapq
import logging
from collections.abc import Iterator, Sequence
from itertools import combinations, islice, pairwise, permutations, product

from .._base.deadline import Deadline
from .._decomposition.orders import MOST_NODES_FOR_REACHABILITY, nodes_below, topological_order
from .._numbered.conflicts import conflicts
from .._numbered.instance import FREE, Instance, Layout
from .._numbered.rules import forced_pairs, named_edges, named_pages
from .._plane.spine import positions
from .constraints import Encoder
from .solver import FALSE, TRUE, Solver, check_size
from .symmetry import symmetry_pairs

logger = logging.getLogger(__name__)

# Up to so many triples of nodes, and pairs of edges, their clauses are written out at once. More
# make the formula larger, and fewer leave more rounds of solving and mending.
EAGER_TRIPLES = 1_000_000
EAGER_EDGE_PAIRS = 150_000
# After so many of those rounds, writing out a larger formula is likely to be quicker.
_LAZY_ROUNDS = 60
# The edges and pages on which the symmetry of like pages is broken, and the edges among which a
# twist is looked for. More speed up a "no", but cost clauses and time before the search.
_SYMMETRY_EDGES, _SYMMETRY_PAGES, _TWIST_EDGES = 60, 24, 400


class OrderModel:
    """The formula for one instance. `solve` may be called again, with fewer pages or a start.

    A start needs `every_order`: otherwise orders that only mirror others are ruled out.
    """

    def __init__(self, instance: Instance, deadline: Deadline, every_order: bool = False) -> None:
        self.instance, self.deadline = instance, deadline
        self.solver = Solver(deadline)
        n = instance.node_count
        order = instance.order
        arcs = list(zip(instance.tails, instance.heads)) if instance.directed else []
        if order is None and not every_order:
            arcs += symmetry_pairs(instance, deadline)
        pairs = forced_pairs(instance.constraints, n) if order is None else []
        # With a cycle they stay out, and the clauses of the constraints refute it.
        if pairs:
            lower, upper = zip(*arcs, *pairs)
            arcs += pairs if len(topological_order(n, lower, upper)) == n else ()
        tails, heads = [u for u, _ in arcs], [v for _, v in arcs]
        self._at = positions(order or topological_order(n, tails, heads))
        deadline.check()
        self._edges, self._queues = set(arcs), set(instance.queues)
        # The nodes that are below each in every order. Knowing them spares variables.
        is_known = not order and n <= MOST_NODES_FOR_REACHABILITY
        self._below = nodes_below(n, list(self._edges), deadline) if is_known else None
        self._variables: dict[tuple[int, int], int] = {}
        self._on_page: dict[int, list[int]] = {}
        self._closed: list[int] = []
        if instance.has_free_pages:
            self._add(self._page_clauses())
        page_count = len(self._closed) or instance.page_count
        encoder = Encoder(
            self.solver,
            node_count=n,
            page_count=page_count,
            before=self.before,
            on_page=self._is_on_page,
        )
        for rule in instance.constraints:
            encoder.require(rule)
        self._rounds = 0
        self._is_complete = self._complete(EAGER_TRIPLES // 10)

    def _complete(self, most_triples: int) -> bool:
        """Write out all transitivity, and all crossings too if they are few."""
        if self.instance.order is None and not self._add_transitivity(most_triples):
            return False
        if self.instance.edge_count**2 <= 2 * EAGER_EDGE_PAIRS:
            for e, f in self.deadline.pace(combinations(range(self.instance.edge_count), 2)):
                self._separate(e, f)
        return True

    def before(self, a: int, b: int) -> int:
        """Return the literal that says that a is below b."""
        if (literal := self._variables.get((a, b))) is not None:
            return literal
        if self._is_below(a, b):
            return TRUE
        if self._is_below(b, a):
            return FALSE
        variable = self.solver.variable()
        # The solver tries "true" first, so let that be what the order at hand says.
        literal = variable if self._at[a] < self._at[b] else -variable
        self._variables[a, b], self._variables[b, a] = literal, -literal
        return literal

    def _is_on_page(self, edge: int, page: int) -> int:
        if edge in self._on_page:
            return self._on_page[edge][page]
        return TRUE if self.instance.pages[edge] == page else FALSE

    def _is_below(self, a: int, b: int) -> bool:
        """Whether a is known to be below b in every order."""
        if self.instance.order is not None:
            return self._at[a] < self._at[b]
        return (a, b) in self._edges if self._below is None else bool(self._below[b] >> a & 1)

    def _add(self, clauses: Iterator[Sequence[int]] | Sequence[Sequence[int]]) -> None:
        self.solver.add(clause for clause in clauses if TRUE not in clause)

    def _page_clauses(self) -> Iterator[Sequence[int]]:
        """Yield the clauses that give each free edge a page, and that break their symmetry."""
        instance, variable = self.instance, self.solver.variable
        free = [e for e, page in enumerate(instance.pages) if page == FREE]
        # Unused pages are alike, and no more of them are needed than there are free edges.
        special = {*instance.used_pages, *named_pages(instance.constraints)}
        spare = [p for p in range(instance.page_count) if p not in special]
        stacks = [p for p in spare if p not in self._queues][: len(free)]
        queues = [p for p in spare if p in self._queues][: len(free)]
        count = 1 + max([*special, *stacks, *queues])
        check_size(clauses=0, variables=len(free) * count)
        self._closed = [variable() for _ in range(count)]
        for e in free:
            self._on_page[e] = [variable() for _ in range(count)]
            yield self._on_page[e]
            yield from zip((-literal for literal in self._on_page[e]), (-c for c in self._closed))
        for e in named_edges(instance.constraints):
            yield from ((-x, -y) for x, y in combinations(self._on_page.get(e, ()), 2))
        # So take them into use in order, on the edges that are likeliest to cross.
        first = [self._on_page[e] for e in self._most_crossed(free)[:_SYMMETRY_EDGES]]
        for alike in stacks[:_SYMMETRY_PAGES], queues[:_SYMMETRY_PAGES]:
            for i, literals in enumerate(first):
                yield from ((-literals[p], -literals[q]) for p, q in combinations(alike, 2))
                for p, q in pairwise(alike):
                    yield [-literals[q], *(earlier[p] for earlier in first[:i])]

    def _most_crossed(self, edges: list[int]) -> list[int]:
        """Return some of the edges, those that are sure to cross the most others first.

        They begin with a twist, which is edges that all cross each other in every order. Each of
        those then has its page fixed.
        """
        tails, heads, incident = self.instance.tails, self.instance.heads, self.instance.incident
        edges = sorted(edges, key=lambda e: -len(incident[tails[e]]) - len(incident[heads[e]]))
        crossed: dict[int, set[int]] = {e: set() for e in edges[:_TWIST_EDGES]}
        for e, f in self.deadline.pace(permutations(crossed, 2)):
            ends = tails[e], tails[f], heads[e], heads[f]
            if self._queues:
                ends = tails[e], tails[f], heads[f], heads[e]
            if all(self._is_below(a, b) for a, b in pairwise(ends)):
                crossed[e].add(f)
                crossed[f].add(e)
        twist: list[int] = []
        for edge, others in crossed.items():
            self.deadline.check()
            clique = [edge]
            while others and len(clique) + len(others) > len(twist):
                clique.append(max((len(crossed[f] & others), f) for f in others)[1])
                others = others & crossed[clique[-1]]
            twist = max(twist, clique, key=len)
        return list(dict.fromkeys([*twist, *sorted(crossed, key=lambda e: -len(crossed[e]))]))

    def _add_transitivity(self, most_triples: int) -> bool:
        """Add the clauses that make the order transitive, unless there are too many.

        Return whether they were added.
        """
        n, below = self.instance.node_count, self._below
        if below is None:
            return False
        open_pairs = n * (n - 1) // 2 - sum(bits.bit_count() for bits in below)
        if n > 2000 or 2 * open_pairs**2 > 3 * n * most_triples:
            return False
        apart = [
            [a for a in range(n) if not (a == v or below[v] >> a & 1 or below[a] >> v & 1)]
            for v in self.deadline.pace(range(n))
        ]
        if sum(len(others) ** 2 for others in apart) > 6 * most_triples:
            return False
        self._add(self._triples(apart))
        return True

    def _triples(self, apart: list[list[int]]) -> Iterator[Sequence[int]]:
        """Yield the clauses against a cycle on three nodes. `apart` has each node's open pairs."""
        # A triple with two settled pairs needs no clause.
        for v, others in enumerate(apart):
            for (a, x), (b, y) in combinations([(a, self.before(a, v)) for a in others], 2):
                z = self.before(a, b)
                if abs(z) == TRUE or v < a:
                    yield -x, y, z
                    yield x, -y, -z

    def _separate(self, e: int, f: int) -> None:
        """Forbid that two edges cross on a stack, or nest on a queue."""
        instance = self.instance
        one, other = (instance.tails[e], instance.heads[e]), (instance.tails[f], instance.heads[f])
        p, q = instance.pages[e], instance.pages[f]
        if len({*one, *other}) < 4 or (p != q and FREE not in (p, q)):
            return
        pages = range(len(self._closed)) if p == q == FREE else [max(p, q)]
        for is_queue in (False, True) if self._queues else (False,):
            of_this_kind = [page for page in pages if (page in self._queues) == is_queue]
            if not of_this_kind or not (clauses := self._not_in_conflict(one, other, is_queue)):
                continue
            if p == q == FREE:
                shared = self.solver.variable()
                self._add(
                    [
                        (-self._on_page[e][page], -self._on_page[f][page], shared)
                        for page in of_this_kind
                    ]
                )
            else:
                shared = self._is_on_page(e if p == FREE else f, of_this_kind[0])
            excuse = self._excuse()
            self._add([(*clause, -shared, *excuse) for clause in clauses])

    def _not_in_conflict(
        self, one: tuple[int, int], other: tuple[int, int], is_queue: bool
    ) -> list[tuple[int, int, int]]:
        """Return a clause against each order in which two edges conflict on such a page."""
        before, clauses = self.before, []
        ways = (1,) if self.instance.directed else (1, -1)
        for (first, second), way, other_way in product(((one, other), (other, one)), ways, ways):
            (a, b), (c, d) = first[::way], second[::other_way]
            if is_queue:
                b, d = d, b
            # Not a < c < b < d.
            if TRUE not in (clause := (before(c, a), before(b, c), before(d, b))):
                clauses.append(clause)
        return clauses

    def limit_pages(self, most: int) -> None:
        """Let free edges use at most so many pages, whichever those are."""
        self.solver.at_most(most, [-closed for closed in self._closed])

    def _excuse(self) -> Sequence[int]:
        """Return literals that let a pair of edges cross after all. Here there are none."""
        return ()

    def solve(
        self, pages: int | None = None, start: Sequence[int] = (), until: float | None = None
    ) -> Layout | bool | None:
        """Return a layout within so many `pages` that begins with `start`, or False if none is.

        None means that the solver's count of conflicts reached `until` first.
        """
        instance = self.instance
        assumptions = self._closed[pages:] if pages is not None else []
        assumptions += (self.before(a, b) for a, b in pairwise(start))
        if start:
            rest = set(range(instance.node_count)).difference(start)
            assumptions += (self.before(start[-1], v) for v in sorted(rest))
        while status := self._next_model(assumptions, until):
            model = self.solver.model()
            order = instance.order or self._order(model)
            if order is None:
                continue
            self._at = positions(order)
            chosen = self._pages(model)
            in_conflict = conflicts(self._at, instance.tails, instance.heads, chosen, self._queues)
            pairs = list(islice(self.deadline.pace(in_conflict), 4 * instance.edge_count))
            if not pairs:
                return Layout(order, chosen)
            logger.debug("SAT: %d crossings left", len(pairs))
            for e, f in self.deadline.pace(pairs):
                self._separate(e, f)
        return status

    def _pages(self, model: list[bool]) -> list[int]:
        """Return the page of each edge in a model."""
        chosen = list(self.instance.pages)
        for e, literals in self._on_page.items():
            chosen[e] = next(p for p, literal in enumerate(literals) if model[literal])
        return chosen

    def _next_model(self, assumptions: list[int], until: float | None) -> bool | None:
        """Run the solver for one round. After many, first write out more of the formula."""
        self._rounds += 1
        if self._rounds == _LAZY_ROUNDS and not self._is_complete:
            self._is_complete = self._complete(EAGER_TRIPLES)
        # A round counts as some conflicts, so that `until` also ends a run of easy rounds.
        self.solver.conflicts += 100
        return self.solver.solve(assumptions, until)

    def _order(self, model: list[bool]) -> list[int] | None:
        """Return the model's order, close to the last one.

        If the model has cycles, forbid some of them and return None.
        """
        n, at = self.instance.node_count, self._at
        above: list[list[int]] = [[] for _ in range(n)]
        waiting = [0] * n
        arcs = (pair for pair, literal in self._variables.items() if model[literal])
        for a, b in self.deadline.pace((*self._edges, *arcs)):
            above[a].append(b)
            waiting[b] += 1
        ready = [(at[v], v) for v in range(n) if not waiting[v]]
        heapq.heapify(ready)
        order = []
        while ready:
            order.append(heapq.heappop(ready)[1])
            for v in above[order[-1]]:
                waiting[v] -= 1
                if not waiting[v]:
                    heapq.heappush(ready, (at[v], v))
        if len(order) == n:
            return order
        for first, *rest in self._cycles(above):
            before = self.before
            self._add(
                [(before(a, first), before(b, a), before(first, b)) for a, b in pairwise(rest)]
            )
        return None

    def _cycles(self, above: list[list[int]]) -> Iterator[list[int]]:
        """Yield shortest cycles through many nodes of each strong component."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import connected_components

        n = len(above)
        rows, columns = zip(*((a, b) for a in range(n) for b in above[a]))
        matrix = csr_array(([1] * len(rows), (rows, columns)), shape=(n, n))
        label = connected_components(matrix, connection="strong")[1].tolist()
        covered: set[int] = set()
        for first in range(n):
            if first in covered:
                continue
            self.deadline.check()
            came_from, queue = {}, [first]
            for a in queue:
                for b in above[a]:
                    if label[b] == label[first] and b not in came_from:
                        came_from[b] = a
                        queue.append(b)
                if first in came_from:
                    cycle = [came_from[first]]
                    while cycle[-1] != first:
                        cycle.append(came_from[cycle[-1]])
                    covered.update(cycle)
                    yield cycle[::-1]
                    break
