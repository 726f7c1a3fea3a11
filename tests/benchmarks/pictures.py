"""The suite on the time that a picture takes, once its order is known."""

import io
import logging

import networkx as nx
from matplotlib.figure import Figure

import networkx_pube as pube

from .search import timed


def _png_seconds(draw, *args, **options):
    def run():
        figure = Figure()
        draw(*args, ax=figure.add_subplot(), **options)
        figure.savefig(io.BytesIO(), format="png")

    return timed(run)[1]


def png(options):
    yield "10,000 nodes", "`nx.draw`, seconds", "`draw_circular` over that", "`draw_arcs` over that"
    logging.disable(logging.WARNING)  # Most labels do not fit.
    G = nx.connected_watts_strogatz_graph(10_000, 4, 0.05, seed=options.seed)
    cases = {
        "undirected, no labels": (G, pube.book_drawing, False),
        "undirected, with labels": (G, pube.book_drawing, True),
        "directed, no labels": (nx.DiGraph(G.edges), pube.upward_book_drawing, False),
    }
    _png_seconds(pube.draw_arcs, nx.path_graph(3))
    for name, (graph, search, with_labels) in cases.items():
        drawing = search(graph, pages=1, order=sorted(graph), effort=0.001)
        baseline = _png_seconds(nx.draw, graph, nx.circular_layout(G), with_labels=with_labels)
        ours = (
            _png_seconds(draw, drawing, with_labels=with_labels)
            for draw in (pube.draw_circular, pube.draw_arcs)
        )
        yield name, f"{baseline:.1f}", *(f"{seconds / baseline:.2g}" for seconds in ours)


SUITES = [png]
