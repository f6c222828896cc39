//! Every stage's result, run by the interpreter, counts what brute force counts.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::brute_force;
use crate::catalogue::Catalogue;
use crate::ir::code::{Primitive, Program, visit};
use crate::ir::cores::CorePrimitive;
use crate::ir::interpret::Tiny;
use crate::ir::plan::Plan;
use crate::pattern::{Counts, Kind, Labeller, Pattern, SmallGraph};
use crate::stages;

pub(super) fn random_edges(random: &mut Rng, size: usize, density: f64) -> Vec<(usize, usize)> {
    let pairs = (0..size).flat_map(|high| (0..high).map(move |low| (low, high)));
    pairs.filter(|_| random.f64() < density).collect()
}

pub(super) fn random_pattern(random: &mut Rng, kind: Kind, size: usize) -> Pattern {
    loop {
        let density = 0.2 + 0.6 * random.f64();
        let edges = random_edges(random, size, density);
        let graph = SmallGraph::new(size, edges.iter().copied());
        if graph.connects(graph.nodes()) {
            let (a, b) = edges[random.usize(..edges.len())];
            let node = if random.bool() { a } else { b };
            return Pattern { graph, root: [1 << node, 1 << a | 1 << b, 0][kind as usize] };
        }
    }
}

/// A sparse one, where skips apply, and a dense one that holds the first pattern.
pub(super) fn random_graphs(random: &mut Rng, pattern: Pattern) -> [Tiny; 2] {
    let (size, planted) = (pattern.graph.size() + 3, pattern.graph.size());
    let mut ranks = Vec::from_iter(0..size);
    random.shuffle(&mut ranks);
    let around = random_edges(random, size, 0.7).into_iter().filter(|&(_, high)| high >= planted);
    let dense = pattern.graph.edges().chain(around).map(|(a, b)| (ranks[a], ranks[b]));
    [Tiny::new(size, dense), Tiny::new(11, random_edges(random, 11, 0.3))]
}

fn assert_every_stage_is_exact(patterns: &[Pattern], counts: Counts, graphs: &[Tiny]) -> Program {
    assert_exact_with(&|watcher| stages::plan(patterns, counts, watcher).unwrap(), patterns, counts, graphs)
}

fn assert_exact_with(
    plan: &dyn Fn(stages::Watcher) -> Plan,
    patterns: &[Pattern],
    counts: Counts,
    graphs: &[Tiny],
) -> Program {
    let expected = |graph: &Tiny| {
        let row = |root: Vec<_>| {
            Vec::from_iter(patterns.iter().map(|&each| brute_force::copies(each, counts, graph, &root)))
        };
        Vec::from_iter(graph.roots(patterns[0].kind()).into_iter().map(row))
    };
    let expected: Vec<_> = graphs.iter().map(expected).collect();
    assert!(expected.iter().flatten().flatten().any(|&count| count > 0));
    let watcher: stages::Watcher = &mut |stage, outcome| {
        for (graph, expected) in graphs.iter().zip(&expected) {
            assert!(
                outcome.run(graph) == *expected,
                "after `{stage}`: {counts:?} `{}` in {graph:?}",
                patterns[0]
            );
        }
    };
    let program = stages::lower(plan(watcher), watcher).unwrap();
    stages::tokens(&program, &|id| id.0.to_string()).map(crate::emit::print).unwrap();
    program
}

#[test]
fn random_patterns_with_random_roots_are_exact_after_every_stage() {
    for seed in 0..90 {
        let random = &mut Rng::with_seed(seed);
        let (kind, counts) =
            (Kind::ALL[random.usize(..3)], if seed % 5 == 0 { Counts::Induced } else { Counts::Gross });
        let sizes = [3, 4, 5, 5, 6, 6, 6];
        let pattern = |random: &mut Rng| {
            let size = sizes[random.usize(..sizes.len())];
            random_pattern(random, kind, size)
        };
        let patterns: Vec<_> = (0..random.usize(1..3)).map(|_| pattern(random)).collect();
        assert_every_stage_is_exact(&patterns, counts, &random_graphs(random, patterns[0]));
    }
}

