"""The search for the fewest pages, which has proved bounds and an embedding at any time.

The graph needs as many pages as its worst piece. Each piece first gets the bounds that need no
search. On the worst, several searches then take turns: the exact methods for one page and for two,
SAT on both bounds, annealing on the upper one, and hard subgraphs on the lower.
"""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import count

from .._base.deadline import Deadline, Meter
from .._base.progress import report
from .._base.turns import Search, in_turns
from .._constructions.zigzag import in_zigzags
from .._deciding.answer import SolvedPart, assemble
from .._deciding.decide import decide
from .._deciding.verify import verify
from .._decomposition.orders import topological_order
from .._decomposition.pieces import Pieces
from .._local_search.annealing import MOST_COUNTS
from .._local_search.fewer_pages import FIRST_STEPS_AN_EDGE, Squeezer, good_order
from .._methods.first_fit import first_fit
from .._methods.planar import CONSTRUCTION, constructed, found_from_a_planar_start
from .._methods.rivals import refuted_on_one_queue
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
_SMALL, _HEAD_START = 300, 4 * _TURN
# On queues, a piece with more edges is annealed first, until so many tries in a row fail.
_SMALL_ON_QUEUES, _FIRST_TRIES_ON_QUEUES = 100, 3
# The head start of the exact methods for two pages, which is mostly enough.
_HEAD_START_AN_EDGE = 10
# Annealing's first tries at a number of pages, and how many times as long their turns are.
_QUICK_TRIES, _DISCOUNT = 4, 8
# With more pages than this, a new order gains more than dropping one page after another.
_FAR_OFF = 8
_FIRST_FIT = "first-fit"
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
        # What `constructed` gave for each planar piece.
        self._built: dict[int, Layout] = {}
        self.lower = min(instance.edge_count, 1)
        self.method = _FIRST_FIT if self._parts else "trees"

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
            before, self._best[i], self._pages[i] = self._pages[i], layout, layout.page_count
            self.method = self.method if method == _FIRST_FIT else method
            if len(self._parts) < _MOST_PARTS_TO_REPORT and max(self._pages) < before:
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
        # The largest first: a smaller one then mostly needs no more pages.
        for i in reversed(range(len(self._parts))):
            self._start_from_above(i, deadline)
        for i in reversed(range(len(self._parts))):
            self._start_from_below(i, deadline)
        for i in reversed(range(len(self._parts))):
            self._start_on_queues(i, deadline)
        while open_parts := [i for i in range(len(self._parts)) if self._is_open(i)]:
            # The one with the most pages, until it has fewer than the next.
            open_parts.sort(key=self._pages.__getitem__)
            next_most = self._pages[open_parts[-2]] if len(open_parts) > 1 else 0
            self._narrow(open_parts[-1], next_most, deadline)
        return None

    def _start_from_above(self, i: int, deadline: Deadline) -> None:
        """Give piece `i` the best of the embeddings that need no search."""
        part = self._parts[i][0]
        planar = constructed(part, deadline) if part.is_unbound else None
        if planar is not None:
            self._built[i] = planar
            self._keep_if_better(i, planar, CONSTRUCTION)
        elif part.is_unbound:  # It is not planar, and two pages make a plane.
            self._raise_lower(3)
        # On a large graph first fit takes long, and needs far more pages than a construction.
        if planar is None or part.edge_count <= _SMALL:
            self._keep_if_better(i, first_fit(part, deadline), _FIRST_FIT)
        if not part.queues and 2 * self._pages[i] > part.node_count + 1:
            self._keep_if_better(i, in_zigzags(part, self._best[i].order), CONSTRUCTION)
        if part.queues and part.order is not None:
            self._raise_lower(self._pages[i])

    def _start_from_below(self, i: int, deadline: Deadline) -> None:
        """Raise the lower bound by the tests on piece `i` that need no search."""
        part = self._parts[i][0]
        if self._is_open(i):
            self._raise_lower(page_bound.by_density(part, deadline))
        if not self._is_open(i) or self.lower > 1:
            return
        # One undirected queue is NP-hard, and waits for its turn.
        if part.directed or not part.queues:
            self._decide(i, 1, deadline)
        elif refuted_on_one_queue(part, deadline):
            self._raise_lower(2)

    def _start_on_queues(self, i: int, deadline: Deadline) -> None:
        """Take the first pages off a larger piece on queues, by a short spell of annealing.

        On stacks the dynamic program uses its head start well. On queues that goes to SAT, which
        would hold the upper bound up for seconds.
        """
        part = self._parts[i][0]
        if not (part.queues and part.edge_count > _SMALL_ON_QUEUES and self._is_open(i)):
            return
        pages = [self._pages[i]]
        for _ in self._by_annealing(i, deadline):
            pages.append(self._pages[i])
            if not self._is_open(i) or pages.count(pages[-1]) > _FIRST_TRIES_ON_QUEUES:
                return

    def _decide(self, i: int, pages: int, deadline: Deadline) -> bool:
        """Settle whether piece `i` fits so many pages, by the exact methods. Return True."""
        result, name = decide(self._parts[i][0].on_first_pages(pages), "auto", deadline)
        if isinstance(result, Layout):
            self._keep_if_better(i, result, _FIRST_FIT if pages == 1 else name)
        else:
            self._raise_lower(pages + 1)
        return True

    def _few_pages(self, i: int) -> list[int]:
        """Return those of two pages and one that are still in question for piece `i`."""
        return [pages for pages in (2, 1) if self.lower <= pages < self._pages[i]]

    def _narrow(self, i: int, next_most: int, deadline: Deadline) -> None:
        """Search on piece `i` until it meets the lower bound, or has fewer than `next_most`.

        It also ends when one page or two is settled, since the search for that must then stop.
        """
        part, few = self._parts[i][0], self._few_pages(i)

        def is_done() -> bool:
            return not self._is_open(i) or self._pages[i] < next_most or self._few_pages(i) != few

        def until_done(
            steps: Callable[[int, Deadline], Iterator[None]], deadline: Deadline
        ) -> bool | None:
            return any(is_done() for _ in steps(i, deadline)) or None

        is_small = part.edge_count <= _SMALL
        searches: list[Search[bool]] = [
            *(Search(partial(self._decide, i, pages), _TURN) for pages in few),
            Search(partial(until_done, self._by_sat), _TURN if is_small else _TURN // 2),
            Search(partial(until_done, self._by_annealing), _TURN * (1 if is_small else 8)),
            Search(
                partial(until_done, self._by_pieces), _TURN * (3 if is_small and not few else 1)
            ),
        ]
        head_start = _HEAD_START if is_small else _TURN
        if few:
            head_start += _HEAD_START_AN_EDGE * part.edge_count
        in_turns(deadline, searches, head_start=head_start)

    def _by_sat(self, i: int, deadline: Deadline) -> Iterator[None]:
        """Work on both bounds in turn, from three pages on, so that neither holds up the other.

        Like the other two searches, it yields whenever a bound may have changed.
        """
        part, conflicts = self._parts[i][0], _FIRST_CONFLICTS
        while self._pages[i] > 3:
            # The model grows with the pages, and what first fit needs may be many times too many.
            most = min(self._pages[i] - 1, self.lower + 3)
            model = OrderModel(part.on_first_pages(most), deadline)
            while (least := max(self.lower, 3)) <= most <= self._pages[i] and self._pages[i] > 3:
                for pages in dict.fromkeys((least, min(most, self._pages[i] - 1))):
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
        """Take away one page after another, with ever more work for each.

        The first tries at each count mostly succeed, so they get longer turns.
        """
        part, seeds, meter = self._parts[i][0], count(), Meter(deadline)
        first, meter.discount = FIRST_STEPS_AN_EDGE * part.edge_count, _DISCOUNT
        if self._pages[i] > max(2 * self.lower, _FAR_OFF):
            self._keep_if_better(i, self._in_a_better_order(i, meter), "annealing")
            yield
        while part.edge_count * (pages := self._pages[i]) <= MOST_COUNTS and pages > 1:
            squeezer = Squeezer(part, self._best[i], kept=0, seed=next(seeds), deadline=meter)
            attempts: list[Callable[[], Layout | None]] = [squeezer.mend]
            # Three pages are nearer to the two of a planar start than to the four at hand.
            if i in self._built and pages == 4 and part.edge_count > _SMALL:
                from_the_plane = partial(
                    found_from_a_planar_start, squeezer.instance, meter, built=self._built[i]
                )
                attempts.insert(0, from_the_plane)
            attempts += (partial(squeezer.search, first * 2**k) for k in range(_MOST_DOUBLINGS))
            for tries, attempt in enumerate(attempts):
                meter.discount = _DISCOUNT if tries < _QUICK_TRIES else 1
                if (on_fewer := attempt()) is not None:
                    self._keep_if_better(i, on_fewer, "annealing")
                yield
                if self._pages[i] < pages:
                    break
            else:
                return

    def _in_a_better_order(self, i: int, deadline: Deadline) -> Layout:
        """Return the embedding by first fit in an order that has few crossings on few pages."""
        part, order = self._parts[i][0], self._best[i].order
        if part.order is None:
            order = good_order(part.on_first_pages(max(self.lower, 2)), deadline)
        return first_fit(replace(part, order=order), deadline)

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
