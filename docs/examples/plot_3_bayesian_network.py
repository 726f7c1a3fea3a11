"""
A Bayesian network
==================

Every cause stands below its effects, and the order and the two pages are chosen for few
crossings. The network is made up.
"""

import matplotlib.pyplot as plt
import networkx as nx

import networkx_pube as pube

effects = {
    "age": ["battery", "fan belt", "alternator", "spark plugs"],
    "frost": ["battery", "fuel line", "oil"],
    "fan belt": ["charging"],
    "alternator": ["charging"],
    "charging": ["voltage", "warning lamp"],
    "battery": ["voltage"],
    "voltage": ["lights", "fuel gauge", "starter", "spark", "warning lamp"],
    "fuel": ["fuel gauge", "fuel flow"],
    "fuel line": ["fuel flow"],
    "oil": ["warning lamp", "starter"],
    "spark plugs": ["spark"],
    "spark": ["engine starts"],
    "starter": ["engine starts"],
    "fuel flow": ["engine starts"],
}
network = nx.DiGraph(effects)

drawing = pube.upward_book_drawing(network)
print(f"{drawing.crossings} crossing(s), and at least {drawing.lower_bound} are needed")

roles = {v: "cause" for v in network if not network.in_degree(v)}
roles |= {v: "symptom" for v in network if not network.out_degree(v)}
pube.draw_book(drawing, groups=roles, size=(6, 6))
plt.show()