#[test]
fn the_catalogues_are_exact_after_every_stage_and_reach_the_primitives() {
    let (catalogue, random) = (Catalogue::new(6, Labeller::default()), &mut Rng::with_seed(1));
    let sizes = |kind: Kind| (kind.smallest_size()..=Plan::largest_size(kind)).map(move |size| (kind, size));
    let sets = Kind::ALL.into_iter().flat_map(sizes).map(|(kind, size)| catalogue.patterns_up_to(kind, size));
    let mut unused = BTreeSet::from_iter(Primitive::ALL.iter().copied());
    let mut unused_cores = BTreeSet::from_iter(CorePrimitive::all());
    let cycles = ["0-1 1-2 2-3 3-4 4-5 5-6 6-0", "0-1 1-2 2-3 3-4 4-5 5-6 6-7 7-0"];
    let at_both = |edges| [Kind::Node, Kind::Edge].map(|kind| vec![Pattern::new(kind, edges).unwrap()]);
    let mut graph = || [Tiny::new(9, random_edges(random, 9, 0.7))];
    let sets = sets.chain(cycles.into_iter().flat_map(at_both));
    let mut programs =
        Vec::from_iter(sets.map(|patterns| assert_every_stage_is_exact(&patterns, Counts::Gross, &graph())));
    // Weighted cores and larger ones get the nests that core primitives spare the six-node orbits.
    for rank in [None, Some(0), Some(1), Some(3)] {
        let patterns = catalogue.patterns_up_to(Kind::Node, 6);
        let plan = |watcher: stages::Watcher| super::plan_with_nests(&patterns, rank, watcher);
        programs.push(assert_exact_with(&plan, &patterns, Counts::Gross, &graph()));
    }
    for program in programs {
        unused_cores.retain(|&core| program.plan.passes.iter().all(|pass| pass.primitive() != Some(core)));
        for block in program.kernels.iter().map(|kernel| &kernel.body).chain([&program.products]) {
            visit(block, &mut |statement, _| {
                statement.visit_reads(&mut |read| unused.retain(|&primitive| !read.calls(primitive)));
            });
        }
    }
    assert_eq!(Vec::from_iter(unused_cores), []);
    // These serve domains that the search may offer, and that no cheapest plan of these sizes has.
    assert_eq!(Vec::from_iter(unused), [Primitive::Higher, Primitive::NearBelowPin]);
}

#[test]
fn patterns_of_seven_and_eight_nodes_are_exact_too() {
    let random = &mut Rng::with_seed(7);
    for edges in ["0-1 1-2 2-3 3-4 4-5 5-6 6-0", "0-1 0-2 1-2 2-3 3-4 4-5 5-6 6-3 6-7"] {
        let pattern = Pattern::new(Kind::Node, edges).unwrap();
        assert_every_stage_is_exact(&[pattern], Counts::Gross, &random_graphs(random, pattern)[..1]);
    }
}

#[test]
fn each_orbit_is_exact_with_the_loops_skipped_that_its_guards_allow() {
    let (catalogue, random) = (Catalogue::new(6, Labeller::default()), &mut Rng::with_seed(2));
    for (kind, size, stride) in [(Kind::Node, 5, 1), (Kind::Edge, 5, 1), (Kind::Node, 6, 11)] {
        let (patterns, graph) =
            (catalogue.patterns_up_to(kind, size), Tiny::new(8, random_edges(random, 8, 0.7)));
        let program =
            stages::lower(super::plan_with_nests_alone(&patterns, &mut |_, _| {}), &mut |_, _| {}).unwrap();
        assert!(program.kernels.iter().any(|kernel| !kernel.guards.is_empty()));
        for (place, &pattern) in patterns.iter().enumerate().step_by(stride) {
            let roots = graph.roots(kind).into_iter();
            let expected =
                Vec::from_iter(roots.map(|root| brute_force::copies(pattern, Counts::Gross, &graph, &root)));
            assert_eq!(crate::ir::interpret::one_column(&program, &graph, place), expected, "`{pattern}`");
        }
    }
}
