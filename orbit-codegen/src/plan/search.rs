//! Finds the cheapest loop nest for a sum.
//!
//! A connected sum can be opened by a loop over one variable, or over the lowest of several that
//! are alike, or by inclusion and exclusion. It then falls into factors. A factor is a popcount,
//! a nest of its own, or an entry in a table made further out, whichever is cheapest.

use super::cost::Priced;
use super::tuning::MOST_REMEMBERED;
use crate::ir::nest::{Loop, Route, Rule, ScopeId, Statement, ValueId, add_statement, near_variables};
use crate::ir::numbered::QuickMap;
use crate::ir::polynomial::Polynomial;
use crate::ir::sum::{Cases, Side, Sum, Target};
use crate::pattern::{NodeSet, first, has, highest, members};

pub(super) struct Search {
    pub priced: Priced,
    /// Nests that would cost more are given up, which is what keeps the search short.
    pub ceiling: f64,
    /// How many more sums it may open. Without any, it finds no more nests.
    pub patience: usize,
    opened: Memo<(ScopeId, Sum), Vec<Statement>>,
    factors: Memo<(ScopeId, Sum, bool), Polynomial<ValueId>>,
}

/// The best result, or else the highest ceiling under which there is none.
type Memo<K, V> = QuickMap<K, Result<V, f64>>;

fn recall<V: Clone>(known: Option<&Result<V, f64>>, ceiling: f64) -> Option<Option<V>> {
    match known? {
        Ok(best) => Some(Some(best.clone())),
        Err(tried) => (*tried >= ceiling).then_some(None),
    }
}

impl Search {
    pub(super) fn new(patience: usize) -> Self {
        Self {
            priced: Priced::new(),
            ceiling: f64::INFINITY,
            patience,
            opened: Memo::default(),
            factors: Memo::default(),
        }
    }

    /// Forgets what it has found, if that is much. Seven nodes would otherwise take gigabytes.
    pub(super) fn bound_memory(&mut self) {
        if self.opened.len() + self.factors.len() > MOST_REMEMBERED {
            self.opened.clear();
            self.factors.clear();
        }
    }

    /// Statements that add up the cases in a scope, if there is a nest for each.
    pub(super) fn cases(&mut self, scope: ScopeId, cases: &Cases, tables: bool) -> Option<Vec<Statement>> {
        let mut statements = Vec::new();
        for (sum, multiple) in cases {
            let mut addend = Polynomial::constant(*multiple);
            for &weight in sum.weights.iter().filter(|weight| weight.site.set() & sum.free == 0) {
                let at = self.priced.outer(scope, highest(weight.site.set())? + 1);
                addend = addend.times(&Polynomial::of(self.priced.value(at, Rule::Weight(weight))));
            }
            let mut ends = vec![Statement { scope, target: sum.target, addend: Polynomial::constant(1) }];
            for factor in sum.factors() {
                match factor.target {
                    Target::Scalar => addend = addend.times(&self.factor(scope, &factor, tables)?),
                    _ => ends = self.open(scope, &factor)?,
                }
            }
            for end in ends {
                add_statement(&mut statements, Statement { addend: end.addend.times(&addend), ..end });
            }
        }
        statements.retain(|statement| !statement.addend.0.is_empty());
        Some(statements)
    }

    /// The value of a connected sum that has no target.
    fn factor(&mut self, scope: ScopeId, sum: &Sum, tables: bool) -> Option<Polynomial<ValueId>> {
        let innermost = highest(sum.context())?;
        if innermost + 1 < sum.bound {
            let outer = self.priced.outer(scope, innermost + 1);
            return self.factor(outer, &sum.hoisted(innermost + 1), true);
        }
        let key = (scope, sum.clone(), tables);
        if let Some(known) = recall(self.factors.get(&key), self.ceiling) {
            return known;
        }
        let ceiling = self.ceiling;
        let as_statements = |addend| vec![Statement { scope, target: Target::Scalar, addend }];
        let mut best = None;
        for by_table in [true, false].into_iter().filter(|&by_table| tables || !by_table) {
            let option = if by_table { self.by_table(scope, sum) } else { self.in_place(scope, sum) };
            self.keep_cheaper(&mut best, option.map(as_statements));
        }
        self.ceiling = ceiling;
        let best = best.map(|mut statements| statements.remove(0).addend);
        self.factors.insert(key, best.clone().ok_or(ceiling));
        best
    }

    fn in_place(&mut self, scope: ScopeId, sum: &Sum) -> Option<Polynomial<ValueId>> {
        let domain = sum.domains[sum.bound];
        if sum.free.count_ones() == 1 && sum.weights.is_empty() && domain.near() && domain.differs == 0 {
            self.loop_for(scope, sum, sum.bound)?;
            return Some(Polynomial::of(self.priced.value(scope, Rule::Size(domain))));
        }
        let (here, inner): (Vec<_>, Vec<_>) =
            self.open(scope, sum)?.into_iter().partition(|statement| statement.scope == scope);
        let mut value = Polynomial::default();
        here.into_iter().for_each(|statement| value.add(statement.addend));
        for statement in inner {
            // Pulling out the common multiple lets more sums be shared.
            let multiple = statement.addend.0.values().fold(0, |a, &b| gcd(a, b.abs()));
            let addend = Polynomial(
                statement.addend.0.into_iter().map(|(term, value)| (term, value / multiple)).collect(),
            );
            let sum = self.priced.value(scope, Rule::Sum(vec![Statement { addend, ..statement }]));
            value.add(Polynomial::of(sum).times(&Polynomial::constant(multiple)));
        }
        Some(value)
    }

