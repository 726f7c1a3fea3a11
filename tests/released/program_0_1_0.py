"""A program written against release 0.1.0. It must keep running as it is."""

import functools
import io
import multiprocessing
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import networkx as nx

import networkx_pube as pube


def main():
    graphs = [nx.DiGraph(nx.complete_graph(n).edges) for n in (3, 4, 6)]
    with multiprocessing.Pool(2) as pool:
        assert pool.map(pube.upward_book_thickness, graphs) == [1, 2, 3]
        assert pool.map(pube.is_upward_planar, graphs) == [True, True, False]
    embed = functools.partial(pube.upward_book_embedding, partition=None, backend="pube")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(embed, graphs[1]).result().order == (0, 1, 2, 3)
        assert pool.submit(embed, graphs[2]).exception().obstruction.reason == "nonplanar"
    with ThreadPoolExecutor(3) as threads:
        books = list(threads.map(pube.minimum_upward_book_embedding, graphs))
    assert [len(set(book.pages.values())) for book in books] == [1, 2, 3]

    text = "s a L\na t L\ns b R\nb t R\n"
    G = pube.read_graph(io.StringIO(text), None, delimiter=" ", header=False)
    answer, book = pube.check_upward_book_embedding(G, "page", True, method="sat", timeout=60)
    assert answer and not list(pube.book_crossings(G, "page", book.order))
    assert pube.is_upward_book_embeddable(G, embedding=book.planar_embedding())
    assert len(list(pube.all_upward_book_embeddings(G))) == 2
    assert list(pube.upward_book_layout(G, "page", "horizontal", 2, (1, 1))["t"]) == [3, 1]
    positions, routes = pube.upward_planar_layout(G)
    assert len(positions) == len(routes) == 4
    assert "<svg" in pube.to_svg(book) and "digraph" in pube.to_dot(book)
    assert pube.methods()["sat"].covers(pube.Instance(2, [0], [1], [0], 2, None, None))

    command = [sys.executable, "-m", "networkx_pube", "check", "-", "--json", "--explain"]
    done = subprocess.run(command, input=text, capture_output=True, text=True)
    assert done.returncode == 0 and '"embeddable": true' in done.stdout


if __name__ == "__main__":
    main()
    print("done")
