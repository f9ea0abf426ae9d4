"""Graph files: those of the real writers read back, and no reading is a silent guess."""

import json
import random
from pathlib import Path

import igraph
import networkx
import numpy as np
import pytest
import rustworkx
import scipy.io

from icreport import InputError
from icreport.readers.problems.formats import FORMATS
from icreport.readers.problems.problem import parse_problems, read_problem
from icreport.readers.source import from_text
from tests.readers.test_round_trips import mutations
from tests.support import oracle

INPUTS = Path(__file__).parent / "inputs" / "graphs"
CYCLE, TRIANGLE = "(1|2),(2|3),(3|1)", "(1|2,3),(2|1,3),(3|1,2)"
PENTAGON = "(1|2,5),(2|1,3),(3|2,4),(4|3,5),(5|1,4)"


def market(graph, path, dense):
    matrix = networkx.to_numpy_array(graph, dtype=int) if dense else networkx.to_scipy_sparse_array(graph)
    with path.open("wb") as file:
        scipy.io.mmwrite(file, matrix, symmetry="general" if graph.is_directed() else "symmetric")


def by_igraph(graph):
    return igraph.Graph(len(graph), list(graph.edges), directed=graph.is_directed())


WRITERS = {
    "networkx GraphML": networkx.write_graphml,
    "igraph GraphML": lambda graph, path: by_igraph(graph).write_graphml(str(path)),
    "pydot": networkx.nx_pydot.write_dot,
    "igraph DOT": lambda graph, path: by_igraph(graph).write_dot(str(path)),
    "rustworkx DOT": lambda graph, path: path.write_text(rustworkx.networkx_converter(graph).to_dot()),
    "sparse Matrix Market": lambda graph, path: market(graph, path, dense=False),
    "dense Matrix Market": lambda graph, path: market(graph, path, dense=True),
    "links": lambda graph, path: path.write_text(json.dumps(networkx.node_link_data(graph, edges="links"))),
    "edges": lambda graph, path: path.write_text(json.dumps(networkx.node_link_data(graph, edges="edges"), indent=1)),
    "adjacency lists": networkx.write_adjlist,
}


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("writer", WRITERS)
def test_what_the_real_writers_write_reads_back(tmp_path, writer, directed):
    draw = random.Random(5)
    for seed in range(8):
        graph = networkx.gnp_random_graph(draw.randint(2, 12), 0.35, seed, directed)
        graph.add_node(len(graph))
        WRITERS[writer](graph, path := tmp_path / "g")
        named = None if writer != "adjacency lists" else "lists" if directed else "edges"
        assert str(read_problem(path, named)) == oracle.notation([{m + 1 for m in graph[k]} for k in graph])
        for mutant in mutations(path.read_text(), draw, 25):
            try:
                assert parse_problems(from_text("g", mutant), named)
            except InputError as error:
                assert "\n" not in str(error)


@pytest.mark.parametrize("writer", ["networkx GraphML", "pydot", "links", "adjacency lists", None])
def test_vertices_with_names_are_numbered_in_order_and_the_user_is_told(tmp_path, caplog, writer):
    graph = networkx.DiGraph([("Zoë", "bob"), ("bob", "al"), ("al", "Zoë")])
    graph.add_node("lone")
    if writer:
        WRITERS[writer](graph, tmp_path / "g")
    problem = read_problem(tmp_path / "g" if writer else graph, "lists" if writer == "adjacency lists" else None)
    assert (str(problem), "1 = Zoë, 2 = bob, 3 = al, 4 = lone" in caplog.text) == (f"{CYCLE},(4|-)", True)


@pytest.mark.parametrize("write", [networkx.write_edgelist, networkx.write_weighted_edgelist])
@pytest.mark.parametrize("names", [range(3), "abc"])
def test_weights_are_announced(tmp_path, caplog, write, names):
    graph = networkx.cycle_graph(names, networkx.DiGraph)
    networkx.set_edge_attributes(graph, 0.5, "weight")
    write(graph, tmp_path / "g")
    assert (str(read_problem(tmp_path / "g", "arcs")), "weights" in caplog.text) == (CYCLE, True)


def test_numpy_saves_indices_with_exponents(tmp_path):
    np.savetxt(tmp_path / "g", [[1, 2], [2, 3], [3, 1]])
    assert str(read_problem(tmp_path / "g", "arcs")) == CYCLE


