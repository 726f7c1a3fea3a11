"""Compiled heuristics. They find drawings, and never prove anything."""
