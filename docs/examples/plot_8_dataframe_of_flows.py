"""
A DataFrame of flows
====================

The columns of a table become attributes of the edges, and a width or a colour may name one. The
flows are made up. They have a cycle, so one arc must point back.
"""

import matplotlib.pyplot as plt
import networkx as nx
import pandas as pd

import networkx_pube as pube

flows = pd.DataFrame(
    [
        ("forest", "sawmill", 90, "road"),
        ("forest", "pulp mill", 60, "rail"),
        ("sawmill", "pulp mill", 25, "road"),
        ("sawmill", "builders", 45, "road"),
        ("sawmill", "port", 20, "rail"),
        ("pulp mill", "paper mill", 70, "rail"),
        ("pulp mill", "port", 15, "barge"),
        ("paper mill", "printers", 55, "road"),
        ("paper mill", "port", 40, "barge"),
        ("printers", "paper mill", 25, "rail"),
    ],
    columns=["source", "target", "tonnes", "by"],
)
G = nx.from_pandas_edgelist(flows, edge_attr=True, create_using=nx.DiGraph)

pube.draw_arcs(G, pages=2, width="tonnes", edge_color="by", size=(8, 3.5))
plt.show()
