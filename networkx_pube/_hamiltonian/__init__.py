"""Two free pages for an undirected graph, as a closed curve through its nodes in the plane."""
