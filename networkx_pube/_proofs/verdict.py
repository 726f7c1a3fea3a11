"""Checks a proof from end to end, and says in words what it proves or why it does not."""

from __future__ import annotations

import errno
import logging
import os
from pathlib import Path
from typing import NamedTuple

import networkx as nx

from .._base.deadline import Deadline
from .._base.errors import MissingDependency
from .._input.partition import Partition
from .statement import conditions, statement
from .subject import Subject
from .verifier import Refused, verify_folder

logger = logging.getLogger(__name__)


class Verdict(NamedTuple):
    """Whether the files are a proof. The `lines` say of what, or else why not."""

    is_proof: bool
    lines: list[str]


def verdict_on(
    folder: str | os.PathLike[str], G: nx.Graph | None, partition: Partition, deadline: Deadline
) -> Verdict:
    """Check the proof in `folder`, and that it is about G if there is one."""
    if not Path(folder).is_dir():
        raise NotADirectoryError(errno.ENOTDIR, "there is no such folder", os.fspath(folder))
    subject = None if G is None else Subject(G, partition, deadline)
    try:
        question = verify_folder(Path(folder), keep_time=deadline.check)
        if subject is not None:
            subject.require_in(question)
    except Refused as error:
        return Verdict(is_proof=False, lines=[str(error)])
    except FileNotFoundError as error:
        return Verdict(is_proof=False, lines=[f"{Path(error.filename).name} is missing"])
    except ImportError:
        raise MissingDependency("verifying needs the DRAT checker: pip install dratify") from None
    lines = statement(question)
    if subject is not None:
        lines.append("  all these edges are in the graph")
        count = len(question.pages)
        if conditions(question) or count < subject.page_count:
            logger.warning("the no holds only on %d page(s)%s", count, conditions(question))
    return Verdict(is_proof=True, lines=lines)
