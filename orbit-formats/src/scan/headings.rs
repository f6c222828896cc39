//! The words with which headers name the two ends of an edge, and what else a table holds.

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

/// Those that name the ends wherever they stand.
const PLAIN_ROLES: [(&str, &str); 3] = [("source", "target"), ("from", "to"), ("src", "dst")];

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
        let mut found =
            pairs.flat_map(|[a, b]| [[a, b], [b, a]]).filter_map(|columns| Self::at(&headings, columns));
        let are_times = |pair: &Self| pair.columns.map(|column| &*headings[column]) == ["start", "end"];
        let far_apart = || {
            let position = |role| headings.iter().position(|heading| heading == role);
            let columns = PLAIN_ROLES.iter().find_map(|&(a, b)| Some([position(a)?, position(b)?]))?;
            Some(Self { columns, stem: None })
        };
        match found.next() {
            Some(first) if are_times(&first) => found.next().or_else(far_apart).or(Some(first)),
            first => first.or_else(far_apart),
        }
    }

    fn at(headings: &[String], mut columns: [usize; 2]) -> Option<Self> {
        let [a, b] = columns.map(|column| headings[column].as_str());
        if have_roles(a, b) {
            // An arc goes from its tail in graph theory, and from its head in a knowledge graph.
            if a.contains("head") {
                columns.sort_unstable();
            }
            return Some(Self { columns, stem: None });
        }
        let stem = ENDINGS
            .iter()
            .find_map(|&(x, y)| a.strip_suffix(x).filter(|&stem| Some(stem) == b.strip_suffix(y)))?;
        // `gene20` and `gene21` are two of many.
        let is_stem = stem.split_whitespace().any(is_nouns) && !stem.ends_with(|c: char| c.is_ascii_digit());
        is_stem.then(|| Self { columns, stem: Some(stem.to_owned()) })
    }

    /// Whether `name` goes on as `node3` does after `node1` and `node2`, which are then names too.
    pub fn is_continued_by(&self, name: &str) -> bool {
        let name = words(name);
        let ending = self.stem.as_ref().and_then(|stem| name.strip_prefix(stem));
        ending.is_some_and(|ending| ending.len() == 1 || ending.parse::<u64>().is_ok())
    }
}

/// The columns of the sources and of the targets, if a table's headings name them.
pub fn named_ends(headings: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    Pair::find(headings).map(|pair| pair.columns)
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

/// Whether a heading ends in a word for the strength of an edge.
pub fn names_a_weight(heading: &str) -> bool {
    ends_in(heading, "weight weights value score strength count freq frequency")
        || words(heading).split(' ').count() < 3
            && ends_in(heading, "label edge link tie interaction interactions")
}

/// Whether it ends in a word for a weight or a time, which no end of an edge is.
pub fn names_a_measure(heading: &str) -> bool {
    ends_in(
        heading,
        "weight score time timestamp date datetime year duration onset terminus probability pvalue",
    )
}

/// Whether it has a word for where, when or how an edge was found.
pub fn names_a_circumstance(heading: &str) -> bool {
    let known = "site plot sample observer method evidence reference references pubmed pmid publication citation \
        comment note notes description text title date time type url";
    words(heading).split(' ').any(|word| is_among(word, known))
}

/// Whether it is a word that heads a column of nodes far more often than it names a node.
pub fn is_usual_heading(heading: &str) -> bool {
    let known = "resource consumer predator prey plant pollinator visitor host parasite species drug disease compound \
        target source ligand receptor regulator mirna tf citing cited follower followee following ego alter winner loser \
        exporter importer donor recipient actor movie employee manager pre post presynaptic postsynaptic";
    names_a_node(heading) || ends_in(heading, known)
}

/// The word with which a name speaks of a total, a number or a sample.
pub fn word_for_totals(name: &str) -> Option<&'static str> {
    let anywhere = "total totals totale subtotal sum sums rowsums colsums num number numbers abundance frequency freq \
        count counts sample samples sampled sampling effort examined";
    let (is_tally, name) = (name.starts_with("# "), words(name));
    // These also stand in the names of species, as in `Andrena n. sp.`.
    let at_the_start = ["n", "no", "nr"].into_iter().find(|&known| name.split(' ').next() == Some(known));
    let found = anywhere.split(' ').find(|known| name.split(' ').any(|word| word == *known));
    found.or(at_the_start).or((is_tally || name == "all").then_some("all"))
}

fn ends_in(heading: &str, known: &str) -> bool {
    words(heading).rsplit(' ').next().is_some_and(|word| is_among(word, known))
}

fn is_among(word: &str, known: &str) -> bool {
    known.split(' ').any(|known| known == word)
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

/// Whether a name is like `e7` or `edge_7`.
pub fn is_edge_id(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' || c == ' ');
    stem.len() < name.len() && ["e", "edge", "link"].iter().any(|word| word.eq_ignore_ascii_case(stem))
}
