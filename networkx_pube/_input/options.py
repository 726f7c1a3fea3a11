"""Checks of the plain options of drawings and pictures.

They stand apart from the functions that take those options, so that the command can refuse a wrong
one before it has solved anything.
"""

from __future__ import annotations

import os
from collections.abc import Iterable
from numbers import Integral
from pathlib import Path
from random import Random
from typing import Any, TypeAlias

import networkx as nx
import numpy as np

from .._base.errors import InvalidInput, is_number

PICTURE_FORMATS = ("svg", "html", "tex", "pdf", "png", "eps", "dot", "gv")

Seed: TypeAlias = int | Random | np.random.Generator | np.random.RandomState | None


def picture_format(path: str | os.PathLike[str], format: str | None) -> str:
    """Return the format of a picture: the one that is asked for, or else the ending of `path`."""
    format = (format or Path(path).suffix[1:]).lower()
    if format not in PICTURE_FORMATS:
        known = ", ".join(PICTURE_FORMATS)
        raise InvalidInput(
            f"cannot draw {os.fspath(path)!r} as {format!r}; the formats are {known}"
        )
    return format


def require_effort(effort: float) -> None:
    if not is_number(effort, least=1e-6, most=1e6):
        raise InvalidInput(f"effort must be a positive number, up to a million, not {effort!r}")


def read_seed(seed: Seed) -> int:
    """Return a whole number for any ``seed=`` that NetworkX takes. A generator gives one."""
    if isinstance(seed, Integral):
        return int(seed) % 2**63
    try:
        return int(nx.utils.create_py_random_state(seed).randint(0, 2**31 - 2))
    except ValueError:
        raise InvalidInput(
            f"seed must be a whole number, None or a generator of random numbers, not {seed!r}"
        ) from None


def require_size(size: Any) -> tuple[float, float]:
    """Return ``size=`` as a width and a height in inches, or else refuse it."""
    sides = list(size) if isinstance(size, Iterable) else []
    if len(sides) != 2 or not all(is_number(side, least=0.25, most=200) for side in sides):
        raise InvalidInput(
            f"size must be a width and a height in inches, each from 0.25 to 200, not {size!r}"
        )
    return float(sides[0]), float(sides[1])


def require_arc_height(arc_height: float | None) -> None:
    if arc_height is not None and not is_number(arc_height, least=0.1, most=10):
        raise InvalidInput(f"arc_height must be from 0.1 to 10, not {arc_height!r}")


def require_align(align: str, may_be_round: bool = True) -> str:
    """Return ``align=`` if it is one of the choices, and else refuse it."""
    if align not in ("vertical", "horizontal") and not (may_be_round and align == "circular"):
        choices = ", 'horizontal' or 'circular'" if may_be_round else " or 'horizontal'"
        raise InvalidInput(f"align must be 'vertical'{choices}, not {align!r}")
    return align
