"""A program written against release 0.4.0. It must keep running as it is."""

import io
import subprocess
import sys
from pathlib import Path

import matplotlib
import networkx as nx
from matplotlib import pyplot

import networkx_pube as pube

matplotlib.use("agg")


def pictures():
    club = nx.karate_club_graph()
    drawing = pube.book_drawing(club, pages=1, groups="club", effort=0.1)
    sides = [club.nodes[v]["club"] for v in drawing.order]
    assert len(set(sides[:17])) == len(set(sides[17:])) == 1

    _, (left, right) = pyplot.subplots(1, 2, figsize=(10, 4))
    assert pube.draw_arcs(drawing, left, groups="club", width="weight") is left
    assert pube.draw_circular(drawing, ax=right, node_size="degree", caption=False) is right
    positions, routes = pube.book_geometry(drawing)
    assert set(positions) == set(club) and len(routes) == len(club.edges)

    labels = {v: f"$v_{{{v}}}$" for v in club}
    assert "$v_{7}$" in pube.to_tikz(drawing, look="dots", size=(4, 6), labels=labels, math=True)
    stream = io.BytesIO()
    pube.write_drawing(drawing, stream, "pdf", look="dots", align="horizontal", size=(5, 2))
    assert stream.getvalue().startswith(b"%PDF")


def answers():
    G = nx.DiGraph(["sa", "at", "sb", "bt"])
    book = pube.upward_book_embedding(G, {"L": [*G.edges("sa")], "R": [("b", "t")]})
    assert pube.upward_book_drawing(G, None, start=book).crossings == 0
    together = pube.upward_book_drawing(G, constraints=[pube.Together("sb")])
    assert together.order[:2] == ("s", "b")

    answer, obstruction = pube.check_upward_book_embedding(G, None, True, pages=1)
    assert not answer and obstruction.drawing().crossings == 1
    pube.write_proof(obstruction, "proof")
    assert pube.verify_proof("proof", timeout=600)

    planar = pube.book_embedding(nx.icosahedral_graph(), None, pages=5)
    assert planar.method == "construction"
    petersen = pube.book_drawing(nx.petersen_graph(), effort=3)
    assert 2 <= petersen.lower_bound <= petersen.crossings


def files():
    Path("edges.txt").write_text("a -- b\nb -- c\nc -- a\n")
    Path("nodes.csv").write_text("id,team\na,x\nb,y\nc,x\n")
    G = pube.read_graph("edges.txt", nodes="nodes.csv", directed=None)
    assert not G.is_directed() and G.nodes["c"]["team"] == "x"

    Path("m.mtx").write_text("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0.5\n")
    assert [weight for *_, weight in pube.read_graph("m.mtx").edges(data="weight")] == [0.5]

    flags = [
        "--nodes",
        "nodes.csv",
        "--groups",
        "team",
        "--size",
        "3x2",
        "--no-caption",
        "-o",
        "figure.svg",
    ]
    done = subprocess.run(
        [sys.executable, "-m", "networkx_pube", "plot", "edges.txt", *flags], capture_output=True
    )
    assert done.returncode == 0 and "<svg" in Path("figure.svg").read_text("utf-8")


if __name__ == "__main__":
    pictures()
    answers()
    files()
    print("done")
