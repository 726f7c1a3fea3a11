"""Sphinx's settings. `bash .ci/docs` builds the site, and needs no network for that."""

from __future__ import annotations

import inspect
import re
import warnings
from typing import Any

from docutils import nodes
from sphinx.addnodes import desc_signature, pending_xref
from sphinx.application import Sphinx

import networkx_pube as pube

project, release = "networkx-pube", pube.__version__
extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "numpydoc",
    "myst_parser",
    "sphinx_gallery.gen_gallery",
    "sphinxarg.ext",
]
exclude_patterns = ["_build", "examples"]
templates_path = ["_templates"]
default_role = "py:obj"
myst_heading_anchors = 3
# They would turn the two dashes of a flag into one.
smartquotes = False

add_module_names = False
autodoc_typehints = "none"
numpydoc_show_class_members = False
# Their members are for the package's own methods. The docstring names those that others need.
autosummary_context = {"without_members": ["Instance", "Method", "Refutation", "Solution"]}

sphinx_gallery_conf = {
    "examples_dirs": "examples",
    "gallery_dirs": "gallery",
    "within_subsection_order": "FileNameSortKey",
    "abort_on_example_error": True,
    "capture_repr": (),
    "image_srcset": ["2x"],
    "download_all_examples": False,
    "write_computation_times": False,
    "min_reported_time": 60,
}

html_theme = "pydata_sphinx_theme"
html_title = f"{project} {release}"
html_show_copyright = html_show_sourcelink = False
html_static_path, html_css_files = ["_static"], ["site.css"]
html_sidebars = {page: [] for page in ("tutorial", "benchmarks", "architecture", "changelog")}

# Only the package makes these, so their fields are no parameters.
_RESULTS = pube.BookEmbedding, pube.BookDrawing, pube.Obstruction, pube.UpwardPlanarLayout


def _link_to_the_gallery(app: Sphinx, name: str, source: list[str]) -> None:
    """Turn the links to scripts, which work in the repository, into links to their pages."""
    text = re.sub(r"examples/(plot_\w+)\.py\)", r"gallery/\1.rst)", source[0])
    source[0] = text.replace("examples/README.rst)", "gallery/index.rst)")


def _link_public_names(app: Sphinx, tree: nodes.document) -> None:
    """Link each public name in backticks to the reference, so that the pages stay plain."""
    for literal in list(tree.findall(nodes.literal)):
        is_taken = isinstance(literal.parent, pending_xref | nodes.reference | desc_signature)
        if literal.astext() in pube.__all__ and not is_taken:
            target = f"networkx_pube.{literal.astext()}"
            link = pending_xref(refdomain="py", reftype="obj", reftarget=target)
            literal.replace_self(link)
            link += literal


def _drop_backends() -> None:
    """Drop the section that NetworkX's dispatcher appends, which numpydoc does not know."""
    for value in filter(inspect.isfunction, (getattr(pube, name) for name in pube.__all__)):
        value.__doc__ = re.split(r"\n *Backends\n *---", value.__doc__)[0]


def _hide_fields(app: Sphinx, kind: str, name: str, value: Any, *_: Any) -> tuple[str, None] | None:
    """Give the classes of results no signature."""
    return ("", None) if value in _RESULTS else None


def setup(app: Sphinx) -> None:
    _drop_backends()
    # numpydoc reports a faulty docstring to Python, and not to Sphinx.
    warnings.filterwarnings("error", category=UserWarning, module="numpydoc")
    app.connect("source-read", _link_to_the_gallery)
    app.connect("doctree-read", _link_public_names)
    app.connect("autodoc-process-signature", _hide_fields, priority=0)
