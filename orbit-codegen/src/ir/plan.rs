//! A plan: the loop nests behind each marginal, the passes that run them, and the columns that keep their sums.

use std::collections::BTreeMap;

use super::cores::CorePrimitive;
use super::frame::Frame;
use super::nest::{Nests, Statement};
use crate::algebra::fold::{Folded, MarginalId, Weight};
use crate::algebra::site::Site;
use crate::algebra::unknowns::Unknowns;
use crate::catalogue::OrbitId;
use crate::pattern::{Kind, NodeSet, SmallGraph, subsets};

/// How to count some patterns. See [`Plan::for_patterns`] for an example.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(crate) folded: Folded,
    pub(crate) nests: Nests,
    pub(crate) passes: Vec<Pass>,
    /// Every marginal in use but the degree, which the graph knows.
    pub(crate) columns: BTreeMap<MarginalId, Column>,
}

/// One visit to every pin.
#[derive(Clone, Debug)]
pub(crate) struct Pass {
    pub frame: Frame,
    pub tasks: Vec<Task>,
    pub node_columns: usize,
    pub edge_columns: usize,
}

/// A marginal, planned.
#[derive(Clone, Debug)]
pub(crate) struct Task {
    pub id: MarginalId,
    pub frame: Frame,
    /// Its nests, unless a core primitive sums it.
    pub statements: Vec<Statement>,
    pub offered: Option<Offered>,
    /// Whether an edge's two directions are added into one column.
    pub pooled: bool,
    pub rivals: Rivals,
    /// What it would take alone, in cycles on the model network.
    pub cost: f64,
}

impl Task {
    pub(crate) fn primitive(&self) -> Option<CorePrimitive> {
        self.offered.map(|offered| offered.primitive)
    }
}

/// One of a core primitive's offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Offered {
    pub primitive: CorePrimitive,
    pub offer: usize,
}

/// How many of a core's nodes the pin is the lowest or the highest of, itself included.
///
/// Only those tell the pin from its twins. What the i-th twin adds is therefore a polynomial in i, of a degree below
/// the number of them that can be its twins at once.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rivals {
    pub all: usize,
    /// The most of them of which no two are joined.
    pub apart: usize,
}

impl Rivals {
    pub(crate) fn among(core: &SmallGraph, ranked: NodeSet) -> Self {
        let apart = subsets(ranked).filter(|&set| core.around(set) & set == 0).map(NodeSet::count_ones).max();
        Self { all: ranked.count_ones() as usize, apart: apart.unwrap_or(0) as usize }
    }
}

impl Pass {
    /// The core primitive that sums all its marginals. If there is none, a kernel is made from their nests.
    pub(crate) fn primitive(&self) -> Option<CorePrimitive> {
        self.tasks.first().and_then(Task::primitive)
    }

    pub(crate) fn rivals(&self) -> Rivals {
        let most = |most: Rivals, task: &Task| Rivals {
            all: most.all.max(task.rivals.all),
            apart: most.apart.max(task.rivals.apart),
        };
        self.tasks.iter().fold(Rivals::default(), most)
    }
}

/// Where a marginal is kept. An arc's takes this column from the lower end and the next from the higher, unless pooled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Column {
    pub pass: usize,
    pub index: usize,
    pub pooled: bool,
}

/// An edge column that a later pass's core primitive reads.
pub(crate) struct EarlierColumn {
    pub pass: usize,
    pub index: usize,
    /// The guard by which its own pass may leave it out.
    pub guard: Option<usize>,
}

impl Plan {
    /// The plan of a size that has no orbit.
    pub(crate) fn empty(kind: Kind) -> Self {
        let unknowns = Unknowns { kind, all: Vec::new(), wanted: Vec::new(), to_induced: Vec::new() };
        let folded = Folded { unknowns, marginals: Vec::new(), growths: Vec::new(), products: Vec::new() };
        Self::with_passes(folded, Nests::default(), Vec::new())
    }

    /// The plan that runs each group of tasks as a pass in its frame, in this order.
    pub(crate) fn with_passes(folded: Folded, nests: Nests, groups: Vec<(Frame, Vec<Task>)>) -> Self {
        let (mut passes, mut columns) = (Vec::new(), BTreeMap::new());
        for (frame, tasks) in groups {
            let mut pass = Pass { frame, tasks, node_columns: 0, edge_columns: 0 };
            for task in &pass.tasks {
                if let Some(Offered { primitive, offer }) = task.offered {
                    (pass.node_columns, pass.edge_columns) =
                        (primitive.node_columns(), primitive.edge_columns());
                    columns.insert(
                        task.id,
                        Column { pass: passes.len(), index: primitive.column(offer), pooled: task.pooled },
                    );
                    continue;
                }
                let (count, width) = match folded[task.id].root {
                    Site::Arc(..) => (&mut pass.edge_columns, if task.pooled { 1 } else { 2 }),
                    _ => (&mut pass.node_columns, 1),
                };
                columns.insert(task.id, Column { pass: passes.len(), index: *count, pooled: task.pooled });
                *count += width;
            }
            passes.push(pass);
        }
        Self { folded, nests, passes, columns }
    }

    /// The first of each two columns of a pass that hold an arc's two directions.
    pub(crate) fn directed_columns(&self, pass: usize) -> impl Iterator<Item = usize> {
        let is_directed = |task: &&Task| !task.pooled && matches!(self.folded[task.id].root, Site::Arc(..));
        self.passes[pass].tasks.iter().filter(is_directed).map(|task| self.columns[&task.id].index)
    }

    /// The column of triangles that a pass's core primitive reads, if any of its marginals is weighted by them.
    pub(crate) fn weight_read_by(&self, pass: usize) -> Option<Column> {
        let pass = &self.passes[pass];
        let mut weights = pass.tasks.iter().flat_map(|task| &self.folded[task.id].weights);
        let column = weights.find_map(|weight| self.columns.get(&weight.marginal).copied());
        column.filter(|_| pass.primitive().is_some_and(CorePrimitive::reads_weights))
    }

    /// The earlier columns that a pass's core primitive reads by edge: its weight, or else each of its hints.
    pub(crate) fn read_by_edge(&self, pass: usize) -> Vec<Option<EarlierColumn>> {
        let Some(primitive) = self.passes[pass].primitive() else { return Vec::new() };
        if primitive.reads_weights() && !primitive.reads_lanes() {
            let weight = self.weight_read_by(pass);
            return vec![weight.map(|Column { pass, index, .. }| EarlierColumn { pass, index, guard: None })];
        }
        let find = |hint| {
            self.passes[..pass].iter().enumerate().find_map(|(pass, earlier)| {
                let earlier = earlier.primitive()?;
                let offer = earlier.place_of(hint)?;
                let guard = (!earlier.always_sums(offer)).then_some(offer);
                Some(EarlierColumn { pass, index: earlier.column(offer), guard })
            })
        };
        primitive.hints().into_iter().map(find).collect()
    }

    /// The products of stored values that add up to an unknown's number of maps at a root.
    pub(crate) fn terms(&self, unknown: OrbitId) -> Vec<Vec<Weight>> {
        let factors = &self.folded.products[unknown.0];
        let holds_both_directions = |factor: &Weight| {
            matches!(factor.site, Site::Arc(..)) && !factor.symmetric && self.columns[&factor.marginal].pooled
        };
        if self.folded.unknowns.kind != Kind::Edge || factors.iter().any(holds_both_directions) {
            return vec![factors.clone()];
        }
        vec![factors.clone(), factors.iter().map(|factor| factor.map(|end| 1 - end)).collect()]
    }
}
