"""
A timeline
==========

With ``pos=`` each node stands at its own number or date, so other plots can share the axis. Here
made-up papers cite each other, above a count for each year.
"""

import matplotlib.pyplot as plt
import networkx as nx

import networkx_pube as pube

years = {"idea": 2009, "method": 2012, "critique": 2014, "proof": 2017, "tool": 2019, "book": 2023}
cited_by = {
    "idea": ["method", "critique", "proof", "book"],
    "method": ["critique", "tool"],
    "critique": ["proof"],
    "proof": ["tool", "book"],
    "tool": ["book"],
}
mentions = [1, 2, 2, 5, 7, 12, 9, 8, 15, 18, 26, 31, 30, 34, 41]

figure, (above, below) = plt.subplots(2, sharex=True, figsize=(7, 4.5), height_ratios=[2, 1])
# The other plot comes first, since the arcs are made for the limits that the axis has.
below.bar(range(2009, 2024), mentions, color="lightgrey")
below.set_ylabel("mentions")
pube.draw_arcs(nx.DiGraph(cited_by), above, pos=years, caption=False)
plt.show()
