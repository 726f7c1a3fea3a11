"""The work on one file, and what there is to say about it."""

from __future__ import annotations

import io
import logging
import os
from argparse import Namespace
from collections import Counter
from typing import Any

import networkx as nx

from .._answers.results import BookEmbedding, NotEmbeddable, Obstruction
from .._api.embedding import check_upward_book_embedding
from .._api.pictures import format_for, rendered
from .._api.thickness import minimum_upward_book_embedding
from .._base.errors import InvalidInput, Undecided
from .._files.reader import read_file
from .._files.table import Hints
from .._input.attributes import Attributes
from .._numbered.instance import listing
from .report import NO, YES, Job, Report

logger = logging.getLogger(__name__)

_MOST_NODES_SHOWN, _MOST_PAGES_SHOWN = 40, 8


def run(job: Job, options: Namespace) -> Report:
    report = Report(job.file)
    try:
        if options.output is not None:
            default = "svg" if options.output == "-" else None
            options.format = format_for(options.output, options.format or default)
            if "-" not in (job.file, options.output) and _is_same_file(job.file, options.output):
                raise InvalidInput("the picture would overwrite it")
        G = _read(job, options, report)
        logger.info("solving %s", job.file)
        (_thickness if options.command == "thickness" else _check)(G, options, report)
    except Undecided as error:
        report.give_up(str(error))
        if error.best is not None:
            _show(error.best, report)
            report.data |= {"embeddable": True, "lower": error.lower, "upper": error.upper}
    except nx.NetworkXException as error:
        report.fail(str(error))
    except OSError as error:
        report.fail(error)
    return report


def _is_same_file(one: str, other: str) -> bool:
    return os.path.isfile(one) and os.path.isfile(other) and os.path.samefile(one, other)


def _read(job: Job, options: Namespace, report: Report) -> nx.DiGraph:
    logger.info("reading %s", job.file)
    stream: Any = job.file
    if job.content is not None:
        stream = io.BytesIO(job.content)
        stream.name = job.file
    delimiter = options.delimiter and options.delimiter.replace("\\t", "\t")
    no_pages = options.no_pages or options.command == "thickness"
    hints = Hints(options.page, no_pages, delimiter, options.header, False)
    G, source = read_file(stream, options.input_format, options.encoding, hints)
    sizes = Counter(page for _, _, page in G.edges(data="page") if page is not None)
    line = f"  read {len(G):,} nodes and {G.number_of_edges():,} edges"
    if sizes:
        shown = [f"{_word(page)} ({size:,})" for page, size in sizes.items()][:_MOST_PAGES_SHOWN]
        more = f" and {len(sizes) - len(shown):,} more" * (len(sizes) > len(shown))
        line += f", with pages from {source}: {', '.join(shown)}{more}"
    report.lines.append(line)
    report.data |= {"nodes": len(G), "edges": G.number_of_edges(), "page_source": source}
    if labels := [[node, name] for node, name in _names(G).items() if name is not node]:
        report.data["labels"] = labels
    return G


def _names(G: nx.DiGraph) -> dict[Any, Any]:
    return dict(zip(G, Attributes.of(G, ()).shown(G)))


def _show(book: BookEmbedding, report: Report) -> None:
    pages = [[edge[0], edge[1], page] for edge, page in book.pages.items()]
    report.data |= {"order": book.order, "pages": pages, "method": book.method}


def _thickness(G: nx.DiGraph, options: Namespace, report: Report) -> None:
    report.data["thickness"] = None
    try:
        book = minimum_upward_book_embedding(G, options.timeout)
    except NotEmbeddable as error:
        _say_no(error.obstruction, G, report)
        return
    _show(book, report)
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
            report.lines.insert(1, _free_note(G, free, options))
    if isinstance(found, Obstruction):
        _say_no(found, G, report, options.explain)
    else:
        _show(found, report)
        report.say(YES, "yes", embeddable=True)
        if options.command == "check":
            more = " ... (--json has all)" * (len(G) > _MOST_NODES_SHOWN)
            names = _names(G)
            shown = (_word(names[node]) for node in found.order[:_MOST_NODES_SHOWN])
            report.lines.append(f"  order: {' '.join(shown)}{more}")
    if options.command == "draw":
        _draw(found, options, report)


def _free_note(G: nx.DiGraph, free: int, options: Namespace) -> str:
    pages = options.pages
    if options.no_pages:
        return f"  it was solved with {pages or 2} free pages"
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
        names = _names(G)
        for u, v, page in edges:
            on = "" if page is None else f"  ({_word(page)})"
            report.lines.append(f"    {_word(names[u])} -> {_word(names[v])}{on}")


def _draw(found: BookEmbedding | Obstruction, options: Namespace, report: Report) -> None:
    logger.info("drawing")
    report.picture = rendered(found, options.format, options.align, options.arc_height)
    if options.output == "-":
        return
    what = "the obstruction" if isinstance(found, Obstruction) else "it"
    report.lines.append(f"  drew {what} in {options.output}")
    report.data["output"] = options.output
