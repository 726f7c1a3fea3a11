"""``--proof``: writes one, and says what became of it."""

from __future__ import annotations

import math
import os

from .._answers.results import Obstruction
from .._api.answering import checked
from .._api.proofs import write_proof
from .._base.deadline import Deadline
from .._base.errors import Undecided
from .._input.problem import Problem
from .report import UNDECIDED, Job, Report


def prove(
    no: Obstruction | Problem, root: str, job: Job, report: Report, deadline: Deadline
) -> None:
    """A problem is one that is known to have no embedding. Each line of a stream has a folder."""
    folder = os.path.join(root, str(job.line or "")).rstrip(os.sep) or os.sep
    try:
        found = checked(no, "auto", deadline, True)[1] if isinstance(no, Problem) else no
        assert isinstance(found, Obstruction)
        left = deadline.remaining
        write_proof(found, folder, timeout=None if left == math.inf else max(left, 0))
    except Undecided as error:
        report.lines[0] += "; its proof is not written"
        report.status, report.data["undecided"] = UNDECIDED, f"no proof: {error}"
    else:
        report.lines.append(f"  wrote a proof in {folder}")
        report.data["proof"] = folder
