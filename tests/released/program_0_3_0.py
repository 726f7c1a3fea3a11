"""A program written against release 0.3.0. It must keep running as it is."""

import functools
import io
import multiprocessing
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx

import networkx_pube as pube


def main():
    graphs = [nx.cycle_graph(5), nx.octahedral_graph(), nx.complete_graph(7)]
    with multiprocessing.Pool(2) as pool:
        assert pool.map(pube.book_thickness, graphs) == [1, 2, 4]
        assert pool.map(functools.partial(pube.book_thickness, kind="queue"), graphs) == [1, 2, 3]
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(pube.is_outerplanar, graphs)) == [True, False, False]
        assert [len(x) for x in threads.map(pube.circular_layout, graphs)] == [5, 6, 7]

    table = io.StringIO("task,after\nb,a\nc,a;b\nd,a;b;c\n")
    G = pube.read_graph(table, tail="after", head="task", split=";", reverse=True, directed=False)
    book = pube.book_embedding(G, None, pages=1, queues=["q"], order="abcd")
    assert book.queues == ("q",) and book.pages["a", "b"] == book.pages["b", "a"]
    assert "<svg" in pube.to_svg(pube.book_drawing(G, pages=1), align="circular")
    answer, obstruction = pube.check_book_embedding(G, None, True, queues=1)
    pube.write_proof(obstruction, "proof")
    assert not answer and pube.verify_proof("proof", G, None)

    command = [sys.executable, "-m", "networkx_pube", "thickness", "-", "--kind", "queue"]
    done = subprocess.run(command, input=b"C~\n", capture_output=True)
    assert done.returncode == 0 and b"queue number 2" in done.stdout


if __name__ == "__main__":
    main()
    print("done")