@pytest.mark.parametrize(
    ("name", "named", "expected", "told"),
    [
        ("counts-one-line.txt", "edges", "(1|2,5),(2|1,3,4),(3|2,4),(4|2,3,5),(5|1,4)", "line 1 was read as counts"),
        ("counts-two-lines.txt", "arcs", "(1|2),(2|1,3),(3|1)", "lines 1 and 2 were read as counts"),
        ("pentagon.adjlist", None, "(1|2,5),(2|3),(3|4),(4|5),(5|-)", "every arc points forward"),
        ("pentagon.adjlist", "edges", PENTAGON, "5 messages, 5 receivers, 10 arcs"),
        (
            "two-columns.csv",
            None,
            "(2,3|-),(3|-),(1|-)",
            'wants and knows; for another reading, give problem_format="lists"',
        ),
        ("two-columns.csv", "lists", "(1|2,3),(2|3),(3|1)", "read as lists"),
        ("weighted-arcs.txt", None, "(2|6),(3|5),(1|4)", 'problem_format="arcs"'),
        ("weighted-arcs.txt", "arcs", CYCLE, "weights"),
        (
            "dont-care-2.txt",
            None,
            TRIANGLE,
            'lists of what each receiver knows; for another reading, give problem_format="adjacency"',
        ),
        ("dont-care-2.txt", "adjacency", CYCLE, "each 2"),
        ("missing.tex", None, CYCLE, "'Receivers are missing'"),
        ("ring.col", None, PENTAGON, "an undirected graph in DIMACS: 5 messages, 5 receivers, 10 arcs"),
        ("ring.dot", None, CYCLE, "a directed graph in DOT"),
        ("ring.dot", "edges", TRIANGLE, "an undirected graph in DOT"),
        ("ring.json", None, CYCLE, "raised by one"),
        ("wants-for-all.tex", None, CYCLE, "sets of known messages"),
        ("ring.mtx", "matrix-market", "(1|2,4),(2|1,3),(3|2,4),(4|1,3)", "Matrix Market"),
        ("arcs-with-title.csv", "arcs", CYCLE, "the column 'remark'"),
        ("pasted-script-k.txt", None, "(1|2,3),(2|1),(3|1)", "4 arcs"),
        ("pasted-phi.txt", None, "(1|2),(2|1),(3|-)", "2 arcs"),
        ("x-wanted-a-known.tex", None, "(1|2),(2|1)", "2 arcs"),
    ],
)
def test_the_reference_files(caplog, name, named, expected, told):
    assert str(read_problem(INPUTS / name, named)) == expected
    assert told in caplog.text


@pytest.mark.parametrize(
    ("text", "named", "expected", "told"),
    [
        ("4 3\n1 2\n2 3\n3 1", "arcs", f"{CYCLE},(4|-)", "counts"),
        ("3\n0 1\n1 2\n2 0", "lists", CYCLE, "counts"),
        ("2 1\n1 2", "lists", "(1|2),(2|1)", ""),
        ("source,target\n1,2,3\n2,3,1\n3,1,2", "lists", TRIANGLE, ""),
        ("3 3 3\n1 2 1\n2 3 1\n3 1 1", "arcs", CYCLE, "counts"),
        ("3 3\n1 2 9\n2 3 8\n3 1 7", "arcs", CYCLE, "counts"),
        ("3 4\n1 2\n2 3\n3 1", "arcs", "(1|2),(2|3),(3|1,4),(4|-)", "could be counts"),
        ("sep=;\nMy graph\nweight;to;from\n5;2;1\n5;3;2\n5;1;3", "arcs", CYCLE, "'My graph'"),
        ("A ring of users\n1 2\n2 3\n3 1", "arcs", CYCLE, "'A ring of users'"),
        ("from to\nann bo\nbo cy\ncy ann", "arcs", CYCLE, "1 = ann"),
        ("source,target\n1,2\n2,\n3,1", "arcs", "(1|2),(2|-),(3|1)", "line 3 has an empty cell"),
        ("receiver,wants,knows\n1,1,2\n2,2,", None, "(1|2),(2|-)", "empty cell, as on line 3"),
        ("0 1 1\n0 0 1\n0 0 0", None, "(1|2,3),(2|3),(3|-)", "every arc points forward"),
        ("0 1 1\n0 0 1\n0 0 0", "edges", TRIANGLE, ""),
        ("[[2,3],[3],[]]", "edges", TRIANGLE, ""),
        ("What each lacks\n[[2],[3],[1]]", None, CYCLE, "'What each lacks'"),
        ("Has not received\n0 1 0\n0 0 1\n1 0 0", None, CYCLE, "'Has not received'"),
        (
            r"\[\begin{bmatrix}0&1&0\\0&0&1\\1&0&0\end{bmatrix}\] marks lost packets.",
            None,
            CYCLE,
            "'marks lost packets'",
        ),
        ("W_i = {x_i} ∀i, 𝒦₁={𝑥₂}𝒦₂={𝑥₁𝑥₃}𝒦₃=𝜙", None, "(1|2),(2|1,3),(3|-)", ""),
        (
            (
                '/* c */ strict digraph "a b" { rankdir=LR; node [shape=box]; 1:n -> {2; 3} [label=<<b>x</b>>];'
                " subgraph s { 4 } 2 -> 3 -> 1 }"
            ),
            None,
            "(1|2,3),(2|3),(3|1),(4|-)",
            "",
        ),
        (
            "digraph { 1 -> 2 [dir=both]; 2 -> 3 [dir=back]; 1 -> 3 [style=invis] }",
            None,
            "(1|2),(2|1),(3|2)",
            "invisible",
        ),
        ("graph { 1 -- 2, 3; 1 -- 1 }", None, "(1|2,3),(2|1),(3|1)", "loops"),
        ("p edge 3 2\ne 1 2\ne 2 1", None, "(1|2),(2|1),(3|-)", ""),
        ("p sp 3 3\na 1 2 7\na 2 3 7\na 3 1 7", None, CYCLE, "weights"),
        (
            '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}',
            None,
            "(1|2),(2|1)",
            '"directed"',
        ),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}', "arcs", "(1|-),(2|1)", ""),
        (
            (
                '<graphml><graph edgedefault="undirected"><edge source="1" target="2" directed="true"/><node'
                ' id="2"/><node id="1"/></graph></graphml>'
            ),
            None,
            "(1|2),(2|-)",
            "",
        ),
    ],
)
def test_their_relatives(caplog, text, named, expected, told):
    assert str(read_problem(text, named)) == expected
    assert told in caplog.text


