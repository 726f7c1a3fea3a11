"""python screen_with_dask.py 'graphs-*.d6' [SCHEDULER]: how many DAGs need how many pages."""

import io
import sys

import dask.bag
from dask.distributed import Client

import networkx_pube as pube


def thickness(line: str) -> int:
    return pube.upward_book_thickness(pube.read_graph(io.StringIO(line), format="digraph6"))


if __name__ == "__main__":
    # The solvers hold the GIL, so give each worker one thread.
    local = {"threads_per_worker": 1, "dashboard_address": None}
    with Client(sys.argv[2]) if sys.argv[2:] else Client(**local):
        lines = dask.bag.read_text(sys.argv[1], blocksize="64KiB")
        for pages, count in sorted(lines.map(thickness).frequencies().compute()):
            print(f"{pages} page(s): {count}")
