//! What a nest would cost, in rough processor cycles on the model network.

use super::tuning::{
    self, ARC_LOOKUP, LISTED_TRIANGLE, LONG_MASKS, LOOP_START, Met, OUTPUT_WRITE, PER_STATEMENT, POPCOUNT,
    SCAN, STEP, TABLE_WRITE, THROUGH_HUBS, WEDGE,
};
use super::visits::{Census, Population};
use crate::ir::cores::CorePrimitive;
use crate::ir::frame::MOST_DEMANDED;
use crate::ir::nest::{Loop, Nests, Route, Rule, ScopeId, Statement, Value, ValueId, near_variables};
use crate::ir::sum::{Domain, Side, Target};
use crate::pattern::{first, has, members};

/// Sorted numbers of the pieces of work that something needs. What two nests share is paid once.
pub(super) type Work = Vec<u32>;

/// The nests, with the price of each scope and value.
pub(super) struct Priced {
    pub nests: Nests,
    census: Census,
    prices: Vec<f64>,
    scopes: Vec<(Population, Work)>,
    values: Vec<Work>,
    /// By [`Side`].
    rows: Vec<RowWork>,
    /// By [`Side`]: the work of finding far nodes that share 3 neighbours, and the extra for 2 and for 1.
    walks: Vec<[u32; 3]>,
    /// By [`Met`]: how many the model has.
    met: [f64; Met::ALL.len()],
}

/// The pieces of work that masks over the near nodes of one side take.
#[derive(Clone, Copy)]
struct RowWork {
    links: u32,
    near_rows: u32,
    far_rows: u32,
}

pub(super) const PINS: ScopeId = ScopeId(0);

impl Priced {
    pub(super) fn new() -> Self {
        let mut nests = Nests::default();
        nests.scopes.number(vec![Loop::PIN]);
        let scopes = vec![(Census::PINS, Work::new())];
        let mut priced = Self {
            nests,
            census: Census::new(),
            prices: Vec::new(),
            walks: Vec::new(),
            scopes,
            values: Vec::new(),
            rows: Vec::new(),
            met: Default::default(),
        };
        for side in [Side::Any, Side::Above, Side::Below] {
            let near_domain = Domain { side, ..Domain::NEAR };
            let upward = Domain { joined: 0b10, above: 0b10, side, ..Domain::PIN };
            let (near, scanned) = (priced.count(&[near_domain]), priced.count(&[near_domain, upward]));
            let links = priced.count(&[near_domain, Domain { joined: 0b11, ..upward }]);
            if side == Side::Above {
                priced.met = Met::ALL.map(|met| match met {
                    Met::Edge => near,
                    Met::Triangle => links,
                    Met::FallingWedge => priced.wedges(Side::Below, Side::Below),
                    Met::RisingWedge => priced.wedges(Side::Any, side),
                    Met::FallingPath => priced.falling_paths(),
                    Met::FourCycle => priced.four_cycles(),
                });
            }
            let prices = [
                if side == Side::Above {
                    LISTED_TRIANGLE * links
                } else {
                    LOOP_START * near + SCAN * scanned
                },
                2.0 * TABLE_WRITE * links * mask_length(side),
                TABLE_WRITE * priced.wedges(side, side) * mask_length(side),
            ];
            let [links, near_rows, far_rows] = prices.map(|price| priced.item(price));
            priced.rows.push(RowWork { links, near_rows, far_rows });
            let walk = WEDGE * priced.wedges(if side == Side::Below { side } else { Side::Any }, side);
            let shares =
                if side == Side::Below { [1.0, 0.0, 0.0] } else { [1.0, THROUGH_HUBS, THROUGH_HUBS] };
            let items = shares.map(|share| priced.item(share * walk));
            priced.walks.push(items);
        }
        priced
    }

    fn item(&mut self, price: f64) -> u32 {
        self.prices.push(price);
        self.prices.len() as u32 - 1
    }

    /// How many ways there are to take a pin, and then a node from each domain.
    fn count(&mut self, domains: &[Domain]) -> f64 {
        let all = domains.iter().fold(Census::PINS, |outer, &domain| self.census.extended(outer, domain, 0));
        self.census.size(all)
    }

    fn wedges(&mut self, near: Side, far: Side) -> f64 {
        self.count(&[
            Domain { side: near, ..Domain::NEAR },
            Domain { joined: 0b10, side: far, ..Domain::PIN },
        ])
    }

    fn falling_paths(&mut self) -> f64 {
        let below = Domain { side: Side::Below, ..Domain::PIN };
        self.count(&[Domain { far: true, ..below }, Domain { joined: 0b10, ..below }])
    }

    fn four_cycles(&mut self) -> f64 {
        let next_to = |joined, above| Domain { joined, above, side: Side::Below, ..Domain::PIN };
        self.count(&[next_to(0b1, 0), next_to(0b10, 0), next_to(0b101, 0b10)])
    }

    /// How often a scope is entered.
    fn entered(&self, scope: ScopeId) -> f64 {
        self.census.size(self.scopes[scope.0].0)
    }

    /// The price of pinning every node for one more pass.
    pub(super) fn frame(&self) -> f64 {
        2.0 * LOOP_START * self.entered(PINS)
    }

    /// The price of a core primitive's pass.
    pub(super) fn primitive(&self, primitive: CorePrimitive) -> f64 {
        tuning::tariff(primitive.family).iter().fold(self.frame(), |sum, &(met, at_nodes, at_edges)| {
            sum + self.met[met as usize] * if primitive.at_edges { at_edges } else { at_nodes }
        })
    }

