//! Edge lists and adjacency matrices, as people save them.

use orbit_formats::{InputFormat, Reader};

use crate::{reads, refuses};

const PATH: &str = "a-b b-c";

#[track_caller]
fn guesses(content: &str, graph: &str, mentions: &[&str]) {
    reads(&Reader::new(), "g.txt", content, graph, mentions);
}

#[test]
fn the_delimiter_is_found() {
    for content in [
        "a b\nb c",
        "a\tb\nb\tc\n",
        "a,b\nb,c\n",
        "a ; b\nb ; c\n",
        "a|b\nb|c\n",
        "  a   b \n b c\n",
        "sep=:\na:b\nb:c\n",
        ",a,b\n,b,c\n",
    ] {
        assert_eq!(
            crate::sketch(&Reader::new().read("g", content.as_bytes()).unwrap().0),
            PATH,
            "{content:?}"
        );
    }
    guesses("10 20\n20\t30\n30 \t 40\n", "10-20 20-30 30-40", &[]);
    guesses("Ann Lee\tBo, Jr\nBo, Jr\tCy Fox\n", "Ann Lee-Bo, Jr Bo, Jr-Cy Fox", &[]);
    guesses("Ann Lee,Bo Ek\nBo Ek,Cy Fox\n", "Ann Lee-Bo Ek Bo Ek-Cy Fox", &[]);
    guesses("a b 0,5\nb c 1,5\n", PATH, &["--columns"]);
    guesses("a;b;0,5\nb;c;1,5\n", PATH, &["--columns"]);
    guesses("a b {'w': 1, 'k': 2}\nb c {}\n", PATH, &["--columns"]);
    guesses("a -> b\nb -> c\n", PATH, &["columns 1 and 3"]);
}

#[test]
fn a_split_that_could_go_two_ways_asks_for_the_delimiter() {
    let content = "a b x,y\nb c y,z\n";
    refuses(&Reader::new(), "g", content, &["line 1", "--delimiter"]);
    reads(&Reader::new().delimiter(' '), "g", content, PATH, &["--columns"]);
    reads(&Reader::new().delimiter(','), "g", content, "a b x-y b c y-z", &["--header"]);
    refuses(&Reader::new(), "g", "(1, 2)\n(2, 3)\n", &["line 1", "--delimiter"]);
    refuses(&Reader::new(), "g", "'a b' 'c d'\n", &["line 1", "double quotes"]);
}

#[test]
fn quotes_hold_a_name_together() {
    guesses("\"a, 1\", \"b \"\"x\"\"\"\n\"a, 1\",c\n", "a, 1-b \"x\" a, 1-c", &[]);
    guesses("\"a 1\" \"b, 2\"\n\"a 1\" c\n", "a 1-b, 2 a 1-c", &[]);
    guesses("\"Big\" Al\tb\nb\t5\" nail\n", "\"Big\" Al-b b-5\" nail", &[]);
    guesses("a,b,\"two\nlines\"\nb,c,x\n", PATH, &["line 1", "next line"]);
    refuses(&Reader::new(), "g", "a,b\nb,\"c\nc,d\nd,e\n", &["line 2", "never closed"]);
    refuses(&Reader::new(), "g", "a,b\nb,\"c\nc,d\"\nd,e\n", &["line 2", "not closed"]);
    refuses(&Reader::new(), "g", "a b\n\"b c\n", &["line 2", "not closed"]);
}

#[test]
fn a_header_is_dropped_and_reported() {
    for header in
        ["source,target", "From Node,To Node", "protein1,protein2", "Gene A,Gene B", "V1,V2", "bait,prey"]
    {
        guesses(&format!("{header}\na,b\nb,c\n"), PATH, &["line 1", "--no-header"]);
    }
    guesses("who,whom\n1,2\n2,3\n", "1-2 2-3", &["--no-header"]);
    guesses("who,whom,score\na,b,1\nb,c,NA\n", PATH, &["--no-header"]);
    guesses("Gene A Gene B\na b\nb c\n", PATH, &["line 1"]);
    guesses("source,target\na,b\nsource,target\nb,c\n", PATH, &["line 3", "repeated"]);
    guesses("source,target\n", "", &["no edges"]);
}

#[test]
fn a_first_edge_is_not_mistaken_for_a_header() {
    guesses("node1,node2\nnode2,node3\n", "node1-node2 node2-node3", &[]);
    guesses("gene1,gene2\ngene3,gene4\n", "gene1-gene2 gene3-gene4", &["taken as an edge"]);
    guesses("from,to\nto,be\n", "from-to to-be", &[]);
    guesses("a,b,NA\nb,c,2\n", PATH, &["--columns"]);
    guesses("X,1\n1,2\n", "X-1 1-2", &[]);
}

