"""The problem in numbers: what methods take and return."""
