//! A graph that leaves much of its file unexplained is a question, and the flag that it names settles it.

use orbit_formats::{InputFormat, Reader};

use crate::{gives, refuses};

fn table(header: &str, rows: usize, row: impl Fn(usize) -> String) -> String {
    header.to_owned() + &String::from_iter((0..rows).map(|number| row(number) + "\n"))
}

fn edge_count(reader: &Reader, content: &str) -> usize {
    crate::simple_edges(&reader.read("g", content.as_bytes()).unwrap().0).len()
}

#[test]
fn a_list_of_all_pairs_with_zeros_asks_for_a_condition() {
    let reader = Reader::new();
    for (yes, no) in [("1", "0"), ("0.25", "0.0"), ("TRUE", "FALSE")] {
        // Three regulators, each with a row for every gene.
        let pairs = table("", 60, |row| {
            format!("g{}\tg{}\t{}", row / 20, 3 + row % 20, if row % 7 == 0 { yes } else { no })
        });
        refuses(&reader, "g", &pairs, &["line 1", "column 3", "--where '3!=0'", "--columns 1,2"]);
        assert_eq!(edge_count(&reader.clone().filter("3!=0"), &pairs), 9);
        let (listing, account) = reader.clone().columns(1, 2).read("g", pairs.as_bytes()).unwrap();
        assert!(listing.edges.len() == 60 && account.warnings[0].contains("--where"));
    }
}

#[test]
fn a_melted_matrix_may_say_no_or_nothing() {
    for (yes, no, flag) in [("yes", "no", "--where 'joined!=no'"), ("2", "NA", "--where 'joined!=0'")] {
        let pairs = table("from,to,joined\n", 9, |row| {
            format!("g{},g{},{}", row / 3, row % 3, if row % 2 == 1 { yes } else { no })
        });
        refuses(&Reader::new(), "g", pairs, &[flag]);
    }
}

#[test]
fn spells_and_tables_of_nodes_are_a_question_however_short() {
    let spells = "10,15,1,2\n20,27,2,3\n30,39,1,3\n60,68,3,4\n70,72,4,1\n";
    let dated = "start,end,who,whom\n2020-01-09,2020-01-15,a,b\n2020-01-02,2020-01-07,b,c\n2020-01-03,2020-01-09,a,c\n2020-01-06,2020-01-08,c,d\n";
    for content in [spells, &format!("start,end,who,whom\n50,51,2,4\n{spells}"), dated] {
        refuses(&Reader::new(), "g", content, &["--columns, perhaps 3,4"]);
    }
    let named = "10,11,fig,ash\n10,12,fig,elm\n11,12,ash,elm\n12,17,elm,oak\n";
    assert_eq!(edge_count(&Reader::new(), named), 4);
    refuses(
        &Reader::new(),
        "g",
        "id,name,age\n1,Ann,33\n2,Bob,41\n3,Cy,28\n4,Di,50\n",
        &["table of nodes", "--columns"],
    );
}

#[test]
fn headings_may_show_that_other_columns_are_ends() {
    let visits = table("site,plant,visitor\n", 40, |row| format!("s{},p{},v{}", row % 4, row % 6, row % 5));
    refuses(&Reader::new(), "g", visits, &["`site`", "perhaps 2,3"]);
    let friends =
        table("pupil,friend1,friend2\n", 12, |row| format!("{row},{},{}", (row + 1) % 12, (row + 3) % 12));
    refuses(&Reader::new(), "g", &friends, &["`friend2`", "--input-format neighbours --header"]);
    assert_eq!(edge_count(&Reader::new().format(InputFormat::Neighbours).header(true), &friends), 24);
    for code in ["edge(0,28).\nedge(0,3).\n", "- [0, 28]\n- [0, 3]\n"] {
        refuses(&Reader::new(), "g", code, &["line 1", "a piece of"]);
    }
}

#[test]
fn zeros_far_down_a_long_list_are_seen() {
    let pairs = table("from,to,link\n", 90_000, |row| {
        format!("{},{},{}", row / 300, row % 300, u8::from(row < 40_000))
    });
    refuses(&Reader::new(), "g", pairs, &["--where 'link!=0'"]);
    let list =
        table("from,to,weight\n", 90_000, |row| format!("{row},{},{}", row / 2, u8::from(row != 77_777)));
    let (_, account) = Reader::new().read("g", list.as_bytes()).unwrap();
    assert!(account.warnings[0].contains("is 0 in 1 row"), "{account:?}");
}

