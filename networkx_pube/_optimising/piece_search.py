"""The fewest crossings of one piece: exact methods, annealing and bounds in their order."""

from __future__ import annotations

import logging
import math
from contextlib import suppress
from dataclasses import replace

from .._base.deadline import Deadline, look_at_clock
from .._base.errors import Undecided
from .._base.progress import report
from .._deciding.decide import decide_with_parallel_edges
from .._local_search.annealing import MOST_COUNTS, STEPS_A_SECOND, compiler_held_back
from .._local_search.fewer_pages import Squeezer
from .._local_search.multilevel import Drawing, Multilevel
from .._local_search.plain_start import greedy_pages, plain_start
from .._local_search.weighted import weighted_graph
from .._methods.planar import constructed, planar_start
from .._numbered.instance import Instance, Layout
from . import crossing_bound
from .effort import Effort, Round, damped
from .packing_bound import by_packing, may_pack

logger = logging.getLogger(__name__)

# The annealing at an effort of 1.
_STEPS_AN_EDGE = 500_000
# The share of that for a first drawing, which tells the packing when to stop. A timeout must leave
# so many times as long for there to be a packing, which then gets this share of it.
_FIRST_SHARE, _ROOM_FOR_PACKING, _SHARE_FOR_PACKING = 0.2, 8, 0.2
# With a prescribed order there is far less to search.
_SHARE_FOR_PAGES_ALONE = 0.3
# With fewer nodes annealing does as well as a start from the plane. Such a start gets this share of
# the annealing for itself.
_PLANAR_START_FROM, _SHARE_FOR_MENDING = 100, 0.2
# For the exact methods: enough for any small piece, and for the dynamic program on most others.
_DECIDING_WORK, _DECIDING_WORK_AN_EDGE = 40_000, 400
# Before the annealer is compiled, a piece of up to so many edges is searched for so long without.
_MOST_UNCOMPILED, _UNCOMPILED_SECONDS = 2000, 2.0
# Nothing interrupts the move of a hub, which takes its degree times all edges.
_LONGEST_UNCOMPILED_MOVE = 300_000
# From the seed of one round to that of the next.
_SEEDS_A_ROUND = 1 << 32


