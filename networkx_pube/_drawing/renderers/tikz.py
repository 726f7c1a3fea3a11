"""A figure as TikZ that needs no library. Arcs are tied to their nodes, and move with them."""

from __future__ import annotations

import re
from itertools import cycle
from typing import Any

from .. import style
from ..colours import NONE, colour
from ..figure import RING_LINE, Figure, Glyph, Line, Point, Stroke, Text
from ..mathematics import MATH
from .tex_text import FALLBACK, tex_text, tex_with_formulas

# TeX has no length over 16,383 points.
_LONGEST = 14_000
_FAMILIES = {"sans-serif": r"\sffamily", "serif": r"\rmfamily", "monospace": r"\ttfamily"}
_ANCHORS = {"start": "west", "middle": "", "end": "east"}
_DOCUMENT = r"""\documentclass{article}
\usepackage{amsmath,amssymb,tikz}
\begin{document}
\setbox0\hbox{%
PICTURE}
% A page of just the picture's size.
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth\wd0 \pdfpageheight\dimexpr\ht0+\dp0\relax \hoffset-1in \voffset-1in
\shipout\box0
\end{document}
"""


def _paint(key: str, value: str) -> list[str]:
    """Return TikZ's options that give `key`, such as "fill", a colour and its opacity."""
    if value == NONE:
        return [f"{key}=none"] if key != "text" else ["text opacity=0"]
    red, green, blue, *alpha = bytes.fromhex(value[1:])
    name = {style.BLACK: "black", style.WHITE: "white"}.get(value)
    spelled = name or f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"
    return [f"{key}={spelled}", *(f"{key} opacity={a / 255:.2f}" for a in alpha)]


