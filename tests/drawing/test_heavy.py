"""HTML in Chromium, and TikZ in pdflatex."""

import re
import shutil
import subprocess

import networkx as nx
import pytest

import networkx_pube as pube

from ..support.definition import digraph
from .test_renderers import NAMES

pytestmark = pytest.mark.heavy

MARKUP = "</script><img src=x onerror=document.title=1>"


@pytest.fixture
def page(tmp_path):
    from playwright.sync_api import sync_playwright

    G = nx.path_graph([f"node {i}" for i in range(80)], nx.DiGraph)
    nx.set_edge_attributes(G, "L", "page")
    G.add_edge("node 0", MARKUP, page=MARKUP)
    G.graph["label"] = MARKUP
    G.nodes["node 1"].update(tooltip=MARKUP, id="search", URL="javascript:alert(1)")
    pube.write_drawing(G, tmp_path / "a.html")
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)
        page, requests, errors = browser.new_page(), [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda message: errors.append(message.text))
        page.goto((tmp_path / "a.html").as_uri())
        yield page
        assert (len(requests), errors) == (1, [])
        browser.close()


def test_text_stays_text_and_pages_switch_off(page):
    assert page.locator("img, a").count() == 0 and page.locator("script").count() == 1
    assert page.title().startswith("</script>")
    assert page.locator("[data-ends]:visible").count() == 80
    page.get_by_label("page L", exact=True).uncheck()
    assert page.locator("[data-ends]:visible").count() == 1


def test_zoom_and_search(page):
    def height():
        return page.locator("main > svg").bounding_box()["height"]

    before = height()
    page.get_by_label("Zoom in").click()
    assert height() == pytest.approx(1.25 * before, rel=0.01)
    page.get_by_label("Find a node").fill("node 7")
    assert page.locator("output").text_content() == "1 of 11"
    found = page.locator("[data-found][data-lit]")
    assert "node 7" in found.first.text_content()
    assert 0 < found.first.bounding_box()["y"] < page.viewport_size["height"]
    page.get_by_text("Show all").click()
    assert height() < page.viewport_size["height"]
    assert page.locator("main > svg").bounding_box()["width"] > 300  # More than a hairline.


def test_dragging_pans(page):
    page.mouse.move(100, 500)
    page.mouse.down()
    page.mouse.move(100, 200, steps=3)
    page.mouse.up()
    page.mouse.move(100, 100)
    assert page.locator("main").evaluate("main => main.scrollTop") == 300


def test_arcs_light_up_on_hover_and_focus(page):
    lit = page.locator("[data-ends][data-lit]")
    page.locator("[data-node]", has_text="node 40").hover()
    assert lit.count() == 2
    page.mouse.move(0, 0)
    assert lit.count() == 0
    page.locator("header input").last.focus()
    page.keyboard.press("Tab")
    assert lit.count() == 2 and "node 0" in page.locator(":focus").text_content()


def typeset(book, folder, **options):
    pube.write_drawing(book, folder / "a.tex", **options)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0 and "(1 page" in done.stdout, done.stdout[-1500:]
    return subprocess.check_output(["pdftotext", folder / "a.pdf", "-"], text=True)


def test_awkward_names_in_tikz(tmp_path):
    names = [
        *NAMES,
        r"\input{x}",
        "50%#^~_",
        "a.b,(c)",
        "two\n[lines]",
        "é ß λ",
        "cycle",
        "a and b",
        "^^5c",
    ]
    G = digraph((u, v, ("a/b=,", "}")[i % 2]) for i, (u, v) in enumerate(nx.utils.pairwise(names)))
    G.add_edge(names[0], names[5], page="%", label="$_$", dir="both", color="#ff000080")
    text = typeset(G, tmp_path)
    assert all(word in text for word in (r"\input{x}", "50%#", "$x$", "U+6771", "[lines]"))


def test_a_long_spine_and_an_obstruction_in_tikz(tmp_path):
    assert "699" in typeset(nx.path_graph(700, nx.DiGraph), tmp_path)
    found = pube.check_upward_book_embedding(digraph("saL atL sbL btL"))[1]
    assert "crosses" in typeset(found, tmp_path, align="horizontal", panels=True)


@pytest.mark.parametrize("align", ["horizontal", "circular"])
def test_dots_with_formulas_and_a_legend_in_tikz(tmp_path, align):
    G = nx.relabel_nodes(nx.petersen_graph(), "$v_{{{}}}$".format)
    groups = {"$v_{0}$": r"50% \of $\alpha$"}
    text = typeset(G, tmp_path, look="dots", align=align, size=(5, 2), math=True, groups=groups)
    assert "$" not in text and "50%" in text and "α" in text
    info = subprocess.check_output(["pdfinfo", tmp_path / "a.pdf"], text=True)
    size = re.search(r"(\S+) x (\S+) pts", info).groups()
    assert list(map(float, size)) == pytest.approx([360, 144], abs=0.05)


def test_a_long_call_shows_its_progress_in_a_notebook():
    from jupyter_client.manager import run_kernel

    cell = "import networkx as nx, networkx_pube as pube\n"
    cell += "pube.book_drawing(nx.gnm_random_graph(100, 400, 0), timeout=3)\n"
    cell += "import multiprocessing; multiprocessing.set_start_method('spawn'); print('still free')"
    messages = []
    with run_kernel() as client:
        client.execute_interactive(cell, output_hook=messages.append, timeout=100)
    shown = "".join(x["content"]["text"] for x in messages if x["msg_type"] == "stream")
    assert "still free" in shown
    assert "crossings so far" in shown or "compiling the search" in shown


def test_the_packages_for_formulas_and_the_margins_in_tikz(tmp_path):
    G = nx.path_graph([r"$\mathbb{R}$", r"$\text{if } x$", r"\$5"], nx.DiGraph)
    keywords = {"groups": dict.fromkeys(G, "50%_of"), "group_labels": True, "edge_color": [1, 2]}
    places = dict(zip(G, (1990, 2000, 2020)))
    text = typeset(G, tmp_path, math=True, align="horizontal", pos=places, legend=True, **keywords)
    assert all(word in text for word in ("if", "$5", "50%", "2000"))
