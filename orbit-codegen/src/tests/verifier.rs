//! The verifier rejects a sound result once it is broken, in each way that it checks.

use std::rc::Rc;

use crate::algebra::fold::MarginalId;
use crate::algebra::site::Site;
use crate::catalogue::{Catalogue, OrbitId};
use crate::ir::code::{
    Block, Entry, Expression, Kernel, Need, Primitive, Program, Statement, Storage, Table, Type,
    change_blocks,
};
use crate::ir::cores::Family;
use crate::ir::nest::{Rule, ValueId};
use crate::ir::plan::{Pass, Plan};
use crate::ir::polynomial::Polynomial;
use crate::ir::sum::{Domain, Side};
use crate::ir::verify::{self, Finished};
use crate::pattern::{Counts, Kind, Labeller};
use crate::{lower, stages};

const CLIQUE: (Kind, usize) = (Kind::Node, 14);
/// It reads the triangles of an earlier pass.
const DIAMOND: (Kind, usize) = (Kind::Node, 12);
const WITH_A_TABLE: (Kind, usize) = (Kind::Node, 62);
const WITH_A_LANE: (Kind, usize) = (Kind::Edge, 5);
const WITH_A_TIDY_TABLE: (Kind, usize) = (Kind::Edge, 58);
const WITH_SIZES: (Kind, usize) = (Kind::Edge, 65);

fn plan((kind, orbit): (Kind, usize)) -> Plan {
    let pattern = Catalogue::new(5, Labeller::default()).orbits(kind)[orbit].pattern();
    super::plan_with_nests_alone(&[pattern], &mut |_, _| {})
}

#[track_caller]
fn assert_fault(checked: Result<(), String>, expected: &str) {
    let fault = checked.unwrap_err();
    assert!(fault.contains(expected), "{fault}");
}

#[track_caller]
fn rejects_plan(orbit: (Kind, usize), fault: &str, damage: impl FnOnce(&mut Plan)) {
    let mut plan = plan(orbit);
    damage(&mut plan);
    let checked = verify::unknowns(&plan.folded.unknowns).and_then(|()| verify::folded(&plan.folded));
    assert_fault(checked.and_then(|()| verify::plan(&plan)), fault);
}

#[track_caller]
fn rejects_program(orbit: (Kind, usize), fault: &str, damage: impl FnOnce(&mut Program)) {
    let mut program = stages::lower(plan(orbit), &mut |_, _| {}).unwrap();
    damage(&mut program);
    assert_fault(Finished::of(&program).map(drop), fault);
}

#[track_caller]
fn rejects_kernels(orbit: (Kind, usize), fault: &str, damage: impl FnMut(&mut Kernel)) {
    rejects_program(orbit, fault, |program| program.kernels.iter_mut().for_each(damage));
}

#[track_caller]
fn rejects_blocks(orbit: (Kind, usize), fault: &str, mut damage: impl FnMut(&mut Block)) {
    rejects_kernels(orbit, fault, |kernel| change_blocks(&mut kernel.body, &mut |block, _| damage(block)));
}

#[track_caller]
fn rejects_tables(orbit: (Kind, usize), fault: &str, damage: impl Fn(&mut Table)) {
    rejects_blocks(orbit, fault, |block| {
        for statement in block {
            if let Statement::Table(table) = statement {
                damage(table);
            }
        }
    });
}

#[track_caller]
fn rejects_entries(orbit: (Kind, usize), fault: &str, damage: impl Fn(&mut Entry)) {
    rejects_kernels(orbit, fault, |kernel| {
        kernel.rewrite(|mut expression, _| {
            if let Expression::Entry(entry) = &mut expression {
                damage(entry);
            }
            expression
        });
    });
}

#[test]
fn a_solve_that_is_not_triangular_is_rejected() {
    rejects_plan(DIAMOND, "leave out its own copies", |plan| plan.folded.unknowns.all[0].overcount.clear());
    rejects_plan(DIAMOND, "is solved before", |plan| {
        plan.folded.unknowns.all[1].overcount.insert(OrbitId(0), 1);
    });
}

