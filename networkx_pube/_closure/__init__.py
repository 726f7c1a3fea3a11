"""Given pages: a partial order on bit sets, closed under the no-crossing rule, and its search."""
