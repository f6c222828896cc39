//! Tests that see inside the stages. None compiles a kernel.

mod brute_force;
mod each_stage;
mod interpreted;
mod loop_trees;
mod pair_formulas;
mod verifier;

use crate::algebra::fold::Company;
use crate::catalogue::Forms;
use crate::ir::plan::Plan;
use crate::ir::stage::Outcome;
use crate::pattern::{Counts, Pattern};
use crate::{plan, stages};

/// A plan that uses no core primitive. Those would take the small cores, on which the later stages are best shown.
fn plan_with_nests_alone(patterns: &[Pattern], watcher: stages::Watcher) -> Plan {
    plan_with_nests(patterns, None, watcher)
}

/// The same. With a rank, each marginal takes that one of its candidates, and not the one that suits the others best.
fn plan_with_nests(patterns: &[Pattern], rank: Option<usize>, watcher: stages::Watcher) -> Plan {
    let forms = &mut Forms::default();
    let folded = stages::fold(patterns, Counts::Gross, Company::Catalogue, forms, watcher).unwrap();
    let (mut nests, alternatives) = plan::nests(folded, forms, usize::MAX).unwrap();
    if let Some(rank) = rank {
        nests = alternatives.with_rank(nests, rank);
    }
    watcher("nests", Outcome::Plan(&nests));
    let split = plan::split::split_statements(nests);
    watcher("split", Outcome::Plan(&split));
    let passes = plan::passes::group(split);
    watcher("passes", Outcome::Plan(&passes));
    passes
}
