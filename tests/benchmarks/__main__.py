"""python -m tests.benchmarks [SUITE ...]: tables of ratios to a baseline in the same run."""

import argparse
import gc
import tracemalloc
from random import Random

import networkx as nx
from pysat.solvers import Cadical195

import networkx_pube as pube

from ..support import definition as ref
from ..support.array_properties import as_if_large
from . import families, kinds, pictures, planar, search
from .million import million
from .search import timed


def peak(function, *args, **options):
    gc.collect()
    tracemalloc.start()
    function(*args, **options)
    size = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return size


def instance(name, n, seed):
    random = Random(seed)
    return families.shuffled(getattr(families, name)(n, random), random)


def against_planarity(G, **options):
    baseline = timed(nx.check_planarity, nx.Graph(G.edges))[1]
    try:
        (answer, _), seconds = timed(pube.check_upward_book_embedding, G, timeout=60, **options)
    except pube.Undecided:
        return "over 60 s", 60
    return f"{seconds / baseline:.2f} ({'yes' if answer else 'no'}, {seconds:.2f} s)", seconds


def plane(options):
    seed = options.seed
    yield "family", "10,000", "100,000", "growth", "peak memory"
    for name in "sparse", "dense", "long_path", "huge_face", "high_degree", "deep_nesting":
        cells = []
        for n in 10_000, 100_000:
            G = instance(name, n, seed)
            embedding = ref.plane(ref.drawn_rotation(G.graph["order"], ref.triples(G)))
            runs = [against_planarity(G, embedding=embedding) for _ in range(2)]
            cells.append(min(runs, key=lambda run: run[1]))
        memory = peak(pube.upward_book_embedding, G, embedding=embedding)
        memory /= peak(nx.check_planarity, nx.Graph(G.edges))
        yield name, cells[0][0], cells[1][0], f"{cells[1][1] / cells[0][1]:.1f}", f"{memory:.2f}"


def _by_size(names, sizes, seed, **options):
    yield "family", *(f"{n:,}" for n in sizes)
    for name in names.split():
        yield name, *(against_planarity(instance(name, n, seed), **options)[0] for n in sizes)


def series_parallel(options):
    seed = options.seed
    names = "series_parallel series_parallel_no zigzag zigzag_bundle"
    names += " huge_face high_degree deep_nesting"
    return _by_size(names, (1000, 100_000), seed, method="series-parallel")


def general(options):
    seed = options.seed
    names = "sparse sparse_no dense nudged triangulation grid nested_rigid tree_of_blocks"
    names += " upward_sparse upward_random upward_switches upward_ladder rigid_zigzag claims_no"
    return _by_size(names, (1000, 20_000), seed)


def large(options):
    names = "dense sparse triangulation grid nested_rigid tree_of_blocks"
    yield "family, 100,000 nodes", "given pages", "free pages"
    for name in names.split():
        G = instance(name, 100_000, options.seed)
        yield name, against_planarity(G)[0], against_planarity(G, partition=None)[0]


def free(options):
    seed = options.seed
    names = "sparse dense series_parallel grid nested_rigid tree_of_blocks upward_switches"
    return _by_size(names, (200, 5000, 20_000), seed, partition=None)


def obstruction(options):
    seed = options.seed
    yield "family, 5,000 nodes", "edges in it", "time over that of the test"
    for name in "series_parallel_no", "sparse_no", "nudged", "upward_random":
        G = instance(name, 5000, seed)
        baseline = timed(pube.is_upward_book_embeddable, G)[1]
        (answer, found), seconds = timed(pube.check_upward_book_embedding, G, counterexample=True)
        if not answer:
            yield name, str(len(found.edges)), f"{seconds / baseline:.1f}"


def textbook(options):
    seed = options.seed
    yield "family, 200 nodes", "the textbook model's time over ours"
    for name in "sparse", "dense", "series_parallel", "tree_of_blocks":
        G = instance(name, 200, seed)
        baseline = timed(ref.by_textbook_sat, G, Cadical195)[1]
        yield name, f"{baseline / timed(pube.upward_book_embedding, G)[1]:.0f}"


def spqr(options):
    seed = options.seed
    yield "family", "100,000"
    for name in "series_parallel", "triangulation", "deep_nesting":
        G = nx.Graph(instance(name, 100_000, seed).edges)
        baseline, seconds = timed(nx.check_planarity, G)[1], timed(pube.spqr_tree, G)[1]
        yield name, f"{seconds / baseline:.2f} ({seconds:.2f} s)"


SUITES = {
    f.__name__: f
    for f in (
        plane,
        series_parallel,
        general,
        large,
        free,
        million,
        obstruction,
        textbook,
        spqr,
        *search.SUITES,
        *kinds.SUITES,
        *planar.SUITES,
        *pictures.SUITES,
    )
}


def main():
    parser = argparse.ArgumentParser(description=__doc__, epilog="suites: " + ", ".join(SUITES))
    parser.add_argument("suites", nargs="*", metavar="SUITE", default=list(SUITES))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--files", nargs="*", default=[], help="graphs for crossings and thickness")
    parser.add_argument("--north", help="JSON lines, each with a name, edges and a thickness")
    options = parser.parse_args()
    with as_if_large():  # Imports and compiling are not what is measured.
        for make in families.dense, families.triangulation:
            pube.upward_book_embedding(make(300, Random(0)))
    for suite in options.suites:
        print(f"\n{suite}\n")
        for i, row in enumerate(SUITES[suite](options)):
            print("|", " | ".join(row), "|", flush=True)
            if not i:
                print("|---" * len(row) + "|")


if __name__ == "__main__":
    main()
