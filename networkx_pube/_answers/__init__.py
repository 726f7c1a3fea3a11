"""Results in the user's own names."""
