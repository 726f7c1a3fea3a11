"""What is sure is read, what is likely is read with a warning, and the advice works."""

import io
import logging
import re
from collections import Counter
from random import Random

import networkx as nx
import pandas as pd
import pytest

import networkx_pube as pube

from ..support.file_properties import RIGHT, SILENT, round_trip
from .test_formats import read
from .test_other_programs import shown

HEADER, NO_HEADER, NO_PAGES = {"header": True}, {"header": False}, {"no_pages": True}
COLUMNS = {"tail": 1, "head": 2}


def test_what_real_writers_save_comes_back():
    results = [round_trip(Random(seed)) for seed in range(1500)]
    assert [text for verdict, text in results if verdict == SILENT] == []
    assert Counter(verdict for verdict, _ in results)[RIGHT] >= 0.98 * len(results)


@pytest.mark.parametrize(
    "content",
    [
        "source,target\na,b\nb,c",
        "from,to,weight\nto,a,1\na,b,2",
        "a b L\nb c R\n# a remark",
        "1 2\n2 3\n7 9",
        "n1,n2\nn3,n4",
        ",x,y\n0,a,b\n1,b,c",
        "# source target page\na b 1\nb c 2",
        "a -> b L\nb -> c R",
        "1. a -> b\n2. b -> c",
    ],
)
def test_what_is_sure_has_no_warning(content, caplog):
    assert read(content).edges and not caplog.text


@pytest.mark.parametrize(
    ("content", "taken", "option", "otherwise"),
    [
        ("von,nach,seite\na,b,L", "a>b", NO_HEADER, "a>b>L|von>nach>seite"),
        ("left right\n1 2", "1>2", NO_HEADER, "1>2|left>right"),
        ("0,1\nx,y", "x>y", NO_HEADER, "0>1|x>y"),
        ("0,1\n1,2", "0>1|1>2", HEADER, "1>2"),
        ("X1,X2\nX2,Y", "X1>X2|X2>Y", HEADER, "X2>Y"),
        ("x,y\nwash,dry", "wash>dry|x>y", HEADER, "wash>dry"),
        ("source,target\na,target", "a>target", NO_HEADER, "a>target|source>target"),
        ("u v\nv w", "u>v|v>w", HEADER, "v>w"),
        ("x,y\nfrom,to\na,b", "a>b", NO_HEADER, "a>b|from>to|x>y"),
        ("from,to\na,b\nfrom,to", "a>b", HEADER, "a>b|from>to"),
        ("3 2\n1 2\n2 3", "1>2|2>3", NO_HEADER, "1>2|2>3|3>2"),
        ("4 2\n1 2\n2 3", "1>2|2>3|4>2", HEADER, "1>2|2>3"),
        ("a b 1\nb c 1", "a>b>1|b>c>1", NO_PAGES, "a>b|b>c"),
        ("a b 0.5\nb c 1", "a>b|b>c", {"page": 3}, "a>b>0.5|b>c>1"),
        ("0,a,b\n1,b,c", "a>b|b>c", COLUMNS, "0>a|1>b"),
        ("0 5 7\n1 7 9", "0>5>7|1>7>9", {"tail": 2, "head": 3}, "5>7|7>9"),
        ("from,to\n1.0,2\n2.0,3", "1>2|2>3", {"format": "edgelist"}, "1.0>2|2.0>3"),
        ('from,to\na,"b;c"', "a>b;c", {"split": ";"}, "a>b|a>c"),
        ("from,to\na,\"['b', 'c']\"", "a>['b', 'c']", {"split": ","}, "a>b|a>c"),
        ("id,x,y,start,end\n1,a,b,c,d", "c>d", {"tail": "x", "head": "y"}, "a>b"),
        ('[["a", "b", 2]]', "a>b>2", NO_PAGES, "a>b"),
    ],
)
def test_what_is_likely_names_the_option_for_the_other_way(
    content, taken, option, otherwise, caplog
):
    assert shown(read(content)) == taken
    for name, value in option.items():
        assert (f"{name}={value}" if isinstance(value, bool) else f"{name}=") in caplog.text
    assert shown(read(content, **option)) == otherwise


