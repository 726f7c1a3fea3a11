"""python docs/make_gallery.py: runs the manual's examples, and keeps the pictures it shows."""

import doctest
import re
import shutil
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib

matplotlib.use("agg")

DOCS = Path(__file__).resolve().parent

for page in "tutorial.md", "pictures.md":
    text = (DOCS / page).read_text("utf-8")
    code = "\n".join(re.findall(r"^```pycon\n(.*?)^```", text, re.DOTALL | re.MULTILINE))
    examples = doctest.DocTestParser().get_doctest(code, {}, page, "", 0)
    with TemporaryDirectory() as folder, chdir(folder):
        if doctest.DocTestRunner().run(examples).failed:
            raise SystemExit(f"an example in {page} fails")
        for name in re.findall(r"\]\(images/([^)]+)\)", text):
            shutil.copy(name, DOCS / "images")
