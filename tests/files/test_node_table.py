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
        "Our teams\nnode,team\na,x\nb,\nd,x y\n",
        "```csv\nnode,team\na,x\nb,\nd,x y\n```\n",
        "team,node\nx,a\nNA,b\nx y,d\n",
        "id,team\na,x\nb,NULL\na,x\nd,x y\n",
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
        ("id,team\na,x\na,y\n", "line 3: the node 'a' has a row already, with other values"),
        ("id,team\na,x,y\n", "line 2: 3 cells"),
        ("id,team\na,x\n,y\n", "line 3: this row names no node"),
        ("id,team,team\na,x,y\n", "two columns are called 'team'"),
        ("team,size\nx,1\ny,2\n", "its column 'team' has 'x', 'y'.*node_id="),
    ],
)
def test_a_broken_table(table, message):
    with pytest.raises(pube.InvalidInput, match=f"the table of nodes: .*{message}"):
        nodes(table)


def test_doubtful_rows_get_a_warning(caplog):
    nodes("id,team\na,x\nB,y\n#c,z\n")
    assert "line 4: skipped as a comment" in caplog.text
    assert "adds 'B', without edges, and has no row for 'b', 'c'" in caplog.text


def labels(table, edges="from,to\n3,1\n1,2\n", **options):
    return {v: data.get("label") for v, data in nodes(table, edges, **options).items()}


TREES = {"1": "oak", "2": "elm", "3": "ash"}


@pytest.mark.parametrize(
    ("table", "says_so"),
    [
        ('"","node","name"\n"1",3,"ash"\n"2",1,"oak"\n"3",2,"elm"', True),
        ('"gene" "name"\n"1" 3 "ash"\n"2" 1 "oak"\n"3" 2 "elm"', True),
        ("X,gene,name\n1,3,ash\n2,1,oak\n3,2,elm", True),
        ("Unnamed: 0,name,node_id\n2,ash,3\n3,oak,1\n1,elm,2", True),
        (",name,rank\n1,oak,3\n2,elm,1\n3,ash,2", True),
        ("id,name,code\n0,oak,1\n1,elm,2\n2,ash,3", True),
        (",node,name\n0,3,ash\n1,1,oak\n2,2,elm", False),
        (",node,name\n1,1,oak\n2,2,elm\n3,3,ash", False),
        (",node,name\n6,3,ash\n7,1,oak\n8,2,elm\n9,1,oak", False),
        (",name\n1,oak\n2,elm\n3,ash", False),
        ("NAME,ID\noak,1.0\nelm,2.0\nash,3e+00", False),
        ("id;name\n1,0;oak\n2,0;elm\n3,0;ash", False),
    ],
)
def test_the_column_is_found_by_its_values(table, says_so, caplog):
    assert labels(table) == TREES
    assert ("fits too; name the column with the nodes (--node-id" in caplog.text) == says_so


def test_node_id_names_the_column(caplog):
    table = "id,Code,name\n1,3,ash\n2,1,oak\n3,2,elm"
    for node_id in "code", "Code", 2, "2":
        assert labels(table, node_id=node_id) == TREES
    assert not caplog.text
    for wrong, message in ("x", "no column 'x'"), (4, "no column '4'"), (1.5, "node_id must"):
        with pytest.raises(pube.InvalidInput, match=message):
            labels(table, node_id=wrong)
    with pytest.raises(pube.InvalidInput, match="needs nodes="):
        pube.read_graph(io.StringIO("a,b"), node_id="id")


def test_whole_numbers_meet_their_floats_unless_both_are_there():
    assert labels("id,name\n1,oak\n2,elm", "1.0,2.0") == {"1.0": "oak", "2.0": "elm"}
    assert labels("id,name\n1.0,oak\n4.0,yew", "1,2") == {"1": "oak", "2": None, "4": "yew"}
    assert labels("id,name\n1.0,elm\n1,oak", "1,2") == {"1": "oak", "2": None, "1.0": "elm"}


def test_a_missing_value_is_no_label_and_no_group(caplog):
    found = nodes('id,label,land\na,NA,"NA"\nb,Na,#N/A\n')
    assert found == {"a": {"land": "NA"}, "b": {"label": "Na"}, "c": {}}
    assert "'#N/A', 'NA' in the table of nodes was taken for a missing value" in caplog.text


@pytest.mark.parametrize("delimiter", ";\t")
def test_decimal_commas_are_numbers(delimiter, caplog):
    table = "id;size;near;label\na;1,5;1,2,3;1,5\nb;-2;1,2;x\nc;NA;;\n".replace(";", delimiter)
    edges = "from;to;Weight\na;b;0,25\nb;c;3\n".replace(";", delimiter)
    G = pube.read_graph(io.StringIO(edges), nodes=io.StringIO(table))
    assert G.nodes["a"] == {"size": "1.5", "near": "1,2,3", "label": "1,5"}
    assert G.edges["a", "b"] == {"Weight": "0.25"}
    assert "weight 0.25" in pube.to_svg(G, node_size="SIZE", width="weight")
    assert nodes("id;size\na;1.200,5\nb;3 000\n")["a"] == {"size": "1200.5"}
    assert "thousands" not in caplog.text
    nodes("id;size\na;1,500\nb;20\n")
    assert "if they mark thousands" in caplog.text
