"""The work on one file: read it, call the public functions, and fill in its report.

Whatever is solved or drawn here, a Python program can solve or draw with the same calls.
"""

from __future__ import annotations

import io
import logging
import math
import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import networkx as nx

import networkx_pube as pube

from .._base.text import fewest_pages_noun
from .._files.constraints import read_constraints
from .._files.order import read_order
from .._input.constraints import pages_named_in
from .._input.options import picture_format, require_arc_height, require_effort
from .._input.page_labels import Numbering, Pages, number_pages, stacks_and_queues
from .._input.ranks import read_places
from .._input.values import Columns
from .._proofs.verdict import verdict_on
from . import wording
from .arguments import FEWEST
from .reading import read_beside, read_job
from .report import UNDECIDED, YES, Job, Report

logger = logging.getLogger(__name__)

# The flags that go to the picture as they are.
_PICTURE_KEYWORDS = (
    *("size", "arc_height", "panels", "pos", "start_angle", "bundle", "legend", "math"),
    *("groups", "group_labels", "node_size", "node_color", "node_shape", "cmap"),
    *("edgecolors", "linewidths", "edge_color", "edge_cmap", "width", "arrows", "arrowsize"),
    *("edge_labels", "font_size", "font_family", "font_weight"),
)
# The constraints that a drawing takes.
_FOR_DRAWINGS = pube.Before | pube.First | pube.Last | pube.Together | pube.OnPages


def run(job: Job, options: Namespace) -> Report:
    """Do one job. Bad input and a timeout end up in the report, and are not raised."""
    report = Report(job.name)
    try:
        if options.command == "verify":
            G = read_job(job.graph, options)[0] if job.graph else None
            verdict = verdict_on(job.file, G, "page", pube.Deadline(options.timeout))
            wording.say_verdict(report, verdict)
        else:
            _Task(job, options, report).run()
    except pube.Undecided as error:
        report.give_up(str(error))
    except nx.NetworkXException as error:
        report.fail(str(error))
    except OSError as error:
        report.fail(error)
    if job.line:
        wording.in_one_line(report, job, keep_details=options.explain)
    return report


def _is_same_file(one: str, other: str) -> bool:
    return os.path.isfile(one) and os.path.isfile(other) and os.path.samefile(one, other)


def _page_or_free(u: Any, v: Any, data: dict[str, Any]) -> Any:
    """Return the page of an edge. As a partition, this leaves an edge without one free."""
    return data.get("page")


