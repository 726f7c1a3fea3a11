"""The work on one file."""

from __future__ import annotations

import io
import logging
import math
import os
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TypeVar

import networkx as nx

from .._answers.results import BookDrawing, BookEmbedding, NotEmbeddable, Obstruction
from .._api.answering import checked
from .._api.drawing import drawing_around, drawing_of, effort_for
from .._api.figures import book_for, view_of
from .._api.proofs import verdict, write_proof
from .._api.thickness import on_fewest_pages
from .._base.deadline import Deadline
from .._base.errors import InvalidInput, Undecided
from .._drawing.formats import BY_GRAPHVIZ, format_for, rendered
from .._drawing.spine import spine_figure
from .._files.constraints import read_constraints
from .._files.decoding import read_text
from .._files.options import Options
from .._files.order import read_order
from .._files.reader import read_file
from .._input.constraints import OnPages, innermost_first
from .._input.problem import Problem
from .._numbered.rules import is_plain
from . import wording
from .arguments import FEWEST
from .report import UNDECIDED, YES, Job, Report

logger = logging.getLogger(__name__)

T = TypeVar("T")


def run(job: Job, options: Namespace) -> Report:
    report = Report(job.name)
    try:
        if options.command == "verify":
            G = _read(job.graph, options)[0] if job.graph else None
            wording.say_verdict(report, *verdict(job.file, G))
        else:
            _Task(job, options, report).run()
    except Undecided as error:
        report.give_up(str(error))
    except nx.NetworkXException as error:
        report.fail(str(error))
    except OSError as error:
        report.fail(error)
    if job.line:
        wording.in_one_line(report, job, options.explain)
    return report


def _is_same_file(one: str, other: str) -> bool:
    return os.path.isfile(one) and os.path.isfile(other) and os.path.samefile(one, other)


def _page(u: Any, v: Any, data: dict[str, Any]) -> Any:
    return data.get("page")


def _read(job: Job, options: Namespace) -> tuple[nx.Graph, str | None]:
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
        directed=options.directed,
    )
    return read_file(job.file if job.content is None else stream, given)


