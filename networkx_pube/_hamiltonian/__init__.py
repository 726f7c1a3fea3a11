"""Two free pages for an undirected graph, as a closed curve through its nodes in the plane.

Such a curve is the spine, and its inside and its outside are the pages. `faces` finds where it may
run, `model` lets SAT choose, and `cycles` makes one curve of the choice.
"""
