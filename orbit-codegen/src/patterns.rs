//! A user's own patterns, from their build script to a module of their crate.

use std::path::Path;
use std::{env, fs};

use crate::emit::patterns::{Decomposition, Group};
use crate::ir::loops::Tree;
use crate::pattern::{Counts, Error, Kind, Pattern};
use crate::plan::tuning::{PATIENCE, VERY_COSTLY};
use crate::plan::{choice, enumeration};
use crate::{emit, lower, stages};

/// Some connected patterns of up to 8 nodes, to be compiled by a build script.
///
/// ```no_run
/// // build.rs
/// orbit_codegen::Patterns::new()
///     .node("roof", "0-1 0-2 1-2 1-3 2-4 3-4")?
///     .edge("ring", "0-1 1-2 2-3 3-4 4-5 5-6 6-7 0-7")?
///     .write_to_out_dir("patterns.rs")?;
/// # Ok::<(), orbit_codegen::Error>(())
/// ```
///
/// The crate, which depends on `orbit-kernels`, includes the file in a module. That then has `count_nodes` and
/// `count_edges`, and for `Query::patterns` the sets `NODES` and `EDGES`. Columns come in the order given.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Patterns {
    named: Vec<(String, Pattern)>,
    gross: bool,
    allows_costly: bool,
}

/// The result of [`Patterns::compile`], which has an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Module {
    /// The Rust to include.
    pub source: String,
    /// One for each pattern whose plan is very costly.
    pub warnings: Vec<String>,
}

impl Patterns {
    /// None yet, and induced. See [`Patterns`] for an example.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a pattern, given by its edges, that is counted at its node 0. Its name must be a new identifier.
    ///
    /// ```
    /// let error = orbit_codegen::Patterns::new().node("pair", "0-1 2-3").unwrap_err();
    /// assert_eq!(error.to_string(), "`pair`: the pattern `0-1 2-3` is not connected");
    /// ```
    pub fn node(self, name: &str, edges: &str) -> Result<Self, Error> {
        self.with(name, Kind::Node, edges)
    }

    /// Adds one that is counted at its edge 0-1, whichever way round that lies. See [`Patterns`] for an example.
    pub fn edge(self, name: &str, edges: &str) -> Result<Self, Error> {
        self.with(name, Kind::Edge, edges)
    }

    /// Counts the copies of all these patterns as a subgraph, extra edges allowed, instead of their induced instances.
    /// See [`Patterns::compile`] for an example.
    pub fn gross(mut self, gross: bool) -> Self {
        self.gross = gross;
        self
    }

    /// Leaves out the warnings for patterns that would be very slow on a large network with hubs.
    ///
    /// ```
    /// let star = orbit_codegen::Patterns::new().node("star", "0-1 0-2 0-3 0-4 0-5 0-6 0-7")?;
    /// assert!(star.allow_costly(true).compile()?.warnings.is_empty());
    /// # Ok::<(), orbit_codegen::Error>(())
    /// ```
    pub fn allow_costly(mut self, allow: bool) -> Self {
        self.allows_costly = allow;
        self
    }

    /// Compiles the patterns into a file of `OUT_DIR`, and passes any warning on to Cargo. See [`Patterns`] for an example.
    ///
    /// Cargo is told to rerun the script only when that changes. One that reads its patterns from a file must print
    /// `cargo::rerun-if-changed` for it. If `ORBIT_DUMP` names a folder, that gets a copy.
    pub fn write_to_out_dir(&self, file: impl AsRef<Path>) -> Result<(), Error> {
        let folder = env::var_os("OUT_DIR")
            .ok_or_else(|| Error("OUT_DIR is not set; call this from a build script".into()))?;
        let module = self.compile()?;
        println!("cargo::rerun-if-env-changed=ORBIT_DUMP");
        module.warnings.iter().for_each(|warning| println!("cargo::warning={warning}"));
        for folder in [folder].into_iter().chain(env::var_os("ORBIT_DUMP")) {
            let path = Path::new(&folder).join(&file);
            let written = path
                .parent()
                .map_or(Ok(()), fs::create_dir_all)
                .and_then(|()| fs::write(&path, &module.source));
            written.map_err(|error| Error(format!("cannot write {}: {error}", path.display())))?;
        }
        Ok(())
    }

    /// The same, without a file or a word to Cargo.
    ///
    /// ```
    /// let module = orbit_codegen::Patterns::new().node("square", "0-1 1-2 2-3 3-0")?.gross(true).compile()?;
    /// assert!(module.source.contains("pub fn count_nodes") && module.warnings.is_empty());
    /// # Ok::<(), orbit_codegen::Error>(())
    /// ```
    pub fn compile(&self) -> Result<Module, Error> {
        let mut warnings = Vec::new();
        let [at_nodes, at_edges] = [Kind::Node, Kind::Edge].map(|kind| self.group(kind, &mut warnings));
        let groups = [at_nodes.verified()?, at_edges.verified()?];
        warnings.retain(|_| !self.allows_costly);
        Ok(Module { source: emit::print(emit::patterns::module(&groups, self.counts())), warnings })
    }

