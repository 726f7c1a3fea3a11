"""The steps that the public functions for digraphs and for undirected graphs have in common."""

from __future__ import annotations

from typing import Any

import networkx as nx

from .._answers.results import BookEmbedding, NotEmbeddable, Obstruction, book_of, obstruction_of
from .._base.arrays import Array
from .._base.deadline import Deadline
from .._base.errors import InvalidInput, Undecided
from .._deciding.decide import decide
from .._deciding.obstruction import minimal_refutation
from .._drawing.geometry.frame import Frame
from .._input.embedding import OuterFace
from .._input.partition import Node, Partition
from .._input.problem import Problem
from .._numbered.instance import Layout
from .backend import deadline_for, method_for
from .drawing import drawing_of, effort_for, problem_to_draw


def is_embeddable(problem: Problem, *, method: str, deadline: Deadline) -> bool:
    return isinstance(decide(problem.instance, method_for(method), deadline).result, Layout)


def check_problem(
    problem: Problem, *, method: str, deadline: Deadline, counterexample: bool
) -> tuple[bool, BookEmbedding | Obstruction]:
    """Return True and an embedding, or False and an obstruction: with `counterexample` minimal."""
    result, name = decide(problem.instance, method_for(method), deadline)
    if isinstance(result, Layout):
        return True, book_of(problem, result, method=name)
    if counterexample:
        try:
            result = minimal_refutation(problem.instance, result, deadline)
        except Undecided as error:
            error.obstruction = obstruction_of(problem, result)
            raise
    is_minimal = counterexample and result.edges is not None
    return False, obstruction_of(problem, result, minimal=is_minimal)


def find_embedding(problem: Problem, *, method: str, deadline: Deadline) -> BookEmbedding:
    """Return an embedding, or raise ``NotEmbeddable``."""
    _, answer = check_problem(problem, method=method, deadline=deadline, counterexample=False)
    if isinstance(answer, Obstruction):
        raise NotEmbeddable(answer)
    return answer


def spine_positions(
    G: nx.Graph,
    partition: Partition,
    *,
    frame: Frame,
    method: str,
    timeout: float | None,
    allow_crossings: bool,
    embedding: nx.PlanarEmbedding | None = None,
    outer_face: OuterFace = None,
    **options: Any,
) -> dict[Node, Array]:
    """Return the point of each node on the spine of an embedding, or of a drawing.

    `options` are ``pages``, ``queues``, ``order`` and ``constraints``.
    """
    if allow_crossings:
        effort = effort_for(timeout=timeout)
        if method != "auto" or embedding is not None or outer_face is not None:
            raise InvalidInput(
                "allow_crossings=True cannot go with embedding=, outer_face= or method="
            )
        problem = problem_to_draw(G, partition, **options)
        if problem.queue_labels:
            raise InvalidInput("allow_crossings=True cannot go with queues=")
        order = drawing_of(problem, effort).order
    else:
        deadline = deadline_for(timeout)
        problem = Problem(
            G, partition, deadline, embedding=embedding, outer_face=outer_face, **options
        )
        order = find_embedding(problem, method=method, deadline=deadline).order
    return dict(zip(order, frame.spine(len(order))))
