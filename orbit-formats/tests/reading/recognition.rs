//! Files that pass for edge lists and are none, and edge lists that look like something else.

use orbit_formats::{InputFormat, Reader};

use crate::{reads, refuses};

#[track_caller]
fn guesses(content: &str, graph: &str, mentions: &[&str]) {
    reads(&Reader::new(), "g.txt", content, graph, mentions);
}

#[track_caller]
fn asks(content: &str, mentions: &[&str]) {
    refuses(&Reader::new(), "g.txt", content, mentions);
}

#[test]
fn a_line_that_states_the_size_is_no_edge() {
    for (content, graph) in [
        ("4 5\n1 2\n1 3\n2 3\n2 4\n3 4\n", "1-2 1-3 2-3 2-4 3-4"),
        ("5 3\n1 2\n1 3\n1 5\n", "1-2 1-3 1-5 4"),
        ("3 2\n10 20\n20 30\n", "10-20 20-30"),
        ("5 4\n1 2\n1 3\n2 3\n2 4\n3 4\n", "1-2 1-3 2-3 2-4 3-4"),
        ("3,2\nx,y\ny,z\n", "x-y y-z"),
        ("4 2\n0 1 0.5\n1 2 0.5\n", "0-1 1-2 3"),
        ("3 3 2\n0 1 7\n1 2 7\n", "0-1 1-2"),
        ("3 2\n1 2\n2 1\n2 3\n3 2\n", "1-2 2-3"),
        ("3 2\n0 1 2\n1 0\n2 0\n", "0-1 0-2"),
    ] {
        for file in ["g.txt", "g.edges"] {
            reads(&Reader::new(), file, content, graph, &["line 1", "size", "--no-header"]);
        }
    }
}

#[test]
fn sizes_in_words_or_above_a_header_are_a_title() {
    guesses("nodes 3 edges 2\n1 2\n2 3\n", "1-2 2-3", &["line 1", "title"]);
    guesses("3,2\nfrom,to\n1,2\n2,3\n", "1-2 2-3", &["line 1", "title", "header"]);
}

#[test]
fn a_first_edge_that_states_the_size_by_chance_is_kept_or_asked_about() {
    reads(&Reader::new(), "g.tsv", "4 3\n3 2\n2 1\n1 0\n", "4-3 3-2 2-1 1-0", &["taken as an edge"]);
    guesses("4 3\n3 2\n1 4\n2 1\n", "4-3 3-2 1-4 2-1", &["taken as an edge"]);
    guesses("1 2\n2 3\n3 4\n", "1-2 2-3 3-4", &[]);
    guesses("4 6\n1 2\n1 4\n", "4-6 1-2 1-4", &["line 1", "cut short"]);
    asks("4 6\n1 2 0.5\n1 3 0.5\n1 4 0.5\n", &["line 1", "cut short", "--header"]);
    let either = "4 3\n2 4\n1 2\n3 2\n";
    asks(either, &["line 1", "--header", "--no-header"]);
    reads(&Reader::new().header(false), "g", either, "4-3 2-4 1-2 3-2", &[]);
    reads(&Reader::new().header(true), "g", either, "2-4 1-2 3-2", &[]);
}

#[test]
fn the_content_outweighs_an_extension_and_a_note_says_so() {
    for extension in ["net", "gml", "in", "mtx", "graph", "sif", "json", "g6", "col", "graphml"] {
        reads(
            &Reader::new(),
            &format!("g.{extension}"),
            "x y\ny z\n",
            "x-y y-z",
            &["`edges`", "--input-format"],
        );
    }
    reads(&Reader::new(), "g.csv", "*Vertices 2\n*Edges\n1 2\n", "1-2", &["`pajek`"]);
    reads(&Reader::new(), "g.in", "3 2\n2\n1 3\n2\n", "1-2 2-3", &["`metis`"]);
    reads(&Reader::new(), "g.sif", "x y z\ny z w\n", "x-z y-w", &["a node too"]);
}

