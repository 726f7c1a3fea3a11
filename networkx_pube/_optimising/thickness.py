"""The search for the fewest pages, which has proved bounds and an embedding at any time.

The graph needs as many pages as its worst piece. On that piece three searches take turns: SAT works
on both bounds, annealing on the upper one, and hard subgraphs on the lower.
"""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count

from .._base.deadline import Deadline
from .._base.progress import report
from .._base.turns import Search, in_turns
from .._deciding.answer import SolvedPart, assemble
from .._deciding.decide import decide
from .._deciding.verify import verify
from .._decomposition.pieces import Pieces
from .._decomposition.reductions import topological_order
from .._local_search.annealing import MOST_COUNTS
from .._local_search.fewer_pages import FIRST_STEPS_AN_EDGE, Squeezer
from .._methods.first_fit import first_fit
from .._numbered.instance import Instance, Layout, Refutation
from .._sat.order_model import OrderModel
from . import page_bound
from .hard_subgraphs import HardSubgraphs

logger = logging.getLogger(__name__)

# The conflicts that SAT first gets for one number of pages, and the attempts at a hard subgraph for
# one bound. More of either hold up the rest for longer when a question is too hard.
_FIRST_CONFLICTS, _MOST_ATTEMPTS = 2000, 24
# The work of a usual turn, and how often annealing doubles its work before it gives up.
_TURN, _MOST_DOUBLINGS = 10_000, 14
# Up to so many edges SAT has a head start, and the lower bound most of the time.
_SMALL = 300
# With more pieces a better one is not reported, since finding the maximum again would add up.
_MOST_PARTS_TO_REPORT = 100


def without_gaps(layout: Layout) -> Layout:
    """Return the layout with its pages numbered from 0, in the order of their first use."""
    number: dict[int, int] = {}
    return Layout(layout.order, [number.setdefault(p, len(number)) for p in layout.pages])


def log_bounds(lower: int, upper: int | None) -> None:
    """Log the bounds. The command reads them from the record, to show them after Ctrl-C."""
    report(
        logger, "thickness: from %s to %s", lower, upper or "?", extra={"bounds": (lower, upper)}
    )


def _stars(instance: Instance) -> Layout:
    """Return an embedding with a page for each node's outgoing edges, which never conflict."""
    order = instance.order or topological_order(instance.node_count, instance.tails, instance.heads)
    return without_gaps(Layout(order, instance.tails))


