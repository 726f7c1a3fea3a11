"""Writes and verifies proofs: a "no" that others can check without trusting us."""

from __future__ import annotations

import logging
import os
from dataclasses import replace
from pathlib import Path

import networkx as nx

from .._answers.results import Obstruction
from .._base.errors import InvalidInput
from .._base.text import visible
from .._base.writing import write_whole
from .._deciding.decide import decide
from .._deciding.obstruction import minimal_refutation
from .._input.partition import Partition
from .._input.problem import graph_of
from .._numbered.instance import Instance, Refutation, restrict
from .._numbered.rules import renumber_rules
from .._proofs.verdict import verdict_on
from .._proofs.writer import MOST_EDGES, MOST_NODES, proof_files
from .backend import deadline_for, with_progress

logger = logging.getLogger(__name__)

_NOT_COVERED = {
    "embedding": "a prescribed planar embedding",
    "upward planarity": "upward planarity; prove the no for upward_planarity_reduction(G)",
    "thickness": "any number of pages; prove the no for a given number",
}
_HAS_EMBEDDING = "these edges have an embedding unless more is prescribed than a proof can cover"


@with_progress
def write_proof(
    obstruction: Obstruction, folder: str | os.PathLike[str], *, timeout: float | None = None
) -> None:
    """Write graph.json, formula.cnf and proof.drat, which prove that a minimal obstruction is one.

    Parameters
    ----------
    obstruction : Obstruction
        It is made minimal first, if it is not.
    folder : path
        It is made if it is not there.
    timeout : float, optional
        Seconds for the whole call.

    Raises
    ------
    InvalidInput
        At once, past 300 nodes or 600 edges, or for an option that a proof cannot cover.
    Undecided
        If time runs out.
    OSError
        If the files cannot be written.

    See Also
    --------
    verify_proof : Checks the files.
    check_upward_book_embedding, check_book_embedding : They give the obstruction.

    Notes
    -----
    The formula is the definition, in O(n³ + km²) clauses for n nodes, m edges and k pages. The
    refutation is in the format DRAT [1]_. It uses no symmetry and no planarity, so some dozens of
    free edges can already take long.

    References
    ----------
    .. [1] N. Wetzler, M. J. H. Heule and W. A. Hunt Jr., "DRAT-trim: Efficient Checking and
       Trimming Using Expressive Clausal Proofs", SAT 2014.
       https://doi.org/10.1007/978-3-319-09284-3_31

    Examples
    --------
    >>> K = nx.DiGraph(nx.complete_graph(5).edges)
    >>> pube.write_proof(pube.check_upward_book_embedding(K, None)[1], "proof")
    """
    if not isinstance(obstruction, Obstruction):
        raise InvalidInput(f"a proof is of an Obstruction, not of a {type(obstruction).__name__}")
    deadline, sketch = deadline_for(timeout), obstruction._sketch
    if sketch.question and obstruction.reason != "cycle":
        raise InvalidInput(f"a proof cannot cover {_NOT_COVERED[sketch.question]}")
    pages = {edge: sketch.pages[edge] for edge in obstruction.edges}
    G = graph_of(sketch.nodes, pages, directed=sketch.directed)
    problem = sketch.problem(G, obstruction.constraints, deadline)
    instance, edges = problem.instance, list(range(problem.instance.edge_count))
    if not obstruction.minimal:
        if not isinstance(refutation := decide(instance, "auto", deadline).result, Refutation):
            raise InvalidInput(_HAS_EMBEDDING)
        refutation = minimal_refutation(instance, refutation, deadline)
        instance = replace(
            instance, constraints=[instance.constraints[i] for i in refutation.rules]
        )
        edges = list(edges if refutation.edges is None else refutation.edges)
    part, nodes = restrict(instance, edges)
    if part.node_count > MOST_NODES or part.edge_count > MOST_EDGES:
        raise InvalidInput(
            f"a proof covers up to {MOST_NODES} nodes and {MOST_EDGES} edges, and this obstruction "
            f"has {part.node_count:,} and {part.edge_count:,}"
        )
    if problem.usable_labels != problem.page_labels:
        part = _on_the_right_page_alone(part)
    files = proof_files(part, [problem.nodes[v] for v in nodes], problem.usable_labels, deadline)
    if files is None:
        raise InvalidInput(_HAS_EMBEDDING)
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        write_whole(Path(folder, name), text.encode())


def _on_the_right_page_alone(instance: Instance) -> Instance:
    """Return the instance without its left page, which only keeps a lone "R" on its side."""
    rules = renumber_rules(instance.constraints, pages={1: 0}.get)
    return replace(instance, pages=[0] * instance.edge_count, page_count=1, constraints=rules)


@with_progress
def verify_proof(
    folder: str | os.PathLike[str],
    G: nx.Graph | None = None,
    partition: Partition = "page",
    *,
    timeout: float | None = None,
) -> bool:
    """Whether the files of `write_proof` prove that their graph has no embedding.

    What was proved is logged at the level INFO, and why a proof is refused at WARNING.

    Parameters
    ----------
    folder : path
        Where `write_proof` has put the files.
    G : graph, optional
        The proof must then be about it: its edges, with their pages, are in G. The number of
        pages, the order and the constraints are the proof's own, and a warning says if they
        narrow the question.
    partition : str, mapping, sequence, function or None
        The pages of G, as in `upward_book_embedding`. An edge without the attribute is free.
    timeout : float, optional
        Seconds for the whole call.

    Returns
    -------
    bool
        Whether the proof holds.

    Raises
    ------
    Undecided
        If time runs out. That says nothing about the proof.
    MissingDependency
        Without the extra ``proofs``.
    OSError
        If there is no such folder.

    See Also
    --------
    write_proof : Writes the files.

    Notes
    -----
    Each clause is checked against the definition, and each step of the DRAT refutation [1]_ by unit
    propagation. No code is shared with the solvers. It takes five to ten times as long as writing
    the proof.

    References
    ----------
    .. [1] N. Wetzler, M. J. H. Heule and W. A. Hunt Jr., "DRAT-trim: Efficient Checking and
       Trimming Using Expressive Clausal Proofs", SAT 2014.
       https://doi.org/10.1007/978-3-319-09284-3_31

    Examples
    --------
    >>> K = nx.DiGraph(nx.complete_graph(5).edges)
    >>> pube.write_proof(pube.check_upward_book_embedding(K, None)[1], "proof")
    >>> pube.verify_proof("proof"), pube.verify_proof("proof", K)
    (True, True)
    """
    is_proof, lines = verdict_on(folder, G, partition, deadline_for(timeout))
    level, word = (logging.INFO, "proved") if is_proof else (logging.WARNING, "not proved")
    logger.log(level, "%s: %s", word, "\n".join(map(visible, lines)))
    return is_proof
