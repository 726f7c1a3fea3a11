"""From an instance to a verified "yes", or to a minimal "no".

`decide` is the way in. It hands the parts of an instance to the methods, and `verify` checks what
they return. `constraints` keeps the fast methods at work when more is asked for.
"""