#[test]
fn neighbour_lists_are_read_however_they_are_typed() {
    for content in [
        "x y z\ny z\nz\n",
        "x,y,z\ny,z\n",
        "x: y z\ny: z\nz:\n",
        "x : y, z\ny : z\n",
        "x:y,z\ny:z\nz:\n",
        "x: ['y', 'z']\ny: ['z']\nz: []\n",
        "x -> y -> z\ny -> z\nz ->\n",
        "x\ty,z\ny\tz\nz\n",
        "x y z\ny x z\nz x y\n",
        "Who knows whom\nx y z\ny z\nz\n",
        "node;neighbours\nx;y;z\ny;z\n",
    ] {
        guesses(content, "x-y x-z y-z", &["neighbours", "--input-format edges"]);
    }
    guesses("1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", "1-2 1-3 1-4 2-3 2-4 3-4", &["neighbours"]);
    guesses("1\t2 3\n2\t1\n3\t1\n", "1-2 1-3", &["neighbours"]);
    reads(&Reader::new(), "g.adjlist", "w\nx y\ny\n", "x-y w", &["neighbours"]);
    reads(&Reader::new().format(InputFormat::Neighbours), "g", "x y\nx z w\n", "x-y x-z x-w", &[]);
}

#[test]
fn further_cells_that_may_be_neighbours_are_asked_about() {
    let flags = ["line", "--input-format neighbours"];
    asks("1 2\n2 3 1\n3 4\n", &flags);
    asks("x y z\nx w\ny z\n", &flags);
    asks("1 10 11 12\n2 13\n3 14 15\n", &flags);
    asks("0 2 1 2\n1 1 0\n2 1 0\n", &["count of the neighbours"]);
    asks("1 2 1 3 1\n2 3 2\n3\n", &["weight"]);
    asks("1 2 3 4\n2 5 6\n7 8\n1 9 10 11 12\n", &flags);
    asks("hub x y z\n", &flags);
    asks("x,\"y;z\"\ny,\"x;z\"\nz,x\n", &flags);
    asks("x: (y, 2) (z, 5)\ny: (z, 1)\n", &flags);
    asks("x eats y z\ny eats z\n", &["line 1", "--input-format sif"]);
}

#[test]
fn weights_and_remarks_in_some_rows_leave_an_edge_list() {
    guesses("1 2 0.5\n2 3\n3 1 0.1\n", "1-2 2-3 3-1", &["--columns"]);
    guesses("1 2 2\n1 3\n2 3 1\n", "1-2 1-3 2-3", &["--columns"]);
    guesses("x,y,seen twice\ny,z\n", "x-y y-z", &["--columns"]);
    guesses("from,to,via\nx,y,z\ny,z\n", "x-y y-z", &["--columns"]);
}

#[test]
fn a_relation_an_index_or_a_name_is_no_end() {
    for content in [
        "x eats y\ny eats z\nz eats x\n",
        "x,eats,y\ny,fears,z\nz,eats,x\n",
        "eats x y\neats y z\neats z x\n",
        "7,x,y\n8,y,z\n9,z,x\n",
        "fromCode\tlong\ttoCode\nx\tEx\ty\ny\tWhy\tz\nz\tZed\tx\n",
        "x_key,x_text,y_key,y_text\nx,Ex,y,Why\ny,Why,z,Zed\nz,Zed,x,Ex\n",
        "subject,predicate,object\nx,eats,y\ny,eats,z\nz,eats,x\n",
    ] {
        guesses(content, "x-y y-z z-x", &["the ends are taken from columns", "--columns"]);
    }
    guesses("e 1 2\ne 2 3\ne 3 1\n", "1-2 2-3 3-1", &["columns 2 and 3"]);
    guesses("1 _is 2\n2 _has 3\n3 _is 1\n", "1-2 2-3 3-1", &["columns 1 and 3"]);
    guesses("1 eats 2\n2 eats 3\n", "1-2 2-3", &["columns 1 and 3"]);
}

