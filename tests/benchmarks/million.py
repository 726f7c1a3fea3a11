"""Two given pages at a million nodes. Each run has a process of its own, for its peak of memory."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np

import networkx_pube as pube

from ..support.array_properties import as_if_large
from . import families


def _run(name, n, seed):
    """The seconds and the peak in GB on a shuffled graph, which is handed over as an array."""
    edges = getattr(families, name)(n, Random(seed)).edges(data="page")
    edges = np.array([(u, v, page == "R") for u, v, page in edges])
    random = np.random.default_rng(seed)
    edges[:, :2] = random.permutation(edges.max() + 1)[edges[:, :2]]
    with tempfile.TemporaryDirectory() as folder:
        np.save(path := Path(folder, "edges.npy"), random.permutation(edges).astype(np.int32))
        command = [sys.executable, "-m", __name__, path]
        return map(float, subprocess.run(command, capture_output=True, check=True).stdout.split())


def million(options):
    yield "family", "100,000", "1,000,000", "growth", "peak memory, with the graph"
    for name in "dense", "sparse", "series_parallel":
        (small, _), (large, peak) = (_run(name, n, options.seed) for n in (100_000, 1_000_000))
        yield name, f"{small:.1f} s", f"{large:.1f} s", f"{large / small:.1f}", f"{peak:.1f} GB"


def _measure(path):
    # Loading the kernels is not counted, nor is compiling them.
    with as_if_large():
        pube.upward_book_embedding(families.dense(300, Random(0)))
    edges, G = np.load(path), nx.DiGraph()
    nodes = list(range(edges.max() + 1))
    for rows in np.array_split(edges, 100):
        G.add_edges_from((nodes[u], nodes[v], {"page": "LR"[p]}) for u, v, p in rows.tolist())
    start = time.perf_counter()
    pube.upward_book_embedding(G)
    seconds = time.perf_counter() - start
    # Unlike ru_maxrss, this does not count the memory of the parent process. Only Linux has it.
    kilobytes = Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]
    print(seconds, int(kilobytes) * 1024 / 1e9)


if __name__ == "__main__":
    _measure(sys.argv[1])
