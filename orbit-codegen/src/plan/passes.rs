//! Groups marginals into passes: one walk over all pins for each frame, and as few as their weights allow.

use std::collections::{BTreeMap, BTreeSet};

use super::tuning::{BEAM, DEEP_FRAME_EFFORT, FAR_FRAME_EFFORT};
use crate::algebra::fold::{Folded, MarginalId};
use crate::ir::cores::CorePrimitive;
use crate::ir::frame::Frame;
use crate::ir::nest::Nests;
use crate::ir::plan::{Plan, Task};

pub(crate) fn group(Plan { folded, nests, passes, .. }: Plan) -> Plan {
    let mut tasks: Vec<_> = passes.into_iter().flat_map(|pass| pass.tasks).collect();
    tasks.sort_by_key(|task| task.id);
    let inputs = inputs_of(&folded, &tasks);
    let turns = cheapest_turns(&tasks, &inputs);

    // Sums over a node's own edges share nothing. Those that nothing reads go last, out of the rows that are read.
    let read: BTreeSet<_> = inputs.iter().flatten().collect();
    let last = turns.iter().copied().max().unwrap_or(0);
    let last_is_deep = tasks.iter().zip(&turns).any(|(task, &turn)| turn == last && task.frame.deep);
    let mut groups: BTreeMap<usize, Vec<Task>> = BTreeMap::new();
    for (place, task) in tasks.into_iter().enumerate() {
        let can_wait = !task.frame.deep && !read.contains(&place);
        let turn = if can_wait { last + usize::from(last_is_deep) } else { turns[place] };
        groups.entry(turn).or_default().push(task);
    }
    let with_frame = |tasks: Vec<Task>| {
        let hosts_all = |host: &Frame| tasks.iter().all(|task| host.hosts(task.frame));
        let frame = tasks.iter().map(|task| task.frame).find(hosts_all);
        (frame.expect("a pass has a task of its own frame"), tasks)
    };
    Plan::with_passes(folded, nests, groups.into_values().map(with_frame).collect())
}

/// The plan with these passes, each after those that it reads, and otherwise in this order.
pub(super) fn in_order_of_need(folded: Folded, nests: Nests, mut waiting: Vec<(Frame, Vec<Task>)>) -> Plan {
    let (mut passes, mut summed) = (Vec::new(), BTreeSet::new());
    while !waiting.is_empty() {
        let is_known = |id: MarginalId| summed.contains(&id) || folded[id].is_degree();
        let is_ready = |task: &Task| folded[task.id].weights.iter().all(|weight| is_known(weight.marginal));
        let next = waiting.iter().position(|(_, tasks)| tasks.iter().all(is_ready));
        let pass = waiting.remove(next.expect("no primitive sums its own weights"));
        summed.extend(pass.1.iter().map(|task| task.id));
        passes.push(pass);
    }
    Plan::with_passes(folded, nests, passes)
}

/// For each task, the places of those that must come before it. The tasks are in the order of their marginals.
fn inputs_of(folded: &Folded, tasks: &[Task]) -> Vec<Vec<usize>> {
    let place = |id: MarginalId| tasks.binary_search_by_key(&id, |task| task.id).ok();
    let weights = |task: &Task| folded[task.id].weights.iter().filter_map(|weight| place(weight.marginal));
    let inputs = |task: &Task| {
        let Some(primitive) = task.primitive() else { return weights(task).collect() };
        // A primitive runs once, so it waits for what any of its marginals reads, and for its hints.
        let together = tasks.iter().filter(|other| other.primitive() == Some(primitive));
        let has_hint =
            |other: CorePrimitive| primitive.hints().into_iter().any(|hint| other.place_of(hint).is_some());
        let gives_hint = |&place: &usize| tasks[place].primitive().is_some_and(has_hint);
        together.flat_map(weights).chain((0..tasks.len()).filter(gives_hint)).collect()
    };
    tasks.iter().map(inputs).collect()
}

/// Where a task runs: in a core primitive's pass, or in a kernel with a frame.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Venue {
    frame: Frame,
    primitive: Option<CorePrimitive>,
}

impl Venue {
    fn of(task: &Task) -> Self {
        Self { frame: task.frame, primitive: task.primitive() }
    }

    fn hosts(self, task: &Task) -> bool {
        self.primitive == task.primitive() && self.frame.hosts(task.frame)
    }
}

/// The rough cost of building a frame at every pin.
fn effort(frame: Frame) -> usize {
    1 + DEEP_FRAME_EFFORT * usize::from(frame.deep) + FAR_FRAME_EFFORT * usize::from(frame.far.is_some())
}

/// Some first passes.
#[derive(Clone)]
struct Schedule {
    /// By task: the pass that runs it.
    turns: Vec<Option<usize>>,
    spent: usize,
    /// The effort spent, and the least that is still to come.
    foreseen: usize,
    tasks_left: usize,
}

/// The pass of each task, by a beam search. A pass runs all that is ready in one venue.
fn cheapest_turns(tasks: &[Task], inputs: &[Vec<usize>]) -> Vec<usize> {
    let start = Schedule { turns: vec![None; tasks.len()], spent: 0, foreseen: 0, tasks_left: tasks.len() };
    let (mut beam, mut turn) = (vec![start], 0);
    while beam[0].tasks_left > 0 {
        let mut next: Vec<_> = beam.iter().filter(|schedule| schedule.tasks_left == 0).cloned().collect();
        for schedule in &beam {
            let is_done = |&place: &usize| schedule.turns[place].is_some();
            let ready: Vec<_> = (0..tasks.len())
                .filter(|place| !is_done(place) && inputs[*place].iter().all(is_done))
                .collect();
            let venues: BTreeSet<_> = ready.iter().map(|&place| Venue::of(&tasks[place])).collect();
            next.extend(venues.into_iter().map(|venue| schedule.with_pass(tasks, &ready, venue, turn)));
        }
        next.sort_by_key(|schedule| (schedule.foreseen, schedule.tasks_left));
        next.dedup_by_key(|schedule| (schedule.foreseen, schedule.tasks_left));
        next.truncate(BEAM);
        (beam, turn) = (next, turn + 1);
    }
    beam[0].turns.iter().flatten().copied().collect()
}

impl Schedule {
    fn with_pass(&self, tasks: &[Task], ready: &[usize], venue: Venue, turn: usize) -> Self {
        let mut turns = self.turns.clone();
        for &place in ready.iter().filter(|&&place| venue.hosts(&tasks[place])) {
            turns[place] = Some(turn);
        }
        let (mut venues_left, mut tasks_left) = (Vec::new(), 0);
        for (task, _) in tasks.iter().zip(&turns).filter(|(_, turn)| turn.is_none()) {
            if !venues_left.contains(&Venue::of(task)) {
                venues_left.push(Venue::of(task));
            }
            tasks_left += 1;
        }
        // Every primitive and every far frame that is left must run once more. The others may yet be guests.
        let must_run = |venue: Venue| venue.primitive.is_some() || venue.frame.far.is_some();
        let to_come =
            venues_left.into_iter().map(|venue| if must_run(venue) { effort(venue.frame) } else { 1 });
        let spent = self.spent + effort(venue.frame);
        Self { turns, spent, foreseen: spent + to_come.sum::<usize>(), tasks_left }
    }
}