#[test]
fn a_score_for_every_pair_gets_a_note() {
    let pairs = table("", 144, |row| format!("g{} g{} 0.{}", row / 12, row % 12, row + 1));
    let (_, account) = Reader::new().read("g", pairs.as_bytes()).unwrap();
    assert!(account.warnings[0].contains("threshold on column 3 with --where"), "{account:?}");
}

#[test]
fn ends_that_explain_less_than_another_column_are_a_question() {
    let word = |letter: char, number: usize| format!("{letter}{}", number * 7919 % 1009);
    for (content, cause, [a, b]) in [
        // Two ids share a name, so the columns are not quite one to one.
        (
            table("", 120, |row| {
                format!("R{}\t{}\t{}", row / 3, word('n', (row / 3).max(1)), word('G', row % 50))
            }),
            "one to one",
            [1, 3],
        ),
        (
            table("", 40, |row| format!("{row}.5,{row}.75,{},{}", row % 5, (row + 1 + row / 5 % 4) % 5)),
            "as times do",
            [3, 4],
        ),
        (
            table("year,seller,buyer\n", 60, |row| format!("{},s{},b{}", 1990 + row % 13, row % 7, row % 5)),
            "weights or times",
            [2, 3],
        ),
        (
            table("", 30, |row| {
                format!("{},{}.{},{}", word('a', row), row * 37 % 11, row + 1, word('b', row % 3))
            }),
            "weights or times",
            [1, 3],
        ),
        (
            table("", 400, |row| format!("site{},plant{},{}", row % 3, row % 11, word('b', row % 47))),
            "repeat",
            [2, 3],
        ),
        (
            table("", 90, |row| format!("pair{row},{},{}", word('l', row % 13), word('r', row % 17))),
            "an edge's id",
            [2, 3],
        ),
        (
            table("", 99, |row| {
                format!(
                    "{},order{},{},{}",
                    row - row / 9,
                    (row - row / 9) % 3,
                    word('a', row % 21),
                    word('p', row % 10)
                )
            }),
            "an edge's id",
            [3, 4],
        ),
        (
            table("", 300, |row| {
                format!(
                    "{} _r{} {}",
                    5000 + row * 3,
                    row % 4,
                    5002 + row * 3 - usize::from(row % 10 == 0) * 5
                )
            }),
            "few values",
            [1, 3],
        ),
        (
            table("", 60, |row| {
                format!("9606,9606,{},{}", word('g', row % 23), word('g', (row + 1 + row / 23) % 23))
            }),
            "",
            [3, 4],
        ),
    ] {
        refuses(&Reader::new(), "g", &content, &["line", cause, "--columns"]);
        assert!(edge_count(&Reader::new().columns(a, b), &content) > 9, "{content}");
    }
}

#[test]
fn a_block_of_numbers_is_no_list_and_the_cells_that_are_offered_read_it() {
    let flawed = "plant,bee,fly,moth\nfig,3,0,1\nash,0,#REF!,2\nelm,1,1,0\n";
    refuses(&Reader::new(), "g", flawed, &["line 3", "`#REF!`", "--cells, perhaps B2:D4"]);
    let two_names = "genus,species,bee,fly,moth\nFicus,carica,3,0,0\nUlmus,minor,0,0,2\nAcer,rubrum,0,1,0\n";
    refuses(&Reader::new(), "g", two_names, &["--cells, perhaps C2:E4"]);
    refuses(&Reader::new().skip_lines(1), "g", format!("a title\n{two_names}"), &["--cells, perhaps C3:E5"]);
    gives(&Reader::new().cells("C2:E4"), "g", two_names, "carica-bee minor-moth rubrum-fly", &[]);
    refuses(
        &Reader::new(),
        "g",
        ",,,bee,fly,moth\n,,fig,1,0,1\n,,ash,0,2,1\n,,elm,1,1,0\n",
        &["--cells, perhaps D2:F4"],
    );
    let told = Reader::new().format(InputFormat::EdgeList);
    assert_eq!(edge_count(&told, two_names), 3);
}

