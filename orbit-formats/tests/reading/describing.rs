//! `--cells`, `--ignore` and `--transpose`.

use orbit_formats::{InputFormat, Reader};

use crate::{arcs, gives, refuses};

const SHEET: &str = "Visits in May,,,,\n# counted twice\n,,Apis,Musca,remark\nid,plant,bee,fly,\n1,fig,3,,dry\n\n2,ash,0,2,\nsum,,3,2,\n";

#[test]
fn cells_are_named_as_a_spreadsheet_shows_them() {
    for range in ["C5:D7", "c5:d7", "$C$5:$D$7"] {
        gives(&Reader::new().cells(range), "g", SHEET, "fig-bee ash-fly", &[]);
    }
    gives(&Reader::new().cells("C5:D7").skip_lines(2).ignore("fly"), "g", SHEET, "fig-bee ash", &[]);
    refuses(&Reader::new().cells("C5:E7").format(InputFormat::TwoMode), "g", SHEET, &["line 5", "`dry`"]);
    refuses(&Reader::new().cells("C5:D99"), "g", SHEET, &["C5:D99", "8 rows"]);
    refuses(&Reader::new().cells("C5:Z7"), "g", SHEET, &["C5:Z7", "5 columns"]);
    for range in ["C5", "D7:C5", "C0:D7", "5:7", "ZZZZZZZZZZZZZZZ1:A2"] {
        refuses(&Reader::new().cells(range), "g", SHEET, &["--cells takes"]);
    }
    refuses(&Reader::new().cells("A1:B2"), "g", "graph [ node [ id 1 ] ]", &["--cells", "gml"]);
}

#[test]
fn cells_may_hold_a_square_or_a_list() {
    let square = "\t\t1\t2\t3\n1\ta\t0\t1\t0\n2\tb\t0\t0\t1\n3\tc\t0\t0\t0\n";
    let adjacency = Reader::new().format(InputFormat::Adjacency).cells("C2:E4");
    gives(&adjacency, "g", square, "a-b b-c", &["`a` for `1`"]);
    gives(&adjacency.ignore("c"), "g", square, "a-b", &["`a` for `1`"]);
    gives(&Reader::new().cells("A1:C3"), "g", "0 1 0 9\n0 0 1 9\n0 0 0 9\n7 7 7 7\n", "0-1 1-2", &[]);
    gives(&Reader::new().cells("B2:C3"), "g", "a b\na 0 1\nb 0 0\n", "a-b", &[]);
    gives(&Reader::new().cells("B2:D4"), "g", ",a,b,c\na,.,x,.\nb,no,.,yes\nc,.,.,.\n", "a-b b-c", &[]);
    gives(&Reader::new().cells("B2:D3").filter("w>1"), "g", "id,from,to,w\ne1,1,2,5\ne2,2,3,1\n", "1-2", &[]);
    let two_lists = "x,y,,from,to\np,q,,a,b\nq,r,,b,c\n,,,total,2\n";
    gives(&Reader::new().cells("D1:E3"), "g", two_lists, "a-b b-c", &[]);
    assert_eq!(arcs(&Reader::new().cells("D2:E3").columns(2, 1), "g", two_lists), "b>a c>b");
}

#[test]
fn a_square_that_is_called_one_may_have_other_names_on_top_but_no_other_order() {
    let (reader, told) = (Reader::new(), Reader::new().format(InputFormat::Adjacency));
    let suffixed = ",a,b (N=4),c\na,0,1,0\nb,0,0,1\nc,0,0,0\n";
    refuses(&reader, "g", suffixed, &["line 3", "--input-format adjacency"]);
    gives(&told, "g", suffixed, "a-b b-c", &["`b` for `b (N=4)`"]);
    refuses(&told, "g", ",c,b (N=4),a\na,0,1,0\nb,1,0,0\nc,0,0,0\n", &["line 3", "no column left"]);
}

