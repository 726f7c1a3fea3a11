"""Measures the longest stretch of work between two looks at the deadline, in lines of Python.

Lines, unlike seconds, do not depend on the machine or its load. Compiled code is not counted;
`kernel_calls` does that.
"""

import sys
import threading
from contextlib import suppress
from itertools import pairwise
from random import Random
from typing import NamedTuple
from unittest.mock import patch

import networkx as nx

import networkx_pube as pube
from networkx_pube._base.deadline import ITEMS_A_UNIT, spend
from networkx_pube._base.kernels import Kernel

from ..benchmarks import families


class Stretch(NamedTuple):
    lines: int = 0
    start: str = ""
    end: str = ""


def _place(frame):
    names = []
    while frame and len(names) < 3:
        module = frame.f_globals["__name__"]
        if module.startswith("networkx_pube") and "._base." not in module:
            names.append(f"{module.rpartition('.')[2]}:{frame.f_lineno}")
        frame = frame.f_back
    return " < ".join(names)


class _Meter:
    def __init__(self):
        self.lines, self.last_look = 0, None
        self.first = self.longest = Stretch()

    def trace(self, frame, event, _):
        self.lines += 1
        return self.trace

    def look(self):
        lines, place = self.lines, _place(sys._getframe())
        if self.last_look is None:
            self.first = Stretch(lines, "the call", place)
        else:
            self.longest = max(self.longest, Stretch(lines, self.last_look, place))
        self.lines, self.last_look = 0, place


def _uncompiled(kernel, size, deadline):
    if deadline is not None:
        spend(deadline, 1 + size // ITEMS_A_UNIT)
    return kernel.plain


def stretches(call, timeout):
    """The stretch before the first look, the longest between two, and that after the last."""
    meter, really_spend = _Meter(), pube.Deadline._spend

    def looking(deadline, work):
        if deadline._seconds is not None:
            meter.look()
        really_spend(deadline, work)

    tracer = sys.gettrace()
    with (
        patch.object(pube.Deadline, "_spend", looking),
        # NetworkX gets no graph of the size that these stand for.
        patch("networkx_pube._decomposition.planarity.MOST_NODES_FOR_NETWORKX", 20),
        # Passes are counted as they run uncompiled, whatever has been loaded by now.
        patch.object(Kernel, "for_size", _uncompiled),
        suppress(nx.NetworkXUnfeasible),
    ):
        threading.settrace(meter.trace)
        sys.settrace(meter.trace)
        try:
            call(timeout)
        except pube.Undecided:
            pass
        finally:
            sys.settrace(tracer)
            threading.settrace(None)
    return meter.first, meter.longest, Stretch(meter.lines, meter.last_look or "", "the return")


def graphs(n):
    """Undirected, on about so many nodes, of the shapes on which searches differ."""
    random, side = Random(0), int(n**0.5)
    shapes = {
        "random": nx.gnm_random_graph(n, 3 * n, 0),
        "grid": nx.grid_2d_graph(side, side + 1),
        "planted": families.dense(n, random),
        "blocks": families.tree_of_blocks(n, random),
        "tree": nx.random_labeled_tree(n, seed=0),
        "two hubs": nx.complete_bipartite_graph(2, n),
        "clique": nx.complete_graph(int((6 * n) ** 0.5)),
    }
    return {
        name: nx.convert_node_labels_to_integers(nx.Graph(G.edges)) for name, G in shapes.items()
    }


def calls(H, directed):
    """Each public function with a timeout, by name, on H or on H with its edges rising."""
    G = nx.DiGraph(map(sorted, H.edges)) if directed else H
    random, order = Random(0), sorted(G)
    given = {edge: random.randrange(4) for edge in G.edges}
    rules = [pube.Together(random.sample(order, 3)), pube.Not(pube.Last(0))]

    pairs = {v: v // 2 for v in G}
    halves = [{v for v in G if (2 * v < len(G)) == is_low} for is_low in (False, True)]
    # The lowest numbers first, so that no edge has to point down.
    nested = [pube.Together(order[:count]) for count in range(2, 60)]
    chained = list(map(pube.Together, pairwise(order)))

    def call(name, *arguments, graph=G, **options):
        function = getattr(pube, name.replace("book", "upward_book") if directed else name)
        return lambda timeout: function(graph, *arguments, **options, timeout=timeout)

    found = {
        "two pages": call("check_book_embedding", None, True),
        "three pages": call("is_book_embeddable", None, pages=3),
        "queues": call("book_embedding", None, pages=0, queues=3),
        "both in an order": call("book_embedding", None, pages=3, queues=3, order=order),
        "constraints": call("book_layout", None, pages=3, constraints=rules),
        "given stacks": call("check_book_embedding", given, True),
        "given queues": call("check_book_embedding", given, queues=4),
        "thickness": call("book_thickness"),
        "queue number": call("book_thickness", kind="queue"),
        "thickness in an order": call("minimum_book_embedding", order=order),
        "constrained thickness": call("book_thickness", constraints=[pube.First(0)]),
        "drawing": call("book_drawing"),
        "pairs on one page": call("book_drawing", pages=1, groups=pairs),
        "communities": call("book_drawing", groups={v: halves[2 * v < len(G)] for v in G}),
        "nested groups": call("book_drawing", constraints=nested),
        "chained groups": call("book_drawing", pages=1, constraints=chained),
        "given stacks in pairs": call("check_book_embedding", given, constraints=chained[::2]),
    }
    if not directed:
        return found | {"circle": call("circular_layout")}
    cyclic = nx.DiGraph(edge[:: random.choice((1, -1))] for edge in G.edges)
    return found | {
        "cyclic drawing": call("book_drawing", graph=cyclic),
        "upward planarity": call("is_upward_planar"),
        "upward planar layout": call("upward_planar_layout"),
    }
