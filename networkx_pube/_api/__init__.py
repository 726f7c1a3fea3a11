"""The public functions, and the one list of all public names."""

from .._answers.layout import Midpoint as Midpoint
from .._answers.layout import UpwardPlanarLayout as UpwardPlanarLayout
from .._answers.results import BookDrawing as BookDrawing
from .._answers.results import BookEmbedding as BookEmbedding
from .._answers.results import NotEmbeddable as NotEmbeddable
from .._answers.results import Obstruction as Obstruction
from .._answers.upward_embedding import UpwardEmbedding as UpwardEmbedding
from .._answers.upward_embedding import Violation as Violation
from .._base.deadline import Deadline as Deadline
from .._base.errors import InvalidInput as InvalidInput
from .._base.errors import InvalidResult as InvalidResult
from .._base.errors import MethodNotApplicable as MethodNotApplicable
from .._base.errors import MissingDependency as MissingDependency
from .._base.errors import Undecided as Undecided
from .._files.reader import read_graph as read_graph
from .._input.embedding import Placement as Placement
from .._methods.registry import Method as Method
from .._methods.registry import methods as methods
from .._numbered.instance import Instance as Instance
from .._numbered.instance import Refutation as Refutation
from .._numbered.instance import Solution as Solution
from .drawing import upward_book_drawing as upward_book_drawing
from .embedding import book_crossings as book_crossings
from .embedding import check_upward_book_embedding as check_upward_book_embedding
from .embedding import is_upward_book_embeddable as is_upward_book_embeddable
from .embedding import upward_book_embedding as upward_book_embedding
from .embedding import upward_book_layout as upward_book_layout
from .enumeration import all_upward_book_embeddings as all_upward_book_embeddings
from .generators import map_folding_graph as map_folding_graph
from .generators import random_book_graph as random_book_graph
from .generators import random_series_parallel_book_graph as random_series_parallel_book_graph
from .pictures import draw_upward_book as draw_upward_book
from .pictures import to_dot as to_dot
from .pictures import to_graphviz as to_graphviz
from .pictures import to_pydot as to_pydot
from .pictures import to_svg as to_svg
from .pictures import write_drawing as write_drawing
from .publishing import publish as _publish
from .spqr import spqr_tree as spqr_tree
from .thickness import minimum_upward_book_embedding as minimum_upward_book_embedding
from .thickness import upward_book_thickness as upward_book_thickness
from .upward_planarity import is_upward_planar as is_upward_planar
from .upward_planarity import upward_planar_layout as upward_planar_layout
from .upward_planarity import upward_planarity_reduction as upward_planarity_reduction

_NAMES = _publish(globals())
