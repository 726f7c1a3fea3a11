"""A piece of work, and what there is to say about it. Both travel between processes."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

YES, NO, BAD_INPUT, UNDECIDED = range(4)


class Job(NamedTuple):
    """One piece of work: a file, one `line` of a file of many graphs, or a proof's folder.

    It has the `content` if only the main process can open the file. A proof has the `graph` that it
    must be about.
    """

    file: str
    content: bytes | None = None
    line: int = 0
    graph: Job | None = None

    @property
    def name(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass
class Report:
    """What there is to say about a job.

    `lines` are for people, `data` is for ``--json``.
    """

    file: str
    status: int = BAD_INPUT
    lines: list[str] = field(default_factory=list)
    data: dict[str, Any] = field(default_factory=dict)
    picture: bytes | None = None

    def __post_init__(self) -> None:
        self.data = {"file": self.file, "embeddable": None, "order": None, "pages": None}

    def say(self, status: int, text: str, **data: Any) -> Report:
        """Give the verdict: its status, its line above all others, and its keys for JSON."""
        self.status = status
        self.lines.insert(0, f"{self.file}: {text}")
        self.data |= data
        return self

    def fail(self, problem: str | OSError) -> Report:
        """Put an error in place of all that was to be said."""
        if isinstance(problem, OSError):
            where = "" if problem.filename in (None, self.file) else f"{problem.filename}: "
            problem = f"{where}{problem.strerror or problem}"
        message = problem.removeprefix(f"{self.file}: ")
        self.lines.clear()
        self.picture = None
        self.data.pop("output", None)
        return self.say(BAD_INPUT, message, error=message)

    def give_up(self, why: str) -> Report:
        """Give the verdict that there is no answer."""
        return self.say(UNDECIDED, f"undecided: {why}", undecided=why)