    pub(super) fn enter(&mut self, outer: ScopeId, inner: Loop) -> ScopeId {
        let loops = [&self.nests[outer], &[inner]].concat();
        let (number, new) = self.nests.scopes.number(loops);
        if new {
            let (around, mut work) = self.scopes[outer.0].clone();
            let inside = self.census.extended(around, inner.domain, inner.least);
            let scanned = if let Route::Walk(from) = inner.route {
                let list = Domain { joined: 1 << from, differs: 0, far: false, ..inner.domain };
                let list = self.census.extended(around, list, 0);
                self.census.size(list)
            } else {
                0.0
            };
            let mut start = LOOP_START;
            let masked = match inner.route {
                Route::Mask => inner.domain.anchors(),
                Route::Walk(from) => inner.domain.joined & !(1 << from),
                _ => 0,
            };
            if let Route::Links(_) = inner.route {
                work.push(self.rows[inner.domain.side as usize].links);
            }
            if inner.domain.far {
                let extras = MOST_DEMANDED.saturating_sub(inner.least) as usize;
                work.extend(&self.walks[inner.domain.side as usize][..=extras]);
            }
            if masked != 0 {
                start += POPCOUNT * mask_length(inner.domain.side);
                self.need_rows(&mut work, outer, inner.domain);
            }
            let price = start * self.entered(outer) + SCAN * scanned + STEP * self.census.size(inside);
            work.push(self.item(price));
            self.scopes.push((inside, tidy(work)));
        }
        ScopeId(number)
    }

    fn need_rows(&self, work: &mut Work, scope: ScopeId, domain: Domain) {
        let near = near_variables(&self.nests[scope]);
        for anchor in members(domain.anchors()) {
            let rows = self.rows[domain.side as usize];
            if domain.near() && has(near, anchor) {
                work.extend([rows.links, rows.near_rows]);
            } else {
                work.push(rows.far_rows);
            }
        }
    }

    /// The scope of the first `bound` loops.
    pub(super) fn outer(&mut self, scope: ScopeId, bound: usize) -> ScopeId {
        ScopeId(self.nests.scopes.number(self.nests[scope][..bound].to_vec()).0)
    }

    pub(super) fn value(&mut self, scope: ScopeId, rule: Rule) -> ValueId {
        let (number, new) = self.nests.values.number(Value { scope, rule: rule.clone() });
        if new {
            let mut work = self.scopes[scope.0].1.clone();
            let each = match &rule {
                Rule::Weight(weight) => 1.0 + self.arc_lookup(scope, weight.site.set()),
                Rule::Size(domain) if is_tallied(domain) => {
                    if domain.joined & near_variables(&self.nests[scope]) != 0 {
                        work.push(self.rows[domain.side as usize].links);
                    }
                    1.0
                }
                Rule::Size(domain) => {
                    self.need_rows(&mut work, scope, *domain);
                    POPCOUNT * mask_length(domain.side)
                }
                Rule::Sum(_) => 0.0,
                Rule::Table(..) => LOOP_START,
                Rule::Entry(table) => {
                    work.extend(self.values[table.0].iter());
                    1.0
                }
            };
            let price = each * self.entered(scope) + self.writing(rule.statements());
            self.need_statements(&mut work, rule.statements());
            work.push(self.item(price));
            self.values.push(tidy(work));
        }
        ValueId(number)
    }

    /// An arc is at hand if it is the pin's, or the one that the innermost loop came along.
    fn arc_lookup(&self, scope: ScopeId, ends: u8) -> f64 {
        let loops = &self.nests[scope];
        let other = ends & first(loops.len() - 1);
        match loops[loops.len() - 1].route {
            _ if ends.count_ones() < 2 || other == 1 => 0.0,
            Route::Links(from) | Route::Walk(from) if other == 1 << from => 1.0,
            _ => ARC_LOOKUP,
        }
    }

    pub(super) fn writing(&self, statements: &[Statement]) -> f64 {
        let price = |statement: &Statement| {
            let write = match statement.target {
                Target::Scalar => 0.0,
                Target::Key(_) => TABLE_WRITE,
                Target::Output { site, .. } => OUTPUT_WRITE + self.arc_lookup(statement.scope, site.set()),
            };
            PER_STATEMENT + (write + statement.addend.0.len() as f64) * self.entered(statement.scope)
        };
        statements.iter().map(price).sum()
    }

    fn need_statements(&self, work: &mut Work, statements: &[Statement]) {
        for statement in statements {
            work.extend(&self.scopes[statement.scope.0].1);
            statement.addend.factors().for_each(|value| work.extend(self.values[value.0].iter()));
        }
    }

    pub(super) fn work(&self, statements: &[Statement]) -> Work {
        let mut work = Work::new();
        self.need_statements(&mut work, statements);
        tidy(work)
    }

    pub(super) fn price(&self, item: u32) -> f64 {
        self.prices[item as usize]
    }

    pub(super) fn cost(&self, statements: &[Statement]) -> f64 {
        self.writing(statements) + self.work(statements).into_iter().map(|item| self.price(item)).sum::<f64>()
    }

    /// The cost of a scope's bare loops: a floor for anything inside.
    pub(super) fn floor(&self, scope: ScopeId) -> f64 {
        self.scopes[scope.0].1.iter().map(|&item| self.price(item)).sum()
    }
}

/// The frame knows how many near nodes there are, and how many each near or far node is joined to.
fn is_tallied(domain: &Domain) -> bool {
    domain.is_joined_to_pin_only() || domain.joined.count_ones() == 2 && domain.above == 0
}

fn mask_length(side: Side) -> f64 {
    if side == Side::Above { 1.0 } else { LONG_MASKS }
}

fn tidy(mut work: Work) -> Work {
    work.sort_unstable();
    work.dedup();
    // Seven nodes keep millions of these.
    work.shrink_to_fit();
    work
}
