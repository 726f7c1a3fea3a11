"""
A "no" and its obstruction
==========================

With these pages, the steps of baking bread have no order without a crossing. The edges in bold are
to blame: they have no embedding on their own, and without any one of them the others do.
"""

import matplotlib.pyplot as plt
import networkx as nx

import networkx_pube as pube

bread = nx.DiGraph()
nx.add_path(bread, ["weigh", "mix", "knead", "rise", "shape", "bake"], page="L")
nx.add_path(bread, ["weigh", "soak", "knead"], page="L")
nx.add_path(bread, ["rise", "heat", "bake"], page="R")

fits, obstruction = pube.check_upward_book_embedding(bread, counterexample=True)
print(fits, obstruction, sorted(obstruction.edges), sep="\n")

pube.draw_book(obstruction, align="horizontal")
plt.show()
