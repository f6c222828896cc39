//! The bytes of each output format.

use orbit_kernels::io::{InputFormat, Names, OutputFormat, Reader, TableWriter};

fn written(format: OutputFormat, names: &[&str], counts: &[u128]) -> Result<Vec<u8>, String> {
    let names: Names = names.iter().copied().collect();
    let mut out = Vec::new();
    let result = TableWriter::nodes(&names, 2).write(format, counts, &mut out);
    assert!(result.is_ok() || out.is_empty(), "a refused table was partly written");
    result.map(|()| out).map_err(|error| error.to_string())
}

#[test]
fn each_text_format_has_its_separator_header_and_names() {
    let counts = [0, 10, 9, 1 << 64];
    for (format, expected) in [
        (OutputFormat::Tsv, "node\to0\to1\na\t0\t10\nb\t9\t18446744073709551616\n"),
        (OutputFormat::Csv, "node,o0,o1\na,0,10\nb,9,18446744073709551616\n"),
        (OutputFormat::Orca, "0 10\n9 18446744073709551616\n"),
        (OutputFormat::Ndump2, "a 0 10\nb 9 18446744073709551616\n"),
        (OutputFormat::Jesse, "a\t0\t10\nb\t9\t18446744073709551616\n"),
    ] {
        assert_eq!(written(format, &["a", "b"], &counts).unwrap(), expected.as_bytes());
    }
}

#[test]
fn npy_is_an_aligned_header_and_little_endian_counts() {
    let bytes = written(OutputFormat::Npy, &["a"], &[258, u64::MAX.into()]).unwrap();
    assert!(bytes.starts_with(
        b"\x93NUMPY\x01\x00\x76\x00{'descr': '<u8', 'fortran_order': False, 'shape': (1, 2), } "
    ));
    assert_eq!(bytes[127..], *b"\n\x02\x01\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff");
}

#[test]
fn what_a_format_cannot_hold_is_refused_before_any_byte() {
    assert!(
        written(OutputFormat::Npy, &["a"], &[0, 1 << 64])
            .unwrap_err()
            .contains("o1 of `a` does not fit the 64 bits")
    );
    assert!(written(OutputFormat::Ndump2, &["a b"], &[0, 0]).unwrap_err().contains("`a b`"));
    assert!(written(OutputFormat::Jesse, &["a\tb"], &[0, 0]).unwrap_err().contains("two cells"));
    assert!(written(OutputFormat::Tsv, &["a"], &[0]).unwrap_err().contains("1 rows of 2"));
}

#[test]
fn a_formula_stays_text_in_csv() {
    for (name, cell) in [
        ("=SUM(A1)", "'=SUM(A1)"),
        ("@home", "'@home"),
        ("+x", "'+x"),
        ("-1+2", "'-1+2"),
        ("-inf", "'-inf"),
        ("-12", "-12"),
        ("=A(\"x\",1)", "\"'=A(\"\"x\"\",1)\""),
        ("a;=1", "\"a;=1\""),
    ] {
        assert_eq!(OutputFormat::Csv.cell(name).unwrap(), cell);
    }
}

#[test]
fn names_in_a_written_edge_table_read_back() {
    let awkward = ["", " ", ",", ";", "\"", "β", "&", "<", "]", "#", "'", "|", "\t"];
    for seed in 0..150 {
        let mut random = fastrand::Rng::with_seed(seed);
        let count = random.u32(2..18);
        let name = |node| format!("x{node}{}z", random.choice(awkward).unwrap());
        let names: Names = (0..count).map(name).collect();
        let edges = Vec::from_iter((1..count).map(|node| (random.u32(..node), node)));
        for format in [OutputFormat::Tsv, OutputFormat::Csv] {
            let mut text = Vec::new();
            TableWriter::edges(&names, &edges, 1).write(format, &vec![7u64; edges.len()], &mut text).unwrap();
            let network = Reader::new().format(InputFormat::EdgeList).read("g", &text[..]).unwrap();
            assert!(network.names.iter().eq(names.iter()) && network.graph.edges() == edges, "seed {seed}");
        }
    }
}

#[test]
fn every_parser_has_a_format_of_its_name() {
    for name in InputFormat::names() {
        assert_eq!(name.parse::<InputFormat>().unwrap().name(), name);
    }
}
