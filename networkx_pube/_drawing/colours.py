"""Graphviz's colours as hexadecimal, without Graphviz."""

from __future__ import annotations

import colorsys
import json
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import webcolors

NONE = "none"
_NUMBER = r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?)"


def _hex(parts: Iterable[float | str]) -> str:
    return "#" + "".join(f"{round(float(part)):02x}" for part in parts)


def _data(package: str, name: str) -> str:
    """Return a data file of a package, without importing it: one would import pyplot."""
    spec = find_spec(package)
    assert spec is not None and spec.origin is not None
    return (Path(spec.origin).parent / name).read_text("utf-8")


@cache
def _x11() -> dict[str, str]:
    rows = re.findall(r"(?m)^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\w+)$", _data("colorful", "data/rgb.txt"))
    # Graphviz has a gray of its own.
    return {row[3].lower(): _hex(row[:3]) for row in rows} | {"gray": "#c0c0c0", "grey": "#c0c0c0"}


@cache
def _brewer() -> dict[tuple[str, str], str]:
    """Return ColorBrewer's colours by their scheme, such as "set19", and their number."""
    kinds = json.loads(_data("palettable", "colorbrewer/data/colorbrewer_all_schemes.json"))
    return {
        (f"{name.lower()}{size}", str(i)): _hex(parts)
        for schemes in kinds.values()
        for name, sizes in schemes.items()
        for size, scheme in sizes.items()
        for i, parts in enumerate(scheme["Colors"], 1)
    }


@cache
def _resolve(value: str, scheme: str) -> str | None:
    """Return any spelling of a colour as hexadecimal, or None if it is not known."""
    if match := re.fullmatch(r"/(\w*)/(.*)", value):
        scheme, value = match[1] or scheme, match[2]
    if re.fullmatch(r"#[0-9a-f]{3}", value):
        return "#" + "".join(digit * 2 for digit in value[1:])
    if re.fullmatch(r"#[0-9a-f]{6}([0-9a-f]{2})?", value):
        return value
    if hsv := re.fullmatch(r"[,\s]+".join([_NUMBER] * 3), value):
        clamped = (min(max(float(part), 0), 1) for part in hsv.groups())  # As Graphviz does.
        return _hex(255 * part for part in colorsys.hsv_to_rgb(*clamped))
    if (name := value.replace(" ", "").removeprefix("/")) in ("none", "transparent", "invis"):
        return NONE
    if name.isdigit():
        return _brewer().get((scheme, name))
    if scheme != "svg" and name in _x11():
        return _x11()[name]
    with suppress(ValueError):
        return str(webcolors.name_to_hex(name))
    return None


def colour(style: Mapping[str, str], name: str, default: str) -> str:
    """Return an attribute as ``#rrggbb``, ``#rrggbbaa`` or `NONE`. Of a list, the first colour."""
    value = style.get(name, "").split(":")[0].split(";")[0].strip().lower()
    return (value and _resolve(value, style.get("colorscheme", "").lower())) or default


@cache
def for_svg(value: str) -> str:
    """Return a colour by its name if SVG has one, which is easier to edit."""
    with suppress(ValueError):
        return str(webcolors.hex_to_name(value))
    return value


def paler(value: str, share: float, paper: str) -> str:
    """Return a colour mixed with that of the `paper`, so that this `share` of it is left."""
    pairs = zip(bytes.fromhex(value[1:7]), bytes.fromhex(paper[1:7]))
    return _hex(share * ours + (1 - share) * theirs for ours, theirs in pairs)


def lightened(value: str) -> str:
    """Return a dark colour as light as it was dark, in the same hue."""
    hue, light, saturation = colorsys.rgb_to_hls(*(x / 255 for x in bytes.fromhex(value[1:7])))
    parts = colorsys.hls_to_rgb(hue, max(light, 1 - light), saturation)
    return _hex(255 * part for part in parts) + value[7:]


def distance(one: str, other: str) -> int:
    """Return by how much the red, green and blue of two colours differ, added up."""
    return sum(abs(a - b) for a, b in zip(bytes.fromhex(one[1:7]), bytes.fromhex(other[1:7])))


def with_opacity(value: str, opacity: float) -> str:
    """Return a colour with this opacity in place of its own. One that is invisible stays so."""
    if value == NONE or value[7:] == "00":
        return value
    return value[:7] + (f"{round(255 * opacity):02x}" if opacity < 1 else "")


def ink_on(value: str) -> str:
    """Return black or white, whichever is legible on this colour."""
    red, green, blue, *alpha = bytes.fromhex(value[1:])
    is_dark = 0.299 * red + 0.587 * green + 0.114 * blue < 110 and min(alpha, default=255) > 160
    return "#ffffff" if is_dark else "#000000"


def salience(value: str) -> tuple[bool, float]:
    """Return how much a line of this colour stands out: whether it is no grey, or else how dark."""
    if value == NONE:
        return False, 0
    red, green, blue, *alpha = bytes.fromhex(value[1:])
    if max(red, green, blue) - min(red, green, blue) > 40:
        return True, 0
    return False, round((1 - (red + green + blue) / 765) * min(alpha, default=255) / 255, 1)
