//! The quirks of each format that is not a table.

use orbit_formats::{InputFormat, Reader};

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
fn the_flag_beats_the_content_and_the_extension_settles_a_tie() {
    let content = "3 1\n0 1\n";
    reads(&Reader::new(), "g.txt", content, "0-1 2", &["line 1", "--no-header"]);
    reads(&Reader::new().header(false), "g.txt", content, "3-1 0-1", &[]);
    reads(&Reader::new(), "G.TSV", content, "3-1 0-1", &["line 1", "--header"]);
    reads(&Reader::new().format(InputFormat::Orca), "g.tsv", content, "0-1 2", &[]);
    reads(&Reader::new().format(InputFormat::EdgeList), "g.in", content, "3-1 0-1", &[]);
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
    broken("xml", "<?xml version='1.0'?>\n<network/>", &["line 2", "not GraphML"]);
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
    broken("net", "*Edges\n1 2\n", &["line 1", "--input-format"]);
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

#[test]
fn gml_ids_are_integers_and_an_isolated_node_needs_none() {
    holds("gml", "graph [ node [ id 007 ] node [ id +8 label \"x\" ] edge [ source 7 target 08 ] ]", "007-x");
    holds(
        "gml",
        "graph [ node [ id \"07\" ] node [ id \"7\" label \"x\" ] edge [ source \"07\" target 7 ] ]",
        "07-x",
    );
    holds("gml", "graph [ node [ label \"x\" ] node [ ] node [ id 1 ] ]", "x node 2 1");
}

#[test]
fn pajek_takes_two_modes_signs_a_preamble_and_escapes() {
    holds("net", "*Vertices 3 1\n1 p\n2 x\n3 y\n*Matrix\n0 2\n", "p-y x");
    holds("net", "Survey of 1998\n*Vertices 3\n*Edgeslist\n-1 -2 3\n", "1-2 1-3");
    holds("net", "*Vertices 2\n1 \"a \\\"b\\\" c\" 0 0\n2 \"d&#233;\"\n*Edges\n1 2\n", "a \"b\" c-dé");
    broken("net", "*Vertices 3 1\n*Matrix\n0 2 1\n", &["line 2", "2 entries"]);
}

#[test]
fn leda_ends_where_graphwin_s_layout_starts() {
    holds("gw", "LEDA.GRAPH\nvoid\nvoid\n2\n|{}|\n|{}|\n1\n1 2 0 |{}|\nGraphWin 1.32\n1 1 0 0\n", "1-2");
}

#[test]
fn orca_reads_words_wherever_the_lines_break() {
    reads(&Reader::new(), "g.in", "4 2 0 1 1 2\n", "0-1 1-2 3", &[]);
    reads(&Reader::strict_orca(), "g", "4\n2\n0 1 1 2\n", "0-1 1-2 3", &[]);
    reads(&Reader::new(), "g.txt", "4\n2\n0 1\n1 2\n", "0-1 1-2 3", &["line 1", "number of nodes"]);
    refuses(&Reader::strict_orca(), "g", "4\n2\n0 1\n1 0\n", &["line 4", "repeated"]);
    broken("in", "4\n3\n0 1\n1 2\n", &["line 1"]);
}

#[test]
fn sif_tells_hashtags_from_comments_and_drops_a_header() {
    let reads = |content, graph, mentions| reads(&Reader::new(), "g.sif", content, graph, mentions);
    reads("# by hand\n#x likes y\nz likes #x\n", "#x-y z-#x", &["line 2", "no comments"]);
    reads("#made by hand\nx likes y\n", "x-y", &["line 1", "comment"]);
    reads("source\trelation\ttarget\nx\tlikes\ty\tz\nw\n", "x-y x-z w", &["line 1", "--no-header"]);
    reads("gene1 binds gene2\ngene3 blocks gene4\n", "gene1-gene2 gene3-gene4", &[]);
    reads("x pp y 0.5\ny pp z 0.1\n", "x-y y-z", &["columns 1 and 3"]);
}

#[test]
fn metis_takes_every_kind_of_weight() {
    for content in [
        "% a path and a lone node\n4 2\n2\n% between\n1 3\n2\n\n",
        "4 2\n2\n1 3\n2\n",
        "4 2 001\n2 9\n1 9 3 4\n2 4\n\n",
        "4 2 10\n7 2\n7 1 3\n7 2\n7\n",
        "4 2 11 2\n7 8 2 9\n7 8 1 9 3 4\n7 8 2 4\n7 8\n",
        "4 2 110\n1 7 2\n1 7 1 3\n1 7 2\n1 7\n",
    ] {
        reads(&Reader::new(), "g.graph", content, "1-2 2-3 4", &[]);
        reads(&Reader::new(), "g.txt", content, "1-2 2-3 4", &["METIS", "--input-format"]);
    }
    reads(&Reader::new(), "g.metis", "3 1\n\n3\n2\n", "2-3 1", &[]);
    reads(&Reader::new(), "g.graph", "3 2\n1\n0 2\n1\n", "0-1 1-2", &["numbered from 0"]);
}

#[test]
fn metis_is_held_to_its_counts_and_its_symmetry() {
    broken("graph", "4 3\n2\n1 3\n2\n", &["line 1", "3 edges", "cut short"]);
    broken("graph", "4 2\n2\n1 3\n1\n", &["line 2", "1 and 3 disagree"]);
    broken("graph", "2 1\n2\n1\n1\n", &["line 4", "one more"]);
    broken("graph", "2 1\n3\n1\n", &["line 2", "no node 3"]);
    broken("graph", "2 1 1\n2\n1 5\n", &["line 2", "weight"]);
    broken("graph", "5 8\n2 3 4\n1 3 4 5\n1 2 4\n", &["line 1", "cut short"]);
}

#[test]
fn dimacs_takes_edges_arcs_and_bare_pairs() {
    holds("col", "c a path\np edge 4 2\nn 1 30\ne 1 2\nc between\ne 2 3\n", "1-2 2-3 4");
    holds("gr", "p sp 3 3\na 1 2 9\na 2 1 9\na 2 3 4\n", "1-2 2-3");
    holds("gr", "p tw 3 2\n1 2\n2 3\n", "1-2 2-3");
    holds("col", "p col 2 1\ne 1 2\ne 2 1\n", "1-2");
    broken("col", "p edge 3 4\ne 1 2\ne 2 3\n", &["line 1", "cut short"]);
    broken("col", "p edge 3 1\ne 1 4\n", &["line 2", "no node 4"]);
    broken("col", "p edge 3 1\nq 1 2\n", &["line 2", "`q 1 2`"]);
    reads(&Reader::new(), "g", "p e\ne a\n", "p-e e-a", &[]);
}

#[test]
fn tve_takes_one_graph_or_gspan_s_many() {
    holds("lg", "t 3 1\nv 0 5 1\nv 1 5 1\nv 2 6 0\ne 0 1\n", "0-1 2");
    holds("lg", "t 1 2\nv 0 5\nv 1 5\ne 1 0 0\n", "1-0");
    holds("lg", "# t 1\nv 0 C\nv 1 O\ne 0 1 2\n", "0-1");
    broken("graph", "t 3 2\nv 0 5 1\nv 1 5 1\nv 2 6 0\ne 0 1\n", &["line 1", "cut short"]);
    broken("graph", "t # 0\nv 0 5\ne 0 1 0\n", &["line 3", "`1`"]);
    broken("graph", "t # 0\nv 0 5\nv 0 5\n", &["line 3", "earlier"]);
    let two = "t # 0\nv 0 1\nv 1 1\ne 0 1 3\nt # 1\nv 0 2\nt # -1\n";
    assert_eq!(crate::members("g.txt", two.as_bytes()).0, ["1: 0-1", "2: 0"]);
    reads(&Reader::new(), "g", "v 1\nv 2\ne 1\n", "v-1 v-2 e-1", &[]);
}

#[test]
fn gexf_names_nodes_by_label_and_flattens_them() {
    let document = |body: &str| format!("<gexf xmlns:viz='v'><meta/>\n<graph>\n{body}</graph></gexf>");
    let nodes = "<nodes><node id='0' label='a &amp; b'><viz:size value='2'/><nodes><node id='1'/></nodes></node>\
                 <node id='2' label='c'/></nodes>";
    holds("gexf", &document(&format!("{nodes}<edges><edge source='1' target='0'/></edges>")), "1-a & b c");
    broken("gexf", &document("<edges><edge source='1'/></edges>"), &["line 3", "`target`"]);
    broken("gexf", &document("<nodes><node id='1'/><node id='1'/></nodes>"), &["line 3", "earlier"]);
    broken("gexf", &document("<edge source='1' target='2'/>"), &["line 3", "`edges`"]);
    broken("gexf", "<gexf><graph><nodes>", &["cut short"]);
}

#[test]
fn each_edge_keeps_the_direction_that_its_file_gives_it() {
    for (content, edges) in [
        ("*Vertices 3\n*Arcs\n2 1\n*Edges\n3 2\n", ["2 -> 1", "3 -- 2"]),
        ("p sp 3 2\na 2 1 1\na 1 2 1\n", ["2 -> 1", "1 -> 2"]),
        ("graph [ edge [ source 2 target 1 ] edge [ source 1 target 1 ] directed 1 ]", ["2 -> 1", "1 -> 1"]),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n", ["2 -- 1", "3 -- 2"]),
        ("% asym unweighted\n2 1\n3 2\n", ["2 -> 1", "3 -> 2"]),
        ("b a\nc b\n", ["b - a", "c - b"]),
        (
            "<graphml><graph edgedefault='directed'><edge source='b' target='a'/>\
             <edge source='c' target='b' directed='false'/></graph></graphml>",
            ["b -> a", "c -- b"],
        ),
        (
            "<gexf><graph><edges><edge source='b' target='a' type='directed'/>\
             <edge source='c' target='b'/></edges></graph></gexf>",
            ["b -> a", "c -- b"],
        ),
    ] {
        let shown = Reader::new().inspect("g", content.as_bytes(), &mut |_| Ok(())).unwrap().first_edges;
        assert!(edges.iter().all(|edge| shown.contains(&edge.to_string())), "{shown:?}");
    }
}
