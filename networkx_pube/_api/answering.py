"""What the functions for digraphs and their twins for undirected graphs both do."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import networkx as nx

from .._answers.results import BookEmbedding, NotEmbeddable, Obstruction, book_of, obstruction_of
from .._base.arrays import Array
from .._base.deadline import Deadline
from .._base.errors import InvalidInput, Undecided
from .._deciding.decide import decide
from .._deciding.obstruction import minimal_refutation
from .._drawing.frame import Frame
from .._input.partition import Node, Partition
from .._input.problem import Problem
from .._numbered.instance import Solution
from .backend import deadline_for, method_for
from .drawing import drawing_of, effort_for


def is_embeddable(problem: Problem, method: str, deadline: Deadline) -> bool:
    return isinstance(decide(problem.instance, method_for(method), deadline).result, Solution)


def checked(
    problem: Problem, method: str, deadline: Deadline, counterexample: bool
) -> tuple[bool, BookEmbedding | Obstruction]:
    result, name = decide(problem.instance, method_for(method), deadline)
    if isinstance(result, Solution):
        return True, book_of(problem, result, name)
    if counterexample:
        try:
            result = minimal_refutation(problem.instance, result, deadline)
        except Undecided as error:
            error.obstruction = obstruction_of(problem, result)
            raise
    return False, obstruction_of(problem, result, counterexample and result.edges is not None)


def embedded(problem: Problem, method: str, deadline: Deadline) -> BookEmbedding:
    _, found = checked(problem, method, deadline, False)
    if isinstance(found, Obstruction):
        raise NotEmbeddable(found)
    return found


def laid_out(
    G: nx.Graph,
    partition: Partition,
    frame: Frame,
    options: Mapping[str, Any],
    method: str,
    timeout: float | None,
    allow_crossings: bool,
) -> dict[Node, Array]:
    """`options` are those of `Problem`."""
    deadline = deadline_for(timeout)
    if not allow_crossings:
        spine = embedded(Problem(G, partition, deadline, **options), method, deadline).order
        return dict(zip(spine, frame.spine(len(spine))))
    if method != "auto" or any(options.get(x) is not None for x in ("embedding", "outer_face")):
        raise InvalidInput("allow_crossings=True cannot go with embedding=, outer_face= or method=")
    problem = Problem(G, partition, Deadline(), missing_is_free=True, **options)
    if problem.queue_labels:
        raise InvalidInput("allow_crossings=True cannot go with queues=")
    spine = drawing_of(problem, effort_for(deadline, fills_time=timeout is not None)).order
    return dict(zip(spine, frame.spine(len(spine))))
