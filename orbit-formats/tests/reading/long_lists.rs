//! Lists that are long enough to be read in pieces, on several threads.

use std::fmt::Write;

use fastrand::Rng;
use orbit_formats::Reader;

use crate::refuses;

const ROWS: usize = 100_000;

/// A list and its edges, with what may fall on the border between two pieces: gaps, comments and cells of several lines.
fn ragged_list(seed: u64) -> (String, Vec<[String; 2]>) {
    let mut random = Rng::with_seed(seed);
    let (mut text, mut edges) = ("source,target,note\n".to_owned(), Vec::new());
    for row in 0..ROWS {
        let ends = [0; 2].map(|_| match random.u8(..8) {
            0 => format!("a rather long name {}", random.u32(..5000)),
            1 => format!("0{}", random.u32(..50)),
            2 => (random.u64(..300) * 7u64.pow(random.u32(..20))).to_string(),
            3 => format!(
                "{}{}",
                random.u32(100..120),
                random.choice(["/", ":", "é", "00", "000", "p0"]).unwrap()
            ),
            4 => format!("{} is a name that only its start tells apart", random.u32(..500)),
            _ => random.u32(..20_000).to_string(),
        });
        let note = match random.u16(..400) {
            _ if row < 300 => "x".to_owned(),
            0..20 => format!("\"{}\"", "p,q,r\n".repeat(random.usize(1..60))),
            20 if row % 50 == 0 => format!("\"{}\"", "p,q,r\n".repeat(30_000)),
            21..80 => "x\n\n\n# a comment\n".to_owned(),
            _ => "x".to_owned(),
        };
        let quote = if row % 3 == 0 { "\"" } else { "" };
        writeln!(text, "{quote}{}{quote}, {},{note}", ends[0], ends[1]).unwrap();
        edges.push(ends);
    }
    (text, edges)
}

#[test]
fn every_row_is_read_once_and_in_order() {
    for seed in 0..3 {
        let (text, edges) = ragged_list(seed);
        let (listing, _) = Reader::new().read("g", text.as_bytes()).unwrap();
        let found = listing
            .edges
            .iter()
            .map(|&(a, b)| [a, b].map(|node| listing.names.get(node).unwrap().into_owned()));
        assert!(found.eq(edges.iter().cloned()), "seed {seed}");
        let mut seen = std::collections::HashSet::new();
        assert!(
            listing.names.iter().eq(edges
                .iter()
                .flatten()
                .filter(|&name| seen.insert(name))
                .map(String::as_str))
        );
    }
}

fn path(separator: &str) -> Vec<String> {
    (0..2 * ROWS).map(|node| format!("{node}{separator}{}\n", node + 1)).collect()
}

#[test]
fn the_first_of_two_faults_is_reported_with_its_line() {
    let mut rows = path(",");
    (rows[120_000], rows[190_000]) = ("7\n".into(), "8\n".into());
    refuses(&Reader::new(), "g", rows.concat(), &["line 120001", "two ends"]);
    let mut rows = path(" ");
    (rows[0], rows[120_000], rows[190_000]) =
        (format!("{} {}\n", 2 * ROWS + 1, 2 * ROWS - 1), "7 x\n".into(), "8 y\n".into());
    refuses(&Reader::new(), "g.in", rows.concat(), &["line 120001", "`x`"]);
}

#[test]
fn far_down_a_space_may_stand_for_a_tab_and_a_table_of_nodes_may_start() {
    let mut rows = path("\t");
    rows[150_000] = rows[150_000].replace('\t', " ");
    rows[170_000] = "\nname\tkind\nlone\n".into();
    let (listing, account) =
        Reader::new().read("g", format!("from\tto\n{}", rows.concat()).as_bytes()).unwrap();
    assert!(listing.edges.iter().copied().eq((0..170_000).map(|node| (node, node + 1))));
    assert!(account.warnings[0].contains("line 170003") && account.warnings[0].contains("table of nodes"));
}