#[test]
fn a_row_or_a_column_that_is_no_node_is_a_question_wherever_it_stands() {
    let (reader, web) = (Reader::new().bipartite(true), "fig-bee ash-fly ash-moth elm-bee");
    for (content, name, flag) in [
        (
            ",bee,fly,moth\nAbundance,90,70,80\nfig,3,0,0\nash,0,2,1\nelm,1,0,0\n",
            "Abundance",
            "--ignore Abundance",
        ),
        (
            ",No. of plants,bee,fly,moth\nfig,2,3,0,0\nash,1,0,2,1\nelm,1,1,0,0\n",
            "No. of plants",
            "--ignore 'No. of plants'",
        ),
        (",bee,Sum,fly,moth\nfig,3,3,0,0\nash,0,3,2,1\nelm,1,1,0,0\n", "Sum", "--ignore Sum"),
    ] {
        refuses(&reader, "g", content, &["line", flag, "--cells"]);
        gives(&reader.clone().ignore(name), "g", content, web, &[]);
    }
    let unnamed = ",a,b,c,d\nw,5,0,1,0\nx,0,4,0,0\ny,2,0,0,6\nz,0,0,3,0\nGesamt,7,4,4,6\n";
    refuses(&reader, "g", unnamed, &["line 6", "--ignore Gesamt"]);
    assert_eq!(edge_count(&reader.clone().cells("B2:E6"), unnamed), 10);
    gives(
        &reader,
        "g",
        ",Sample 1,Sample 2,Sample 3\nOpossum,9,1,1\nvole,1,0,0\n",
        "Opossum-Sample 1 Opossum-Sample 2 Opossum-Sample 3 vole-Sample 1",
        &[],
    );
}

#[test]
fn a_last_row_of_totals_is_no_edge() {
    for content in
        ["a b 1\nb c 2\nc a 2\nTotal 5\n", "from,to,kind,score\na,b,up,1\nb,c,up,2\nc,a,down,2\nTotal,,,5\n"]
    {
        refuses(&Reader::new(), "g", content, &["Total", "--ignore"]);
        gives(&Reader::new().ignore("Total"), "g", content, "a-b b-c c-a", &[]);
    }
}

#[test]
fn most_rows_are_not_titles() {
    let content = "a,b\nc,d\ne,f\ng,h\nstart,end\nx,y\n";
    refuses(&Reader::new(), "g", content, &["line 6", "4 rows", "--no-header", "--skip-lines"]);
    assert_eq!(edge_count(&Reader::new().header(false), content), 6);
}

#[test]
fn a_first_row_of_other_words_is_a_header_unless_it_is_like_the_rest() {
    let reader = Reader::new();
    for header in ["Quelle\tZiel", "1)eater\t2)eaten", "Plant species\tVisitor"] {
        gives(
            &reader,
            "g",
            format!("{header}\nAB1\tCD2\nCD2\tEF3\n"),
            "AB1-CD2 CD2-EF3",
            &["line 1", "a header", "--no-header"],
        );
    }
    gives(&reader, "g", "i,j,type\nfox,hen,eats\nfox,vole,eats\n", "fox-hen fox-vole", &["a header"]);
    gives(&reader, "g", "predator,prey\nfox,hen\nfox,vole\n", "fox-hen fox-vole", &["a header"]);
    gives(
        &reader,
        "g",
        "owl,mouse\nfox,hen\nfox,vole\n",
        "owl-mouse fox-hen fox-vole",
        &["an edge", "--header"],
    );
    gives(&reader, "g", "Owl,Mouse\na1,b1\na2,b2\n", "Owl-Mouse a1-b1 a2-b2", &["an edge", "--header"]);
}

#[test]
fn a_column_that_names_each_node_is_not_taken_for_labels_beside_one_with_few() {
    let names = ["0", "1", "2", "3"].into_iter().collect();
    let nodes = "Id,Label,party\n0,Ann,left\n1,Bob,right\n2,Cy,left\n3,Di,Left\n";
    let few = nodes.replace("Left", "left");
    let error = Reader::new().read_labels("n", few.as_bytes(), &names).unwrap_err().to_string();
    assert!(error.contains("--label-columns 1,3"), "{error}");
    let found = Reader::new().columns(1, 3).read_labels("n", nodes.as_bytes(), &names).unwrap();
    assert!(found.notes.iter().any(|note| note.contains("`Left` and `left`")), "{found:?}");
}

#[test]
fn the_account_says_where_the_graph_came_from() {
    let source = |reader: Reader, content: &str| reader.read("g", content.as_bytes()).unwrap().1.source;
    let list = source(Reader::new().filter("score>1"), "score,from,to\n1,a,b\n2,b,c\n");
    assert_eq!(list.words, "from columns 2 and 3 of 3 below the header `from`, `to`");
    assert_eq!((list.unwanted, list.flags), (1, vec!["--no-header", "--columns"]));
    let matrix = source(Reader::new(), "Visits\n,bee,fly,moth\nfig,3,0,0\nash,0,2,1\n");
    assert_eq!(matrix.words, "from a two-mode matrix of 2 rows and 3 columns in cells B3:D4");
    assert_eq!(source(Reader::new(), "*Vertices 2\n*Edges\n1 2\n").words, "in the format `pajek`");
}
