"""Heuristics for few crossings and few pages. They find drawings, and never prove anything.

`plain_start` makes a first drawing. `multilevel` improves it by simulated annealing: `coarsening`
shrinks the graph, `annealing` runs a tournament on each level, and `moves` has the compiled steps.
"""
