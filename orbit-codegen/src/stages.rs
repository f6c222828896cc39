//! The stages from patterns to tokens, in order. The verifier checks the result of each.

use proc_macro2::TokenStream;

use crate::algebra::fold::{Company, Folded};
use crate::algebra::unknowns::Unknowns;
use crate::catalogue::{Forms, OrbitId};
use crate::ir::code::{Kernel, Program};
use crate::ir::loops::Tree;
use crate::ir::plan::Plan;
use crate::ir::stage::Outcome;
use crate::ir::verify::Finished;
use crate::ir::verify::Verified;
use crate::pattern::{Counts, Error, Pattern};
use crate::{emit, lower, plan};

type Stage = fn(&Plan, &mut Kernel);

/// The stages that change the lowered form, which `fuse` makes.
const LOWERING: &[(&str, Stage)] = &[
    ("defer", lower::defer::defer),
    ("storage", lower::storage::storage),
    ("lanes", lower::lanes::lanes),
    ("vectorise", lower::vectorise::vectorise),
    ("within", lower::within::within),
    ("skip", lower::skip::skip),
    ("select", lower::select::select),
    ("group", lower::group::group),
    ("prefetch", lower::prefetch::prefetch),
    ("bind", lower::bind::bind),
    ("guard", lower::guard::guard),
    ("declare", lower::declare::declare),
];

/// Is shown each stage's name and result.
pub(crate) type Watcher<'a> = &'a mut dyn FnMut(&'static str, Outcome);

pub(crate) fn fold(
    patterns: &[Pattern],
    counts: Counts,
    company: Company,
    forms: &mut Forms,
    watcher: Watcher,
) -> Result<Folded, Error> {
    let unknowns = Unknowns::of(patterns, counts, forms)?;
    after("patterns", Outcome::Unknowns(&unknowns), watcher)?;
    let folded = Folded::of(unknowns, forms, plan::effort, company);
    after("folded", Outcome::Folded(&folded), watcher)?;
    Ok(folded)
}

pub(crate) fn plan(patterns: &[Pattern], counts: Counts, watcher: Watcher) -> Result<Plan, Error> {
    plan_in(Company::Catalogue, usize::MAX, patterns, counts, watcher)
}

pub(crate) fn plan_in(
    company: Company,
    patience: usize,
    patterns: &[Pattern],
    counts: Counts,
    watcher: Watcher,
) -> Result<Plan, Error> {
    let forms = &mut Forms::default();
    let folded = fold(patterns, counts, company, forms, watcher)?;
    let (plan, alternatives) = plan::nests(folded, forms, patience)?;
    after("nests", Outcome::Plan(&plan), watcher)?;
    let plan = plan::primitives::use_primitives(plan, &alternatives, forms);
    after("primitives", Outcome::Plan(&plan), watcher)?;
    let plan = plan::split::split_statements(plan);
    after("split", Outcome::Plan(&plan), watcher)?;
    let plan = plan::passes::group(plan);
    after("passes", Outcome::Plan(&plan), watcher)?;
    Ok(plan)
}

pub(crate) fn lower(plan: Plan, watcher: Watcher) -> Result<Program, Error> {
    let mut program = lower::fuse::fuse(plan);
    after("fuse", Outcome::Program(&program), watcher)?;
    for &(name, stage) in LOWERING {
        program.kernels.iter_mut().for_each(|kernel| stage(&program.plan, kernel));
        after(name, Outcome::Program(&program), watcher)?;
    }
    Ok(program)
}

/// `name` tells what each unknown is called.
pub(crate) fn tokens(program: &Program, name: &dyn Fn(OrbitId) -> String) -> Result<TokenStream, Error> {
    let finished = Finished::of(program).map_err(|fault| rejected("tokens", &fault))?;
    Ok(emit::decomposition::module(finished, name))
}

fn after(stage: &'static str, outcome: Outcome, watcher: Watcher) -> Result<(), Error> {
    // It is shown first, so that a dump holds the stage at fault.
    watcher(stage, outcome);
    outcome.verify().map_err(|fault| rejected(stage, &fault))
}

fn rejected(stage: &str, fault: &str) -> Error {
    Error(format!("the verifier rejects the stage `{stage}`, which is a bug in orbit-codegen: {fault}"))
}

/// A loop tree has one stage, and one check.
pub(crate) fn verified(tree: &Tree) -> Result<Verified<'_>, Error> {
    Verified::of(tree).map_err(|fault| Error(format!("the verifier rejects a loop tree: {fault}")))
}