#[test]
fn a_table_whose_ends_are_unclear_asks_for_them() {
    let unnamed = "1,x,2,y\n2,y,3,z\n3,z,1,x\n";
    asks(unnamed, &["line 1", "one to one", "--columns, perhaps 1,3"]);
    reads(&Reader::new().columns(2, 4), "g", unnamed, "x-y y-z z-x", &[]);
    asks("cow eats grass\nfox eats hen\n", &["line 1", "column 2 is the same", "--columns"]);
    asks("0 1 2\n0 1 3\n0 2 3\n0 3 4\n", &["column 1 is the same", "--columns"]);
    asks("0,0,1\n1,0,2\n2,1,3\n", &["line 1", "counts the rows", "--columns 2,3"]);
    asks(
        "cow eats hay\ncow eats oats\ncow fears fox\ncow eats corn\nhen eats seed\n",
        &["few values", "--columns"],
    );
    asks(
        ",ant,wasp,seen\nfig,3,4,May\nash,5,2,June\n",
        &["line 2", "`May`", "B2:C3", "no numbers", "--columns"],
    );
    asks("900 1 2\n900 2 3\n920 3 1\n940 1 3\n", &["line 1", "a time", "perhaps 2,3"]);
    asks("1 1 2\n1 1 3\n1 2 3\n1 2 4\n2 3 4\n2 3 1\n", &["line 1", "a layer", "perhaps 2,3"]);
    asks("1,X,x,7,y\n1,X,x,8,z\n2,Y,y,9,x\n", &["one to one", "--columns"]);
    asks("0 1 2 3 4\n1 2 3 4 0\n", &["line 1", "2 rows", "--columns"]);
    asks("Ex Ay Why Be {}\nWhy Be Zed Ce {}\n", &["line 1", "--delimiter"]);
    asks("name,interaction\nx (pp) y,pp\ny (pd) z,pd\n", &["Cytoscape", "SIF"]);
}

#[test]
fn stars_matchings_and_regular_graphs_are_graphs() {
    for weight in ["", " 0.5", " 1", " 2 1700000000", " binds", " 2020-01-01", " {}"] {
        for edges in
            ["h-a h-b h-c", "a-h b-h c-h", "0-1 0-2 0-3", "a-b c-d e-f", "1-2 3-4 5-6", "1-2 2-3 3-4 4-1"]
        {
            let content: String =
                edges.split(' ').map(|edge| edge.replace('-', " ") + weight + "\n").collect();
            let (network, _) = Reader::new()
                .read("g", content.as_bytes())
                .unwrap_or_else(|error| panic!("{content}{error}"));
            assert_eq!(crate::sketch(&network), edges, "{content}");
        }
    }
    guesses("0 1 3\n0 2 1\n0 3 2\n0 4 2\n0 5 1\n", "0-1 0-2 0-3 0-4 0-5", &["--columns"]);
    guesses("9 1 first\n9 2 second\n9 3 third\n", "9-1 9-2 9-3", &["--columns"]);
    guesses("1 2 first\n3 4 second\n5 6 third\n", "1-2 3-4 5-6", &["--columns"]);
    guesses("Up: Again\tAl\nBig: Two\tBo\n", "Up: Again-Al Big: Two-Bo", &["--header"]);
    guesses("h a binds\nh b blocks\nh c binds\n", "h-a h-b h-c", &["--columns"]);
    guesses("1 Up 5\n2 Up 1\n2 Big 2\n3 Jaws 2\n", "1-Up 2-Up 2-Big 3-Jaws", &["--columns"]);
}

#[test]
fn a_second_table_is_left_out_or_asked_about() {
    guesses("from,to\nx,y\n\nid,colour\nx,red\n", "x-y", &["line 4", "table of nodes"]);
    guesses("from,to\nx,y\n\nv,w\nx,w\n", "x-y v-w x-w", &["header"]);
    asks("1,red\n2,blue\n1,red\n\nsource,target\n1,2\n", &["line 5", "second table", "--skip-lines"]);
}

#[test]
fn an_index_without_a_heading_is_no_end() {
    guesses("\"who\" \"whom\"\n\"3\" 1 2\n\"8\" 2 5\n", "1-2 2-5", &["columns 2 and 3"]);
    guesses("from to\n3 x y\n8 y z\n", "x-y y-z", &["columns 2 and 3"]);
    guesses(" from to\n0 5 6\n1 6 7\n", "5-6 6-7", &["columns 2 and 3"]);
    guesses("from to\n1 2 0.5\n2 3 0.5\n", "1-2 2-3", &["columns 1 and 2"]);
    guesses("\"x \\\"1\\\"\" \"C:\\\"\n\"C:\\\" y\n", "x \"1\"-C:\\ C:\\-y", &[]);
    guesses("x y\ny\tz\nz\tw\n", "x-y y-z z-w", &[]);
}

