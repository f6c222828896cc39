//! A row from the instances that its source lies in.

use crate::Error;
use crate::base::memory;
use crate::base::monitor::Monitor;
use crate::matching::{Cursor, Host, Plan, Template};
use crate::runtime::pair_sums::{NodeSet, Row};

pub(super) struct Listing {
    /// One for each part that the source can play.
    plans: Vec<Plan>,
    is_directed: bool,
    /// The most steps between two nodes of an instance.
    pub diameter: usize,
}

impl Listing {
    pub(super) fn new(template: &Template, is_directed: bool, is_gross: bool) -> Self {
        let parts = template.unlike(Vec::from_iter(0..template.size as u8));
        let plans = parts.iter().map(|&part| Plan::new(template, &[part], is_gross)).collect();
        Self { plans, is_directed, diameter: template.diameter() }
    }
}

/// One thread's room.
pub(super) struct ListedRows<'a> {
    host: Host<'a>,
    cursor: Cursor,
    found: NodeSet,
    /// By node, and zero between rows.
    counts: Vec<u64>,
}

impl<'a> ListedRows<'a> {
    pub(super) fn new(host: Host<'a>) -> Result<Self, Error> {
        let nodes = host.graph.node_count();
        Ok(Self {
            host,
            cursor: Cursor::new(host.graph, 0)?,
            found: NodeSet::new(nodes),
            counts: memory::filled(0, nodes),
        })
    }

    /// After an error it cannot be used again.
    pub(super) fn count(&mut self, source: u32, listing: &Listing, monitor: &Monitor) -> Result<(), Error> {
        let rank = self.host.graph.ranks[source as usize] as usize;
        let host = &Host { arrows: self.host.arrows.filter(|_| listing.is_directed), ..self.host };
        for plan in &listing.plans {
            self.cursor.start(rank..rank + 1, None);
            while self.cursor.advance(host, plan, monitor)? {
                for &node in
                    self.cursor.copy(host, plan)[..plan.size()].iter().filter(|&&node| node != source)
                {
                    self.counts[node as usize] += 1;
                    self.found.extend(&[node]);
                }
            }
        }
        Ok(())
    }

    /// Appends what was counted.
    pub(super) fn write(&mut self, row: &mut Row) {
        self.found.drain(|node| row.push_unless_zero(node, std::mem::take(&mut self.counts[node as usize])));
    }
}