    fn with(mut self, name: &str, kind: Kind, edges: &str) -> Result<Self, Error> {
        let pattern = checked(name, kind, edges)?;
        if self.named.iter().any(|(known, _)| known == name) {
            return Err(named_twice(name, edges));
        }
        self.named.push((name.to_owned(), pattern));
        Ok(self)
    }

    fn counts(&self) -> Counts {
        if self.gross { Counts::Gross } else { Counts::Induced }
    }

    /// Every pattern gets a loop nest, which suits small graphs, and those that gain by it a decomposition too.
    fn group(&self, kind: Kind, warnings: &mut Vec<String>) -> Planned<'_> {
        let of_this_kind = self.named.iter().filter(|(_, pattern)| pattern.kind() == kind);
        let (names, patterns): (Vec<_>, Vec<_>) =
            of_this_kind.map(|(name, pattern)| (name.as_str(), *pattern)).unzip();
        let enumeration::Enumeration { at_pin, costs } = enumeration::plan(&patterns, self.counts());
        let decomposition = self.decomposition(&patterns, &costs).unwrap_or_else(|error| {
            warnings.push(format!("no {kind} pattern is decomposed, so large graphs will be slow: {error}"));
            None
        });
        let is_decomposed = |column| decomposition.as_ref().is_some_and(|own| own.columns.contains(&column));
        for column in
            (0..patterns.len()).filter(|&column| costs[column] > VERY_COSTLY && !is_decomposed(column))
        {
            warnings.push(format!(
                "the pattern `{}` is costly: its copies are found one by one, in up to m·Δ^{} steps for m edges and a \
                 largest degree Δ, and in about {:.0e} on a network of 1,000 nodes with hubs; if your graphs are \
                 small, say so with `allow_costly`",
                names[column],
                patterns[column].graph.size() - 2,
                costs[column]
            ));
        }
        Planned {
            kind,
            tree: lower::enumeration::lower(&at_pin, &names, &patterns),
            names,
            patterns,
            decomposition,
        }
    }

    /// `costs` are those of enumerating each pattern.
    fn decomposition(&self, patterns: &[Pattern], costs: &[f64]) -> Result<Option<Decomposition>, Error> {
        let plan_for = |columns: &[usize], patience| {
            let chosen = Vec::from_iter(columns.iter().map(|&column| patterns[column]));
            let company = choice::company(&chosen, self.counts());
            (!chosen.is_empty())
                .then(|| stages::plan_in(company, patience, &chosen, self.counts(), &mut |_, _| {}))
                .transpose()
        };
        let mut candidates = choice::buildable(patterns, self.counts(), costs);
        // The search for a large core's nests may find none, or take too long.
        candidates.retain(|&column| {
            !choice::has_large_core(patterns[column]) || plan_for(&[column], PATIENCE).is_ok()
        });
        let Some(trial) = plan_for(&candidates, usize::MAX)? else { return Ok(None) };
        let pays = |column: usize, cost: f64| choice::is_small(patterns[column]) || cost < costs[column];
        let gains =
            candidates.iter().zip(choice::costs(&trial)).filter(|&(&column, cost)| pays(column, cost));
        let columns = Vec::from_iter(gains.map(|(&column, _)| column));
        let plan = if columns == candidates { Some(trial) } else { plan_for(&columns, usize::MAX)? };
        let Some(plan) = plan else { return Ok(None) };
        let program = stages::lower(plan, &mut |_, _| {})?;
        let tokens = stages::tokens(&program, &|unknown| format!("u{}", unknown.0))?;
        Ok(Some(Decomposition { columns, folded: program.plan.folded, program: tokens }))
    }
}

/// The error for the second pattern of a name.
pub fn named_twice(name: &str, edges: &str) -> Error {
    Error(format!("the name `{name}` is used twice, the second time for the pattern `{edges}`"))
}

fn checked(name: &str, kind: Kind, edges: &str) -> Result<Pattern, Error> {
    if syn::parse_str::<syn::Ident>(name).is_err() {
        return Err(not_an_identifier(name, edges));
    }
    checked_for_a_heading(name, kind, edges)
}

/// The same for a name that no code will bear, which may be a keyword.
pub(crate) fn checked_for_a_heading(name: &str, kind: Kind, edges: &str) -> Result<Pattern, Error> {
    let is_one_word = name.chars().all(|letter| letter == '_' || letter.is_alphanumeric());
    if !is_one_word || name.chars().next().is_none_or(char::is_numeric) {
        return Err(not_an_identifier(name, edges));
    }
    Pattern::new(kind, edges).map_err(|error| Error(format!("`{name}`: {error}")))
}

fn not_an_identifier(name: &str, edges: &str) -> Error {
    Error(format!("the name `{name}` of the pattern `{edges}` is not an identifier, such as `ring_5`"))
}

/// The patterns with one kind of root.
struct Planned<'a> {
    kind: Kind,
    names: Vec<&'a str>,
    patterns: Vec<Pattern>,
    tree: Tree,
    decomposition: Option<Decomposition>,
}

impl Planned<'_> {
    fn verified(&self) -> Result<Group<'_>, Error> {
        let Self { kind, names, patterns, tree, decomposition } = self;
        Ok(Group {
            kind: *kind,
            names,
            patterns,
            enumeration: stages::verified(tree)?,
            decomposition: decomposition.as_ref(),
        })
    }
}
