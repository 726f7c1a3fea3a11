"""What a part shows the rest of its block, and the sets of those that it can have."""
