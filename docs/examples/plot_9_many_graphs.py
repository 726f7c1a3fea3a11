"""
Many graphs at once
===================

The functions and their results can be pickled, so a pool of processes can share the work. Here it
finds the upward book thickness of every connected graph on six nodes, each in one orientation.
"""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import matplotlib.pyplot as plt
import networkx as nx

import networkx_pube as pube

if __name__ == "__main__":
    graphs = [G for G in nx.graph_atlas_g() if len(G) == 6 and nx.is_connected(G)]
    dags = [nx.DiGraph(sorted(edge) for edge in G.edges) for G in graphs]
    with ProcessPoolExecutor(max_workers=2) as pool:
        books = list(pool.map(pube.minimum_upward_book_embedding, dags, chunksize=16))

    thickness = [len(set(book.pages.values())) for book in books]
    print(sorted(Counter(thickness).items()))

    # The first graph of each thickness.
    figure, axes = plt.subplots(1, 3, figsize=(8, 3.5))
    for pages, ax in enumerate(axes, 1):
        pube.draw_book(books[thickness.index(pages)], ax, look="dots", legend=False)
        ax.set_title(f"{thickness.count(pages)} have thickness {pages}")
    plt.show()
