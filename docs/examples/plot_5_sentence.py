"""
A parsed sentence
=================

The words keep their order, and each arc has the name of a relation. A word may occur twice, so the
nodes are the places of the words.
"""

import matplotlib.pyplot as plt
import networkx as nx

import networkx_pube as pube

words = ["The", "old", "cat", "chased", "a", "mouse", "under", "the", "table"]
relations = {
    (2, 0): "det",
    (2, 1): "amod",
    (3, 2): "nsubj",
    (3, 5): "obj",
    (5, 4): "det",
    (3, 8): "obl",
    (8, 6): "case",
    (8, 7): "det",
}

pube.draw_arcs(
    nx.DiGraph(list(relations)),
    order=range(len(words)),
    labels=dict(enumerate(words)),
    edge_labels=relations,
    size=(7, 2.8),
)
plt.show()
