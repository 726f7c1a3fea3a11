"""The search at R-nodes."""
