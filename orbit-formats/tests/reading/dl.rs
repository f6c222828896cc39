//! UCINET's DL.

use orbit_formats::Reader;

use crate::{arcs, gives, refuses};

#[test]
fn every_form_gives_the_same_path() {
    for content in [
        "dl n=3\nlabels:\na,b,c\ndata:\n0 1 0\n1 0 1\n0 1 0\n",
        "DL N = 3 NM=1\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW LABELS:\n\"a\"\nb\nc\nCOLUMN LABELS:\nA\nB\nC\nDATA:\n 0 2.5 0 0\n0 1 0 0 .\n",
        "dl n 3, labels embedded\ndata:\na b c\na 0 1 0\nc 0 0 0\nb 0 0 1\n",
        "dl n=3 diagonal=absent\nlabels: a b c\ndata: 1 0  0 1  0 0\n",
        "dl n=3 format=upperhalf labels: a b c data:\n0 1 0\n0 1\n0\n",
        "dl n=3 format=edgelist1\nlabels embedded:\ndata:\na b 2\nB c\na c 0\n",
        "dl n=3 format=el1\nlabels:\na b c\ndata:\n1,2\n2,3\n",
        "dl n=3 format=nodelist1\nlabels:\na b c\nlabels embedded\ndata:\na b\nb c\nc\n",
        "dl n=3 format=nodelist1b\nlabels:\na b c\ndata:\n1 2\n1 3\n0\n",
    ] {
        gives(&Reader::new(), "g", content, "a-b b-c", &[]);
    }
    let lower = "dl n=3 format=lowerhalf diagonal absent\ndata:\n1\n0 0\n";
    gives(&Reader::new(), "g", lower, "2-1 3", &[]);
    assert_eq!(arcs(&Reader::new(), "g", lower), "2>1 1>2");
}

#[test]
fn a_rectangle_has_two_sides() {
    for content in [
        "dl nr=2 nc=2\nrow labels:\nx,y\ncol labels:\np,q\ndata:\n1 0\n1 1\n",
        "dl nr=2, nc=2 format=edgelist2\nlabels embedded\ndata:\nx p\ny p\ny q\n",
        "dl nr=2 nc=2 format=nodelist2\nrow labels embedded\ncolumn labels:\np q\ndata:\nx 1\ny 1 2\n",
    ] {
        gives(&Reader::new(), "g", content, "x-p y-p y-q", &[]);
    }
    gives(&Reader::new(), "g", "dl nr=1 nc=2\ndata:\n0 1\n", "r1-c2 c1", &[]);
}

#[test]
fn several_matrices_are_relations() {
    for data in ["data:\n0 1 0 0 0 0 0 0 0\n0 0 0 0 0 1 0 0 0\n", "format=edgelist1 data:\n1 2\n!\n2 3\n"] {
        let content = format!("dl n=3 nm=2\nmatrix labels:\nlikes, owes\n{data}");
        gives(&Reader::new(), "g", &content, "1-2 2-3", &["`likes`, `owes`", "--where relation="]);
        gives(&Reader::new().filter("relation=owes"), "g", &content, "2-3 1", &[]);
        gives(&Reader::new().filter("relation=1"), "g", &content, "1-2 3", &[]);
    }
}

#[test]
fn a_broken_file_names_its_fault() {
    for (content, mentions) in [
        ("dl n=2\ndata:\n0 1\n1\n", &["cut short"][..]),
        ("dl n=2 nm=2\ndata:\n0 1\n1 0\n", &["2 matrices", "cut short"]),
        ("dl n=2\ndata:\n0 1\n1 0\n1\n", &["line 5", "too many"]),
        ("dl n=2\ndata:\n0 x\n1 0\n", &["line 3", "`x`"]),
        ("dl n=2 format=edgelist1\ndata:\n1 3\n", &["line 3", "no node 3"]),
        ("dl n=2 format=edgelist1 labels embedded\ndata:\na b\nb c\n", &["line 4", "`c`"]),
        ("dl n=2 format=blockmatrix\ndata:\n", &["line 1", "`blockmatrix`"]),
        ("dl\ndata:\n", &["number of nodes"]),
        ("dl n=2\nrow labels: a b\ncol labels: b a\ndata:\n0 1 0 0\n", &["line 3", "another order"]),
    ] {
        refuses(&Reader::new(), "g", content, mentions);
    }
}
