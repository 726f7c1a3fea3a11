"""
A circle with groups
====================

Each community gets a colour and one stretch of the rim. The data are Donald Knuth's, as NetworkX
has them: who meets whom in *Les Misérables*.
"""

import matplotlib.pyplot as plt
import networkx as nx

import networkx_pube as pube

novel = nx.les_miserables_graph()
communities = nx.community.louvain_communities(novel, seed=1)
# Each is named after its best connected character.
groups = {max(sorted(members), key=novel.degree): members for members in communities}

drawing = pube.book_drawing(novel, pages=1, groups=groups)
style = {"groups": groups, "width": "weight", "size": (7, 7), "legend": False}
pube.draw_circular(drawing, group_labels=True, bundle=0.85, **style)
plt.show()

# %%
# The same order on a line, with larger dots for those who meet more others.

pube.draw_arcs(drawing, groups=groups, width="weight", node_size="degree", size=(9, 4.5))
plt.show()