class _Task:
    def __init__(self, job: Job, options: Namespace, report: Report) -> None:
        self.job, self.options, self.report = job, options, report
        if options.output is not None:
            default = "svg" if options.output == "-" else None
            self.format = format_for(options.output, options.format or default)
            can_turn = self.format not in BY_GRAPHVIZ
            self.view = view_of(options.align, options.arc_height, options.panels, can_turn)
            if "-" not in (job.file, options.output) and _is_same_file(job.file, options.output):
                raise InvalidInput("the picture would overwrite it")
        self.G, source = _read(job, options)
        wording.say_read(report, self.G, source)
        self.constraints = self._beside(
            options.constraints, options.constraint_text, read_constraints
        )
        self.order = self._beside(options.order, options.order_text, read_order)
        if not job.line:
            logger.info("solving %s", job.file)
        # Only a search that was asked for goes on until the timeout.
        fills_time = options.allow_crossings
        self.effort = effort_for(
            Deadline(options.timeout), options.effort, options.seed, fills_time
        )

    def _beside(
        self, name: str | None, content: bytes, read: Callable[[str, nx.Graph], T]
    ) -> T | None:
        """What a file that goes with the graph says."""
        if name is None:
            return None
        try:
            return read(read_text(io.BytesIO(content), None), self.G)
        except InvalidInput as error:
            raise InvalidInput(f"{name}: {error}") from None

    def run(self) -> None:
        if self.options.pages == FEWEST:
            self._thickness()
            return
        if not self.options.allow_crossings:
            self._check()
            return
        if self.options.method != "auto":
            raise InvalidInput("--method cannot go with --allow-crossings")
        problem = self._problem(self.options.pages)
        wording.say_free(self.report, problem, self.options)
        drawing = drawing_of(problem, self.effort)
        wording.say_drawn(self.report, drawing)
        self._draw(drawing)

    def _problem(self, pages: Any, queues: Any = None) -> Problem:
        return Problem(
            self.G,
            _page,
            Deadline(),
            pages,
            self.order,
            constraints=self.constraints,
            queues=queues,
        )

    def _queues(self) -> Any:
        """Labels on the command line are text, and those in a file may be numbers."""
        if not isinstance(queues := self.options.queues, list):
            return queues
        by_text = {str(page): page for *_, page in self.G.edges(data="page") if page is not None}
        return [by_text.get(label, label) for label in queues]

    def _thickness(self) -> None:
        report, options = self.report, self.options
        report.data["thickness"] = None
        try:
            book = on_fewest_pages(
                self.G, options.timeout, options.kind, self.order, self.constraints
            )
        except NotEmbeddable as error:
            self._no(error.obstruction)
            return
        except Undecided as error:
            book = error.best
            report.give_up(str(error)).data |= {"lower": error.lower, "upper": error.upper}
        else:
            count = len(set(book.pages.values()))
            what = "queue number" if options.kind == "queue" else "thickness"
            report.say(YES, f"{what} {count}", thickness=count, lower=count, upper=count)
            if options.proof is not None:
                self._prove_fewest(count)
        if book is not None:
            self._yes(book)

    def _prove_fewest(self, count: int) -> None:
        if count <= 1:
            self.report.lines.append("  no proof is needed, and none was written")
            return
        parts = (part for x in self.constraints or () for part in innermost_first(x))
        if any(isinstance(part, OnPages) for part in parts):
            raise InvalidInput("a proof of the thickness cannot cover OnPages, which names pages")
        problem = self._problem(*((0, count - 1) if self.options.kind == "queue" else (count - 1,)))
        with self._proving() as folder:
            _, found = checked(problem, "auto", self.effort.deadline, counterexample=True)
            assert isinstance(found, Obstruction)
            write_proof(found, folder, timeout=self._time_left())

    def _time_left(self) -> float | None:
        left = self.effort.deadline.remaining
        return None if left == math.inf else max(left, 0)

    @contextmanager
    def _proving(self) -> Iterator[str]:
        """Gives the folder, and reports what became of the proof."""
        folder = os.path.join(self.options.proof, str(self.job.line or "")).rstrip(os.sep) or os.sep
        try:
            yield folder
        except Undecided as error:
            self.report.lines[0] += "; its proof is not written"
            self.report.status, self.report.data["undecided"] = UNDECIDED, f"no proof: {error}"
        else:
            self.report.lines.append(f"  wrote a proof in {folder}")
            self.report.data["proof"] = folder

    def _check(self) -> None:
        options = self.options
        problem = self._problem(options.pages, self._queues())
        wording.say_free(self.report, problem, options)
        is_minimal = options.explain or options.proof is not None
        try:
            _, found = checked(problem, options.method, self.effort.deadline, is_minimal)
        except Undecided as error:
            if error.obstruction is None:
                raise
            found = error.obstruction
            self.report.lines.append("  time ran out before the obstruction was minimal")
        if isinstance(found, Obstruction):
            self._no(found)
            return
        self.report.say(YES, "yes")
        self._yes(found)
        if options.command == "check":
            wording.say_order(self.report, self.G, found)

    def _yes(self, book: BookEmbedding) -> None:
        self.report.data |= {"embeddable": True, "method": book.method}
        if book.queues:
            self.report.data["queues"] = book.queues
        if self.options.output is None:
            wording.give_order(self.report, book)
            return
        is_fewest = self.options.pages == FEWEST
        drawing = BookDrawing(
            book.order,
            book.pages,
            book.page_labels,
            0,
            0,
            (),
            book._attributes,
            book.queues,
            book.directed,
        )
        if not book.queues:  # Then it gets few pages and short arcs.
            problem = self._problem(book.page_labels if is_fewest else self.options.pages)
            if all(map(is_plain, problem.instance.constraints)):
                drawing = drawing_of(problem, replace(self.effort, saves_pages=not is_fewest), book)
        wording.give_order(self.report, drawing)
        self._draw(drawing)

    def _no(self, found: Obstruction) -> None:
        wording.say_no(self.report, self.G, found, self.options.explain)
        if self.options.proof is not None:
            with self._proving() as folder:
                write_proof(found, folder, timeout=self._time_left())
        if self.options.output is not None:
            self._draw(drawing_around(found, self.effort, self.options.obstruction_only), found)

    def _draw(self, drawing: BookDrawing, obstruction: Obstruction | None = None) -> None:
        logger.info("drawing")
        report, output = self.report, self.options.output
        report.picture = rendered(
            spine_figure(book_for(drawing, obstruction), self.view), self.format
        )
        if not (obstruction and (self.options.obstruction_only or drawing.queues)):
            report.data |= {
                key: getattr(drawing, key) for key in ("crossings", "lower_bound", "optimal")
            }
            if obstruction:
                report.lines.append(f"  the whole graph has {wording.crossings(drawing)}")
        if output != "-":
            report.lines.append(f"  drew {'the obstruction' if obstruction else 'it'} in {output}")
            report.data["output"] = output
