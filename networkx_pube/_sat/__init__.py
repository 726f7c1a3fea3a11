"""The SAT solver, and the formulas that we give it: for an order, its constraints and crossings."""