#[test]
fn a_marginal_that_is_undefined_or_misplaced_is_rejected() {
    rejects_plan(DIAMOND, "m99 is used before it is defined", |plan| {
        plan.folded.products[0][0].marginal = MarginalId(99)
    });
    rejects_plan(DIAMOND, "has no value at (0,1)", |plan| plan.folded.products[0][0].site = Site::Arc(0, 1));
    rejects_plan(DIAMOND, "no pass sums", |plan| plan.passes[0].tasks.clear());
}

#[test]
fn passes_in_the_wrong_order_are_rejected() {
    rejects_plan(DIAMOND, "is not summed yet", |plan| {
        let groups = plan.passes.drain(..).rev().map(|pass| (pass.frame, pass.tasks)).collect();
        *plan = Plan::with_passes(plan.folded.clone(), plan.nests.clone(), groups);
    });
}

#[test]
fn a_sum_that_its_core_primitive_does_not_make_is_rejected() {
    let patterns = Catalogue::new(5, Labeller::default()).patterns_up_to(Kind::Node, 5);
    let sound = Plan::for_patterns(&patterns, Counts::Gross).unwrap();
    let pass_of = |family| {
        let is_its = |pass: &Pass| pass.primitive().is_some_and(|primitive| primitive.family == family);
        sound.passes.iter().position(is_its).unwrap()
    };
    let (pairs, weighted) = (pass_of(Family::Pairs), pass_of(Family::WeightedFourCycles));
    let rejects = |fault: &str, damage: &dyn Fn(&mut Plan)| {
        let mut plan = sound.clone();
        damage(&mut plan);
        assert_fault(verify::plan(&plan), fault);
    };
    rejects("its pass is of another kind", &|plan| plan.passes[pairs].tasks[1].offered = None);
    rejects("offers no such sum", &|plan| plan.passes[pairs].tasks[0].offered.as_mut().unwrap().offer = 99);
    rejects("offers no such sum", &|plan| plan.passes[pairs].tasks[0].pooled = false);
    rejects("has other columns", &|plan| plan.passes[pairs].node_columns -= 1);
    rejects("is not summed yet", &|plan| {
        plan.passes.swap(0, weighted);
        let groups = plan.passes.drain(..).map(|pass| (pass.frame, pass.tasks)).collect();
        *plan = Plan::with_passes(plan.folded.clone(), plan.nests.clone(), groups);
    });
}

#[test]
fn a_nest_that_reads_beyond_its_loops_or_its_frame_is_rejected() {
    rejects_plan(CLIQUE, "is used outside its loops", |plan| {
        let statements = &mut plan.passes[0].tasks[0].statements;
        statements[0].addend = statements[2].addend.clone();
    });
    rejects_plan(CLIQUE, "is used before it is defined", |plan| {
        plan.passes[0].tasks[0].statements[0].addend = Polynomial::of(ValueId(1 << 30));
    });
    rejects_plan(CLIQUE, "that the frame lacks", |plan| plan.passes[0].frame.near = Side::Below);
    rejects_plan(WITH_A_LANE, "that the frame lacks", |plan| plan.passes[0].frame.far = None);
}

#[test]
fn a_nests_table_with_the_wrong_keys_is_rejected() {
    rejects_plan(WITH_A_TABLE, "has no room for", |plan| {
        for value in &mut plan.nests.values.items {
            if let Rule::Table(keys, _) = &mut value.rule {
                *keys = Domain::PIN;
            }
        }
    });
}

#[test]
fn a_name_that_is_not_defined_exactly_once_is_rejected() {
    rejects_blocks(CLIQUE, "is used before it is defined", |block| {
        block.retain(|each| !matches!(each, Statement::Let(..)))
    });
    rejects_blocks(CLIQUE, "is used before it is defined", |block| {
        block.retain(|each| !matches!(each, Statement::Sum(_)))
    });
    rejects_entries(CLIQUE, "`p3` is used before", |entry| {
        entry.key = Rc::new(Expression::item(3, Type::Position))
    });
    rejects_blocks(CLIQUE, "is defined twice", |block| block.push(Statement::Sum("cliques4_at0".into())));
}

