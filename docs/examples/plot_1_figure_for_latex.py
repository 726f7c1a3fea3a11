"""
A figure for LaTeX
==================

The paper's question: each edge has its page, and the order is to be found. The answer is written as
TikZ, in the size that it will have in print, with formulas as its labels.
"""

import matplotlib.pyplot as plt
import networkx as nx

import networkx_pube as pube

G = nx.DiGraph()
G.add_edges_from([(1, 2), (1, 4), (1, 7), (2, 4), (4, 7), (5, 6)], page="L")
G.add_edges_from([(1, 3), (2, 3), (3, 5), (3, 6), (4, 5), (6, 7)], page="R")
book = pube.upward_book_embedding(G)

labels = {v: f"$v_{v}$" for v in G}
style = {"look": "dots", "align": "horizontal", "size": (5, 2), "labels": labels, "math": True}
pube.draw_book(book, **style)
plt.show()

# %%
# ``figure.tex`` is a whole document for pdfLaTeX. `to_tikz` gives just the ``tikzpicture``.

pube.write_drawing(book, "figure.tex", **style)
