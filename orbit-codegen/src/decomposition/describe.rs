//! A plan in words.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::Plan;
use super::fold::{MarginalId, Site, Weight};
use super::frame::{Frame, needed_values};
use super::nest::{Loop, Route, Rule, Statement};
use super::passes::Task;
use super::sum::{Domain, Side};
use crate::catalogue::{Catalogue, OrbitId};
use crate::small_graph::members;

impl Plan {
    /// How an orbit is counted: its pattern as a product, the loop nests behind each factor, and their cost.
    pub fn describe(&self, catalogue: &Catalogue, orbit: OrbitId) -> String {
        let pattern = &self.patterns[orbit.0];
        let mut text = format!("{}\n", self.pattern_equation(orbit));
        let mut open: BTreeSet<_> = pattern.factors.iter().map(|factor| factor.marginal).collect();
        let mut exponent = 0;
        while let Some(id) = open.pop_last() {
            open.extend(self.marginals[id.0].weights.iter().map(|weight| weight.marginal));
            let Some(column) = self.columns.get(&id) else { continue };
            let _ = writeln!(
                text,
                "{}\n  in pass {}, {}",
                self.definition(catalogue, id),
                column.pass,
                self.passes[column.pass].frame
            );
            let task = self.passes[column.pass].tasks.iter().find(|task| task.id == id);
            for (nest, steps) in task.into_iter().flat_map(|task| self.nests_of(task)) {
                let _ = writeln!(text, "    {nest}");
                exponent = exponent.max(steps);
            }
        }
        let bound = match exponent {
            0 => "O(n)".to_owned(),
            1 => "O(m)".to_owned(),
            2 => "O(m·d)".to_owned(),
            _ => format!("O(m·d^{})", exponent - 1),
        };
        let _ = writeln!(
            text,
            "At most {bound} steps, for m edges and a largest degree d; a step may be a mask operation."
        );
        text
    }

    /// The pattern's count, once as a product of marginals and once in gross counts.
    pub(crate) fn pattern_equation(&self, orbit: OrbitId) -> String {
        let pattern = &self.patterns[orbit.0];
        let terms = pattern.overcount.iter().rev().map(|(orbit, multiple)| match orbit {
            Some(orbit) if *multiple == 1 => format!("gross {}{}", self.kind.letter(), orbit.0),
            Some(orbit) => format!("{multiple}·gross {}{}", self.kind.letter(), orbit.0),
            None => multiple.to_string(),
        });
        let summed = ["", ", summed over both directions", ", summed over all nodes"][self.kind as usize];
        format!("{} = {}{summed}", terms.collect::<Vec<_>>().join(" + "), self.product(&pattern.factors))
    }

    pub(crate) fn definition(&self, catalogue: &Catalogue, id: MarginalId) -> String {
        let marginal = &self.marginals[id.0];
        let core = catalogue.graphlet(marginal.core).graph;
        let weighted = if marginal.weights.is_empty() {
            String::new()
        } else {
            format!(", weighted by {}", self.product(&marginal.weights))
        };
        format!("m{}({}) sums over the maps of {core}{weighted}", id.0, nodes(marginal.root))
    }

    fn product(&self, weights: &[Weight]) -> String {
        let factor = |weight: &Weight| match self.columns.get(&weight.marginal) {
            Some(_) => format!("m{}({})", weight.marginal.0, nodes(weight.site)),
            None => format!("degree({})", nodes(weight.site)),
        };
        weights.iter().map(factor).collect::<Vec<_>>().join("·")
    }

    /// The task's innermost loops and popcounts, each with the number of edges walked to get there.
    fn nests_of(&self, task: &Task) -> Vec<(String, usize)> {
        let scope = |statement: &Statement| (self.nests[statement.scope].to_vec(), None);
        let mut nests: BTreeSet<_> = task.statements.iter().map(scope).collect();
        for value in needed_values(&self.nests, &task.statements).into_iter().map(|value| &self.nests[value])
        {
            nests.extend(value.rule.statements().iter().map(scope));
            if let Rule::Size(domain) = value.rule {
                nests.insert((self.nests[value.scope].to_vec(), Some(domain)));
            }
        }
        let innermost = nests.iter().filter(|(loops, size)| {
            size.is_some()
                || !nests.iter().any(|other| {
                    other.0.starts_with(loops) && (other.0.len() > loops.len() || other.1.is_some())
                })
        });
        let in_words = |(loops, size): &(Vec<Loop>, Option<Domain>)| {
            let each = loops
                .iter()
                .enumerate()
                .skip(1)
                .map(|(variable, inner)| format!("for v{variable} {}", inner.in_words()));
            let words: Vec<_> =
                each.chain(size.map(|domain| format!("count those {}", domain.in_words()))).collect();
            let walked = loops.len() - 1 + loops.iter().filter(|inner| inner.route == Route::Far).count();
            (words.join(": "), walked.max(if task.frame.deep { 2 } else { 1 }))
        };
        innermost.map(in_words).collect()
    }
}

fn nodes(site: Site) -> String {
    match site {
        Site::Whole => String::new(),
        Site::Node(node) => node.to_string(),
        Site::Arc(from, to) => format!("{from},{to}"),
    }
}

impl Loop {
    fn in_words(&self) -> String {
        match self.least {
            0 | 1 => self.domain.in_words(),
            least => format!("{} sharing {least} neighbours", self.domain.in_words()),
        }
    }
}

impl Domain {
    fn in_words(&self) -> String {
        let relations = [
            ("next to", self.joined),
            ("two steps from", u8::from(self.far)),
            ("above", self.above | u8::from(self.side == Side::Above)),
            ("below", u8::from(self.side == Side::Below)),
            ("other than", self.differs),
        ];
        let phrase = |(relation, set): &(&str, u8)| {
            format!(
                "{relation} {}",
                members(*set).map(|variable| format!("v{variable}")).collect::<Vec<_>>().join(" ")
            )
        };
        relations.iter().filter(|relation| relation.1 != 0).map(phrase).collect::<Vec<_>>().join(", ")
    }
}

impl std::fmt::Display for Frame {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let side = |side: Side| ["all", "the higher", "the lower"][side as usize];
        write!(f, "which pins each node v0 with {} neighbours", side(self.near))?;
        match self.far {
            Some((far, 1)) => write!(f, " and {} nodes two steps away", side(far)),
            Some((far, least)) => write!(f, " and {} nodes that share {least} of them", side(far)),
            None => Ok(()),
        }
    }
}