#[test]
fn ignore_drops_a_row_a_column_or_a_node() {
    let ignoring = |names: &[&str]| names.iter().fold(Reader::new(), |reader, name| reader.ignore(name));
    let pivot = ",a,b,c,All\na,0,7,0,7\nb,7,0,2,9\nc,0,2,0,2\nAll,7,9,2,18\n";
    gives(&ignoring(&["All"]), "g", pivot, "a-b b-c", &[]);
    gives(&ignoring(&["All", "a"]), "g", pivot, "b-c", &[]);
    gives(&ignoring(&["All,a"]), "g", pivot, "b-c", &[]);
    let families = "family,plant,bee,fly,remark\nMoraceae,fig,3,0,dry\nOleaceae,ash,0,2,wet\n";
    gives(&ignoring(&["family", "remark"]), "g", families, "fig-bee ash-fly", &[]);
    gives(&ignoring(&["N"]), "g", "bee N fly\nfig 3 50 0\nash 0 60 2\n", "fig-bee ash-fly", &[]);
    gives(&ignoring(&["b"]), "g", "a b 1\nc d 2\nd a 3\n", "c-d d-a", &[]);
    gives(&ignoring(&["x, y"]), "g", "a\tx, y\na\tx\n", "a-x", &[]);
    gives(&ignoring(&["when"]), "g", "when,who,whom\n5,a,b\n6,b,c\n", "a-b b-c", &[]);
    gives(&ignoring(&["2"]), "g", "*Vertices 4\n*Edges\n1 2\n3 4\n", "3-4 1", &[]);
    assert_eq!(
        arcs(&ignoring(&["1"]), "g", "*Vertices 4\n*Edges\n1 2\n*Arcs\n2 3\n*Edges\n3 4\n"),
        "2>3 3>4 4>3"
    );
    gives(&ignoring(&["1"]), "g", ",source,target\n0,1,2\n1,2,3\n2,3,4\n", "2-3 3-4", &[]);
    gives(&ignoring(&["a"]), "g.sif", "a pp b c\nb pd d\ne\n", "b-d c e", &[]);
    gives(&ignoring(&["1"]), "g", ",1,2,3\n1,0,1,1\n2,1,0,0\n3,1,0,0\n", "2 3", &[]);
    gives(&ignoring(&["c"]), "g", "a b x\nb c y\nc d z\nd e w\n", "a-b d-e", &[]);
    refuses(&ignoring(&["All"]), "g", pivot.replace("b,7,0,2,9", "b,7"), &["line 3", "1 entries"]);
    refuses(&ignoring(&["Totals"]), "g", "a b\nb c\n", &["--ignore `Totals`"]);
    refuses(&ignoring(&["All"]), "g", pivot.replace("b,7,0", "b,7,few"), &["line 3", "`few`"]);
}

#[test]
fn transposing_swaps_the_sides_and_turns_the_arcs() {
    let turned = Reader::new().transpose(true);
    let web = ",bee,fly,moth\nfig,0,3,0\nash,1,0,2\n";
    let (listing, _) = turned.read("g", web.as_bytes()).unwrap();
    assert_eq!((crate::sketch(&listing).as_str(), listing.first_side), ("bee-ash fly-fig moth-ash", Some(3)));
    let (listing, _) = turned.clone().bipartite(true).read("g", "fig bee\nfig fly\n".as_bytes()).unwrap();
    assert_eq!((listing.names.get(0).unwrap(), listing.first_side), ("bee".into(), Some(2)));
    assert_eq!(arcs(&turned, "g", ",a,b,c\na,0,0,1\nb,1,0,0\nc,0,0,0\n"), "a>b c>a");
    assert_eq!(arcs(&turned, "g", "from,to,weight\na,b,1\nb,c,2\n"), "b>a c>b");
    assert_eq!(arcs(&turned, "g", "*Vertices 2\n*Arcs\n1 2\n"), "2>1");
    assert_eq!(arcs(&turned, "g", "0 0 1 2 3\n1 2 2 3 4\n"), "0>1 0>2 1>2 2>3 3>4");
}
