"""A program written against release 0.5.0. It must keep running as it is."""

import datetime
import random
import subprocess
import sys
from pathlib import Path

import matplotlib
import networkx as nx
import numpy as np
from matplotlib import pyplot

import networkx_pube as pube

matplotlib.use("agg")


def pictures():
    words, relations = ["cats", "chase", "mice"], {("chase", "cats"): "who"}
    parse = nx.DiGraph([("chase", "cats"), ("chase", "mice")])
    ax = pube.draw_arcs(parse, order=words, edge_labels=relations, edge_color="black")
    assert {*words, "who"} <= {text.get_text() for text in ax.texts}
    assert {"edges", "heads", "nodes"} <= {drawn.get_gid() for drawn in ax.collections}

    G = nx.DiGraph(["ab", "bc", "ac"])
    nx.set_node_attributes(G, {"a": 2001, "b": 2004, "c": 2020}, "year")
    _, (above, below) = pyplot.subplots(2, sharex=True)
    below.plot([2000, 2021], [0, 1])
    assert pube.draw_arcs(G, above, pos="year", arrows=False, font_family="serif") is above
    days = {v: datetime.date(year, 1, 1) for v, year in G.nodes(data="year")}
    assert ">20" in pube.to_svg(G, pos=days, look="dots", align="horizontal", size=(6, 2))

    club = nx.karate_club_graph()
    drawing = pube.book_drawing(club, pages=1, groups="club", effort=0.1)
    options = {"groups": "club", "group_labels": True, "bundle": 0.85, "start_angle": 90}
    assert pube.draw_circular(drawing, legend=False, **options).get_legend() is None
    ax = pube.draw_arcs(drawing, groups="club", legend="lower right", edge_color="source")
    assert ax.get_legend() is not None
    outlines = {"node_shape": "s", "edgecolors": "black", "linewidths": 2, "font_weight": "bold"}
    assert pube.draw_arcs(drawing, ax, nodelist=[0, 8], edgelist=[(0, 8)], **outlines) is ax


def answers():
    G = nx.petersen_graph()
    for seed in 1, None, random.Random(1), np.random.default_rng(1):
        assert pube.book_drawing(G, seed=seed).crossings >= 2
    less, more = (pube.book_drawing(G, pages=1, effort=effort) for effort in (1, 2))
    assert less.lower_bound <= more.lower_bound <= more.crossings <= less.crossings

    nx.set_node_attributes(G, {v: -v for v in G}, "rank")
    assert pube.book_drawing(G, order="rank").order == tuple(range(9, -1, -1))


def files():
    Path("edges.csv").write_text("source,target,verb\n1,2,feeds\n2,3,eats\n")
    Path("nodes.csv").write_text("row,key,year\n3,1,1990\n2,2,1995\n1,3,2010\n")
    G = pube.read_graph("edges.csv", nodes="nodes.csv", node_id="key", no_pages=True)
    assert G.nodes["3"]["year"] == "2010"

    reading = ["edges.csv", "--no-pages", "--nodes", "nodes.csv", "--node-id", "key"]
    picture = ["--pos", "year", "--edge-labels", "verb", "--no-legend", "-o", "figure.svg"]
    done = subprocess.run(
        [sys.executable, "-m", "networkx_pube", "plot", *reading, *picture], capture_output=True
    )
    assert done.returncode == 0 and "feeds" in Path("figure.svg").read_text("utf-8")


if __name__ == "__main__":
    pictures()
    answers()
    files()
    print("done")
