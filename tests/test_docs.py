"""Runs every ``pycon`` and ``console`` example of the README and the manual."""

import doctest
import inspect
import os
import pydoc
import re
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib
import networkx as nx
import pytest
from matplotlib import pyplot

import networkx_pube as pube
from networkx_pube import _backend_info
from networkx_pube._cli.arguments import make_parser

matplotlib.use("agg")

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md")), *sorted(DOCS.glob("[a-z]*/*.md"))]
FUNCTIONS = [name for name in pube.__all__ if not isinstance(getattr(pube, name), type)]
# Those that solve something. The others read, write, draw or generate.
ALGORITHMS = [*_backend_info.FUNCTIONS, "spqr_tree", "upward_planarity_reduction"]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.M)


def links(page):
    found = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    return [Path(os.path.normpath(page.parent / link)) for link in found]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_examples_and_links(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for block in blocks(page, "console"):
        for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, _, expected = step.partition("\n")
            done = subprocess.run(
                command, shell=True, capture_output=True, text=True, env=os.environ | {"PATH": path}
            )
            assert done.stdout + done.stderr == expected
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, "", 0
    )
    assert not doctest.DocTestRunner().run(test).failed
    assert not blocks(page, "python"), "write it as pycon, so that it runs"
    for link in links(page):
        if link.parent.name == "images" and page != DOCS / "index.md":
            assert Path(link.name).exists(), "no example of this page writes the picture"
            if os.environ.get("SAVE_PICTURES"):
                shutil.copy(link.name, link)
        assert link.exists()


def test_every_picture_is_shown():
    assert set((DOCS / "images").iterdir()) <= {link for page in PAGES for link in links(page)}


def test_help_opens_with_what_the_package_is_and_where_to_start():
    text = pydoc.render_doc(pube, renderer=pydoc.plaintext).partition("PACKAGE CONTENTS")[0]
    assert "Book embeddings for NetworkX" in text and "Where to start" in text
    assert set(re.findall(r"``(\w+_\w+)``", text)) <= set(pube.__all__)
    test = doctest.DocTestParser().get_doctest(pube.__doc__, {}, "networkx_pube", "", 0)
    assert test.examples and not doctest.DocTestRunner().run(test).failed


def test_the_reference_has_every_public_name():
    listed = re.findall(r"^   (\w+)$", (DOCS / "reference" / "index.rst").read_text("utf-8"), re.M)
    assert set(pube.__all__) - set(listed) == {"draw_upward_book"}
    assert "draw_upward_book" in pube.draw_book.__doc__


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_docstring_has_its_sections(name):
    function = getattr(pube, name)
    text = inspect.getdoc(function)
    parameters = set(inspect.signature(function).parameters) - {"backend_kwargs"}
    sections = dict(re.findall(r"^(\w[\w ]+)\n-+\n(.*?)(?=\n\n\w[\w ]+\n-|\Z)", text, re.M | re.S))
    listed = re.findall(r"^([\w, ]+) : ", sections.get("Parameters", ""), re.M)
    assert parameters == {word for line in listed for word in line.split(", ")}
    wanted = {"See Also", "Examples"} | ({"Raises"} if parameters else set())
    wanted |= set() if name.startswith("write_") else {"Returns"}
    wanted |= {"Notes", "References"} if name in ALGORITHMS else set()
    assert wanted <= sections.keys()
    others = re.findall(r"^([\w, ]+) : ", sections["See Also"], re.M)
    assert others and {word for line in others for word in line.split(", ")} <= set(pube.__all__)


@pytest.mark.parametrize("name", pube.__all__)
def test_the_examples_of_a_docstring(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = inspect.getdoc(getattr(pube, name))
    test = doctest.DocTestParser().get_doctest(text, {"nx": nx, "pube": pube}, name, "", 0)
    assert not doctest.DocTestRunner().run(test).failed


def test_every_flag_says_what_it_does():
    (commands,) = (action.choices for action in make_parser()._actions if action.choices)
    assert [a.dest for parser in commands.values() for a in parser._actions if not a.help] == []


def test_the_citation_and_the_changelog_have_this_version():
    assert f"\nversion: {pube.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
    assert f"\n## {pube.__version__}\n" in (ROOT / "CHANGELOG.md").read_text("utf-8")
