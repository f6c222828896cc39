//! Groups marginals into passes: one walk over all pins for each frame, in as few rounds as their weights allow.

use std::collections::{BTreeMap, BTreeSet};

use super::fold::{Marginal, MarginalId, Site};
use super::frame::{Frame, needed_values};
use super::nest::{Loop, Nests, Rule, Statement, ValueId};
use super::sum::Side;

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

impl Pass {
    /// The tables of which one flat loop writes, once each, all the entries that are read.
    pub(crate) fn overwritten_tables(&self, nests: &Nests) -> BTreeSet<ValueId> {
        let writer = |table: ValueId| match &nests[table].rule {
            Rule::Table(_, statements) if statements.len() == 1 => nests[statements[0].scope]
                .get(nests[nests[table].scope].len()..)
                .filter(|loops| loops.len() == 1),
            _ => None,
        };
        let values = needed_values(nests, self.tasks.iter().flat_map(|task| &task.statements));
        let mut tables: BTreeSet<_> = values.iter().copied().filter(|&id| writer(id).is_some()).collect();
        for value in values.iter().map(|&id| &nests[id]) {
            if let (&Rule::Entry(table), [.., reader]) = (&value.rule, &nests[value.scope])
                && !writer(table).is_some_and(|loops| covers(&loops[0], reader))
            {
                tables.remove(&table);
            }
        }
        tables
    }
}

/// Whether a loop visits all that another does, which may lie further in.
fn covers(wide: &Loop, narrow: &Loop) -> bool {
    let (a, b) = (wide.domain, narrow.domain);
    (a.joined & !b.joined) | (a.above & !b.above) | (a.differs & !b.related()) == 0
        && (a.side == Side::Any || a.side == b.side)
        && a.far == b.far
        && wide.least <= narrow.least
}

/// How many partial schedules the search keeps.
const BEAM: usize = 6;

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

/// The round of each task, by a beam search. A round runs all that is ready in one frame.
fn cheapest_rounds(tasks: &[Task], inputs: &[Vec<usize>]) -> Vec<usize> {
    let frames = Vec::from_iter(tasks.iter().map(|task| task.frame).collect::<BTreeSet<_>>());
    let own: Vec<_> = tasks.iter().map(|task| frames.partition_point(|&frame| frame < task.frame)).collect();
    // Each entry has the effort spent and foreseen, the tasks left, the effort spent, and the rounds so far.
    let mut beam = vec![(0, tasks.len(), 0, vec![None; tasks.len()])];
    for round in 0.. {
        if beam[0].1 == 0 {
            break;
        }
        let mut next = Vec::from_iter(beam.iter().filter(|entry| entry.1 == 0).cloned());
        for (_, _, spent, rounds) in &beam {
            let is_ready = |place: &usize| {
                rounds[*place].is_none() && inputs[*place].iter().all(|&input| rounds[input].is_some())
            };
            let ready: Vec<_> = (0..tasks.len()).filter(is_ready).collect();
            for frame in BTreeSet::from_iter(ready.iter().map(|&place| own[place]))
                .into_iter()
                .map(|frame| frames[frame])
            {
                let mut rounds = rounds.clone();
                ready
                    .iter()
                    .filter(|&&place| frame.hosts(tasks[place].frame))
                    .for_each(|&place| rounds[place] = Some(round));
                // Every far frame that is left must be built once more. The others may yet be guests.
                let (mut efforts, mut left) = (vec![0; frames.len()], 0);
                for place in (0..tasks.len()).filter(|&place| rounds[place].is_none()) {
                    efforts[own[place]] =
                        if tasks[place].frame.far.is_some() { tasks[place].frame.effort() } else { 1 };
                    left += 1;
                }
                next.push((
                    spent + frame.effort() + efforts.iter().sum::<usize>(),
                    left,
                    spent + frame.effort(),
                    rounds,
                ));
            }
        }
        next.sort_by_key(|entry| (entry.0, entry.1));
        next.dedup_by_key(|entry| (entry.0, entry.1));
        next.truncate(BEAM);
        beam = next;
    }
    beam.swap_remove(0).3.into_iter().flatten().collect()
}
