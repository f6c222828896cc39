//! The table of support, as the manual prints it.

use orbit_kernels::{Family, Root};

pub struct Line {
    pub family: Family,
    pub root: Root,
    /// None if it takes no size.
    pub largest: Option<usize>,
    pub gross: bool,
    pub rows: bool,
    pub columns: bool,
    pub equations: bool,
    pub shards: bool,
}

pub fn lines() -> Vec<Line> {
    const HEADER: &str =
        "| Family | A row for | K up to | Gross | Chosen rows | Chosen columns | Equations engine | Shards |";
    let page = include_str!("../../../../../docs/counting.md");
    let table =
        page.lines().skip_while(|line| *line != HEADER).skip(2).take_while(|line| line.starts_with('|'));
    table.map(line).collect()
}

fn line(text: &str) -> Line {
    let cells = Vec::from_iter(text.split('|').skip(1).map(str::trim));
    let [gross, rows, columns, equations, shards] = std::array::from_fn(|place| match cells[3 + place] {
        "yes" => true,
        "" => false,
        other => panic!("`{other}` in {text}"),
    });
    let root = match cells[1] {
        "each node" => Root::Nodes,
        "each edge" | "each pair" => Root::Edges,
        "the graph" => Root::Totals,
        other => panic!("`{other}` in {text}"),
    };
    Line {
        family: cells[0].parse().unwrap(),
        root,
        largest: cells[2].parse().ok(),
        gross,
        rows,
        columns,
        equations,
        shards,
    }
}
