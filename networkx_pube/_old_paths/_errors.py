"""For pickles of release 0.1.0."""

from networkx_pube import (
    InvalidInput,
    InvalidResult,
    MethodNotApplicable,
    MissingDependency,
    NotEmbeddable,
    Undecided,
)
