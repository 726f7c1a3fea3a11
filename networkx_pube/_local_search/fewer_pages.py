"""Embeddings on few pages, by annealing until no crossing is left."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from .._base.deadline import Deadline, look_at_clock
from .._numbered.groups import without_groups, without_helpers
from .._numbered.instance import FREE, Instance, Layout
from .._numbered.rules import is_basic
from .annealing import MOST_COUNTS, Budget
from .multilevel import Drawing, Multilevel
from .plain_start import contradiction, greedy_pages, plain_start

# The work for the crossings that a dropped page makes, and for those that meeting constraints
# makes. More succeeds more often, but holds up the other ways when it does not.
_MENDING_STEPS_AN_EDGE = 20_000
_REPAIRING_STEPS_AN_EDGE = 200_000
# The first search from scratch, and how often it is tried again with twice the work.
FIRST_STEPS_AN_EDGE, _DOUBLINGS = 100_000, 10
# Only a run that ends without a crossing counts, so runs start hot enough to lose their shape.
_BOLDNESS = 8
# Coarse levels untangle a long graph early on, and need little work for that.
_COARSE_SHARE = 0.25


def _search_on(
    instance: Instance, near: Layout | None, seed: int, deadline: Deadline
) -> Multilevel | None:
    """Return a search that starts `near` an order and pages, if there are any.

    Return None if annealing cannot take the instance.
    """
    if not instance.edge_count or not all(map(is_basic, instance.constraints)):
        return None
    plain = without_groups(instance)
    if plain.order is not None and plain is not instance:
        return None
    look_at_clock(deadline)
    if plain.edge_count * plain.page_count > MOST_COUNTS or contradiction(plain):
        return None
    return Multilevel(
        plain, Drawing.of(plain, plain_start(plain, deadline, near)), seed=seed, deadline=deadline
    )


def embedding_by_annealing(instance: Instance, deadline: Deadline) -> Layout | None:
    """Return an embedding, or None if some ever longer searches find none."""
    if (search := _search_on(instance, near=None, seed=0, deadline=deadline)) is None:
        return None
    for doubling in range(_DOUBLINGS):
        if search.best.crossings:
            search.search(Budget(FIRST_STEPS_AN_EDGE * instance.edge_count * 2**doubling))
    return None if search.best.crossings else without_helpers(instance, search.best.layout)


def repair(instance: Instance, embedding: Layout, seed: int, deadline: Deadline) -> Layout | None:
    """Turn an embedding that misses constraints into one that meets them, or return None.

    It meets them first, and then works out the crossings that this has made.
    """
    if (search := _search_on(instance, near=embedding, seed=seed, deadline=deadline)) is None:
        return None
    if search.best.crossings:
        search.mend(_REPAIRING_STEPS_AN_EDGE * instance.edge_count)
    return None if search.best.crossings else without_helpers(instance, search.best.layout)


class Squeezer:
    """Tries to do with one page fewer than an embedding. The first `kept` pages stay."""

    def __init__(
        self, instance: Instance, embedding: Layout, kept: int, seed: int, deadline: Deadline
    ) -> None:
        fewer = embedding.page_count - 1
        pages = list(embedding.pages)
        sizes = Counter(pages)
        gone = min(range(kept, fewer + 1), key=sizes.__getitem__)
        self.instance = instance = instance.on_first_pages(fewer)
        pages = [FREE if page == gone else gone if page == fewer else page for page in pages]
        start = greedy_pages(replace(instance, pages=pages), embedding.order, deadline)
        self._search = Multilevel(
            instance, Drawing.of(instance, start), seed=seed, deadline=deadline
        )

    def _embedding(self) -> Layout | None:
        """Return the best drawing so far if it has no crossing."""
        crossings, layout = self._search.best
        return None if crossings else layout

    def mend(self) -> Layout | None:
        """Try briefly, from the old order. Return the embedding, if that gives one."""
        self._search.mend(_MENDING_STEPS_AN_EDGE * self.instance.edge_count)
        return self._embedding()

    def search(self, steps: float) -> Layout | None:
        """Try from new starts, for so many steps. Return the embedding, if that gives one."""
        self._search.search(Budget(steps).share(_COARSE_SHARE))
        if self._search.best.crossings:
            self._search.search_finest(Budget(steps), boldness=_BOLDNESS)
        return self._embedding()
