"""For pickles of release 0.1.0."""

from networkx_pube import Instance, Refutation, Solution
from networkx_pube._numbered.instance import Prescription