    fn by_table(&mut self, scope: ScopeId, sum: &Sum) -> Option<Polynomial<ValueId>> {
        let key = sum.bound - 1;
        let bound = highest(sum.context() & first(key))? + 1;
        if members(sum.free).any(|variable| has(sum.domains[variable].above, key)) {
            return None;
        }
        let domain = self.priced.nests[scope][key].domain;
        let outer = self.priced.outer(scope, bound);
        let statements = self.open(outer, &sum.tabulated(bound, key, domain))?;
        // Inclusion and exclusion may have merged a far key into a near variable, which is indexed differently.
        let indexed_alike = |statement: &Statement| {
            let bound_by =
                self.priced.nests[statement.scope][highest(statement.target.set()).unwrap_or(0)].domain;
            (bound_by.near(), bound_by.far) == (domain.near(), domain.far)
        };
        if !statements.iter().all(indexed_alike) {
            return None;
        }
        let table = self.priced.value(outer, Rule::Table(domain.within(1), statements));
        Some(Polynomial::of(self.priced.value(scope, Rule::Entry(table))))
    }

    /// The cheapest statements for a connected sum.
    fn open(&mut self, scope: ScopeId, sum: &Sum) -> Option<Vec<Statement>> {
        let key = (scope, sum.clone());
        if let Some(known) = recall(self.opened.get(&key), self.ceiling) {
            return known;
        }
        self.patience = self.patience.checked_sub(1)?;
        let mut openings = Vec::new();
        for variable in members(sum.free) {
            let Some(inner) = self.loop_for(scope, sum, variable) else { continue };
            let alike = members(sum.free).filter(|&other| self.loop_for(scope, sum, other) == Some(inner));
            let alike = alike.fold(0, |set: NodeSet, other| set | 1 << other);
            let inner = self.priced.enter(scope, inner);
            openings.push((inner, 1 << variable));
            // Ordering only the target's ends pays if a popcount does the rest; a loop there would repeat itself.
            let popcount_is_left = (sum.free & !sum.target.set()).count_ones() == 1 && sum.weights.is_empty();
            for ranked in [alike, if popcount_is_left { alike & sum.target.set() } else { 0 }] {
                if ranked.count_ones() > 1 && ranked.trailing_zeros() as usize == variable {
                    openings.push((inner, ranked));
                }
            }
        }
        openings.sort_by(|a, b| self.priced.floor(a.0).total_cmp(&self.priced.floor(b.0)));

        let (ceiling, mut best, mut tried) = (self.ceiling, None, Vec::new());
        for (inner, ranked) in openings {
            if self.priced.floor(inner) >= self.ceiling {
                break;
            }
            let cases = sum.bind(ranked, Side::Above);
            if !tried.contains(&cases) {
                // A table's own key, bound first, must not lead straight back to that table.
                let tables = !matches!(sum.target, Target::Key(key) if has(ranked, key as usize));
                let statements = self.cases(inner, &cases, tables);
                self.keep_cheaper(&mut best, statements);
                tried.push(cases);
            }
        }
        if sum.differing_pair().is_some() {
            let statements = self.cases(scope, &sum.relax(), true);
            self.keep_cheaper(&mut best, statements);
        }
        self.ceiling = ceiling;
        self.opened.insert(key, best.clone().ok_or(ceiling));
        best
    }

    /// The loop that would bind a variable next, if the frame offers one.
    fn loop_for(&self, scope: ScopeId, sum: &Sum, variable: usize) -> Option<Loop> {
        let outer = &self.priced.nests[scope];
        let domain = sum.domains[variable].within(first(sum.bound));
        let near = near_variables(outer);
        let anchors = domain.anchors();
        let route = if domain.near() {
            if members(anchors & !near).any(|anchor| !outer[anchor].domain.far) || domain.above & !near != 0 {
                return None;
            }
            match highest(anchors) {
                Some(from) if anchors == domain.above && anchors == 1 << from => Route::Links(from as u8),
                _ => Route::Mask,
            }
        } else {
            // Only adjacency to near nodes can be tested in a mask.
            match (anchors & !near).count_ones() {
                0 if anchors == 0 && domain.far => Route::Far,
                0 => Route::Walk(highest(anchors)? as u8),
                1 => Route::Walk(highest(anchors & !near)? as u8),
                _ => return None,
            }
        };
        if !domain.near() && !domain.far && anchors.count_ones() > 1 {
            return None;
        }
        let least = if domain.far { sum.distinct_near_neighbours(variable).max(1) } else { 0 };
        Some(Loop { route, domain, least })
    }

    /// Takes an option that is under the ceiling, which then drops to its cost.
    fn keep_cheaper(&mut self, best: &mut Option<Vec<Statement>>, option: Option<Vec<Statement>>) {
        let cost = option.as_ref().map_or(f64::INFINITY, |statements| self.priced.cost(statements));
        if cost < self.ceiling {
            (*best, self.ceiling) = (option, cost);
        }
    }
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