#[test]
fn a_header_of_unknown_words_is_doubted_and_the_flags_settle_it() {
    let content = "who,whom\na,b\nb,c\n";
    guesses(content, "who-whom a-b b-c", &["line 1", "--header"]);
    reads(&Reader::new().header(true), "g", content, PATH, &[]);
    reads(&Reader::new().header(false), "g", "source,target\na,b\n", "source-target a-b", &[]);
}

#[test]
fn titles_are_dropped_and_reported() {
    for content in [
        "My network\nsource,target\na,b\nb,c\n",
        "Screen 4, March,,\n,,\nsource,target,score\na,b,1\nb,c,2\n",
        "Links from us to them\nsource target\na b\nb c\n",
        "Links of the pathway\na b\nb c\n",
        "My network\n\na b\nb c\n",
        "My network\na\tb\nb\tc\n",
        "Graphs\na b\nb c\n",
        "One\nTwo\nThree\nFour\na,b\nb,c\n",
    ] {
        guesses(content, PATH, &["line 1", "title"]);
    }
    reads(&Reader::new().skip_lines(2), "g", "x,y\ny,z\na,b\nb,c\n", PATH, &[]);
}

#[test]
fn the_header_picks_the_columns() {
    guesses(",source,target\n0,a,b\n1,b,c\n", PATH, &["columns 2 and 3"]);
    guesses(",0,1\n0,a,b\n1,b,c\n", PATH, &["columns 2 and 3"]);
    guesses(",0,1\n0,5,6\n1,6,7\n", "5-6 6-7", &["columns 2 and 3"]);
    guesses("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", PATH, &["columns 2 and 3"]);
    guesses("score,node2,node1\n9,b,a\n9,c,b\n9,,,checked\n", PATH, &["columns 3 and 2", "line 4"]);
    guesses("source,type,target\na,x,b\nb,x,c\n", PATH, &["columns 1 and 3"]);
}

#[test]
fn a_wide_table_takes_columns_by_number_or_heading() {
    let content = "#ID\tGene A\tGene B\tSymbol A\tSymbol B\n7\t1\t2\ta\tb\n8\t2\t3\tb\tc\n9\t3\t4\tc\t-\n";
    guesses(content, "1-2 2-3 3-4", &["columns 2 and 3", "Gene A"]);
    guesses(&format!("Release 4\n{content}"), "1-2 2-3 3-4", &["title", "columns 2 and 3"]);
    reads(&Reader::new().columns(4, 5), "g", content, PATH, &["line 4", "missing"]);
    reads(&Reader::new().columns("Symbol A", "symbol b"), "g", content, PATH, &["line 4"]);
    refuses(&Reader::new().columns(4, 6), "g", content, &["line 2", "column 6"]);
    refuses(&Reader::new().columns(0, 1), "g", content, &["from 1"]);
    refuses(&Reader::new().columns(2, 2), "g", content, &["different"]);
    refuses(&Reader::new().columns("Gene A", "Gene C"), "g", content, &["Gene C"]);
}

#[test]
fn a_row_with_one_end_is_refused_with_its_line() {
    for content in [
        "a\tb\n\n# note\nc\nb\tc\n",
        "a,b\r\nb,c\r\n\r\nc,\r\n",
        "x y\ta b\ry z\ta b\r\ra b\r",
        "1\t2\t9\n2\t3\t9\n\n3\t\t9\n",
    ] {
        refuses(&Reader::new(), "g", content, &["line 4", "two ends", "--delimiter"]);
    }
}

#[test]
fn a_comment_that_could_be_a_row_is_reported() {
    guesses("# made today\na,b\n# more, later\nb,c\n", PATH, &[]);
    guesses("a,b\n#tag,b\nb,c\n", PATH, &["line 2", "double quotes"]);
    guesses("\"#tag\",b\nb,c\n", "#tag-b b-c", &[]);
}

#[test]
fn numbers_are_sorted_by_value_and_kept_as_spelled() {
    let (network, account) =
        Reader::new().read("g.csv", "10,-3\n007,9007199254740993\n9007199254740992,7\n".as_bytes()).unwrap();
    assert_eq!(
        network.names.iter().collect::<Vec<_>>(),
        ["-3", "007", "7", "10", "9007199254740992", "9007199254740993"]
    );
    assert!(account.notes[0].contains("`007` and `7`"));
}

