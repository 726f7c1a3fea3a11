"""For pickles of release 0.1.0."""

from networkx_pube import BookEmbedding, Obstruction
from networkx_pube._answers.results import Sketch
