"""One module for each solving method, and the registry that picks among them.

A method has two functions. ``covers(instance)`` says whether it can decide an instance, and
``solve(instance, deadline)`` returns a `Solution` or a `Refutation`.
"""
