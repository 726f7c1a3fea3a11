"""For pickles of release 0.1.0."""

from networkx_pube import Midpoint, UpwardPlanarLayout
