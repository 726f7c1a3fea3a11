"""A program written against release 0.2.0. It must keep running as it is."""

import io
import multiprocessing
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx

import networkx_pube as pube


def crossings(G):
    return pube.upward_book_drawing(G, None, pages=2, effort=0.2, seed=1).crossings


def main():
    graphs = [nx.DiGraph(nx.complete_graph(n).edges) for n in (5, 6, 8)]
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(crossings, graphs)) == [1, 3, 18]
    with multiprocessing.Pool(2) as pool:
        assert pool.map(crossings, graphs) == [1, 3, 18]

    G = pube.read_graph(io.StringIO("s -> a -> t; s -> b -> t"), format="arrows", no_pages=True)
    wishes = [pube.Before("b", "a"), pube.OnPages(("s", "a"), ["R"])]
    book = pube.upward_book_embedding(G, None, constraints=wishes)
    assert book.order == tuple("sbat") and book.pages["s", "a"] == "R"
    assert pube.upward_book_thickness(G, 60, constraints=[pube.Together("ab")]) == 2
    assert len(pube.upward_book_layout(graphs[0], allow_crossings=True)) == 5
    drawing = pube.BookDrawing(book.order, book.pages, book.page_labels, 0, 0, ())
    assert drawing.optimal and "<html" in pube.to_html(drawing, panels=True)
    assert "tikzpicture" in pube.to_tikz(book, document=True, arc_height=1)
    _, obstruction = pube.check_upward_book_embedding(graphs[0], None)
    assert "<svg" in pube.to_svg(obstruction, obstruction_only=True)
    pube.write_proof(obstruction, "proof", timeout=60)
    assert pube.verify_proof("proof")

    command = [sys.executable, "-m", "networkx_pube"]
    assert subprocess.run([*command, "verify", "proof"], capture_output=True).returncode == 0
    flags = ["--allow-crossings", "--effort", "0.5", "--seed", "2", "--panels", "--json"]
    done = subprocess.run(
        [*command, "draw", "-", "-o", "x.svg", *flags], input=b"a b\nb a\n", capture_output=True
    )
    assert done.returncode == 0 and b'"crossings": 0' in done.stdout


if __name__ == "__main__":
    main()
    print("done")
