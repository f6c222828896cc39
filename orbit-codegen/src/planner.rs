//! The ways into the planner, and into what its stages give.

use crate::catalogue::{Catalogue, OrbitId};
use crate::ir::plan::Plan;
use crate::pattern::{Counts, Error, Kind, Pattern};
use crate::{emit, stages};

impl Plan {
    /// Plans any patterns with roots of one kind together, so that they share their work.
    ///
    /// ```
    /// use orbit_codegen::{Counts, Kind, Pattern, Plan};
    ///
    /// let square = Pattern::new(Kind::Node, "0-1 1-2 2-3 3-0")?;
    /// let house = Pattern::new(Kind::Node, "0-1 0-2 1-2 1-3 2-4 3-4")?;
    /// let plan = Plan::for_patterns(&[square, house], Counts::Induced)?;
    /// assert!(plan.to_string().starts_with("pass 0, which pins each node"));
    /// assert!(Plan::for_patterns(&[], Counts::Gross).is_err());
    /// # Ok::<(), orbit_codegen::Error>(())
    /// ```
    pub fn for_patterns(patterns: &[Pattern], counts: Counts) -> Result<Self, Error> {
        stages::plan(patterns, counts, &mut |_, _| {})
    }

    /// Plans the gross counts of all orbits of up to `size` nodes.
    ///
    /// # Panics
    /// If some core has no nest, with the core named.
    pub fn new(catalogue: &Catalogue, kind: Kind, size: usize) -> Self {
        let patterns = catalogue.patterns_up_to(kind, size);
        if patterns.is_empty() {
            return Self::empty(kind);
        }
        Self::for_patterns(&patterns, Counts::Gross).unwrap_or_else(|error| panic!("{error}"))
    }

    /// The largest size whose whole catalogue is planned. Larger totals come from the node orbits.
    pub fn largest_size(kind: Kind) -> usize {
        if kind == Kind::Total { 5 } else { 6 }
    }
}

/// The name and the text of each stage, from patterns to tokens, when one orbit's gross count is compiled alone.
///
/// ```
/// use orbit_codegen::{Catalogue, Kind, Labeller, OrbitId, explain};
///
/// let stages = explain(&Catalogue::new(3, Labeller::default()), Kind::Node, OrbitId(3))?;
/// assert_eq!(stages[0], ("patterns", "o3: 0-1 0-2 1-2 at 0\n  maps = 2·gross o3\n".to_owned()));
/// # Ok::<(), orbit_codegen::Error>(())
/// ```
pub fn explain(
    catalogue: &Catalogue,
    kind: Kind,
    orbit: OrbitId,
) -> Result<Vec<(&'static str, String)>, Error> {
    let found = catalogue.orbits(kind).get(orbit.0);
    let pattern =
        found.ok_or_else(|| Error(format!("the catalogue has no {kind} orbit {}", orbit.0)))?.pattern();
    let mut texts = Vec::new();
    let source = compile(catalogue, &[pattern], Some(&mut texts))?;
    texts.push(("tokens", source));
    // Callers may name two stages whose work the core primitives do. Nothing changes between `select` and them.
    let select = texts.iter().position(|&(name, _)| name == "select").expect("every plan is lowered");
    let unchanged = ["visits", "bundle"].map(|name| (name, texts[select].1.clone()));
    texts.splice(select + 1..select + 1, unchanged);
    Ok(texts)
}

/// The source that gives some orbits' gross counts. Each earlier stage's text goes to `texts`.
pub(crate) fn compile(
    catalogue: &Catalogue,
    patterns: &[Pattern],
    mut texts: Option<&mut Vec<(&'static str, String)>>,
) -> Result<String, Error> {
    let name = |pattern| catalogue.name(pattern);
    let watcher: stages::Watcher = &mut |stage, outcome| {
        if let Some(texts) = &mut texts {
            texts.push((stage, outcome.text(&name)));
        }
    };
    let program = stages::lower(stages::plan(patterns, Counts::Gross, watcher)?, watcher)?;
    let tokens = stages::tokens(&program, &|id| name(program.plan.folded.unknowns.all[id.0].pattern))?;
    Ok(emit::print(quote::quote!(use crate::runtime::*; #tokens)))
}