class _Writer:
    """Writes one figure. It gives each node a name, and each page a style."""

    def __init__(self, figure: Figure) -> None:
        self.figure = figure
        self.scale = min(1, _LONGEST / max(figure.width, figure.height))
        self.glyphs = {glyph.node: glyph for glyph in figure.glyphs if not glyph.is_copy}
        self.names: dict[Any, str] = {}
        self._taken: set[str] = set()
        self.styles: dict[int, tuple[str, list[str]]] = {}
        for stroke in sorted(figure.strokes, key=lambda stroke: stroke.slot):
            if stroke.slot not in self.styles:
                name = "arc" if stroke.page is None else self._name(f"page {stroke.page}")
                self.styles[stroke.slot] = name, self._pen(stroke.style)

    def _name(self, text: str) -> str:
        """Return a new name for TikZ that is as near to this text as it may be."""
        stem = " ".join(re.findall(r"[A-Za-z0-9]+", text))[:40].strip() or "n"
        # TikZ reads these words in a coordinate as syntax.
        name = stem = re.sub(r"\b(and|of|cs|intersection|current|cycle)\b", r"\g<1>0", stem)
        copies = len(self._taken)
        while name in self._taken:
            name, copies = f"{stem} {copies}", copies + 1
        self._taken.add(name)
        return name

    def _length(self, value: float) -> str:
        return f"{value * self.scale:.2f}".rstrip("0").rstrip(".")

    def _point(self, point: Point, origin: Point = (0, 0)) -> str:
        return f"({self._length(point[0] - origin[0])},{self._length(point[1] - origin[1])})"

    def _pen(self, attributes: dict[str, str]) -> list[str]:
        """Return the options for a line with these attributes."""
        lengths = zip(cycle(["on", "off"]), map(self._length, style.dashes(attributes)))
        pattern = " ".join(f"{word} {length}pt" for word, length in lengths)
        dashes = f"dash pattern={pattern}" if pattern else "solid"
        width = f"line width={self._length(style.pen_width(attributes))}pt"
        return [*_paint("draw", style.ink(attributes)), width, dashes]

    def _text(self, item: Text, name: str = "") -> str:
        """Return a TikZ node with a text, and with this `name` if there is one."""
        font, options = style.font(item.style), []
        if (ink := colour(item.style, "fontcolor", style.BLACK)) != style.BLACK:
            options += _paint("text", ink)
        if "fontname" in item.style:
            shape = r"\bfseries" * font.is_bold + r"\itshape" * font.is_italic
            options.append(f"font=\\large{_FAMILIES[font.generic]}{shape}")
        if (size := style.font_size(item.style)) != style.FONT_SIZE:
            options.append(f"scale={max(size, 1) / style.FONT_SIZE:.3f}")
        if item.angle:
            options.append(f"rotate={item.angle:.4g}")
        # By "mid", labels with and without descenders stand on one baseline.
        height = "mid" if len(item.lines) == 1 and not name else ""
        if anchor := f"{height} {_ANCHORS[item.anchor]}".strip():
            options.append(f"anchor={anchor}")
        spell = tex_with_formulas if MATH in item.style else tex_text
        text = r"\\ ".join(spell(line) or r"\strut" for line in item.lines)
        return f"node[{', '.join(options)}]{name and f' ({name})'} {{{text}}}".replace(
            "node[]", "node", 1
        )

    def _note(self, item: Text) -> list[str]:
        return [rf"\path {self._point(item.at)} {self._text(item)};"] if item.lines else []

    def _line(self, line: Line) -> str:
        points = " -- ".join(map(self._point, line.points))
        return rf"\draw[{', '.join(self._pen(line.style))}] {points};"

    def _swatch(self, glyph: Glyph) -> str:
        """Return the line that draws a dot of the legend."""
        pen = ", ".join(self._pen(glyph.style) + _paint("fill", style.fill(glyph.style)))
        centre, radius = self._point((glyph.x, glyph.y)), self._length(glyph.rx)
        return rf"\path[{pen}] {centre} circle [radius={radius}];"

    def node(self, glyph: Glyph) -> list[str]:
        """Return the lines that draw a node."""
        name, centre = self._name(str(glyph.node)), self._point((glyph.x, glyph.y))
        self.names.setdefault(glyph.node, name)
        if style.is_hidden(glyph.style):
            return [rf"\coordinate ({name}) at {centre};"]
        plain = self._pen({}) + _paint("fill", style.WHITE)
        pen = self._pen(glyph.style) + _paint("fill", style.fill(glyph.style))
        options = ["vertex", *(option for option in pen if option not in plain)]
        if glyph.is_polygon:
            corners = (self._point(p, (glyph.x, glyph.y)) for p in glyph.polygon())
            outline = " -- ".join([*(f"+{corner}" for corner in corners), "cycle"])
        elif glyph.is_box:
            rounding = f"rounded corners={self._length(glyph.rounding)}pt"
            options += [rounding] * bool(glyph.rounding)
            low, high = (self._point((s * glyph.rx, s * glyph.ry)) for s in (-1, 1))
            outline = f"+{low} rectangle +{high}"
        else:
            outline = (
                f"ellipse [x radius={self._length(glyph.rx)}, y radius={self._length(glyph.ry)}]"
            )
        if any(option.startswith("fill opacity") for option in options):
            options.append("text opacity=1")
        label, outside = glyph.texts()
        line = rf"\path[{', '.join(options)}] {centre} {self._text(label, name)} {outline};"
        seconds = (self._point((mark.x, mark.y)) for mark in glyph.marks()[1:])
        again = (rf"\path[{', '.join(options)}] {at} {outline};" for at in seconds)
        return [line, *again, *self._note(outside)]

    def edge(self, stroke: Stroke) -> list[str]:
        """Return the lines that draw an edge, with its points tied to its two nodes."""
        if style.is_hidden(stroke.style):
            return []
        curve, (name, usual) = stroke.curve, self.styles[stroke.slot]

        def tied(point: Point, end: int) -> str:
            glyph = self.glyphs[stroke.edge[end]]
            offset = self._point(point, (glyph.x, glyph.y))
            return f"([shift={{{offset}}}]{self.names[glyph.node]}.center)"

        places = curve.points
        points = [tied(p, 2 * i >= len(places)) for i, p in enumerate(places)]
        steps = [points[0]]
        steps += (f".. controls {a} and {b} .. {c}" for a, b, c in zip(*[iter(points[1:])] * 3))
        pen = self._pen(stroke.style)
        options = [name, *(option for option in pen if option not in usual)]
        if len(pen) < len(usual):  # The style of the page has an opacity, and this edge has none.
            options.append("draw opacity=1")
        line = rf"\draw[{', '.join(options)}] " + "\n  ".join(steps) + ";"
        paint = ", ".join(_paint("fill", style.ink(stroke.style)))
        heads = (
            rf"\path[{paint}] {' -- '.join(tied(x, head.end) for x in head.corners())} -- cycle;"
            for head in curve.heads()
        )
        return [line, *heads, *self._note(Text(stroke.lines, curve.middle, stroke.style))]

    def lines(self) -> list[str]:
        """Return the lines of the whole ``tikzpicture``."""
        figure = self.figure
        # TeX's own point is a little smaller than 1/72 inch.
        unit = "1bp" if figure.has_size else "1pt"
        vertex = ", ".join(self._pen({}) + _paint("fill", style.WHITE))
        text = rf"font=\large\sffamily, align=center, inner sep=0, scale={self.scale:.3f}"
        paper = ", ".join(_paint("fill", colour(figure.attributes, "bgcolor", NONE)))
        size, radius = self._point((figure.width, figure.height)), figure.ring_radius
        ring = f"line width={self._length(RING_LINE * radius)}pt", self._length(radius)
        return [
            rf"\begin{{tikzpicture}}[x={unit}, y={unit},",
            f"  every node/.style={{{text}}},",
            *(f"  {name}/.style={{{', '.join(pen)}}}," for name, pen in self.styles.values()),
            f"  vertex/.style={{{vertex}}}]",
            FALLBACK,
            rf"\path[use as bounding box, {paper}] (0,0) rectangle +{size};",
            *map(self._line, figure.guides),
            *(line for glyph in figure.glyphs for line in self.node(glyph)),
            *(line for stroke in figure.strokes for line in self.edge(stroke)),
            *(
                rf"\draw[{ring[0]}] {self._point(at)} circle [radius={ring[1]}];"
                for at in figure.marks
            ),
            *map(self._line, figure.samples),
            *map(self._swatch, figure.swatches),
            *(line for item in figure.captions() for line in self._note(item)),
            r"\end{tikzpicture}%",
        ]


def tikz_source(figure: Figure, is_document: bool) -> str:
    """Return the figure as a ``tikzpicture``, or as a whole document around that."""
    picture = "\n".join(_Writer(figure).lines()) + "\n"
    return _DOCUMENT.replace("PICTURE", picture) if is_document else picture
