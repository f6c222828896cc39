//! Pins only a few members of each class of twins.
//!
//! Summed over a class, what its i-th member adds as the pin is a polynomial in i: the member only decides how many
//! of its twins rank above it. So a few members, with weights, add what all would. Twins have equal marginals, so
//! each then gets an even share of its class's sums.

use std::ops::Range;

use super::Output;
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::graph::twins::Twins;
use crate::runtime::{Pass, Side};

/// The graph's classes, cut so that none has more than this many members.
pub(super) fn cut(graph: &Ranked, most: usize) -> Vec<Twins> {
    let mut classes = Vec::new();
    for Twins { members, are_joined } in graph.twins.iter().filter(|_| most > 1) {
        let piece = |start: usize| Twins {
            members: start..members.end.min(start.saturating_add(most)),
            are_joined: *are_joined,
        };
        classes.extend(members.clone().step_by(most).map(piece));
    }
    classes
}

/// The classes that a pass has work at. A sum over the pin's own edges costs no more than sharing it out would.
pub(super) fn at_work(graph: &Ranked, pass: &Pass, classes: &[Twins]) -> Vec<Twins> {
    let has_near_nodes = |class: &&Twins| {
        let (degree, higher) = (graph.degree(class.members.start), graph.upward(class.members.start).len());
        class.are_joined
            || match pass.near {
                Side::Any => true,
                Side::Above => higher > 0,
                Side::Below => higher < degree,
            }
    };
    classes.iter().filter(|_| !pass.is_shallow).filter(has_near_nodes).cloned().collect()
}

/// How many members a pass pins of a class.
fn samples(pass: &Pass, class: &Twins) -> usize {
    class.members.len().min(if class.are_joined { pass.joined_twins_pinned } else { pass.twins_pinned })
}

/// The members of a class that a pass pins, ascending, each with its weight modulo 2¹²⁸.
pub(super) fn pins(pass: &Pass, class: &Twins) -> impl Iterator<Item = (usize, u128)> {
    let (Range { start, end }, samples) = (class.members.clone(), samples(pass, class));
    // Those at the end where the frame holds the fewest twins.
    let from_the_start = pass.near == Side::Below;
    let first = if from_the_start { start } else { end - samples };
    let place = move |pin: usize| if from_the_start { pin - start } else { end - 1 - pin };
    (first..first + samples).map(move |pin| (pin, weight(place(pin), samples, end - start)))
}

/// The share of a polynomial's value at `place` in its sum over `0..size`, by Newton's forward differences.
fn weight(place: usize, samples: usize, size: usize) -> u128 {
    if samples == size {
        return 1;
    }
    (place..samples).fold(0, |sum: u128, order| {
        let term = choose(size, order + 1).wrapping_mul(choose(order, place));
        if (order - place) % 2 == 1 { sum.wrapping_sub(term) } else { sum.wrapping_add(term) }
    })
}

/// A binomial coefficient modulo 2¹²⁸. The divisors are cancelled first, since the product may wrap.
fn choose(from: usize, count: usize) -> u128 {
    let mut factors = Vec::from_iter(from + 1 - count..=from);
    for mut divisor in 2..=count {
        for factor in &mut factors {
            let common =
                (1..=divisor).rfind(|common| divisor % common == 0 && *factor % common == 0).unwrap_or(1);
            (*factor, divisor) = (*factor / common, divisor / common);
        }
    }
    factors.into_iter().fold(1, |product, factor| product.wrapping_mul(factor as u128))
}

/// Shares out the sums of the classes of which a pass did not pin every member.
pub(super) fn share_out<W: Word>(graph: &Ranked, pass: &Pass, classes: &[Twins], output: &mut Output<W>) {
    let classes: Vec<_> =
        classes.iter().filter(|class| samples(pass, class) < class.members.len()).cloned().collect();
    let (mut rows, mut sums) = (Vec::new(), Vec::new());
    for class in &classes {
        let members = class.members.clone();
        rows.clear();
        rows.extend(members.clone());
        even_out(&mut output.nodes, pass.node_columns, &rows, &[], &mut sums);
        if pass.edge_columns == 0 {
            continue;
        }
        // Twins' lists differ only where they hold one another, so one place in each leads to the same node.
        let (neighbours, mut place) = (graph.neighbours(members.start), 0);
        while let Some(&other) = neighbours.get(place) {
            let others = class_of(&classes, other as usize);
            let is_inside = others == members;
            let places = place..place + others.len() - usize::from(is_inside);
            place = places.end;
            // The edges between two classes are the lower one's to share out.
            if others.len() > 1 && others.start < members.start {
                continue;
            }
            rows.clear();
            for member in members.clone() {
                let arcs = places.clone().map(|place| graph.arc(graph.steps(member).start + place));
                rows.extend(arcs.filter(|arc| !is_inside || arc.direction() == 0).map(|arc| arc.edge()));
            }
            let pairs = if is_inside { pass.directed_columns } else { &[] };
            even_out(&mut output.edges, pass.edge_columns, &rows, pairs, &mut sums);
        }
    }
}

/// A node's class, or the node alone.
fn class_of(classes: &[Twins], node: usize) -> Range<usize> {
    let class = classes.get(classes.partition_point(|class| class.members.end <= node));
    class.filter(|class| class.members.contains(&node)).map_or(node..node + 1, |class| class.members.clone())
}

/// Gives some rows equal cells with the same sums. Each column in `pairs` is evened out with the next too.
fn even_out<W: Word>(cells: &mut [W], columns: usize, rows: &[usize], pairs: &[usize], sums: &mut Vec<W>) {
    sums.clear();
    sums.resize(columns, W::ZERO);
    for &row in rows {
        sums.iter_mut().zip(&cells[row * columns..]).for_each(|(sum, &cell)| *sum += cell);
    }
    for &column in pairs {
        let half = (sums[column] + sums[column + 1]).half();
        sums[column..][..2].fill(half);
    }
    let count = W::of(rows.len());
    for (column, &sum) in sums.iter().enumerate() {
        let share = sum / count;
        rows.iter().for_each(|row| cells[row * columns + column] = share);
        // A total is credited to its pins, so twins' shares of it differ, and only their sum counts.
        cells[rows[0] * columns + column] += sum - share * count;
    }
}
