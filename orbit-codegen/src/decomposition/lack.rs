//! Proves that some loops add nothing when the frame lacks something, so that they can be skipped.

use super::nest::{Nests, Rule, Statement, ValueId};
use super::schedule::{Addition, Block, Sink, Step};
use super::sum::Domain;
use crate::small_graph::has;

#[derive(Clone, Copy)]
pub(crate) enum Lack {
    /// There are no links and no far nodes.
    Cycles,
    /// A near variable is joined to no higher near node.
    HigherLinks(usize),
    /// A variable is joined to no near node.
    NearNeighbours(usize),
}

impl Lack {
    /// Whether the block of the lacking variable's loop then has no effect.
    pub(crate) fn idles(self, nests: &Nests, block: &Block) -> bool {
        block.steps.iter().all(|step| match step {
            Step::Add(addition) => self.is_idle(nests, addition),
            Step::Loop(_, inner) => self.idles(nests, inner),
        })
    }

    pub(crate) fn is_idle(self, nests: &Nests, &(sink, statement): &Addition) -> bool {
        matches!(sink, Sink::Value(id) if self.is_inside(nests, id)) || self.adds_nothing(nests, statement)
    }

    fn variable(self) -> usize {
        match self {
            Self::Cycles => 0,
            Self::HigherLinks(variable) | Self::NearNeighbours(variable) => variable,
        }
    }

    fn is_inside(self, nests: &Nests, id: ValueId) -> bool {
        nests[nests[id].scope].len() > self.variable()
    }

    fn empties(self, domain: Domain) -> bool {
        match self {
            Self::Cycles => domain.far || domain.near() && domain.joined != 1,
            Self::HigherLinks(variable) => domain.near() && has(domain.joined & domain.above, variable),
            Self::NearNeighbours(variable) => domain.near() && has(domain.joined, variable),
        }
    }

    fn adds_nothing(self, nests: &Nests, statement: &Statement) -> bool {
        nests[statement.scope].iter().any(|inner| self.empties(inner.domain))
            || statement.addend.0.keys().all(|term| term.iter().any(|&value| self.is_zero(nests, value)))
    }

    fn is_zero(self, nests: &Nests, id: ValueId) -> bool {
        self.is_inside(nests, id)
            && match &nests[id].rule {
                Rule::Weight(_) => false,
                Rule::Size(domain) => self.empties(*domain),
                Rule::Entry(table) => self.is_zero(nests, *table),
                Rule::Sum(statements) | Rule::Table(_, statements) => {
                    statements.iter().all(|statement| self.adds_nothing(nests, statement))
                }
            }
    }
}
