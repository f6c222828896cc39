//! The quirks of each format that is not a table.

use orbit_kernels::io::{InputFormat, Reader};

use crate::{reads, refuses};

/// Asserts the graph both under its extension and under none.
#[track_caller]
fn holds(extension: &str, content: &str, graph: &str) {
    reads(&Reader::new(), &format!("g.{extension}"), content, graph, &[]);
    reads(&Reader::new(), "g", content, graph, &[]);
}

#[track_caller]
fn broken(extension: &str, content: &str, mentions: &[&str]) {
    refuses(&Reader::new(), &format!("g.{extension}"), content, mentions);
}

#[test]
fn the_flag_beats_the_extension_which_beats_the_content() {
    let content = "3 1\n0 1\n";
    reads(&Reader::new(), "g.txt", content, "0-1 2", &["line 1", "--no-header"]);
    reads(&Reader::new().header(false), "g.txt", content, "3-1 0-1", &[]);
    reads(&Reader::new(), "G.TSV", content, "3-1 0-1", &[]);
    reads(&Reader::new().format(InputFormat::Orca), "g.tsv", content, "0-1 2", &[]);
}

#[test]
fn a_short_orca_file_is_an_error_under_its_extension_and_a_warning_elsewhere() {
    broken("in", "4 3\n0 1\n", &["line 1", "3 edges", "1 follow", "cut short"]);
    reads(&Reader::new(), "g.txt", "4 3\n0 1\n", "4-3 0-1", &["line 1", "cut short", "--input-format orca"]);
}

#[test]
fn orca_files_keep_their_promises() {
    broken("in", "3 1\n0 1\n1 2\n", &["line 1", "2 follow"]);
    broken("in", "3 1\n0 3\n", &["line 2", "no node 3"]);
    broken("in", "3 1\n0 -1\n", &["line 2", "`-1`"]);
    broken("in", "3 1\n0 1 1\n", &["line 2", "--input-format"]);
    broken("in", "", &["empty"]);
    for file in ["g.in", "g.txt"] {
        reads(&Reader::new(), file, "My graph\n3 1\n0 1\n", "0-1 2", &["line 1", "title"]);
    }
    refuses(&Reader::strict_orca(), "g", "3 2\n0 1\n\n2 2\n", &["line 4", "loop"]);
    refuses(&Reader::strict_orca(), "g", "3 3\n0 1\n1 2\n1 0\n", &["line 4", "repeated"]);
}

#[test]
fn matrix_market_zeros_are_not_edges() {
    holds("mtx", "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 -1e-3\n2 3 0.0\n", "1-2 3");
    holds("mtx", "%MatrixMarket matrix coordinate complex general\n3 3 2\n1 2 0 1\n2 3 0 0\n", "1-2 3");
    holds("mtx", "%%MatrixMarket matrix array integer general\n2 2\n0\n5\n0\n0\n", "2-1");
    holds("mtx", "%%MatrixMarket matrix array real symmetric\n3 3\n0\n0\n0\n0\n1\n0\n", "3-2 1");
    holds("mtx", "%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n1\n0\n", "3-1 2");
    reads(&Reader::new(), "g", "3 3 1\n2 1\n", "2-1 3", &["line 1", "Matrix Market"]);
    broken("mtx", "2 3 1\n1 2\n", &["line 1", "square"]);
    broken("mtx", "3 3 2\n1 2\n", &["cut short"]);
    broken("mtx", "3 3 1\n0 2\n", &["line 2", "from 1"]);
}

#[test]
fn leda_may_lack_its_direction_and_its_names() {
    holds("gw", "LEDA.GRAPH\nstring\nint\n-2\n# nodes\n2\n|{a b}|\n|{c}|\n1\n1 2 0 |{}|\n", "a b-c");
    holds("gw", "LEDA.GRAPH\nvoid\nvoid\n3\n|{}|\n|{}|\n|{}|\n1\n1 2 0 |{}|\n", "1-2 3");
    broken("gw", "LEDA.GRAPH\nvoid\nvoid\n3\n|{}|\n", &["line 4", "3 nodes"]);
    broken("gw", "LEDA.GRAPH\nvoid\nvoid\n1\n|{}|\n2\n1 1 0 |{}|\n", &["line 6", "cut short"]);
}

