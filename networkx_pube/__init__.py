"""Upward book embeddings of partitioned digraphs, for NetworkX.

NetworkX imports this package while it is itself being imported, so every name loads on first use.
"""

from importlib import import_module as _import
from typing import TYPE_CHECKING

__version__ = "0.1.0"

_EXPORTS = {
    "_api": "book_crossings check_upward_book_embedding is_upward_book_embeddable "
    "upward_book_embedding upward_book_layout",
    "_deadline": "Deadline",
    "_drawing.output": "draw_upward_book to_dot to_graphviz to_pydot to_svg write_drawing",
    "_enumeration": "all_upward_book_embeddings",
    "_errors": "InvalidInput InvalidResult MethodNotApplicable MissingDependency NotEmbeddable "
    "Undecided",
    "_files.reader": "read_graph",
    "_generators": "map_folding_graph random_book_graph random_series_parallel_book_graph",
    "_input.embedding": "Placement",
    "_instance": "Instance Refutation Solution",
    "_methods.registry": "Method methods",
    "_results": "BookEmbedding Obstruction",
    "_spqr_tree": "spqr_tree",
    "_thickness": "minimum_upward_book_embedding upward_book_thickness",
    "_upward_embedding": "UpwardEmbedding Violation",
    "_upward_planarity": "UpwardPlanarLayout is_upward_planar upward_planar_layout "
    "upward_planarity_reduction",
}
_MODULE_OF = {name: module for module, names in _EXPORTS.items() for name in names.split()}

if TYPE_CHECKING:
    from ._api import book_crossings as book_crossings
    from ._api import check_upward_book_embedding as check_upward_book_embedding
    from ._api import is_upward_book_embeddable as is_upward_book_embeddable
    from ._api import upward_book_embedding as upward_book_embedding
    from ._api import upward_book_layout as upward_book_layout
    from ._deadline import Deadline as Deadline
    from ._drawing.output import draw_upward_book as draw_upward_book
    from ._drawing.output import to_dot as to_dot
    from ._drawing.output import to_graphviz as to_graphviz
    from ._drawing.output import to_pydot as to_pydot
    from ._drawing.output import to_svg as to_svg
    from ._drawing.output import write_drawing as write_drawing
    from ._enumeration import all_upward_book_embeddings as all_upward_book_embeddings
    from ._errors import InvalidInput as InvalidInput
    from ._errors import InvalidResult as InvalidResult
    from ._errors import MethodNotApplicable as MethodNotApplicable
    from ._errors import MissingDependency as MissingDependency
    from ._errors import NotEmbeddable as NotEmbeddable
    from ._errors import Undecided as Undecided
    from ._files.reader import read_graph as read_graph
    from ._generators import map_folding_graph as map_folding_graph
    from ._generators import random_book_graph as random_book_graph
    from ._generators import random_series_parallel_book_graph as random_series_parallel_book_graph
    from ._input.embedding import Placement as Placement
    from ._instance import Instance as Instance
    from ._instance import Refutation as Refutation
    from ._instance import Solution as Solution
    from ._methods.registry import Method as Method
    from ._methods.registry import methods as methods
    from ._results import BookEmbedding as BookEmbedding
    from ._results import Obstruction as Obstruction
    from ._spqr_tree import spqr_tree as spqr_tree
    from ._thickness import minimum_upward_book_embedding as minimum_upward_book_embedding
    from ._thickness import upward_book_thickness as upward_book_thickness
    from ._upward_embedding import UpwardEmbedding as UpwardEmbedding
    from ._upward_embedding import Violation as Violation
    from ._upward_planarity import UpwardPlanarLayout as UpwardPlanarLayout
    from ._upward_planarity import is_upward_planar as is_upward_planar
    from ._upward_planarity import upward_planar_layout as upward_planar_layout
    from ._upward_planarity import upward_planarity_reduction as upward_planarity_reduction
else:
    __all__ = sorted(_MODULE_OF)

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(_import(f".{_MODULE_OF[name]}", __name__), name)
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
