"""The SAT solver, and the model of a spine order."""
