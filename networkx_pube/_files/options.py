"""What the user said about a file. Each option ends the guessing about its question."""

from __future__ import annotations

from dataclasses import dataclass

from .._base.errors import InvalidInput


@dataclass(frozen=True)
class Options:
    """The arguments of ``read_graph``, checked."""

    page: str | None = None
    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    no_pages: bool = False
    tail: str | int | None = None
    head: str | int | None = None
    split: str | None = None
    reverse: bool = False
    node_id: str | int | None = None
    directed: bool | None = True

    def __post_init__(self) -> None:
        if (self.tail is None) != (self.head is None):
            raise InvalidInput("name the columns of both ends (--tail and --head, tail= and head=)")
        if self.split is not None and not (isinstance(self.split, str) and self.split):
            raise InvalidInput(f"split must be the text between two names, not {self.split!r}")
        delimiter = self.delimiter
        if delimiter is not None and (len(delimiter) != 1 or delimiter in '"\n'):
            raise InvalidInput(f"the delimiter must be one character, not {delimiter!r}")
        if self.node_id is not None and (
            type(self.node_id) not in (str, int) or self.node_id == ""
        ):
            raise InvalidInput(f"node_id must be a column's name or number, not {self.node_id!r}")
        if self.directed not in (True, False, None):
            raise InvalidInput(f"directed must be True, False or None, not {self.directed!r}")

    @property
    def page_name(self) -> str:
        return (self.page or "page").strip().casefold()

    @property
    def names_ends(self) -> bool:
        """Whether the user has said which columns hold the tail and the head."""
        return self.tail is not None