class _Task:
    """``check``, ``draw``, ``plot`` or ``thickness`` on one graph."""

    def __init__(self, job: Job, options: Namespace, report: Report) -> None:
        """Read the files, and refuse wrong options before any time is spent on solving."""
        self.job, self.options, self.report = job, options, report
        if options.output is not None:
            default = "svg" if options.output == "-" else None
            self.format = picture_format(options.output, options.format or default)
            require_arc_height(options.arc_height)
            if "-" not in (job.file, options.output) and _is_same_file(job.file, options.output):
                raise pube.InvalidInput("the picture would overwrite it")
            if options.nodes is not None and _is_same_file(options.nodes, options.output):
                raise pube.InvalidInput("the picture would overwrite the table of nodes")
        self.G, page_source = read_job(job, options)
        wording.say_read(report, self.G, page_source)
        self.constraints = read_beside(
            self.G, name=options.constraints, content=options.constraint_text, read=read_constraints
        )
        self.order = read_beside(
            self.G, name=options.order, content=options.order_text, read=read_order
        )
        if options.sort_by and not Columns.of_nodes(self.G).has(options.sort_by):
            lack = Columns.of_nodes(self.G).lack_of(options.sort_by)
            raise pube.InvalidInput(f"--order: there is no such file, and {lack}")
        if options.pos is not None:
            read_places(options.pos, self.G, Columns.of_nodes(self.G))
        if not job.line:
            logger.info("solving %s", job.file)
        require_effort(options.effort)
        self.deadline = pube.Deadline(options.timeout)

    def run(self) -> None:
        if self.options.pages == FEWEST:
            self._find_fewest_pages()
        elif self.options.allow_crossings:
            self._find_fewest_crossings()
        else:
            self._check()

    def _seconds_left(self) -> float | None:
        """Return the ``timeout=`` for a later call: all calls share the one of the command."""
        seconds = self.deadline.remaining
        return None if seconds == math.inf else max(seconds, 0)

    def _call_check(self, **arguments: Any) -> pube.BookEmbedding | pube.Obstruction:
        """Call the public test that suits the graph, with its order and constraints."""
        is_directed = self.G.is_directed()
        check = pube.check_upward_book_embedding if is_directed else pube.check_book_embedding
        _, answer = check(
            self.G, _page_or_free, order=self.order, constraints=self.constraints, **arguments
        )
        return answer

    def _call_drawing(self, **arguments: Any) -> pube.BookDrawing:
        """Call the public search for few crossings that suits the graph."""
        draw = pube.upward_book_drawing if self.G.is_directed() else pube.book_drawing
        return draw(
            self.G,
            order=self.options.sort_by or self.options.pos if self.order is None else self.order,
            constraints=self.constraints,
            effort=self.options.effort,
            seed=self.options.seed,
            **arguments,
        )

    def _page_labels(self) -> list[Any]:
        """Return the labels of the pages in the file, each once."""
        pages = (page for *_, page in self.G.edges(data="page") if page is not None)
        return list(dict.fromkeys(pages))

    def _queues(self) -> Pages:
        """Return ``--queues``. Its labels are text, and those in a file may be numbers."""
        queues: Pages = self.options.queues
        if not isinstance(queues, list):
            return queues
        by_text = {str(page): page for page in self._page_labels()}
        return [by_text.get(label, label) for label in queues]

    def _numbering(self) -> Numbering:
        """Return the pages that the flags and the file make together."""
        stacks, queues = stacks_and_queues(self.options.pages, self._queues())
        return number_pages(self._page_labels(), stacks, queues)

    def _find_fewest_crossings(self) -> None:
        """Do ``plot``, or ``draw --allow-crossings``."""
        if self.options.method != "auto":
            raise pube.InvalidInput("--method cannot go with --allow-crossings")
        pages, is_plot = self.options.pages, self.options.command == "plot"
        if is_plot and pages is None and not (self.G.is_directed() or self._page_labels()):
            pages = 1
        if not is_plot or self._page_labels():
            wording.say_free(self.report, self.G, self._numbering(), self.options)
        # With a given order, the groups only give colours.
        is_ordered = self.order is not None or self.options.sort_by or self.options.pos
        groups = None if is_ordered else self.options.groups
        drawing = self._call_drawing(pages=pages, groups=groups, timeout=self.options.timeout)
        wording.say_drawn(self.report, drawing)
        self._draw(drawing)

    def _find_fewest_pages(self) -> None:
        """Do ``thickness``, or ``draw --pages min``."""
        report, options, is_directed = self.report, self.options, self.G.is_directed()
        report.data["thickness"] = None
        find = pube.minimum_upward_book_embedding if is_directed else pube.minimum_book_embedding
        try:
            book = find(
                self.G,
                timeout=options.timeout,
                kind=options.kind,
                order=self.order,
                constraints=self.constraints,
            )
        except pube.NotEmbeddable as error:
            self._answer_no(error.obstruction)
            return
        except pube.Undecided as error:
            book = error.best
            report.give_up(str(error)).data |= {"lower": error.lower, "upper": error.upper}
        else:
            count = len(set(book.pages.values()))
            text = f"{fewest_pages_noun(options.kind)} {count}"
            report.say(YES, text, thickness=count, lower=count, upper=count)
            if options.proof is not None:
                self._prove_that_no_fewer_do(count)
        if book is not None:
            self._answer_yes(book)

    def _check(self) -> None:
        """Do ``check``, or a plain ``draw``."""
        options = self.options
        wording.say_free(self.report, self.G, self._numbering(), options)
        try:
            answer = self._call_check(
                counterexample=options.explain or options.proof is not None,
                pages=options.pages,
                queues=self._queues(),
                method=options.method,
                timeout=options.timeout,
            )
        except pube.Undecided as error:
            if error.obstruction is None:
                raise
            answer = error.obstruction
            self.report.lines.append("  time ran out before the obstruction was minimal")
        if isinstance(answer, pube.Obstruction):
            self._answer_no(answer)
            return
        self.report.say(YES, "yes")
        self._answer_yes(answer)
        if options.command == "check":
            wording.say_order(self.report, self.G, answer)

    def _answer_yes(self, book: pube.BookEmbedding) -> None:
        """Report an embedding, and draw it if a picture is asked for."""
        self.report.data |= {"embeddable": True, "method": book.method}
        if book.queues:
            self.report.data["queues"] = book.queues
        if self.options.output is None:
            wording.give_order(self.report, book)
            return
        result = self._with_short_arcs(book)
        wording.give_order(self.report, result)
        self._draw(result)

    def _with_short_arcs(self, book: pube.BookEmbedding) -> pube.BookEmbedding | pube.BookDrawing:
        """Return the embedding on few pages and with short arcs, if a drawing can start from it."""
        takes_constraints = all(isinstance(rule, _FOR_DRAWINGS) for rule in self.constraints or ())
        if book.queues or not takes_constraints:
            return book
        asked = self.options.pages
        pages = None if asked == FEWEST else asked or len(book.page_labels)
        return self._call_drawing(start=book, pages=pages, timeout=self._seconds_left())

    def _answer_no(self, obstruction: pube.Obstruction) -> None:
        """Report an obstruction, with its proof and its picture if they are asked for."""
        options = self.options
        wording.say_no(self.report, self.G, obstruction, explain=options.explain)
        if options.proof is not None:
            with self._proof_folder() as folder:
                pube.write_proof(obstruction, folder, timeout=self._seconds_left())
        if options.output is not None:
            drawing = obstruction.drawing(
                obstruction_only=options.obstruction_only,
                effort=options.effort,
                seed=options.seed,
                timeout=self._seconds_left(),
            )
            self._draw(drawing)
            self.report.lines.append("  'pube plot' draws any graph, with few crossings")

    def _prove_that_no_fewer_do(self, count: int) -> None:
        """Write the proof that one page fewer than `count` is not enough."""
        if count <= 1:
            self.report.lines.append("  no proof is needed, and none was written")
            return
        if pages_named_in(self.constraints or ()):
            raise pube.InvalidInput(
                "a proof of the thickness cannot cover OnPages, which names pages"
            )
        pages, queues = (0, count - 1) if self.options.kind == "queue" else (count - 1, None)
        with self._proof_folder() as folder:
            obstruction = self._call_check(
                counterexample=True, pages=pages, queues=queues, timeout=self._seconds_left()
            )
            assert isinstance(obstruction, pube.Obstruction)
            pube.write_proof(obstruction, folder, timeout=self._seconds_left())

    @contextmanager
    def _proof_folder(self) -> Iterator[str]:
        """Yield the folder for a proof, and then report whether it was written in time.

        Each line of a stream of graphs has a folder of its own.
        """
        report = self.report
        folder = os.path.join(self.options.proof, str(self.job.line or "")).rstrip(os.sep) or os.sep
        try:
            yield folder
        except pube.Undecided as error:
            report.lines[0] += "; its proof is not written"
            report.status, report.data["undecided"] = UNDECIDED, f"no proof: {error}"
        else:
            report.lines.append(f"  wrote a proof in {folder}")
            report.data["proof"] = folder

    def _look_and_align(self) -> tuple[Any, Any]:
        """Return ``--look`` and ``--align``, or what reads best where they are not given.

        ``plot`` has dots on a horizontal spine. A digraph is easier to follow as boxes, which stand
        upright unless the size is wider than high.
        """
        options = self.options
        if options.command != "plot":
            return options.look or "boxes", options.align or "vertical"
        is_free = options.align in (None, "vertical") and options.pos is None
        prefers_boxes = self.G.is_directed() and is_free
        look = options.look or ("boxes" if prefers_boxes else "dots")
        is_wide = options.size is not None and options.size[0] > options.size[1]
        is_upright = prefers_boxes and look == "boxes" and not is_wide
        return look, options.align or ("vertical" if is_upright else "horizontal")

    def _draw(self, result: pube.BookEmbedding | pube.BookDrawing) -> None:
        """Put the picture into the report. The main process writes it."""
        logger.info("drawing")
        options, picture = self.options, io.BytesIO()
        look, align = self._look_and_align()
        pube.write_drawing(
            result,
            picture,
            format=self.format,
            align=align,
            look=look,
            with_labels=not options.no_labels,
            caption=not options.no_caption,
            **{name: getattr(options, name) for name in _PICTURE_KEYWORDS},
        )
        self.report.picture = picture.getvalue()
        wording.say_picture(self.report, result, options)
