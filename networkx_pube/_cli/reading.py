"""The graph of a job, and the files that go with it, as the flags say to read them."""

from __future__ import annotations

import io
from argparse import Namespace
from collections.abc import Callable
from typing import TypeVar

import networkx as nx

from .._base.errors import InvalidInput
from .._files.decoding import read_text
from .._files.options import Options
from .._files.reader import read_file, read_nodes_into
from .arguments import FEWEST
from .report import Job

T = TypeVar("T")


def read_job(job: Job, options: Namespace) -> tuple[nx.Graph, str | None]:
    """Return the graph of a job, and in words where its pages came from."""
    stream = io.BytesIO(job.content or b"")
    stream.name = job.name
    given = Options(
        page=options.page,
        format="digraph6" if job.line else options.input_format,
        encoding=options.encoding,
        delimiter=options.delimiter and options.delimiter.replace("\\t", "\t"),
        header=options.header,
        no_pages=options.no_pages or options.pages == FEWEST,
        tail=options.tail,
        head=options.head,
        split=options.split,
        reverse=options.reverse,
        node_id=options.node_id,
        directed=options.directed,
    )
    G, page_source = read_file(job.file if job.content is None else stream, given)
    if options.nodes is not None:
        table = io.BytesIO(options.node_text)
        table.name = options.nodes
        read_nodes_into(G, table, given)
    return G, page_source


def read_beside(
    G: nx.Graph, *, name: str | None, content: bytes, read: Callable[[str, nx.Graph], T]
) -> T | None:
    """Return what the file of a flag such as --order says, or None without the flag."""
    if name is None:
        return None
    try:
        return read(read_text(io.BytesIO(content), None), G)
    except InvalidInput as error:
        raise InvalidInput(f"{name}: {error}") from None
