import io

import pytest

import networkx_pube as pube


def nodes(table, edges="a,b\nb,c\n", **options):
    G = pube.read_graph(io.StringIO(edges), nodes=io.StringIO(table), **options)
    return dict(G.nodes(data=True))


@pytest.mark.parametrize(
    "table",
    [
        "id,team\na,x\nb,\nd,x y\n",
        "team;Id\r\nx;a\r\n;b\r\nx y;d\r\n",
        "\ufeffnode\tteam\na\tx\nb\nd\tx y",
        '# who is where\nnode team\na x\n\nb\n# more\nd "x y"\n',
        "Our teams,\n,May\nid,team\na,x\nb,\nd,x y\n",
        "# id,team\na,x\nb,\nd,x y\n",
    ],
)
def test_ways_to_write_one_table(table):
    assert nodes(table) == {"a": {"team": "x"}, "b": {}, "c": {}, "d": {"team": "x y"}}


def test_names_meet_nodes_that_are_numbers_or_have_spaces_or_marks():
    assert nodes("id,Label\n1,one\n", "[[1, 2]]", format="json") == {1: {"label": "one"}, 2: {}}
    assert list(nodes("id\na b\nc d\n", "a b,e\n")) == ["a b", "e", "c d"]
    assert nodes("id,team\n#tag,x\n", 'a,"#tag"\n')["#tag"] == {"team": "x"}


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("", "no table"),
        ("a,x\nb,y\n", "line 1: a table of nodes needs a header"),
        ("id,team\na,x\na,y\n", "line 3: the node 'a' has a row already"),
        ("id,team\na,x,y\n", "line 2: 3 cells"),
        ("id,team\na,x\n,y\n", "line 3: this row names no node"),
        ("id,team,team\na,x,y\n", "two columns are called 'team'"),
        ("team,node\nx,a\ny,b\n", "its column 'team' has 'x', 'y'"),
    ],
)
def test_a_broken_table(table, message):
    with pytest.raises(pube.InvalidInput, match=f"the table of nodes: .*{message}"):
        nodes(table)


def test_doubtful_rows_get_a_warning(caplog):
    nodes("id,team\na,x\nB,y\n#c,z\n")
    assert "line 4: skipped as a comment" in caplog.text
    assert "adds 'B', without edges, and has no row for 'b', 'c'" in caplog.text
