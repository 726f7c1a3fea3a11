"""From an instance to a verified yes, or to a minimal no."""