#[test]
fn a_two_mode_matrix_gives_its_rows_and_then_its_columns() {
    for content in [
        ",ant,wasp\nfig,3,0\nash,1,2\n",
        "ant wasp\nfig 3 0\nash 1 2\n",
        "Visits in May\ntree;ant;wasp\nfig;1;\nash;1;1\n",
        "\"\",\"ant\",\"wasp\"\n\"fig\",0.5,NA\n\"ash\",1,2\n",
    ] {
        guesses(content, "fig-ant ash-ant ash-wasp", &["two-mode", "--input-format edges"]);
    }
    let told = Reader::new().format(InputFormat::TwoMode);
    let (network, _) = told.read("g", ",2001,2002\n9,1,0\n8,0,1\n".as_bytes()).unwrap();
    assert_eq!(network.names.iter().collect::<Vec<_>>(), ["9", "8", "2001", "2002"]);
    reads(&told, "g", "1 0 1\n0 0 1\n", "r1-c1 r1-c3 r2-c3 c2", &[]);
    reads(&told, "g", ",1,2\n1,0,1\n", "row:1-column:2 column:1", &["`row:`"]);
    asks(",ant,wasp\nfig,3,0\nash,1,2\nTotal,4,2\n", &["line 4", "totals"]);
    asks(",ant,wasp,Total\nfig,3,0,3\nash,1,2,3\n", &["line 1", "totals"]);
    guesses("tree,ant,wasp\nfig,3,0\nash,0,2\n", "fig-ant ash-wasp", &["two-mode"]);
    asks("plot,ant,wasp,moth\n1,0,4,1\n2,1,0,0\n3,2,0,0\n", &["line 1", "--input-format two-mode"]);
    asks("1 0 1\n0 1 1\n1 1 0\n0 0 1\n", &["line 1", "--input-format two-mode"]);
    asks("5 0 2 0 0\n0 3 1 0 7\n0 0 1 4 0\n", &["line 1", "--input-format two-mode"]);
    asks(",ant,wasp\nfig,about 3,0\nash,1,2\n", &["line 2", "`about 3`", "no numbers"]);
    asks("tree,ant,wasp,moth\nfig,3,4,1\nash,1,2,7\n", &["line 1", "--input-format two-mode"]);
}

#[test]
fn an_indexed_list_and_a_renamed_square_are_not_two_mode() {
    guesses(",from,to\nx,1,2\ny,2,3\n", "1-2 2-3", &["columns 2 and 3"]);
    guesses(",who,whom\n4,0,1\n9,1,2\n", "0-1 1-2", &["columns 2 and 3"]);
    guesses(",A.b,C.d,E\nA b,0,1,0\nC-d,1,0,0\nE,0,0,NA\n", "A.b-C.d E", &["adjacency"]);
    guesses("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,0\n\"3\",0,0,0\n", "V1-V2 V3", &["adjacency"]);
    asks(",A,B,C\nAl,0,1,1\nBo,1,0,0\nCy,1,0,0\n", &["line 1", "named differently"]);
}

#[test]
fn formats_that_are_not_read_are_refused_by_name() {
    for (content, name) in [
        ("// made by hand\nstrict digraph \"my graph\"\n{\n x -> y\n}\n", "DOT"),
        ("graph{x--y}", "DOT"),
        ("nodedef> name\nx\nedgedef> node1,node2\nx,x\n", "GDF"),
        ("1 First node\n2 Second node\n#\n1 2 knows\n", "TGF"),
        ("# x\ny\nz\n# y\nz\n", "LGL"),
        ("# 1\n2 5\n3 7\n# 2\n3 1\n", "LGL"),
        ("x 2\ny {}\nz {}\ny 0\nz 0\n", "multiline"),
        ("(tlp \"2.3\"\n(nodes 0..1)\n)\n", "Tulip"),
        ("p cnf 2 1\n1 -2 0\n", "CNF"),
        ("<!DOCTYPE html>\n<html lang=en><body>Not found", "web page"),
        ("<?xml version='1.0'?>\n<graph label='x'/>", "XGMML"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "Git LFS"),
        ("% sym dynamic\n1 2 1 5\n1 2 -1 6\n", "removes"),
    ] {
        asks(content, &["line", name]);
    }
    guesses("graph theory\ntheory proof\n", "graph-theory theory-proof", &[]);
    guesses("1 2\n2 3\n#\n1 3\n", "1-2 2-3 1-3", &[]);
    guesses("# 1\n1 2\n1 3\n# 2\n2 3\n", "1-2 1-3 2-3", &[]);
    guesses("# early\n1 2\n# late\n2 3\n", "1-2 2-3", &[]);
}
