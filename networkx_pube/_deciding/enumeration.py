"""Lists all valid orders, one after another.

The search goes depth first over the beginnings of orders, but only into one that is known to have a
completion. So the time between two orders is that of some decisions, and no more.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import takewhile

from .._base.deadline import Deadline
from .._numbered.instance import FREE, Instance, Layout
from .._sat.order_model import OrderModel
from .decide import decide
from .verify import verify

# Backtracking gets this many steps, and some for each node, before SAT takes over.
_PATIENCE = 2000


def all_layouts(instance: Instance) -> Iterator[Layout]:
    """Yield one verified layout for each valid order."""
    first = decide(instance, "auto", Deadline()).result
    layout = first if isinstance(first, Layout) else None
    prefix = _Prefix(instance)
    untried: list[list[int]] = []
    while layout is not None:
        yield verify(instance, layout, "enumeration", Deadline())
        for node in layout.order[len(prefix.order) :]:
            untried.append([v for v in prefix.ready if v != node])
            prefix.push(node)
        layout = _next_layout(prefix, untried)


def _next_layout(prefix: _Prefix, untried: list[list[int]]) -> Layout | None:
    """Go back along the prefix until another node leads to a layout, and return that.

    `untried` has, for each place of the prefix, the nodes that have not stood there yet.
    """
    while untried:
        prefix.pop()
        while untried[-1]:
            if prefix.allows(node := untried[-1].pop()):
                prefix.push(node)
                if (layout := prefix.completion()) is not None:
                    return layout
                prefix.pop()
        untried.pop()
    return None


class _Prefix:
    """The lowest nodes of an order, with the edges that are open on each page as a stack."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.order: list[int] = []
        nodes = range(instance.node_count)
        # Undirected edges make no node wait, and are left to SAT.
        incident = instance.incident if instance.directed else [[] for _ in nodes]
        self._into = [[e for e in incident[v] if instance.heads[e] == v] for v in nodes]
        self._out = [[e for e in incident[v] if instance.tails[e] == v] for v in nodes]
        self._waiting = [len(edges) for edges in self._into]
        self.ready = {v: None for v in nodes if not self._into[v]}
        self._at: dict[int, int] = {}
        # For each page, the positions at which its open edges start, and how many start there.
        self._open: dict[int, dict[int, int]] = defaultdict(dict)

    def allows(self, node: int) -> bool:
        """Whether each open edge that goes past the node is clear of those into it.

        On a stack it may not start above one of them, and on a queue not below.
        """
        instance = self.instance
        starts: dict[int, Counter[int]] = defaultdict(Counter)
        for e in self._into[node]:
            if instance.pages[e] != FREE:
                starts[instance.pages[e]][self._at[instance.tails[e]]] += 1
        for page, closing in starts.items():
            counts = self._open[page]
            if page in instance.queues:
                in_the_way: Iterable[int] = [start for start in counts if start < max(closing)]
            else:
                in_the_way = takewhile(min(closing).__lt__, reversed(counts))
            if any(counts[start] > closing[start] for start in in_the_way):
                return False
        return True

    def _count(self, edge: int, change: int) -> None:
        """Count an edge as opened (1) or as closed (-1)."""
        stack = self._open[self.instance.pages[edge]]
        start = self._at[self.instance.tails[edge]]
        stack[start] = stack.get(start, 0) + change
        if not stack[start]:
            del stack[start]

    def push(self, node: int) -> None:
        """Put a node on top."""
        self._at[node] = len(self.order)
        self.order.append(node)
        del self.ready[node]
        for e in self._into[node]:
            self._count(e, -1)
        for e in self._out[node]:
            self._count(e, +1)
            self._waiting[head := self.instance.heads[e]] -= 1
            if not self._waiting[head]:
                self.ready[head] = None

    def pop(self) -> None:
        """Take the top node off again."""
        node = self.order.pop()
        for e in self._out[node]:
            self._count(e, -1)
            self._waiting[head := self.instance.heads[e]] += 1
            self.ready.pop(head, None)
        for e in sorted(self._into[node], key=lambda e: self._at[self.instance.tails[e]]):
            self._count(e, +1)
        self.ready[node] = None

    @cached_property
    def _model(self) -> OrderModel:
        return OrderModel(self.instance, Deadline(), every_order=True)

    def completion(self) -> Layout | None:
        """Return a layout that begins with this prefix, or None if there is none."""
        instance = self.instance
        if instance.directed and not (instance.has_free_pages or instance.constraints):
            order = self._backtrack()
            if order is not None:
                return Layout(order, instance.pages) if order else None
        layout = self._model.solve(start=self.order)
        return layout if isinstance(layout, Layout) else None

    def _backtrack(self) -> list[int] | None:
        """Return a whole order; an empty one if there is none; None if it takes too long."""
        base, n = len(self.order), self.instance.node_count
        untried = [list(self.ready)]
        for _ in range(_PATIENCE + 4 * (n - base)):
            if len(self.order) == n or not untried:
                break
            if not untried[-1]:
                untried.pop()
                if untried:
                    self.pop()
            elif self.allows(node := untried[-1].pop()):
                self.push(node)
                untried.append(list(self.ready))
        order = list(self.order) if len(self.order) == n else None if untried else []
        while len(self.order) > base:
            self.pop()
        return order