#[test]
fn names_that_may_be_slips_are_kept_apart_and_reported() {
    guesses("ATM,b\nb,atm\n", "ATM-b b-atm", &["`ATM` and `atm`"]);
    guesses("é,b\nb,e\u{301}\n", "é-b b-e\u{301}", &["two nodes"]);
    guesses("1,2\n2,3\n3,4\n4,NaN\n", "1-2 2-3 3-4 4-NaN", &["`NaN`", "numbers"]);
}

#[test]
fn konect_states_its_isolated_nodes_and_its_length() {
    guesses("% sym unweighted\n% 2 4 4\n1 2 \n2 4 \n", "1-2 2-4 3", &[]);
    guesses("% sym unweighted\n% 3 2 2\n1 2 \n", "1-2", &["line 2", "cut short"]);
    refuses(&Reader::new(), "out.g", "% bip unweighted\n1 1\n1 2\n", &["bipartite"]);
}

#[test]
fn a_matrix_is_read_with_or_without_names() {
    for content in [
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
        "gene;a;b;c\na;;0,5;\nb;;;2\nc;;;\n",
        "a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n",
        "a,b,c\n0,1,0\n1,0,1\n0,1,0\n",
        "Who knows whom\n\ta\tb\tc\na\tFALSE\tTRUE\tFALSE\nb\tTRUE\tFALSE\tTRUE\nc\tFALSE\tTRUE\tFALSE\n",
    ] {
        guesses(content, PATH, &["adjacency matrix", "--input-format edges"]);
    }
    for content in [
        "0 1 0\n1 0 1\n0 1 0\n",
        "0.0e0 1.0e0 0.0e0\n1.0e0 0.0e0 1.0e0\n0.0e0 1.0e0 0.0e0\n",
        ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n",
        "0,1,2\n0,1,0\n1,0,1\n0,1,0\n",
    ] {
        guesses(content, "0-1 1-2", &["adjacency matrix"]);
    }
    reads(&Reader::new().format(InputFormat::Adjacency), "g", ",a,b\nb,0,0\na,0,1\n", "a-b", &[]);
}

#[test]
fn three_weighted_edges_are_not_a_matrix() {
    reads(&Reader::new(), "g.tsv", "1 2 5\n2 3 1\n1 3 2\n", "1-2 2-3 1-3", &["--columns"]);
}

#[test]
fn a_matrix_that_is_not_square_is_refused() {
    for content in [
        "0 1 0 0 1\n1 0 1 0 0\n0 1 0 1 0\n",
        ",a,b,c,d\nx,0,1,0,0\na,1,0,1,0\nz,0,0,1,0\n",
        ",a,b,c\na,0,1,0\nb,1,0\nc,0,1,0\n",
        ",a,b,c\na,0,1,0\nb,1,0,1\n",
    ] {
        refuses(&Reader::new(), "g", content, &["line", "square", "--input-format edges"]);
    }
    refuses(&Reader::new(), "g", ",a,b,c,note\na,0,1,0,x\nb,1,0,1,y\nc,0,1,0,z\n", &["square", "--columns"]);
}

#[test]
fn totals_beside_a_matrix_are_refused() {
    for content in [
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nTotal,1,2,1\n",
        ",a,b,c\na,0,7,0\nb,7,0,2\nc,0,2,0\n,7,9,2\n",
        ",0,1,2,3\n0,0,7,0,0\n1,7,0,2,0\n2,0,2,0,0\n3,0,0,0,0\nSum,7,9,2,0\n",
        "a,b,c,d,e\n0,1,0,0,0\n1,0,1,0,0\n0,1,0,0,0\n0,0,0,0,0\n0,0,0,0,0\n1,2,1,0,0\n",
    ] {
        refuses(&Reader::new(), "g", content, &["line", "a row too many"]);
    }
    let pivot = ",a,b,c,All\na,0,1,0,1\nb,1,0,0.5,1.5\nc,0,0.5,0,0.5\nAll,1,1.5,0.5,3\n";
    refuses(&Reader::new(), "g", pivot, &["line 5", "totals"]);
    guesses(",a,b,All\na,0,1,1\nb,1,0,1\nAll,1,1,0\n", "a-b a-All b-All", &["adjacency matrix"]);
    guesses(",0,1,2\n0,5,6,9\n1,6,7,9\n2,7,8,9\n3,8,5,9\n", "5-6 6-7 7-8 8-5", &["--columns"]);
}
