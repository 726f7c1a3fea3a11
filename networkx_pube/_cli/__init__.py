"""The `pube` command, a client of the public API.

`main` turns the command line into jobs, `workers` runs them in other processes, `tasks` does one
job there, and `main` prints the reports that come back.
"""
