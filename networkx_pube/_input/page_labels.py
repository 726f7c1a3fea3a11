"""``pages=`` and ``queues=``: which pages there are, and the number that each label gets."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable
from itertools import chain, count, islice
from numbers import Integral
from typing import Any, NamedTuple, TypeAlias

from .._base.errors import InvalidInput
from .._base.text import listing
from .._numbered.instance import FREE

Pages: TypeAlias = int | Iterable[Hashable] | None

# Each page gets a label and some memory, so a larger number is taken for a slip.
MAX_PAGES = 100_000

_SIDES = {"l": 0, "left": 0, "r": 1, "right": 1}


class Numbering(NamedTuple):
    """The pages of a problem.

    `number` has the page of each label, None included. `labels` has the label of each page, and
    `queues` the pages that are queues.
    """

    number: dict[Any, int]
    labels: list[Hashable]
    queues: tuple[int, ...] = ()

    @property
    def usable_labels(self) -> list[Hashable]:
        """The labels of the pages that an edge may use: all but the left one beside a lone "R"."""
        only_page = self.number[None]
        return self.labels if only_page == FREE else [self.labels[only_page]]


class Asked(NamedTuple):
    """What ``pages=`` or ``queues=`` asks for.

    `names` is None if the argument is a number, and `size` is None if it is missing.
    """

    size: int | None
    names: list[Hashable] | None


def side_of(label: Hashable) -> int | None:
    """Return 0 or 1 for a label that names the left or the right side, and else None."""
    return _SIDES.get(label.lower()) if isinstance(label, str) else None


def default_labels(page_count: int) -> list[Hashable]:
    """Return the labels that pages get if the user names none."""
    return list("LR"[:page_count] if page_count <= 2 else range(page_count))


def meaning_of(label: Hashable) -> Hashable:
    """Return "L" or "R" for any spelling of a side, and any other label as it is."""
    side = side_of(label)
    return label if side is None else "LR"[side]


def _sorted(labels: list[Any]) -> list[Hashable]:
    """Sort labels, even if they are of types that do not compare."""
    try:
        return sorted(labels)
    except TypeError:
        # Labels that do not compare: numbers, then strings, then the rest as they came.
        numbers = sorted(label for label in labels if isinstance(label, int | float))
        strings = sorted(label for label in labels if isinstance(label, str))
        return [
            *numbers,
            *strings,
            *(label for label in labels if not isinstance(label, int | float | str)),
        ]


def is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def is_nan(value: object) -> bool:
    """Whether a value is NaN or its like, which stands for a missing page.

    NaN and NaT differ from themselves, and pandas' NA will not say whether it does.
    """
    try:
        return bool(value != value)
    except TypeError:
        return True


def queue_labels(taken: Iterable[Hashable], size: int) -> list[Hashable]:
    """Return `size` labels out of "Q1", "Q2" and so on, that are not `taken`."""
    used = set(taken)
    return list(islice((f"Q{i}" for i in count(1) if f"Q{i}" not in used), size))


def _is_queue_label(label: Hashable) -> bool:
    return isinstance(label, str) and re.fullmatch("Q[1-9][0-9]*", label) is not None


def stacks_and_queues(pages: Pages, queues: Pages) -> tuple[Asked, Asked]:
    """Check the arguments ``pages=`` and ``queues=``, and return what each asks for."""
    queued = _parse(queues, argument="queues", least=0)
    return _parse(pages, argument="pages", least=0 if queued.size else 1), queued


def number_pages(
    distinct: list[Hashable], stacks: Asked, queues: Asked, *, sides_matter: bool = False
) -> Numbering:
    """Give numbers to the pages that are asked for, and to the `distinct` labels of the edges."""
    if queues.size:
        return _with_queues(distinct, stacks, queues)
    return _on_stacks_alone(distinct, stacks, sides_matter=sides_matter)


def _parse(value: Pages, *, argument: str, least: int) -> Asked:
    """Check one of the two arguments, which must have at `least` so many pages."""
    if value is None:
        return Asked(size=None, names=None)
    if isinstance(value, Integral) and not isinstance(value, bool):
        if not least <= int(value) <= MAX_PAGES:
            raise InvalidInput(f"{argument} must be from {least} to {MAX_PAGES:,}, not {value}")
        return Asked(size=int(value), names=None)
    if isinstance(value, str | set | frozenset) or not isinstance(value, Iterable):
        raise InvalidInput(f"{argument} must be a number or a sequence of labels, not {value!r}")
    names = list(value)
    if len(names) < least or any(
        name is None or not is_hashable(name) or is_nan(name) for name in names
    ):
        raise InvalidInput(f"{argument} must list one or more hashable labels, not {names!r}")
    if len({meaning_of(name) for name in names}) < len(names):
        raise InvalidInput(f"{argument} names a page twice: {listing(names)}")
    return Asked(size=len(names), names=names)


def _with_queues(distinct: list[Hashable], stacks: Asked, queues: Asked) -> Numbering:
    """Put the stacks first and then the queues, and share out the labels that neither names.

    "Q1", "Q2" and so on are queues as far as there is room, since that is how we name them in a
    result. The other labels fill the stacks and then the queues, "L" and "R" first.
    """
    named = [*(stacks.names or ()), *(queues.names or ())]
    title = {meaning_of(label): label for label in named}
    if len(title) < len(named):
        raise InvalidInput(f"a page cannot be both a stack and a queue: {listing(named)}")
    rest = []
    for label in sorted(_sorted(distinct), key=lambda label: side_of(label) is None):
        if meaning_of(label) not in title:
            title[meaning_of(label)] = label
            rest.append(label)
    open_queues = 0 if queues.names else queues.size or 0
    open_stacks = max(0, len(rest) - open_queues) if stacks.size is None else stacks.size
    if stacks.names is not None:
        open_stacks = 0
    if len(rest) > open_stacks + open_queues:
        raise InvalidInput(
            f"pages= and queues= leave room for {open_stacks + open_queues} further page(s), but "
            f"the edges have {listing(rest)}"
        )
    spare = (
        label
        for label in chain(default_labels(open_stacks), count(open_stacks))
        if label not in title
    )
    like_queues = set([label for label in reversed(rest) if _is_queue_label(label)][:open_queues])
    for_stacks = dict.fromkeys([label for label in rest if label not in like_queues][:open_stacks])
    for_queues = [label for label in rest if label not in for_stacks]
    on_stacks = stacks.names or list(islice(chain(for_stacks, spare), open_stacks))
    on_queues = queues.names or [*for_queues, *queue_labels(title, open_queues)][:open_queues]
    labels = [*on_stacks, *on_queues]
    page_of = {meaning_of(label): page for page, label in enumerate(labels)}
    number: dict[Any, int] = {label: page_of[meaning_of(label)] for label in distinct}
    number[None] = 0 if len(labels) == 1 else FREE
    return Numbering(number=number, labels=labels, queues=tuple(range(len(on_stacks), len(labels))))


def _on_stacks_alone(distinct: list[Hashable], pages: Asked, *, sides_matter: bool) -> Numbering:
    """Give numbers to the pages when none is a queue. "L" and "R" keep their sides.

    `sides_matter` in a prescribed planar embedding, where swapping the pages changes the answer.
    """
    budget, names = pages
    title: dict[Hashable, Hashable] = {}
    for label in _sorted(distinct) if names is None else names:
        title.setdefault(meaning_of(label), label)
    if strays := [label for label in distinct if meaning_of(label) not in title]:
        raise InvalidInput(f"the page {strays[0]!r} is not among the pages {listing(names or ())}")
    budget = budget or max(2, len(title))
    if budget < len(title):
        raise InvalidInput(f"pages={budget}, but there are {len(title)}: {listing(title.values())}")

    # A lone right page keeps its side, next to a left one that nothing may use.
    size = 2 if budget == 1 and "R" in title else budget
    others = (meaning for meaning in title if meaning not in ("L", "R"))
    by_sides = size <= 2 and title.keys() <= {"L", "R"}
    spare = (n for n in count() if n not in title)
    meanings: list[Hashable] = []
    for page in range(size):
        if page < 2 and ("LR"[page] in title or by_sides):
            meanings.append("LR"[page])
        else:
            other = next(others, None)
            meanings.append(next(spare) if other is None else other)
    is_right_spare = size == 2 and meanings[0] != "L" and meanings[1] not in title
    if sides_matter and is_right_spare and _sorted(meanings) != meanings:
        meanings[1] = "R"  # Fed back as a partition, a number would sort to the left.
    page_of = {meaning: page for page, meaning in enumerate(meanings)}
    number: dict[Any, int] = {label: page_of[meaning_of(label)] for label in distinct}
    number[None] = size - 1 if budget == 1 else FREE
    return Numbering(number=number, labels=[title.get(meaning, meaning) for meaning in meanings])
