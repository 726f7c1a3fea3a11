"""
A commit graph
==============

A history with merges, the oldest commit at the bottom. The branches go on both sides of the spine.
For a real one, save the output of ``git rev-list --parents HEAD``, and read that file with
``reverse=True``.
"""

import io

import matplotlib.pyplot as plt

import networkx_pube as pube

# Each commit of a made-up history, and then its parents.
history = """
release  merge-fix  merge-docs
merge-docs  merge-search  screenshots
merge-fix  merge-search  fix-crash
screenshots  manual
merge-search  login  ranking
fix-crash  login
manual  setup
ranking  index
index  setup
login  database
database  setup
setup
"""
commits = pube.read_graph(io.StringIO(history), format="adjlist", reverse=True)

colours = {v: "gold" if commits.in_degree(v) > 1 else "white" for v in commits}
pube.draw_book(commits, node_color=colours, size=(4, 5))
plt.show()
