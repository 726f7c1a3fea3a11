"""Turns CaDiCaL's log of a refutation into a DRAT proof that is quick to check.

The log is in binary LRAT: each lemma comes with the numbers of the clauses that it follows from.
Going backward from the empty clause, we keep only the lemmas that it needs, and delete each one
right after its last use. A checker then has far fewer clauses to propagate through.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._base.arrays import Array
from .._base.deadline import Deadline, watch_clock

# Bytes of the log that are decoded at once. More take more memory, and delay a timeout.
_CHUNK = 2**20


class _Lemma(NamedTuple):
    """A derived clause, in the log's own code: twice the variable, plus 1 if it is negated."""

    number: int
    literals: Array
    premises: Array


def trimmed_proof(log: bytes, deadline: Deadline) -> str:
    """Return the DRAT text of the refutation in `log`. It ends with the empty clause."""
    lemmas = {}
    for lemma in watch_clock(deadline, _lemmas(log)):
        lemmas[lemma.number] = lemma
        if not len(lemma.literals):
            break
    else:
        return "0\n"  # The empty clause was in the formula itself.

    needed, lines_backward = {lemma.number}, []
    for lemma in watch_clock(deadline, reversed(lemmas.values())):
        if lemma.number not in needed:
            continue
        for number in lemma.premises.tolist():
            if number in lemmas and number not in needed:
                needed.add(number)
                # Checkers ignore the deletion of a unit clause, and some warn of it.
                if len(lemmas[number].literals) > 1:
                    lines_backward.append(f"d {_as_line(lemmas[number])}")
        lines_backward.append(_as_line(lemma))
    return "\n".join(reversed(lines_backward)) + "\n"


def _as_line(lemma: _Lemma) -> str:
    literals = (-(code >> 1) if code & 1 else code >> 1 for code in lemma.literals.tolist())
    return " ".join([*map(str, literals), "0"])


def _lemmas(log: bytes) -> Iterator[_Lemma]:
    """Yield the additions: "a", a number, literals, 0, premises, 0. Deletions are passed over."""
    runs = _runs(log)
    for run in runs:
        if run[0] == ord("a"):
            yield _Lemma(number=int(run[1]), literals=run[2:], premises=next(runs))


def _runs(log: bytes) -> Iterator[Array]:
    """Yield the runs of numbers that zeros separate."""
    start = 0
    while start < len(log):
        end = log.find(b"\0", start + _CHUNK) + 1 or len(log)
        numbers = _decode_numbers(np.frombuffer(log[start:end], dtype=np.uint8))
        first = 0
        for zero in np.flatnonzero(numbers == 0).tolist():
            yield numbers[first:zero]
            first = zero + 1
        start = end


def _decode_numbers(data: Array) -> Array:
    """Return the numbers, written seven bits a byte. A set high bit says that more bytes follow."""
    is_first = np.concatenate([[True], data[:-1] < 128])
    firsts = np.flatnonzero(is_first)
    place_in_number = np.arange(len(data)) - firsts[is_first.cumsum() - 1]
    return np.add.reduceat((data & 127).astype(np.int64) << 7 * place_in_number, firsts)
