"""Where each node, edge and text of a picture goes. The result is a `Figure`.

Every picture of a book takes the same steps, which `layout` runs:

1. `labels` measures the nodes, and `line` or `circle` shares out the spine among them.
2. `ports` gives each end of an edge a place of its own at its node.
3. `arcs` leads the edges beside the spine, each around those that it spans. Inside a circle they
   are `chords`.
4. `arrowheads` and `edge_labels` find free places for those.
5. `margins` adds the names of groups and an axis, and `canvas` the legend and the title.

A size changes none of these steps. It only limits the room that they share out.

Points are complex numbers. A place is given as how far *along* the spine it is, and how far
*across*: to the right of a spine that points up, or outward from a circle.
"""
