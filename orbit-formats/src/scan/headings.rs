//! The words with which headers name the two ends of an edge.

/// Words for the two roles, which a noun may precede or follow: `from_id`, `TargetNode`.
const ROLES: [(&str, &str); 19] = [
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("source", "sink"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("from", "to"),
    ("start", "end"),
    ("head", "tail"),
    ("bait", "prey"),
    ("parent", "child"),
    ("origin", "destination"),
    ("sender", "receiver"),
    ("regulator", "target"),
    ("regulator", "regulated"),
    ("subject", "object"),
    ("tf", "target"),
];

/// Endings that tell two like columns apart: `protein1`, `Interactor B`.
const ENDINGS: [(char, char); 6] = [('1', '2'), ('a', 'b'), ('0', '1'), ('i', 'j'), ('u', 'v'), ('x', 'y')];

const NOUNS: [&str; 18] = [
    "node",
    "vertex",
    "id",
    "name",
    "label",
    "gene",
    "protein",
    "interactor",
    "participant",
    "symbol",
    "user",
    "person",
    "author",
    "item",
    "entity",
    "column",
    "col",
    "v",
];

/// Two columns whose headings name the ends.
pub struct Pair {
    pub columns: [usize; 2],
    /// What the two headings share, if only their endings differ.
    stem: Option<String>,
}

impl Pair {
    /// The first such pair in a row.
    pub fn find(cells: &[impl AsRef<str>]) -> Option<Self> {
        let headings: Vec<_> = cells.iter().take(64).map(|cell| words(cell.as_ref())).collect();
        // Partners stand close together, as in `source, type, target`.
        let pairs = (0..headings.len()).flat_map(|a| (a + 1..headings.len().min(a + 5)).map(move |b| [a, b]));
        pairs.flat_map(|[a, b]| [[a, b], [b, a]]).find_map(|columns| {
            let [a, b] = columns.map(|column| headings[column].as_str());
            if have_roles(a, b) {
                return Some(Self { columns, stem: None });
            }
            let stem = ENDINGS
                .iter()
                .find_map(|&(x, y)| a.strip_suffix(x).filter(|&stem| Some(stem) == b.strip_suffix(y)))?;
            stem.split_whitespace().any(is_nouns).then(|| Self { columns, stem: Some(stem.to_owned()) })
        })
    }

    /// Whether `name` goes on as `node3` does after `node1` and `node2`, which are then names too.
    pub fn is_continued_by(&self, name: &str) -> bool {
        let name = words(name);
        let ending = self.stem.as_ref().and_then(|stem| name.strip_prefix(stem));
        ending.is_some_and(|ending| ending.len() == 1 || ending.parse::<u64>().is_ok())
    }
}

/// Whether two headings differ only in a role or in a short piece, as `from_city` and `to_city` or `x_index`
/// and `y_index` do. That is too little to find a header by, but enough to choose among columns.
pub fn are_alike(a: &str, b: &str) -> bool {
    // Some tables number their headings.
    let letters =
        |heading| words(heading).trim_start_matches(|c: char| !c.is_alphabetic()).as_bytes().to_vec();
    let (a, b) = (letters(a), letters(b));
    let differ_in = |&(first, second): &(&str, &str)| {
        let (first, second) = (first.as_bytes(), second.as_bytes());
        a.strip_prefix(first).is_some_and(|rest| b.strip_prefix(second) == Some(rest))
            || a.strip_suffix(first).is_some_and(|rest| b.strip_suffix(second) == Some(rest))
    };
    if ROLES.iter().any(differ_in) {
        return true;
    }
    let start = std::iter::zip(&a, &b).take_while(|(x, y)| x == y).count();
    let end =
        std::iter::zip(a[start..].iter().rev(), b[start..].iter().rev()).take_while(|(x, y)| x == y).count();
    a != b && start + end >= 3 && a.len().max(b.len()) - start - end <= 2
}

/// Whether a heading is a plain word for a node, such as `id` or `Gene name`.
pub fn names_a_node(heading: &str) -> bool {
    let heading = words(heading);
    heading.len() > 1 && is_nouns(&heading)
}

/// Lower-case words, with single spaces between them.
fn words(heading: &str) -> String {
    let start: String = heading.chars().take(100).flat_map(char::to_lowercase).collect();
    start.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

fn have_roles(a: &str, b: &str) -> bool {
    let has = |heading: &str, role| {
        heading.strip_prefix(role).or_else(|| heading.strip_suffix(role)).is_some_and(is_nouns)
    };
    ROLES.iter().any(|&(first, second)| has(a, first) && has(b, second))
}

/// Whether the text is nothing but nouns, as `nodeid` is.
fn is_nouns(text: &str) -> bool {
    let mut rest = text.trim_start();
    while let Some(after) = NOUNS.iter().find_map(|noun| rest.strip_prefix(noun)) {
        rest = after.trim_start();
    }
    rest.is_empty()
}
