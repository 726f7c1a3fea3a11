"""The rules for S-nodes and P-nodes."""
