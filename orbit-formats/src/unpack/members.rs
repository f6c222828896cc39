//! Which files of a folder or an archive are graphs, and in what order they come.

use crate::model::excerpt;

/// Whether a file is a README, a licence or the classes of a collection.
pub fn is_about_the_graphs(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["readme", "license", "licence"].iter().any(|start| name.starts_with(start))
        || [".md", ".labels"].iter().any(|end| name.ends_with(end))
}

/// A key that puts `g2` before `g10`.
pub fn natural_order(name: &str) -> impl Ord + use<> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    let key = |run: &[u8]| (if run[0].is_ascii_digit() { b'0' } else { run[0] }, run.len(), run.to_vec());
    runs.map(key).collect::<Vec<_>>()
}

/// A TU collection, whose parts are named `{set}_{part}.txt{suffix}`.
pub struct TuSet {
    set: String,
    suffix: String,
}

impl TuSet {
    /// The collection among these names, if there is one. Two are an error.
    pub fn among(names: impl Iterator<Item = impl AsRef<str>>) -> Result<Option<Self>, String> {
        let mut sets = names.filter_map(|name| {
            let (set, suffix) = name.as_ref().split_once("_graph_indicator.txt")?;
            Some(Self { set: set.to_owned(), suffix: suffix.to_owned() })
        });
        let Some(first) = sets.next() else { return Ok(None) };
        match sets.find(|other| other.set != first.set) {
            Some(other) => Err(format!(
                "this holds both {} and {}; give each collection a folder",
                excerpt(&first.set),
                excerpt(&other.set)
            )),
            None => Ok(Some(first)),
        }
    }

    pub fn indicator(&self) -> String {
        self.part("graph_indicator")
    }

    pub fn edges(&self) -> String {
        self.part("A")
    }

    pub fn classes(&self) -> String {
        self.part("graph_labels")
    }

    pub fn node_labels(&self) -> String {
        self.part("node_labels")
    }

    fn part(&self, part: &str) -> String {
        format!("{}_{part}.txt{}", self.set, self.suffix)
    }
}

/// Some names, as a message lists them.
pub fn listed<'n>(names: impl ExactSizeIterator<Item = &'n str>) -> String {
    const MOST: usize = 8;
    let more = if names.len() > MOST { format!(" and {} more", names.len() - MOST) } else { String::new() };
    names.take(MOST).map(excerpt).collect::<Vec<_>>().join(", ") + &more
}