@pytest.mark.parametrize(
    ("text", "named", "words"),
    [
        ("source,target\n1,2\n,3\n3,1", "arcs", "line 3: a cell is empty"),
        ("1,2\n,3\n3,1", "arcs", "line 2: a cell is empty"),
        ("source,target\n1,2\n2,3\n3,1", None, "as arcs or as edges"),
        ("3 3\n1 2\n2 3\n3 1", None, "say which"),
        ("source,target\nn/a,2\n2,3\n3,1", "arcs", "line 2: 'n/a' is not a message"),
        ("4\n1 2\n2 3\n3 1\n1 3", "arcs", "line 1: 4 could count"),
        ("1 2 0 0\n0 1 2 0\n0 0 1 2\n2 0 0 1", None, "holds a 2"),
        ("p edge 3 3\ne 1 2\ne 2 3", None, "promises 3 edges"),
        ("p edge 3 1\ne 1 4", None, "line 2"),
        ("p edge 3 1\ne 1 2", "arcs", "undirected"),
        ("p edge 999999999 0\n", None, "limit of 200"),
        ("digraph { 1 -- 2 }", None, "cannot read '--'"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 0", None, "square"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2", None, "promises 2 entries"),
        ('{"nodes": [1, 2], "edges": [[0, 1]]}', None, "none of the nodes"),
        ('<!DOCTYPE g [<!ENTITY a SYSTEM "other.xml">]><graphml>&a;</graphml>', None, "DOCTYPE"),
        ('<graphml><graph><node id="a"/></graph></graphml>', None, "edgedefault"),
        ("*Vertices three\nA B", None, ", ".join(FORMATS)),
    ],
)
def test_what_is_unsettled_or_damaged_is_refused(text, named, words):
    with pytest.raises(InputError) as error:
        read_problem(text, named)
    assert words in str(error.value)


def test_one_line_serves_a_file_of_many_problems(cli):
    Path("many.txt").write_text(f"{CYCLE}\n{PENTAGON}\n")
    expected = "receivers written as (wants|knows): 2 problems with 3 to 5 messages, 3 to 5 receivers, 3 to 10 arcs"
    assert cli("table --code best --problem many.txt").err == f"icreport: many.txt: read as {expected}\n"


def test_the_help_and_the_manual_name_every_format(cli):
    texts = [
        "".join(cli("report --help").out.replace("│", "").split()),
        (oracle.ROOT / "docs/problems.md").read_text("utf-8"),
    ]
    assert [name for name in FORMATS for text in texts if name not in text] == []
