"""Book embeddings for NetworkX: nodes on a line, and edges as arcs that do not cross.

The line is the *spine*. Each edge is an arc on one of several *pages*, such as the left and the
right side of the spine, and only edges of one page can cross. For a digraph the embedding is
*upward*: every edge points up the spine.

    >>> import networkx as nx
    >>> import networkx_pube as pube
    >>> G = nx.DiGraph([("s", "a"), ("s", "b"), ("a", "t"), ("b", "t")])
    >>> book = pube.upward_book_embedding(G, partition=None)  # The solver picks the pages.
    >>> book.order[0], book.order[-1]
    ('s', 't')

Where to start:

- ``upward_book_embedding`` finds an order without crossings, or says why there is none.
- ``upward_book_drawing`` takes any digraph, and finds an order with few crossings.
- ``upward_book_thickness`` finds the fewest pages.
- ``book_embedding``, ``book_drawing`` and ``book_thickness`` do the same for undirected graphs.
- ``draw_arcs`` and ``draw_circular`` draw any graph with Matplotlib.
- ``write_drawing`` and ``draw_book`` make a picture of any of the results.
- ``read_graph`` reads a graph from a file.

Each of these has its own ``help``. In a shell, ``pube --help`` describes the command.
"""

# NetworkX imports this package while it is itself being imported, so the public names load on
# first use. They are listed in `_api`.

import os as _os
from importlib import import_module as _import

# Not from typing: under "python -m", what that imports is looked for in the current folder.
TYPE_CHECKING = False

__version__ = "0.5.0"

# Pickles of release 0.1.0 name modules that have since moved.
__path__.append(_os.path.join(__path__[0], "_old_paths"))

if TYPE_CHECKING:
    from ._api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name == "__all__" or not name.startswith("_"):
            api = _import("._api", __name__)
            globals().update({key: getattr(api, key) for key in api._NAMES}, __all__=api._NAMES)
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
