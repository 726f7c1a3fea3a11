"""The fewest crossings and the fewest pages: heuristics from above, proofs from below."""