class PieceSearch:
    """The search on one piece. `best` is its drawing, and `lower` its proved bound.

    `known` is an embedding, if there is one at hand.

    The piece may as well use `needed` pages, since the rest of the graph does. Its edges
    `on_cycles` may point either way, and those `turned` are listed backward. `lower` is then 0: a
    bound for this one choice of directions would end the search too soon.
    """

    def __init__(
        self,
        part: Instance,
        known: Layout | None,
        *,
        needed: int,
        on_cycles: frozenset[int] = frozenset(),
        turned: frozenset[int] = frozenset(),
    ) -> None:
        self.part, self.needed = part, needed
        self._on_cycles, self._turned = on_cycles, turned
        # There must be a drawing to return, so the first is made whatever the time.
        self.best, self.lower = Drawing.of(part, plain_start(part, Deadline())), 0
        self._is_small, self._may_be_planar = crossing_bound.is_small(part), True
        if known is not None and self.best.crossings:
            given = replace(part, pages=known.pages)
            self.best = Drawing.of(part, greedy_pages(given, known.order, Deadline()))
        if self._has_no_choice:
            self.lower = self.best.crossings

    def run(self, this_round: Round) -> None:
        """Improve `best` and `lower`, until they meet or the round is spent."""
        if not (self._has_no_choice or (this_round.number and self.is_settled)):
            self._round = this_round
            with suppress(Undecided):
                self._search()

    @property
    def _has_no_choice(self) -> bool:
        """Whether the order and all pages are given, so that there is just one drawing."""
        return self.part.order is not None and not self.part.has_free_pages

    @property
    def _is_open(self) -> bool:
        """Whether there is still a gap between the drawing and the bound."""
        return self.best.crossings > self.lower

    @property
    def is_settled(self) -> bool:
        """Whether the gap is shut, and no page could be saved."""
        may_save = not self.best.crossings and self.best.layout.page_count > self.needed
        return not (self._is_open or (may_save and self.part.has_free_pages))

    def _search(self) -> None:
        """Take the steps in turn, the cheap ones first. Each does nothing once the gap is shut."""
        number, drawing, proving = self._round
        look_at_clock(drawing.deadline)
        if not number and self._is_open:
            self.lower = crossing_bound.by_density(self.part)
        if proving and not (number and self._on_cycles and self._is_open):
            self._decide(proving)
        if not number:
            self._start_in_the_plane()
            if self._is_open and self.part.edge_count <= crossing_bound.TINY:
                self._prove_by_sat(drawing)  # Numba is then seldom needed.
        if self._on_cycles:
            self.lower = 0
        self._anneal_while_compiling()
        if proving and self._may_prove:
            self.lower = max(self.lower, crossing_bound.by_forcing(self.part, proving))
        if self._is_small:
            self._search_small()
        else:
            self._search_large()
        if not self.best.crossings:
            self._squeeze()

    def _search_small(self) -> None:
        """Anneal, and then try to prove that this is the best. The proof may find a better one."""
        _, drawing, proving = self._round
        self._anneal(drawing, share=0.25)
        if proving and self._may_prove:
            self._prove_by_sat(proving)
        self._prove_by_parts()
        self._prove_by_packing()
        if drawing.fills_time:
            self._anneal(drawing, share=1, is_second=True)

    def _search_large(self) -> None:
        """Anneal, and prove a bound. A strong bound comes early, so that it can end the search."""
        effort = self._round.drawing
        first_steps = _FIRST_SHARE * self._steps(self.part.edge_count)
        has_time = effort.deadline.remaining > _ROOM_FOR_PACKING * first_steps / STEPS_A_SECOND
        if has_time and not self._on_cycles:
            if effort.fills_time and may_pack(self.part, effort):
                brief = replace(effort, scale=_FIRST_SHARE, fills_time=False)
                self._anneal(brief, share=1, is_second=True)
            self._prove_by_packing()
        self._anneal(effort, share=0.95)
        self._prove_by_parts()

    def _decide(self, effort: Effort) -> None:
        """Ask the exact methods for an embedding, on few pages first."""
        part, k = self.part, self.part.page_count
        most = k if self._is_small else min(k, 2)
        counts = range(self.needed, max(most, self.needed) + 1) if part.has_free_pages else [k]
        for count in counts:
            if self.lower or (not self.best.crossings and self.best.layout.page_count <= count):
                return
            work = _DECIDING_WORK
            if part.most_pages <= 2 or count <= 2:
                work += _DECIDING_WORK_AN_EDGE * part.edge_count
            with effort.allowing(work=work, share=0.5) as allowance:
                result = decide_with_parallel_edges(part.on_first_pages(count), allowance)
                if isinstance(result, Layout):
                    self.best = Drawing(crossings=0, layout=result)
                    continue
                self._may_be_planar &= result.reason != "nonplanar"
                if count == k:
                    self.lower = 1
                else:
                    self.needed = count + 1

    def _start_in_the_plane(self) -> None:
        """Take the `planar_start` of a large piece if that is better, and mend it."""
        part, effort = self.part, self._round.drawing
        is_large = part.node_count > _PLANAR_START_FROM
        may_apply = self._may_be_planar and part.is_unbound and part.page_count > 1
        if not (self._is_open and is_large and may_apply):
            return
        with effort.allowing(work=math.inf, share=0.6) as allowance:
            built = None
            if part.page_count > 2 and (built := constructed(part, allowance)) is None:
                return
            start = planar_start(part, built, allowance, seed=effort.seed)
            if start is not None and start.crossings < self.best.crossings:
                self.best = start
                self._mend(allowance)

    def _mend(self, deadline: Deadline) -> None:
        """Anneal `best` briefly, where its crossings are."""
        if self._is_open and self.part.edge_count * self.part.page_count <= MOST_COUNTS:
            seed = self._round.drawing.seed
            search = Multilevel(self.part, self.best, seed=seed, deadline=deadline)
            try:
                search.mend(_SHARE_FOR_MENDING * self._steps(self.part.edge_count))
            finally:
                self.best = search.best

    def _steps(self, edges: int) -> float:
        """Return the steps of annealing for so many edges, at an effort of 1."""
        steps = _STEPS_AN_EDGE * damped(edges)
        return steps if self.part.order is None else steps * _SHARE_FOR_PAGES_ALONE

    def _anneal(
        self, effort: Effort, *, share: float, is_second: bool = False, is_compiled: bool = True
    ) -> None:
        """Improve `best` by annealing. If there is time to fill, use this `share` of it.

        Each round has a seed of its own, and another one if this `is_second` search in it.
        """
        part, number = self.part, self._round.number
        if not self._is_open or part.edge_count * part.page_count > MOST_COUNTS:
            return
        look_at_clock(effort.deadline)
        graph = weighted_graph(part, on_cycles=self._on_cycles, turned=self._turned)
        search = Multilevel(
            part,
            self.best,
            seed=2 * effort.seed + is_second + number * _SEEDS_A_ROUND,
            deadline=effort.deadline,
            graph=graph,
            is_compiled=is_compiled,
        )
        try:
            budget = effort.budget(steps=self._steps(search.size), share=share)
            if number:
                search.search_on(budget, self.lower, number=number)
            elif effort.fills_time and is_compiled:
                search.search_thoroughly(budget, self.lower)
            else:
                search.search(budget, self.lower)
        finally:
            self.best = search.best

    def _anneal_while_compiling(self) -> None:
        """Anneal uncompiled for a short while, if the time to fill would else go on compiling."""
        effort, m = self._round.drawing, self.part.edge_count
        if not (effort.fills_time and self._is_open and m <= _MOST_UNCOMPILED):
            return
        if m * max(map(len, self.part.incident)) > _LONGEST_UNCOMPILED_MOVE:
            return
        with compiler_held_back(effort.deadline) as must_compile:
            if must_compile:
                share = min(1, _UNCOMPILED_SECONDS / max(effort.deadline.remaining, 1e-9))
                self._anneal(effort, share=share, is_compiled=False)

    @property
    def _may_prove(self) -> bool:
        """Whether a higher bound is both wanted and valid."""
        return self._is_open and not self._on_cycles and self._round.drawing.wants_bound

    def _prove_by_sat(self, effort: Effort) -> None:
        """Raise `lower` on a small piece. This may find a better drawing too."""
        report(logger, "%d crossings; proving a lower bound", self.best.crossings)
        lower, better = crossing_bound.by_sat(self.part, self.best.crossings, effort)
        self.lower = max(self.lower, lower)
        if better is not None:
            self.best = Drawing.of(self.part, better)

    def _prove_by_parts(self) -> None:
        """Raise `lower` by a sum over small parts."""
        has_parts = self.part.edge_count > 2 * crossing_bound.TINY or not self._is_small
        if self._may_prove and has_parts and (effort := self._round.proving):
            lower = crossing_bound.by_parts(self.part, self.best.layout, effort)
            self.lower = max(self.lower, lower)

    def _prove_by_packing(self) -> None:
        """Raise `lower` by a packing of Kuratowski subgraphs, if the effort pays for it."""
        effort = self._round.proving
        if effort and self._may_prove and may_pack(self.part, effort):
            upper = self.best.crossings
            lower = by_packing(self.part, effort, upper=upper, share=_SHARE_FOR_PACKING)
            self.lower = max(self.lower, lower)

    def _squeeze(self) -> None:
        """Move a drawing without crossings to fewer pages, one page at a time."""
        part, effort = self.part, self._round.drawing
        seed = effort.seed + self._round.number * _SEEDS_A_ROUND
        while (count := self.best.layout.page_count) > max(self.needed, 2):
            if part.edge_count * count > MOST_COUNTS or self._on_cycles:
                return
            squeezer = Squeezer(
                part, self.best.layout, kept=self.needed, seed=seed, deadline=effort.deadline
            )
            steps = 2 * self._steps(part.edge_count) * effort.scale
            if (on_fewer := squeezer.mend() or squeezer.search(steps)) is None:
                return
            self.best = Drawing(crossings=0, layout=on_fewer)
