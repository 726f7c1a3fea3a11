"""Ways to split a graph: trees, components, blocks and triconnected components."""
