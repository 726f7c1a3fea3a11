"""The work on one file, and what there is to say about it."""

from __future__ import annotations

import logging
import sys
from argparse import Namespace
from dataclasses import dataclass, field
from os.path import realpath
from typing import Any

import networkx as nx

from .._answers.results import BookEmbedding, NotEmbeddable, Obstruction
from .._api.embedding import check_upward_book_embedding
from .._api.pictures import format_for, rendered, write_drawing
from .._api.thickness import minimum_upward_book_embedding
from .._base.errors import InvalidInput, Undecided
from .._files.reader import read_graph
from .._numbered.instance import listing

logger = logging.getLogger(__name__)

YES, NO, BAD_INPUT, UNDECIDED = range(4)

_MOST_NODES_SHOWN = 40


@dataclass
class Report:
    """`lines` are for people, `data` is for ``--json``."""

    file: str
    status: int = BAD_INPUT
    lines: list[str] = field(default_factory=list)
    data: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.data = {"file": self.file, "embeddable": None, "order": None, "pages": None}

    def say(self, status: int, text: str, **data: Any) -> Report:
        self.status = status
        self.lines.insert(0, f"{self.file}: {text}")
        self.data |= data
        return self

    def fail(self, message: str) -> Report:
        message = message.removeprefix(f"{self.file}: ")
        self.lines.clear()
        return self.say(BAD_INPUT, message, error=message)

    def show(self, book: BookEmbedding) -> None:
        pages = [[edge[0], edge[1], page] for edge, page in book.pages.items()]
        self.data |= {"order": book.order, "pages": pages, "method": book.method}


def run(file: str, options: Namespace) -> Report:
    report = Report(file)
    try:
        if options.command == "draw":
            default = "svg" if options.output == "-" else None
            options.format = format_for(options.output, options.format or default)
            if "-" not in (file, options.output) and realpath(file) == realpath(options.output):
                raise InvalidInput("the picture would overwrite it")
        logger.info("reading %s", file)
        G = read_graph(
            file,
            options.page,
            format=options.input_format,
            encoding=options.encoding,
            delimiter=options.delimiter and options.delimiter.replace("\\t", "\t"),
            header=options.header,
        )
        logger.info("solving %s", file)
        (_thickness if options.command == "thickness" else _check)(G, options, report)
    except Undecided as error:
        report.say(UNDECIDED, f"undecided: {error}", undecided=str(error))
        if error.best is not None:
            report.show(error.best)
            report.data |= {"embeddable": True, "lower": error.lower, "upper": error.upper}
    except nx.NetworkXException as error:
        report.fail(str(error))
    except OSError as error:
        where = "" if error.filename in (None, file) else f"{error.filename}: "
        report.fail(f"{where}{error.strerror or error}")
    except MemoryError:
        report.say(UNDECIDED, "undecided: out of memory", undecided="out of memory")
    return report


def _thickness(G: nx.DiGraph, options: Namespace, report: Report) -> None:
    report.data["thickness"] = None
    try:
        book = minimum_upward_book_embedding(G, options.timeout)
    except NotEmbeddable as error:
        _say_no(error.obstruction, G, report)
        return
    report.show(book)
    count = len(set(book.pages.values()))
    report.say(
        YES, f"thickness {count}", embeddable=True, thickness=count, lower=count, upper=count
    )


def _check(G: nx.DiGraph, options: Namespace, report: Report) -> None:
    free = sum(page is None for _, _, page in G.edges(data="page"))
    try:
        _, found = check_upward_book_embedding(
            G,
            lambda u, v, data: data.get("page"),
            options.explain,
            pages=options.pages,
            method=options.method,
            timeout=options.timeout,
        )
    except Undecided as error:
        if error.obstruction is None:
            raise
        found = error.obstruction
        report.lines.append("  time ran out before the obstruction was minimal")
    finally:
        report.data["free_pages"] = free > 0
        if free:
            report.lines.insert(0, _free_note(G, free, options.pages))
    if isinstance(found, Obstruction):
        _say_no(found, G, report, options.explain)
    else:
        report.show(found)
        report.say(YES, "yes", embeddable=True)
        if options.command == "check":
            more = " ... (--json has all)" * (len(G) > _MOST_NODES_SHOWN)
            shown = (_word(node) for node in found.order[:_MOST_NODES_SHOWN])
            report.lines.append(f"  order: {' '.join(shown)}{more}")
    if options.command == "draw":
        _draw(found, options, report)


def _free_note(G: nx.DiGraph, free: int, pages: int | None) -> str:
    if free < G.number_of_edges():
        return f"  {free} of its edges have no page, and were left free"
    others = list(
        dict.fromkeys(key for *_, data in G.edges(data=True) for key in data if key != "page")
    )
    hint = f"; --page NAME takes them from one of {listing(others, 5)}" if others else ""
    return f"  the file has no pages, so it was solved with {pages or 2} free pages{hint}"


def _word(value: object) -> str:
    text = str(value)
    return text if text.split() == [text] else repr(text)


def _say_no(found: Obstruction, G: nx.DiGraph, report: Report, explain: bool = False) -> None:
    report.say(NO, f"no: {found}", embeddable=False, reason=found.reason, message=str(found))
    if explain:
        edges = [[edge[0], edge[1], G.edges[edge].get("page")] for edge in found.edges]
        report.data |= {"obstruction": edges, "minimal": found.minimal}
        report.lines.append(f"  these {len(edges)} edges alone have no embedding:")
        for u, v, page in edges:
            on = "" if page is None else f"  ({_word(page)})"
            report.lines.append(f"    {_word(u)} -> {_word(v)}{on}")


def _draw(found: BookEmbedding | Obstruction, options: Namespace, report: Report) -> None:
    logger.info("drawing")
    if options.output == "-":
        if sys.stdout.isatty():
            raise InvalidInput("name a file for the picture with -o")
        sys.stdout.buffer.write(rendered(found, options.format, options.align, options.arc_height))
        return
    write_drawing(
        found, options.output, options.format, align=options.align, arc_height=options.arc_height
    )
    what = "the obstruction" if isinstance(found, Obstruction) else "it"
    report.lines.append(f"  drew {what} in {options.output}")
    report.data["output"] = options.output