#[test]
fn a_sum_that_is_read_before_it_is_complete_is_rejected() {
    let sum = || Expression::Local("cliques4_at0".into());
    rejects_kernels(CLIQUE, "is added to after it is read", |kernel| {
        kernel.body.push(Statement::Add(sum(), Polynomial::constant(1)));
    });
    rejects_blocks(CLIQUE, "is read in the loop that fills it", |block| {
        if block.iter().any(|statement| matches!(statement, Statement::Add(target, _) if *target == sum())) {
            block.push(Statement::Let("early".into(), sum()));
        }
    });
}

#[test]
fn a_table_that_is_not_sized_for_its_places_is_rejected() {
    rejects_tables(CLIQUE, "is sized by Node and indexed by Position", |table| table.keys = Type::Node);
    rejects_entries(CLIQUE, "has no column 1", |entry| entry.column = 1);
    rejects_tables(DIAMOND, "does not have the shape of its storage", |table| table.width += 1);
    rejects_program(CLIQUE, "Nodes has no column 0", |program| program.plan.passes[0].node_columns = 0);
    rejects_kernels(WITH_A_LANE, "SpokeLanes has no column 0", |kernel| kernel.lanes.spoke_writes.clear());
    rejects_kernels(WITH_A_LANE, "for a lane", |kernel| kernel.lanes.spoke_writes[0].column.index = 9);
}

#[test]
fn a_table_that_is_read_before_it_is_filled_is_rejected() {
    rejects_tables(DIAMOND, "is not summed yet", |table| {
        if let Storage::Earlier(pass) = &mut table.storage {
            *pass += 1;
        }
    });
    rejects_tables(CLIQUE, "does not start at zero", |table| table.storage = Storage::Overwritten);
    rejects_kernels(WITH_A_TIDY_TABLE, "is not left as it was found", |kernel| {
        kernel.rewrite(
            |read, _| if let Expression::Take(entry) = read { Expression::Entry(entry) } else { read },
        );
    });

    let plan = plan(WITH_SIZES);
    let mut program = lower::fuse::fuse(plan.clone());
    lower::storage::storage(&plan, &mut program.kernels[0]);
    change_blocks(&mut program.kernels[0].body, &mut |block, _| {
        for statement in block {
            if let Statement::Loop(each) = statement
                && each.body.iter().any(|inner| matches!(inner, Statement::Store(..)))
            {
                each.over.domain.above |= 0b10;
            }
        }
    });
    assert_fault(verify::program(&program), "is read where nothing was stored");
}

#[test]
fn a_kernel_that_does_more_than_it_declares_is_rejected() {
    for (orbit, need) in [(CLIQUE, Need::Links), (CLIQUE, Need::NearRows), (WITH_A_LANE, Need::Slots)] {
        rejects_kernels(orbit, &format!("reads {need:?} and does not declare"), |kernel| {
            kernel.declared.as_mut().unwrap().needs.remove(&need);
        });
    }
    rejects_kernels(CLIQUE, "more than the pin's row", |kernel| {
        kernel.declared.as_mut().unwrap().pin_only = true
    });
    rejects_kernels(CLIQUE, "has no far nodes", |kernel| {
        kernel.declared.as_mut().unwrap().needs.extend([Need::Slots])
    });
    rejects_kernels(CLIQUE, "declares nothing", |kernel| kernel.declared = None);
}

#[test]
fn a_place_of_the_wrong_type_is_rejected() {
    let swap = |from: Primitive, to: Primitive| {
        move |kernel: &mut Kernel| {
            kernel.rewrite(|expression, _| match expression {
                Expression::Call(called, arguments) if called == from => Expression::Call(to, arguments),
                other => other,
            });
        }
    };
    rejects_kernels(
        CLIQUE,
        "a Position stands where a Slot belongs",
        swap(Primitive::NearRow, Primitive::FarRow),
    );
    rejects_kernels(WITH_A_LANE, "does not get its items", swap(Primitive::Near, Primitive::Far));
}

#[test]
fn what_is_still_abstract_does_not_reach_the_emitter() {
    rejects_tables(CLIQUE, "a table is still abstract", |table| table.storage = Storage::Undecided);
    let error = stages::tokens(&lower::fuse::fuse(plan(CLIQUE)), &|_| String::new()).unwrap_err();
    assert!(error.to_string().starts_with("the verifier rejects the stage `tokens`"));
}
