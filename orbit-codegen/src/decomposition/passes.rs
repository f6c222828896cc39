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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

/// The tasks that are done, by their place in the list.
type Done = Vec<bool>;

pub(super) fn schedule(
    marginals: &[Marginal],
    tasks: Vec<Task>,
) -> (Vec<Pass>, BTreeMap<MarginalId, Column>) {
    let place = |id: MarginalId| tasks.binary_search_by_key(&id, |task| task.id).ok();
    let inputs = |task: &Task| {
        marginals[task.id.0].weights.iter().filter_map(|weight| place(weight.marginal)).collect()
    };
    let inputs: Vec<Vec<usize>> = tasks.iter().map(inputs).collect();
    let mut rounds = cheapest_rounds(&tasks, &inputs);

    // Sums over a node's own edges share nothing. Those that nothing reads go last, out of the rows that are read.
    let read: BTreeSet<_> = inputs.iter().flatten().collect();
    let last = rounds.iter().copied().max().unwrap_or(0);
    let last =
        last + usize::from(tasks.iter().zip(&rounds).any(|(task, &round)| round == last && task.frame.deep));
    let mut groups: BTreeMap<usize, Vec<Task>> = BTreeMap::new();
    for (place, task) in tasks.into_iter().enumerate() {
        if !task.frame.deep && !read.contains(&place) {
            rounds[place] = last;
        }
        groups.entry(rounds[place]).or_default().push(task);
    }

    let (mut passes, mut columns) = (Vec::new(), BTreeMap::new());
    for now in groups.into_values() {
        let hosts_all = |host: &Frame| now.iter().all(|task| host.hosts(task.frame));
        let frame =
            now.iter().map(|task| task.frame).find(hosts_all).expect("a round has a task of its own frame");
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

/// The round of each task, by a shortest path over sets of finished tasks. A round runs all that is ready in one frame.
fn cheapest_rounds(tasks: &[Task], inputs: &[Vec<usize>]) -> Vec<usize> {
    let frames: BTreeSet<_> = tasks.iter().map(|task| task.frame).collect();
    let mut seen = BTreeSet::<Done>::new();
    let mut open = BTreeSet::from([(0, 0, vec![None; tasks.len()])]);
    loop {
        let (_, spent, rounds) = open.pop_first().expect("weights have no cycle");
        let done: Done = rounds.iter().map(Option::is_some).collect();
        if !done.contains(&false) {
            return rounds.into_iter().flatten().collect();
        }
        let is_ready = |place: &usize| !done[*place] && inputs[*place].iter().all(|&input| done[input]);
        let ready: Vec<_> = (0..tasks.len()).filter(is_ready).collect();
        if !seen.insert(done) {
            continue;
        }
        let round = rounds.iter().flatten().max().map_or(0, |last| last + 1);
        for &frame in frames.iter().filter(|&&frame| ready.iter().any(|&place| tasks[place].frame == frame)) {
            let mut rounds = rounds.clone();
            ready
                .iter()
                .filter(|&&place| frame.hosts(tasks[place].frame))
                .for_each(|&place| rounds[place] = Some(round));
            // Every far frame that is left must still be built once.
            let left =
                tasks.iter().zip(&rounds).filter(|(task, round)| round.is_none() && task.frame.far.is_some());
            let ahead: usize = left
                .map(|(task, _)| task.frame)
                .collect::<BTreeSet<_>>()
                .into_iter()
                .map(Frame::effort)
                .sum();
            open.insert((spent + frame.effort() + ahead, spent + frame.effort(), rounds));
        }
    }
}
