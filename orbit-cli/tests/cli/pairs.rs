//! `orbits count --pairs`, and `orbits similar --all`.

use crate::Folder;

const PATH: &str = "a b\nb c\nc d\n";
const ROWS: &str = "source\ttarget\te0\te1\na\tc\t1\t1\nc\tb\t2\t0\na\tc\t1\t1\n";

#[test]
fn pairs_keep_their_order_and_their_repeats_however_the_table_is_laid_out() {
    let tables = [
        "a c\nc b\na c\n",
        "# candidates\r\nleft,right\r\na,c\r\nc,b\r\na,c\r\n",
        "a\tc\t1\nc\tb\t0\na\tc\t1\n",
        ",x,y\n0,a,c\n1,c,b\n2,a,c\n",
        "\"x\" \"y\"\n\"1\" \"a\" \"c\"\n\"2\" \"c\" \"b\"\n\"3\" \"a\" \"c\"\n",
        "score;target;source\n1;c;a\n2;b;c\n3;c;a\n",
    ];
    for table in tables {
        let folder = Folder::with(&[("g.txt", PATH), ("pairs.txt", table)]);
        assert_eq!(folder.run("count g.txt -k 3 --pairs pairs.txt").ok(), ROWS, "{table}");
    }
    let folder = Folder::with(&[("g.txt", PATH), ("wide.csv", "d,a,c\nd,c,b\nd,a,c\n"), ("none.txt", "")]);
    assert_eq!(folder.run("count g.txt -k 3 --pairs wide.csv --pair-columns 2,3").ok(), ROWS);
    assert!(folder.run("count g.txt -k 3 --pairs wide.csv").err.contains("overrule with --pair-columns"));
    assert_eq!(folder.run("count g.txt -k 3 --pairs none.txt").ok(), "source\ttarget\te0\te1\n");
    assert!(folder.run("count g.txt -k 3 --pairs none.txt").err.contains("none.txt lists no pairs"));
    assert_eq!(folder.run("count g.txt --pairs g.txt").ok(), folder.run("count g.txt --edges").ok());
}

#[test]
fn a_wrong_pair_names_its_line() {
    let cases = [
        ("a c\nb x\n", "line 2: the graph has no node `x`"),
        ("x a\n", "line 1: the graph has no node `x`"),
        ("7 8\na c\n", "line 1: the graph has no node `7`"),
        ("a c\n\nd d\n", "line 3: `d` is paired with itself"),
        ("a c\nb\n", "line 2: expected a node"),
    ];
    for (table, wanted) in cases {
        let outcome =
            Folder::with(&[("g.txt", PATH), ("pairs.txt", table)]).run("count g.txt --pairs pairs.txt");
        let (line, cause) = wanted.split_once(": ").unwrap();
        outcome.fails(3, line);
        outcome.fails(3, cause);
    }
    let folder = Folder::with(&[("g.txt", PATH), ("two.g6", "Bw\nBg\n"), ("pairs.txt", "1:0 2:2\n")]);
    folder.shell("$ORBITS count - --pairs - <g.txt").fails(2, "cannot both be standard input");
    folder.run("count g.txt --pairs missing.txt").fails(3, "missing.txt");
    folder.run("count g.txt --pairs g.txt --directed").fails(2, "cannot be combined");
    folder.run("count two.g6 --pairs pairs.txt").fails(2, "are in different graphs");
}

#[test]
fn all_nodes_are_compared_in_a_matrix_or_by_their_nearest() {
    let folder = Folder::with(&[("g.txt", PATH), ("h.txt", "p q\nq r\nr s\ns t\n")]);
    let nearest = "node\tother\tsimilarity\na\td\t1.0\nb\tc\t1.0\nc\tb\t1.0\nd\ta\t1.0\n";
    assert_eq!(folder.run("similar g.txt --all --top 1").ok(), nearest);
    let (matrix, of_b) =
        (folder.run("similar g.txt --all --in h.txt"), folder.run("similar g.txt b --in h.txt"));
    let lines = Vec::from_iter(matrix.ok().lines().map(|line| Vec::from_iter(line.split('\t'))));
    assert_eq!((lines.len(), &lines[0][..], lines[2][0]), (5, &["node", "p", "q", "r", "s", "t"][..], "b"));
    for (node, similarity) in of_b.ok().lines().skip(1).filter_map(|line| line.split_once('\t')) {
        let cell = lines[2][lines[0].iter().position(|&own| own == node).unwrap()];
        assert!((cell.parse::<f64>().unwrap() - similarity.parse::<f64>().unwrap()).abs() < 1e-12);
    }
    folder.run("similar g.txt --all --in h.txt -o m.npy").ok();
    assert_eq!(std::fs::metadata(folder.path("m.npy")).unwrap().len(), 128 + 4 * 5 * 8);
    folder.run("similar g.txt").fails(2, "NODE");
}
