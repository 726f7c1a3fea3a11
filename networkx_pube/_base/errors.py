"""The exceptions. All are ``nx.NetworkXException``."""

from __future__ import annotations

from numbers import Real
from typing import Any

import networkx as nx


def is_number(value: object, least: float, most: float) -> bool:
    """Whether the value is a real number from `least` to `most`, and so not NaN."""
    return isinstance(value, Real) and least <= float(value) <= most


class InvalidInput(nx.NetworkXError, ValueError):  # type: ignore[misc]
    """An argument or a file is wrong. The message names the cause.

    This is an ``nx.NetworkXError`` and a ``ValueError``.
    """


class UnknownKeyword(InvalidInput, TypeError):
    """A function got a keyword that it does not have. As in Python, that is a TypeError too."""


class MethodNotApplicable(InvalidInput):
    """The method that was asked for does not cover this instance.

    This is an `InvalidInput`.
    """


class MissingDependency(nx.NetworkXException, ImportError):  # type: ignore[misc]
    """An optional program or package is needed. The message says how to get it."""


class InvalidResult(nx.NetworkXAlgorithmError):  # type: ignore[misc]
    """A method's answer failed verification: a fault in the method, not in the input."""


class Undecided(nx.NetworkXException):  # type: ignore[misc]
    """Time or the size limit ran out before there was an answer. This is never a "no".

    Attributes
    ----------
    lower, upper : int or None
        From a search for the thickness: the bounds that were proved.
    best : BookEmbedding or None
        From the same: an embedding in ``upper`` pages.
    obstruction : Obstruction or None
        From ``counterexample=True``, when the "no" was proved but not yet made minimal.
    """

    lower: int | None = None
    upper: int | None = None
    best: Any = None
    obstruction: Any = None
