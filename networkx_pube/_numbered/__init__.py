"""The problem in numbers: what methods take and return, and when two edges conflict."""