class Thickness:
    """The search, for free pages of one kind. `lower` and `embedding` hold even if cut short."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        # A prescribed order keeps the graph in one piece.
        self._pieces = Pieces(instance, Deadline()) if instance.order is None else None
        if self._pieces is None:
            self._parts = [(instance, list(range(instance.node_count)))]
        else:
            self._parts = [instance.subgraph(edges) for edges in self._pieces.components]
        self._best = [_stars(part) for part, _ in self._parts]
        self._pages = [len(set(best.pages)) for best in self._best]
        self.lower = min(instance.edge_count, 1)
        self.method = "first-fit" if self._parts else "trees"

    def embedding(self) -> Layout:
        """Return the verified embedding on the fewest pages so far."""
        if self._pieces is None:
            layout = self._best[0]
        else:
            solved = [
                SolvedPart(edges=edges, nodes=nodes, layout=best)
                for edges, (_, nodes), best in zip(self._pieces.components, self._parts, self._best)
            ]
            layout = assemble(self._instance, self._pieces, solved)
        instance = self._instance.on_first_pages(layout.page_count)
        return verify(instance, layout, self.method, Deadline())

    def _keep_if_better(self, i: int, layout: Layout, method: str) -> None:
        """Take an embedding of piece `i` in place of its best, if it has fewer pages."""
        layout = without_gaps(layout)
        if layout.page_count < self._pages[i]:
            self._best[i], self._pages[i] = layout, layout.page_count
            self.method = self.method if method == "first-fit" else method
            if len(self._parts) < _MOST_PARTS_TO_REPORT:
                log_bounds(self.lower, max(self._pages))

    def _raise_lower(self, lower: int) -> None:
        """Take a proved bound, if it is higher than the one so far."""
        if lower > self.lower:
            self.lower = lower
            log_bounds(self.lower, max(self._pages))

    def _is_open(self, i: int) -> bool:
        """Whether piece `i` still has more pages than the graph is known to need."""
        return self._pages[i] > self.lower

    def run(self, deadline: Deadline) -> Refutation | None:
        """Narrow the bounds until they meet. Without constraints there is never a "no"."""
        for i, (part, _) in enumerate(self._parts):
            self._keep_if_better(i, first_fit(part, deadline), "first-fit")
            if part.queues and part.order is not None:
                self._raise_lower(self._pages[i])
        for i, (part, _) in enumerate(self._parts):
            if self._is_open(i):
                self._raise_lower(page_bound.by_density(part, deadline))
            # One undirected queue is NP-hard, and waits for its turn.
            if self._is_open(i) and self.lower == 1 and (part.directed or not part.queues):
                flat = decide(part.on_first_pages(1), "auto", deadline).result
                if isinstance(flat, Layout):
                    self._keep_if_better(i, flat, "first-fit")
                else:
                    self._raise_lower(2)
        while open_parts := [i for i in range(len(self._parts)) if self._is_open(i)]:
            # The one with the most pages, until it has fewer than the next.
            open_parts.sort(key=self._pages.__getitem__)
            next_most = self._pages[open_parts[-2]] if len(open_parts) > 1 else 0
            self._narrow(open_parts[-1], next_most, deadline)
        return None

    def _narrow(self, i: int, next_most: int, deadline: Deadline) -> None:
        """Search on piece `i` until it meets the lower bound, or has fewer than `next_most`."""

        def is_done() -> bool:
            return not self._is_open(i) or self._pages[i] < next_most

        def until_done(
            steps: Callable[[int, Deadline], Iterator[None]], deadline: Deadline
        ) -> bool | None:
            return any(is_done() for _ in steps(i, deadline)) or None

        is_small = self._parts[i][0].edge_count <= _SMALL
        searches = [
            Search(partial(until_done, self._by_sat), _TURN if is_small else _TURN // 2),
            Search(partial(until_done, self._by_annealing), _TURN * (1 if is_small else 8)),
            Search(partial(until_done, self._by_pieces), _TURN * (3 if is_small else 1)),
        ]
        in_turns(deadline, searches, head_start=4 * _TURN if is_small else _TURN)

    def _by_sat(self, i: int, deadline: Deadline) -> Iterator[None]:
        """Work on both bounds in turn, so that a hard question does not hold up the other.

        Like the other two searches, it yields whenever a bound may have changed.
        """
        part, conflicts = self._parts[i][0], _FIRST_CONFLICTS
        while (fewest := self.lower) <= 2 and self._is_open(i):
            result, name = decide(part.on_first_pages(fewest), "auto", deadline)
            if isinstance(result, Layout):
                self._keep_if_better(i, result, name)
            else:
                self._raise_lower(fewest + 1)
            yield
        while True:
            # The model grows with the pages, and what first fit needs may be many times too many.
            most = min(self._pages[i] - 1, self.lower + 3)
            model = OrderModel(part.on_first_pages(most), deadline)
            while self.lower <= most < self._pages[i] + 1:
                top = min(most, self._pages[i] - 1)
                for pages in dict.fromkeys((self.lower, top)):
                    found_here = model.solve(pages, until=model.solver.conflicts + conflicts)
                    if isinstance(found_here, Layout):
                        self._keep_if_better(i, found_here, "sat")
                    elif found_here is False:
                        self._raise_lower(pages + 1)
                    yield
                    if found_here is not None:
                        break
                else:
                    conflicts = min(2 * conflicts, 20 * _FIRST_CONFLICTS)

    def _by_annealing(self, i: int, deadline: Deadline) -> Iterator[None]:
        """Take away one page after another, with ever more work for each."""
        part, seeds = self._parts[i][0], count()
        first = FIRST_STEPS_AN_EDGE * part.edge_count
        while part.edge_count * (pages := self._pages[i]) <= MOST_COUNTS:
            squeezer = Squeezer(part, self._best[i], kept=0, seed=next(seeds), deadline=deadline)
            searches = (partial(squeezer.search, first * 2**k) for k in range(_MOST_DOUBLINGS))
            for attempt in partial(squeezer.mend), *searches:
                if (on_fewer := attempt()) is not None:
                    self._keep_if_better(i, on_fewer, "annealing")
                yield
                if self._pages[i] < pages:
                    break
            else:
                return

    def _by_pieces(self, i: int, deadline: Deadline) -> Iterator[None]:
        """Raise the lower bound by twists, and then by hard subgraphs."""
        part, attempt = self._parts[i][0], 0
        self._raise_lower(page_bound.by_twists(part, deadline))
        yield
        if part.order is not None:
            return
        subgraphs = HardSubgraphs(part, deadline)
        while attempt < _MOST_ATTEMPTS:
            if subgraphs.refute(pages := self.lower, attempt):
                self._raise_lower(pages + 1)
            attempt = attempt + 1 if self.lower == pages else 0
            yield