@pytest.mark.parametrize(
    ("content", "name", "taken", "warning"),
    [
        ("from,to\na,b\n#a,c", "", "a>b", "line 3: skipped as a comment"),
        ("a #1 L\n#1 b L", "", "#1>b>L|a>#1>L", "line 2: read as an edge"),
        ("#x -> y\na -> b", "", "a>b", "line 1: skipped as a comment"),
        ("Plan\n\nMay\nfrom,to\na,b", "", "a>b", "lines 1, 3: skipped as a title"),
        ("from,to\na,b\nc,", "", "a>b", "line 3: read as a node"),
        ("a -> b c\nd -> b c", "", "a>b>c|d>b>c", "quote the name"),
        ("a -> b\nb -> New York", "", "a>b|b>New York", "line 2: .* to end a name"),
        ("a -> b L\nb -> c", "", "a>b>L|b>c", "line 1: .* for a page"),
        ("from kind to\na pp b", "x.sif", "a>b>pp", "line 1: taken for a header"),
        ("from,to\n1,2\n2.0,x", "", "1>2|2.0>x", "'2' and '2.0' look alike"),
        ("A(x) -> B\nB -> A", "", "A(x)>B|B>A", "look alike"),
        ("graph LR\nsubgraph s\na\nend\ns --> b", "", "s>b", "line 2: this subgraph"),
    ],
)
def test_no_line_goes_in_silence(content, name, taken, warning, caplog):
    assert shown(read(content, name)) == taken
    assert re.search(warning, caplog.text)


def test_users_can_say_what_they_mean(caplog):
    text = "Task,days,Needs\nb,1,a\nc,2,a; b\nalone,3,\n"
    for ends in {"tail": "needs", "head": "Task"}, {"tail": 3, "head": "1", "header": True}:
        G = read(text, split=";", **ends)
        assert shown(G) == "a>b|a>c|b>c" and "alone" in G and G.edges["b", "c"] == {"days": "2"}
    assert shown(read("x a b L\ny b c R", tail=2, head=3, page=4, reverse=True)) == "b>a>L|c>b>R"
    assert shown(read('[{"x": 1, "y": 2}]', tail="y", head="x")) == "2>1"
    assert shown(read("digraph { a -> b }", reverse=True)) == "b>a"
    assert not [record for record in caplog.records if record.levelno >= logging.WARNING]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("a,b", {"tail": 1}, "both ends"),
        ("a,b", {"tail": 1, "head": 3}, "no column 3"),
        ("a,b", {"tail": 0, "head": 1}, "no column 0"),
        ("a,b", {"tail": 1, "head": 1}, "two columns"),
        ("a,b", {"tail": "a", "head": "x"}, "no header has"),
        ("a,b", {"split": ""}, "split must be"),
        ("digraph { a }", COLUMNS, "no columns"),
    ],
)
def test_wrong_options(content, options, message):
    with pytest.raises(pube.InvalidInput, match=message):
        read(content, **options)


@pytest.mark.parametrize("call", [pube.read_graph, pube.upward_book_drawing, pube.to_svg])
def test_a_data_frame_is_told_what_to_call(call):
    frame = pd.DataFrame({"source": ["a"], "target": ["b"]})
    with pytest.raises(pube.InvalidInput) as caught:
        call(frame)
    advice = re.search(r"call (.*\))", str(caught.value))[1]
    assert pube.upward_book_drawing(eval(advice, {"nx": nx, "frame": frame})).order == ("a", "b")


def test_damaged_files_give_a_graph_or_a_clear_error():
    refused = 0
    for random in map(Random, range(1500)):
        text = round_trip(random)[1]
        for _ in range(random.randint(1, 3)):
            i = random.randrange(len(text) + 1)
            text = (
                text[:i]
                + random.choice(["", *'\n,"#[]{ 0', "->"])
                + text[i + random.choice((0, 1, 9)) :]
            )
        options = random.choice([{}, {}, {}, HEADER, NO_HEADER, NO_PAGES, COLUMNS, {"split": ","}])
        try:
            assert pube.read_graph(io.StringIO(text), **options).is_directed()
        except pube.InvalidInput:
            refused += 1
    assert 0 < refused < 1500
