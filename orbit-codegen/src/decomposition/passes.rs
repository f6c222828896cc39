//! Groups marginals into passes: one walk over all pins for each frame, in as few rounds as their weights allow.

use std::collections::{BTreeMap, BTreeSet};

use super::fold::{Marginal, MarginalId, Site};
use super::frame::Frame;
use super::nest::Statement;

/// A marginal, planned.
#[derive(Debug)]
pub(crate) struct Task {
    pub id: MarginalId,
    pub frame: Frame,
    pub statements: Vec<Statement>,
    /// Whether an edge's two directions are added into one column.
    pub pooled: bool,
}

/// Where a marginal is kept. An arc's takes this column from the lower end and the next from the higher, unless pooled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Column {
    pub pass: usize,
    pub index: usize,
    pub pooled: bool,
}

#[derive(Debug)]
pub(crate) struct Pass {
    pub frame: Frame,
    pub tasks: Vec<Task>,
    pub node_columns: usize,
    pub edge_columns: usize,
}

pub(super) fn schedule(
    marginals: &[Marginal],
    mut tasks: Vec<Task>,
) -> (Vec<Pass>, BTreeMap<MarginalId, Column>) {
    let (mut passes, mut columns) = (Vec::new(), BTreeMap::new());
    while !tasks.is_empty() {
        let waiting: BTreeSet<_> = tasks.iter().map(|task| task.id).collect();
        let inputs = |task: &Task| marginals[task.id.0].weights.iter().map(|weight| weight.marginal);
        let is_ready = |task: &Task| inputs(task).all(|input| !waiting.contains(&input));
        // The longest chain of tasks that wait for each marginal.
        let mut chains: BTreeMap<MarginalId, usize> = BTreeMap::new();
        for task in tasks.iter().rev() {
            let chain = chains.get(&task.id).map_or(1, |chain| chain + 1);
            inputs(task).for_each(|input| {
                _ = chains.entry(input).and_modify(|known| *known = chain.max(*known)).or_insert(chain)
            });
        }
        // Best is a frame that can finish now. Failing that, the one that most waits for.
        let unfinished = |frame: Frame| tasks.iter().any(|task| task.frame == frame && !is_ready(task));
        let urgency = |ready: &&Task| (!unfinished(ready.frame), chains.get(&ready.id), ready.frame.deep);
        let frame = tasks
            .iter()
            .filter(|task| is_ready(task))
            .max_by_key(urgency)
            .expect("weights have no cycle")
            .frame;
        // Sums over a node's own edges share nothing, so those that no one waits for stay out of the rows that others read.
        let take_all = frame.deep || !unfinished(frame);
        let (now, later) = tasks.into_iter().partition(|task| {
            task.frame == frame && is_ready(task) && (take_all || chains.contains_key(&task.id))
        });
        tasks = later;

        let mut pass = Pass { frame, tasks: now, node_columns: 0, edge_columns: 0 };
        for task in &pass.tasks {
            let (count, width) = match marginals[task.id.0].root {
                Site::Arc(..) => (&mut pass.edge_columns, if task.pooled { 1 } else { 2 }),
                _ => (&mut pass.node_columns, 1),
            };
            columns.insert(task.id, Column { pass: passes.len(), index: *count, pooled: task.pooled });
            *count += width;
        }
        passes.push(pass);
    }
    (passes, columns)
}
