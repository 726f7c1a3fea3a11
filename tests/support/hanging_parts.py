"""Instances that put the rules for cut vertices to work, which random graphs seldom do.

Small blocks are sorted by the ways in which they can hang, and drawn evenly from those classes.
Only this choice of cases looks into the package; their answers come from SAT.
"""

from functools import cache
from random import Random

import networkx as nx

import networkx_pube as pube
from networkx_pube._dp.blocks.block import solvable_blocks
from networkx_pube._dp.cut_vertices.hanging import Hanging, demands, fits
from networkx_pube._dp.descriptors.shapes import Vertex

from .definition import digraph, triples
from .random_graphs import oriented


def _blocks(random, count):
    for _ in range(count):
        G = pube.random_series_parallel_book_graph(random.randint(3, 9), random.random(), random)
        if random.random() < 0.3:
            G = oriented(nx.cycle_graph(random.randint(3, 9)), random)
        yield G


def _block(G):
    """G as a block. A leaf at each node makes that a cut vertex."""
    tails, heads, pages = zip(*triples(G), *((v, len(G) + v, "L") for v in G))
    instance = pube.Instance(2 * len(G), tails, heads, ["LR".index(p) for p in pages], 2)
    return solvable_blocks(instance, pube.Deadline()).largest_first[0]


def _kinds(block):
    return [(v, block.kinds(v)) for v in sorted(block.cuts)]


@cache
def _classes(count):
    """For each set of ways to hang, a list of (edges, the vertex to hang them on)."""
    found = {}
    for G in _blocks(Random(0), count):
        block = _block(G)
        for v, kinds in _kinds(block):
            if ways := tuple(fit for fit in fits(kinds) if block.solve({v: fit.vertex(kinds)})):
                found.setdefault(ways, []).append((triples(G), v))
    return {ways: sorted(parts, key=lambda x: len(x[0]))[:8] for ways, parts in found.items()}


def _renamed(part, v, anchor, i):
    return [(*(anchor if x == v else 10 * i + x for x in edge[:2]), edge[2]) for edge in part]


def crowded(random, count):
    """Parts are added while an embedding is left, so that many are there when the last decides."""
    edges, anchor, nodes = [], 0, [0]
    for i in range(1, random.randint(4, 12)):
        part, v = random.choice(random.choice(list(_classes(count).values())))
        anchor = anchor if random.random() < 0.65 else random.choice(nodes)
        added = _renamed(part, v, anchor, i)
        G = digraph(random.sample(edges + added, len(edges + added)))
        if len(G) > 24 or (i > 2 and random.random() < 0.2):
            break
        if pube.is_upward_book_embeddable(G):
            edges, nodes = edges + added, list(G)
    return G


@cache
def _claimants(count, kinds):
    return [
        parts[0]
        for ways, parts in _classes(count).items()
        if demands(kinds, [Hanging(ways, False)]) not in (None, Vertex(kinds))
        and len(parts[0][0]) < 7
    ]


def besieged(random, count):
    """One large block with parts that make claims all around it, so the outer face may leave it."""
    G = pube.random_series_parallel_book_graph(9, 0.3, random)
    anchors = _kinds(_block(G))
    for i, (anchor, kinds) in enumerate(random.sample(anchors, len(anchors)), 2):
        if not (claimants := _claimants(count, kinds)):
            continue
        part, v = random.choice(claimants)
        H = nx.compose(G, digraph(_renamed(part, v, anchor, i)))
        if pube.is_upward_book_embeddable(H):
            G = H
        elif random.random() < 0.25:
            return H
    return G


def with_some_parts(G, random, count):
    """G, whose nodes are 1,000 or more, with a few parts that hang on them."""
    for i in range(1, random.randint(2, 5)):
        part, v = random.choice(random.choice(list(_classes(count).values())))
        G = nx.compose(G, digraph(_renamed(part, v, random.choice(list(G)), i)))
    return G