#[test]
fn gml_names_nodes_by_label_and_takes_undeclared_ones() {
    let content = "Creator \"x\"\ngraph\n[\n edge [ source 1 target 9 ]\n# node [ id 5 ]\n node [ id 1 label \"caf&eacute; &amp; &#946;]\" graphics [ id 7 ] ]\n node[id 2 label \"R&D\"]\n]\n";
    holds("gml", content, "café & β]-9 R&D");
    let twins = "graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 ] ]";
    reads(&Reader::new(), "g.gml", twins, "1-2", &["`x`", "ids"]);
    broken("gml", "graph [\n node [ id 1 ]\n", &["line 1", "cut short"]);
    broken("gml", "graph [\n edge [ source 1 ]\n]", &["line 2", "`target`"]);
    broken("gml", "graph [\n node [ id 1 ]\n node [ id 1 ] ]", &["line 3", "`1`"]);
    broken("gml", "graph [ ]\ngraph [ ]", &["line 2", "second graph"]);
}

#[test]
fn graphml_names_nodes_by_id_unless_ids_are_made_up() {
    let document = |body: &str| {
        format!(
            "<?xml version='1.0'?>\n<graphml><key id='k' for='node' attr.name='name'/>\n<graph>{body}</graph></graphml>"
        )
    };
    let named =
        "<node id='n0'><data key='k'>a &amp; <![CDATA[<b>]]></data></node><edge source='n0' target='n1'/>";
    holds("graphml", &document(named), "a & <b>-n1");
    holds(
        "graphml",
        &document(
            "<node id='x&lt;'><data key='k'>a</data><graph><edge source='p' target='q'/></graph></node>",
        ),
        "p-q x<",
    );
    broken("graphml", &document("<edge source='a'/>"), &["line 3", "`target`"]);
    broken("graphml", &document("<hyperedge/>"), &["line 3", "hyperedge"]);
    broken("graphml", &document("<node id='&own;'/>"), &["line 3", "entity"]);
    broken("graphml", &document("<node id='a'>"), &["line 3", "broken XML"]);
    broken("graphml", "<graphml><graph><node id='a'/>", &["cut short"]);
    broken("xml", "<?xml version='1.0'?>\n<gexf/>", &["line 2", "not GraphML"]);
}

#[test]
fn pajek_takes_every_kind_of_section() {
    holds(
        "net",
        "*Network x\n*VERTICES 4\n2 \"b c\" 0.1\n1 a\n*arcs :1 \"r\"\n1 2 1\n*EdgesList\n3 1 2\n",
        "a-b c 3-a 3-b c 4",
    );
    holds("net", "*Vertices 2\n*Matrix\n0 1\n0 0\n*Partition p\n*Vertices 2\n7\n7\n", "1-2");
    reads(&Reader::new(), "g.net", "*Vertices 2\n1 \"2\"\n*Edges\n1 2\n", "1-2", &["ids"]);
    broken("net", "*Vertices 2\n*Edges\n1 3\n", &["line 3", "no node 3"]);
    broken("net", "*Vertices 2\n*Matrix\n0 1\n", &["line 2", "cut short"]);
    broken("net", "a b\n", &["line 1", "--input-format"]);
}

#[test]
fn sif_takes_many_targets_and_lone_names() {
    holds("sif", "a pp b c\nd\n", "a-b a-c d");
    holds("sif", "a 1\tinteracts with\tb 2\nc 3\n", "a 1-b 2 c 3");
    broken("sif", "a pp b\nb c\n", &["line 2", "--input-format edges"]);
    broken("sif", "a\tpp\tb\nb pp c\n", &["line 2", "tabs"]);
}

#[test]
fn graph6_and_sparse6_read_their_specification_s_examples() {
    holds("g6", "DQc\n", "0-2 1-3 0-4 3-4");
    holds("s6", ">>sparse6<<:Fa@x^\n", "0-1 0-2 1-2 5-6 3 4");
    broken("g6", "DQ\n", &["line 1", "2 characters"]);
    broken("g6", "DQc\nD 1\n", &["line 2", "cannot occur"]);
    assert!(Reader::new().read("g.g6", "DQc\nDQc\n".as_bytes()).unwrap_err().is_collection());
}
