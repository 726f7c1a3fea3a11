"""python docs/make_gallery.py: draws the pictures of the README and the manual."""

from pathlib import Path

import networkx as nx

import networkx_pube as pube

IMAGES, EXAMPLES = Path(__file__).parent / "images", Path(pube.__file__).parent / "examples"

bread, house = (pube.read_graph(EXAMPLES / name) for name in ("bread.csv", "house.txt"))
spoiled = bread.copy()
spoiled.add_edges_from([("knead", "shape"), ("mix", "knead"), ("mix", "rise")], page="R")
complete = nx.DiGraph(nx.complete_graph(6).edges)
cycle = nx.DiGraph()
cycle.add_edges_from([("draft", "review"), ("review", "merge"), ("merge", "ship")])
cycle.add_edge("review", "draft", label="changes")
cycle.add_edge("draft", "ship", label="hotfix")

PICTURES = {
    "bread": (pube.upward_book_embedding(bread), {}),
    "house": (house, {}),
    "house-no": (pube.check_upward_book_embedding(house, None, counterexample=True)[1], {}),
    "house-panels": (pube.minimum_upward_book_embedding(house), {"panels": True}),
    "obstruction": (pube.check_upward_book_embedding(spoiled, counterexample=True)[1], {}),
    "cycle": (cycle, {}),
    "karate": (pube.book_drawing(nx.karate_club_graph()), {"align": "circular"}),
    "queue": (pube.upward_book_embedding(complete, None, pages=1, queues=1), {}),
    "upward": (
        pube.upward_planar_layout(pube.random_book_graph(14, 0.7, seed=2)),
        {"align": "vertical"},
    ),
}
for name, (book, options) in PICTURES.items():
    pube.write_drawing(book, IMAGES / f"{name}.svg", **{"align": "horizontal"} | options)
