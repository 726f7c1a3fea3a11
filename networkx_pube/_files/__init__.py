"""Readers of graph files.

`reader` is the way in. `decoding` turns bytes into text, `recognition` tells the format, and one of
the readers in `tables` or `formats` fills the `Records`, which become the graph. A guess that could
be wrong comes with a warning that names the option for the other way.
"""
