//! Formats that announce themselves in their first lines.

use super::foreign;
use super::verdict::Verdict;
use crate::model::{InputFormat, Remark};
use crate::parse::{dimacs, dl, graph6, sif};
use crate::scan::words::{is_whole, lines, starts_with_word};
use crate::scan::xml::{Item, Items};

/// How far down Pajek's first keyword may stand.
const PREAMBLE_LINES: usize = 50;

/// The format whose keywords the text has. No table has these by chance.
pub fn announced(text: &str) -> Result<Option<Verdict>, Remark> {
    let text = text.trim_start();
    let first = lines(text).next().unwrap_or_default();
    let (format, reason) =
        if text.starts_with('%') && starts_with_word(text.trim_start_matches(['%', ' ']), "MatrixMarket") {
            (InputFormat::MatrixMarket, "it starts with Matrix Market's banner")
        } else if starts_with_word(first, "LEDA.GRAPH") {
            (InputFormat::Leda, "it starts with `LEDA.GRAPH`")
        } else if opens_xml(first) {
            return by_root(text).map(Some);
        } else if opens_json(text) {
            (InputFormat::NodeLink, "it starts as JSON does")
        } else if starts_with_word(first, "*network") || lines(text).take(PREAMBLE_LINES).any(opens_pajek) {
            (InputFormat::Pajek, "it has Pajek's `*Vertices` or `*Network`")
        } else if dl::announces_itself(text) {
            (InputFormat::Dl, "it starts with `DL`, and has `data:`")
        } else if opens_gml(text) {
            (InputFormat::Gml, "it opens with `graph [`")
        } else if has_problem_line(text) {
            (InputFormat::Dimacs, "it has DIMACS's problem line, `p KIND n m`")
        } else if has_tve_lines(text) {
            (InputFormat::Tve, "its lines start with `t`, then `v` and a number, then `e` and two numbers")
        } else {
            return Ok(None);
        };
    Ok(Some(Verdict::new(format, reason)))
}

/// The format that the first lines are typical of. The flags for a table overrule these.
pub fn suggested(text: &str) -> Option<Verdict> {
    if graph6::starts_with_graphs(text.trim_start()) {
        Some(Verdict::new(InputFormat::Graph6, "its first lines are graphs in graph6 or sparse6"))
    } else if sif::has_usual_relations(text) && !sif::is_a_table(text) {
        Some(Verdict::new(InputFormat::Sif, "the second word of each line is one of Cytoscape's relations"))
    } else {
        None
    }
}

fn opens_xml(line: &str) -> bool {
    const OPENINGS: [&str; 9] =
        ["<?xml", "<!--", "<!DOCTYPE", "<graphml", "<gexf", "<html", "<graph ", "<gxl", "<sbml"];
    OPENINGS.iter().any(|opening| starts_with_word(line, opening))
}

fn by_root(text: &str) -> Result<Verdict, Remark> {
    let mut items = Items::new(text);
    while let Some(item) = items.next()? {
        let Item::Open(root) = item else { continue };
        return match root.name() {
            "graphml" => Ok(Verdict::new(InputFormat::GraphMl, "it is XML whose root is `graphml`")),
            "gexf" => Ok(Verdict::new(InputFormat::Gexf, "it is XML whose root is `gexf`")),
            other => Err(root.fault(foreign::xml(other))),
        };
    }
    Err(Remark::general("this XML has no element; the file may be cut short"))
}

fn opens_json(text: &str) -> bool {
    match (text.strip_prefix('{').map(str::trim_start), text.strip_prefix('[').map(str::trim_start)) {
        (Some(inside), _) => inside.starts_with(['"', '}']),
        (_, Some(inside)) => inside.starts_with(['{', '[', '"']),
        _ => false,
    }
}

fn opens_pajek(line: &str) -> bool {
    starts_with_word(line, "*vertices")
}

fn opens_gml(text: &str) -> bool {
    let preamble = |line: &&str| line.starts_with("Creator") || line.starts_with("Version");
    let mut lines = lines(text).skip_while(preamble);
    match lines.next().and_then(|line| line.strip_prefix("graph")).map(str::trim_start) {
        Some("") => lines.next().is_some_and(|line| line.starts_with('[')),
        Some(rest) => rest.starts_with('['),
        None => false,
    }
}

fn has_problem_line(text: &str) -> bool {
    let mut statements = dimacs::statements(text).map(first_words);
    let Some(["p", kind, nodes, edges]) = statements.next() else { return false };
    // The edge from `p` to `q`, with a weight and a time, is followed by no line of DIMACS.
    let goes_on = statements.next().is_none_or(|[first, second, ..]| {
        (["e", "a", "n", "v", "d", "x"].contains(&first) || is_whole(first)) && is_whole(second)
    });
    is_whole(nodes) && is_whole(edges) && kind != "cnf" && (goes_on || ["edge", "col", "sp"].contains(&kind))
}

fn has_tve_lines(text: &str) -> bool {
    let mut lines = lines(text).map(first_words).peekable();
    let opens_a_graph =
        |[first, second, ..]: &[&str; 4]| *first == "t" && (*second == "#" || is_whole(second));
    let Some(top) = lines.peek().copied() else { return false };
    let has_opening = lines.next_if(opens_a_graph).is_some();
    let nodes = std::iter::from_fn(|| lines.next_if(|&[first, id, ..]| first == "v" && is_whole(id))).count();
    match lines.next() {
        Some(["e", a, b, _]) => nodes > 0 && is_whole(a) && is_whole(b),
        Some(next) => has_opening && opens_a_graph(&next) && (nodes > 0 || top[1] == "#"),
        None => has_opening && (nodes > 0 || top[..3] == ["t", "0", "0"]),
    }
}

/// The first four words of a line, with empty ones where it has fewer.
fn first_words(line: &str) -> [&str; 4] {
    let mut words = line.split_ascii_whitespace();
    std::array::from_fn(|_| words.next().unwrap_or_default())
}
