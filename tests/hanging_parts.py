"""Instances that put the rules for cut vertices to work, which random graphs seldom do.

Small blocks are sorted by the ways in which they can hang, and drawn evenly from those classes.
Only this choice of cases looks into the package; their answers come from SAT.
"""

from functools import cache
from random import Random

import networkx as nx

import networkx_pube as pube
from networkx_pube._dp.block import Block, Memory
from networkx_pube._dp.cut_vertex import fits

from .definition import digraph, triples
from .random_graphs import oriented


def _blocks(random, count):
    for _ in range(count):
        G = pube.random_series_parallel_book_graph(random.randint(3, 9), random.random(), random)
        if random.random() < 0.3:
            G = oriented(nx.cycle_graph(random.randint(3, 9)), random)
        yield G


@cache
def classes(count):
    """Lists of (edges, the vertex to hang them on)."""
    found = {}
    for G in _blocks(Random(0), count):
        tails, heads, pages = zip(*triples(G))
        instance = pube.Instance(len(G), tails, heads, ["LR".index(p) for p in pages], 2)
        block = Block(instance, range(len(tails)), Memory(), pube.Deadline())
        for v, kinds in block.kinds.items():
            if ways := tuple(fit for fit in fits(kinds) if block.solve({v: fit.vertex()})):
                found.setdefault(ways, []).append((triples(G), v))
    return [sorted(parts, key=lambda part: len(part[0]))[:8] for parts in found.values()]


def crowded(random, count):
    """Parts are added while an embedding is left, so that many are there when the last decides."""
    edges, anchor, nodes = [], 0, [0]
    for i in range(1, random.randint(4, 12)):
        part, v = random.choice(random.choice(classes(count)))
        anchor = anchor if random.random() < 0.65 else random.choice(nodes)
        added = [(*(anchor if x == v else 10 * i + x for x in edge[:2]), edge[2]) for edge in part]
        G = digraph(random.sample(edges + added, len(edges + added)))
        if len(G) > 24 or (i > 2 and random.random() < 0.2):
            break
        if pube.is_upward_book_embeddable(G):
            edges, nodes = edges + added, list(G)
    return G
