"""The work on one file."""

from __future__ import annotations

import logging
import os
from argparse import Namespace
from dataclasses import replace
from typing import Any

import networkx as nx

from .._answers.results import BookDrawing, BookEmbedding, NotEmbeddable, Obstruction
from .._api.answering import checked
from .._api.drawing import drawing_around, drawing_of, effort_for
from .._api.figures import book_for, view_of
from .._api.proofs import verdict
from .._api.thickness import on_fewest_pages
from .._base.deadline import Deadline
from .._base.errors import InvalidInput, Undecided
from .._drawing.formats import BY_GRAPHVIZ, format_for, rendered
from .._drawing.spine import spine_figure
from .._files.constraints import read_constraints
from .._files.order import read_order
from .._input.constraints import OnPages, innermost_first
from .._input.problem import Problem
from .._numbered.rules import is_plain
from . import wording
from .arguments import FEWEST
from .proving import prove
from .reading import read_beside, read_job
from .report import YES, Job, Report

logger = logging.getLogger(__name__)


def run(job: Job, options: Namespace) -> Report:
    report = Report(job.name)
    try:
        if options.command == "verify":
            G = read_job(job.graph, options)[0] if job.graph else None
            wording.say_verdict(report, *verdict(job.file, G, "page", Deadline(options.timeout)))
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
        self.G, source = read_job(job, options)
        wording.say_read(report, self.G, source)
        self.constraints = read_beside(
            self.G, options.constraints, options.constraint_text, read_constraints
        )
        self.order = read_beside(self.G, options.order, options.order_text, read_order)
        if not job.line:
            logger.info("solving %s", job.file)
        # Only a search that was asked for goes on until the timeout.
        fills_time = options.allow_crossings
        self.effort = effort_for(
            Deadline(options.timeout), options.effort, options.seed, fills_time
        )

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
        if self.options.kind == "queue":
            problem = self._problem(0, count - 1)
        else:
            problem = self._problem(count - 1)
        prove(problem, self.options.proof, self.job, self.report, self.effort.deadline)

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
            prove(found, self.options.proof, self.job, self.report, self.effort.deadline)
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
