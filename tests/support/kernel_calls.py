"""Measures the longest call of each kernel, in lines of Python for each item of the input.

Nothing can interrupt a kernel, so each must return soon after its slice of work, on any graph.
To count lines it runs uncompiled: NUMBA_DISABLE_JIT=1 python -m tests.support.kernel_calls NAME
"""

import importlib
import json
import sys
from collections import Counter
from contextlib import suppress
from typing import NamedTuple

import networkx as nx

import networkx_pube as pube

SECONDS = 4
# The limits on the work of one call are divided by this, since the graphs here are small too.
SCALE = 4000


class Call(NamedTuple):
    """A public function with its arguments, and the kernel that it is meant to reach."""

    kernel: str
    function: str
    G: nx.Graph
    options: dict


def _two_hubs(n):
    """Each hub has a page of its own, and one is below the other."""
    G = nx.DiGraph([(0, 1, {"page": 0})])
    G.add_edges_from((hub, v, {"page": hub}) for hub in (0, 1) for v in range(2, n))
    return G


def _paged_tree(n):
    G = nx.DiGraph(map(sorted, nx.random_labeled_tree(n, seed=0).edges))
    nx.set_edge_attributes(G, "a", "page")
    return G


PAIRS = [pube.Together([v, v + 1]) for v in range(0, 300, 2)]
NESTED = [pube.Together(range(count)) for count in range(2, 120)]
RANDOM, HUBS = nx.gnm_random_graph(300, 700, 0), nx.complete_bipartite_graph(3, 200)
CLOSURE, DECIDE = {"method": "closure"}, "is_upward_book_embeddable"
CALLS = {
    "pairs": Call("search", DECIDE, _paged_tree(300), CLOSURE | {"constraints": PAIRS}),
    "hubs": Call("search", DECIDE, _two_hubs(1200), CLOSURE),
    "drawing": Call("anneal", "book_drawing", RANDOM, {"pages": 1}),
    "drawing with hubs": Call("anneal", "book_drawing", HUBS, {"pages": 1}),
    "nested groups": Call("anneal", "book_drawing", RANDOM, {"pages": 3, "constraints": NESTED}),
}
LIMITS = [
    ("_closure.search", "_SLICE"),
    ("_local_search.annealing", "_SLICE"),
    ("_local_search.moves", "_MOST_MOVED"),
]


def measure(call):
    from networkx_pube._base import kernels

    longest = Counter()
    size = len(call.G) + call.G.size()
    size += sum(len(rule.nodes) for rule in call.options.get("constraints", ()))

    def counted(kernel, *arguments, **options):
        lines, name = 0, kernel.plain.__name__

        def trace(*_):
            nonlocal lines
            lines += 1
            return trace

        function = kernel._compiled  # With the compiler off, this has NumPy's casts and no more.
        sys.settrace(trace)
        try:
            return function(*arguments, **options)
        finally:
            sys.settrace(None)
            longest[name] = max(longest[name], lines // size)

    kernels.Kernel.__call__ = counted
    for name, limit in LIMITS:
        module = importlib.import_module(f"networkx_pube.{name}")
        setattr(module, limit, getattr(module, limit) // SCALE)
    with suppress(nx.NetworkXUnfeasible, pube.Undecided):
        getattr(pube, call.function)(call.G, **call.options, timeout=SECONDS)
    return longest


if __name__ == "__main__":
    print(json.dumps(measure(CALLS[sys.argv[1]])))
