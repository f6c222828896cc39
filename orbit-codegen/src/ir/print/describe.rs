//! One orbit's share of a plan, in short.

use std::collections::BTreeSet;

use super::{Page, listed};
use crate::catalogue::{Catalogue, OrbitId};
use crate::ir::nest::{Loop, Route, Rule, Statement};
use crate::ir::plan::{Plan, Task};
use crate::ir::sum::Domain;

impl Plan {
    /// How an orbit is counted: its pattern as a product, the loop nests behind each factor, and their cost.
    pub fn describe(&self, catalogue: &Catalogue, orbit: OrbitId) -> String {
        let (mut page, mut exponent) = (Page::default(), 0);
        let name = |id: OrbitId| catalogue.name(self.folded.unknowns.all[id.0].pattern);
        page.line(self.folded.equation(orbit, &name));
        for id in self.folded.behind(&self.folded.products[orbit.0]).into_iter().rev() {
            let Some(column) = self.columns.get(&id) else { continue };
            let pass = &self.passes[column.pass];
            page.line(self.folded.definition(id));
            page.line(format_args!("  in pass {}, {pass}", column.pass));
            let core_size = self.folded[id].core.graph.size();
            exponent =
                exponent.max(pass.primitive().map_or(0, |primitive| primitive.edges_walked(core_size)));
            for task in pass.tasks.iter().filter(|task| task.id == id) {
                for nest in self.innermost_nests(task) {
                    page.line(format_args!("    {}", nest.in_words()));
                    exponent = exponent.max(nest.edges_walked()).max(if task.frame.deep { 2 } else { 1 });
                }
            }
        }
        let bound = match exponent {
            0 => "O(n)".to_owned(),
            1 => "O(m)".to_owned(),
            2 => "O(m·d)".to_owned(),
            _ => format!("O(m·d^{})", exponent - 1),
        };
        page.line(format_args!(
            "At most {bound} steps, for m edges and a largest degree d; a step may be a mask operation."
        ));
        page.text
    }

    fn innermost_nests(&self, task: &Task) -> Vec<Nest<'_>> {
        let nest = |statement: &Statement| Nest { loops: &self.nests[statement.scope], counted: None };
        let mut nests: BTreeSet<_> = task.statements.iter().map(nest).collect();
        for value in self.nests.behind(&task.statements).into_iter().map(|id| &self.nests[id]) {
            nests.extend(value.rule.statements().iter().map(nest));
            if let Rule::Size(domain) = value.rule {
                nests.insert(Nest { loops: &self.nests[value.scope], counted: Some(domain) });
            }
        }
        nests.iter().copied().filter(|outer| !nests.iter().any(|inner| outer.encloses(inner))).collect()
    }
}

/// Some loops, and perhaps a popcount inside them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Nest<'a> {
    loops: &'a [Loop],
    counted: Option<Domain>,
}

impl Nest<'_> {
    fn encloses(&self, inner: &Self) -> bool {
        self.counted.is_none() && inner != self && inner.loops.starts_with(self.loops)
    }

    fn in_words(&self) -> String {
        let loops =
            self.loops.iter().enumerate().skip(1).map(|(variable, inner)| format!("for v{variable} {inner}"));
        listed(loops.chain(self.counted.map(|domain| format!("count those {domain}"))), ": ")
    }

    fn edges_walked(&self) -> usize {
        self.loops[1..].iter().map(|inner| if inner.route == Route::Far { 2 } else { 1 }).sum()
    }
}
