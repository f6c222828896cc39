//! Each nest reads only what its loops, its frame and the earlier passes give it.

use super::{Checked, require};
use crate::algebra::site::Site;
use crate::ir::code::Type;
use crate::ir::frame::Frame;
use crate::ir::nest::{Loop, Route, Rule, Statement, ValueId};
use crate::ir::plan::{Column, Offered, Plan, Task};
use crate::ir::sum::{Side, Target};
use crate::pattern::{first, has};

pub(crate) fn plan(plan: &Plan) -> Checked {
    for id in plan.folded.to_be_summed() {
        let pass = plan.columns.get(&id).and_then(|column| plan.passes.get(column.pass));
        require!(
            pass.is_some_and(|pass| pass.tasks.iter().any(|task| task.id == id)),
            "no pass sums m{}",
            id.0
        );
    }
    for (index, pass) in plan.passes.iter().enumerate() {
        for task in &pass.tasks {
            let checker = Checker { plan, pass: index };
            checker
                .task(task, pass.frame)
                .map_err(|fault| format!("m{} in pass {index}: {fault}", task.id.0))?;
        }
    }
    Ok(())
}

struct Checker<'a> {
    plan: &'a Plan,
    pass: usize,
}

impl Checker<'_> {
    fn task(&self, task: &Task, frame: Frame) -> Checked {
        require!(task.primitive() == self.plan.passes[self.pass].primitive(), "its pass is of another kind");
        if let Some(offered) = task.offered {
            return self.offer(task, offered);
        }
        let nests = &self.plan.nests;
        for statement in &task.statements {
            let Target::Output { site, .. } = statement.target else {
                return Err("it adds to no output".to_owned());
            };
            require!(exists(site, &nests[statement.scope]), "it adds at ({site}), which no loop reaches");
            self.statement(statement, ValueId(usize::MAX))?;
        }
        nests.behind(&task.statements).into_iter().try_for_each(|id| self.value(id))?;
        let needed = Frame::of(nests, &task.statements);
        let has_side = |given: Side, needed: Side| given == Side::Any || given == needed;
        let has_far_nodes = needed.far.is_none_or(|needed| {
            frame.far.is_some_and(|given| has_side(given.side, needed.side) && given.least <= needed.least)
        });
        require!(has_far_nodes && has_side(frame.near, needed.near), "it reads nodes that the frame lacks");
        Ok(())
    }

    fn offer(&self, task: &Task, Offered { primitive, offer }: Offered) -> Checked {
        let (plan, marginal) = (self.plan, &self.plan.folded[task.id]);
        let is_alike = primitive.offers().get(offer).is_some_and(|shape| {
            shape.core().edge_count() == marginal.core.graph.edge_count()
                && shape.is_at_edges() == matches!(marginal.root, Site::Arc(..))
                && usize::from(shape.factor.is_some()) == marginal.weights.len()
                && shape.is_directed != task.pooled
        });
        require!(is_alike, "`{primitive}` offers no such sum");
        let pass = &plan.passes[self.pass];
        require!(
            (pass.node_columns, pass.edge_columns) == (primitive.node_columns(), primitive.edge_columns())
                && plan.columns[&task.id]
                    == Column { pass: self.pass, index: primitive.column(offer), pooled: task.pooled },
            "`{primitive}` has other columns"
        );
        require!(
            plan.weight_read_by(self.pass).is_none_or(|column| column.pass < self.pass),
            "its weight is not summed yet"
        );
        Ok(())
    }

    /// It may read only values with numbers below `user`.
    fn statement(&self, statement: &Statement, user: ValueId) -> Checked {
        let (nests, scope) = (&self.plan.nests, &self.plan.nests[statement.scope]);
        for (variable, Loop { route, domain, .. }) in scope.iter().enumerate() {
            require!(
                domain.related() & !first(variable) == 0,
                "the loop of v{variable} refers to an inner one"
            );
            if let Route::Links(from) | Route::Walk(from) = *route {
                require!(
                    has(domain.joined, from as usize),
                    "the loop of v{variable} starts from no neighbour"
                );
            }
        }
        for &id in statement.addend.factors() {
            require!(
                id < user && id.0 < nests.values.items.len(),
                "value {} is used before it is defined",
                id.0
            );
            require!(scope.starts_with(&nests[nests[id].scope]), "value {} is used outside its loops", id.0);
            require!(!matches!(nests[id].rule, Rule::Table(..)), "table {} is used as a number", id.0);
        }
        Ok(())
    }

    fn value(&self, id: ValueId) -> Checked {
        let (plan, nests) = (self.plan, &self.plan.nests);
        let (scope, rule) = (&nests[nests[id].scope], &nests[id].rule);
        for part in rule.statements() {
            let inner = &nests[part.scope];
            require!(inner.starts_with(scope), "value {} is added to outside its loops", id.0);
            self.statement(part, id)?;
            let fits = match (rule, part.target) {
                (Rule::Table(keys, _), Target::Key(key)) => inner
                    .get(key as usize)
                    .is_some_and(|key| Type::of_index(key.domain) == Type::of_index(*keys)),
                (Rule::Sum(_), Target::Scalar) => true,
                _ => false,
            };
            require!(fits, "value {} is added to at a place that it has no room for", id.0);
        }
        match *rule {
            Rule::Weight(weight) => {
                let is_earlier =
                    plan.columns.get(&weight.marginal).is_some_and(|column| column.pass < self.pass);
                require!(
                    is_earlier || plan.folded[weight.marginal].is_degree(),
                    "m{} is not summed yet",
                    weight.marginal.0
                );
                require!(exists(weight.site, scope), "it reads at ({}), which no loop reaches", weight.site);
            }
            Rule::Size(domain) => {
                require!(
                    domain.near() && domain.related() & !first(scope.len()) == 0,
                    "no mask holds those {domain}"
                );
            }
            Rule::Entry(table) => {
                let key = Type::of_index(scope[scope.len() - 1].domain);
                let fits = matches!(nests[table].rule, Rule::Table(keys, _) if Type::of_index(keys) == key);
                require!(fits, "value {} is read at a place that it has no room for", table.0);
                let is_outside =
                    nests.depth(table) < scope.len() && scope.starts_with(&nests[nests[table].scope]);
                require!(table < id && is_outside, "table {} is used before it is defined", table.0);
            }
            Rule::Sum(_) | Rule::Table(..) => {}
        }
        Ok(())
    }
}

/// Whether a site's variables are bound in a scope, and joined if they are two.
pub(super) fn exists(site: Site, scope: &[Loop]) -> bool {
    let others = site.set() & !(1 << site.last());
    scope.get(site.last()).is_some_and(|last| others & !last.domain.joined == 0)
}
