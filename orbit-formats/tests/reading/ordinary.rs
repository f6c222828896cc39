//! The lists that most people have are not a question.

use fastrand::Rng;
use orbit_formats::Reader;

/// A contact log, a sorted or a shuffled list, a star or a matching.
fn edges(random: &mut Rng) -> Vec<(usize, usize)> {
    let nodes = if random.bool() { random.usize(6..30) } else { random.usize(30..300) };
    let kind = random.u8(..5);
    let mut pair = || {
        let first = random.usize(..nodes);
        (first, (first + random.usize(1..nodes)) % nodes)
    };
    let mut edges: Vec<_> = match kind {
        0 => (0..10 * nodes).map(|_| pair()).collect(),
        1 | 2 => (0..2 * nodes).map(|_| pair()).collect(),
        3 => (1..nodes).map(|leaf| (0, leaf)).collect(),
        _ => (0..nodes).map(|edge| (2 * edge, 2 * edge + 1)).collect(),
    };
    if kind == 1 {
        edges.sort_unstable();
        edges.dedup();
    }
    edges
}

#[test]
fn lists_with_a_weight_a_time_or_a_few_types_are_read_as_they_are() {
    let mut refused = Vec::new();
    for seed in 0..1500 {
        let mut random = Rng::with_seed(seed);
        let (edges, gap) = (edges(&mut random), random.choice([",", "\t", " "]).unwrap());
        let prefix = random.choice(["", "", "n", "Gene_"]).unwrap();
        let mut extras =
            Vec::from_iter(["weight", "count", "time", "type"].into_iter().filter(|_| random.u8(..3) == 0));
        random.shuffle(&mut extras);
        let mut text = String::new();
        if let Some(ends) = random.choice([None, Some(["source", "target"])]).unwrap() {
            text = [&ends[..], &extras].concat().join(gap) + "\n";
        }
        for (row, (a, b)) in edges.iter().enumerate() {
            let cells = extras.iter().map(|&extra| match extra {
                "weight" => format!("{gap}{:.3}", 0.01 + random.f64()),
                "count" => format!("{gap}{}", random.u8(1..4)),
                "time" => format!("{gap}{}", 1_600_000_000 + 20 * row),
                _ => format!("{gap}{}", random.choice(["call", "mail", "visit"]).unwrap()),
            });
            text += &format!("{prefix}{a}{gap}{prefix}{b}{}\n", String::from_iter(cells));
        }
        match Reader::new().read("g.txt", text.as_bytes()) {
            Ok((listing, _)) => {
                let number = |node| listing.names.get(node).unwrap()[prefix.len()..].parse().unwrap();
                assert!(
                    listing.edges.iter().map(|&(a, b)| (number(a), number(b))).eq(edges),
                    "seed {seed}:\n{text}"
                );
            }
            Err(error) => refused.push(format!("seed {seed}: {error}")),
        }
    }
    assert!(refused.is_empty(), "{}", refused.join("\n"));
}
