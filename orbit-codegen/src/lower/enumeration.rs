//! From the nests that find some patterns to a loop tree. Copies are summed on the way out of the loops, so a node is
//! credited once for all that were found inside its loop.

use crate::ir::loops::{At, Block, Cells, Factor, Local, Next, Output, Route, Statement, Target, Term, Tree};
use crate::pattern::{Kind, Pattern, has, highest, members};
use crate::plan::enumeration::{Credited, Scope};

/// It has a name and a pattern for each column.
pub(crate) fn lower(at_pin: &Scope, names: &[&str], patterns: &[Pattern]) -> Tree {
    let output = |(column, (name, pattern)): (usize, (&&str, &Pattern))| Output {
        name: (*name).to_owned(),
        meaning: format!("{name} counts the copies of {pattern}"),
        at_arcs: pattern.kind() == Kind::Edge,
        pass: 0,
        column,
        cells: Cells::Number,
    };
    Tree {
        outputs: names.iter().zip(patterns).enumerate().map(output).collect(),
        passes: vec![scope(at_pin, 0)],
    }
}

/// What follows the finding of the node at a place.
fn scope(own: &Scope, place: usize) -> Block {
    let mut block = Block::from_iter(own.complete.iter().flat_map(|pattern| credit(pattern, place, &[])));
    let inner = Vec::from_iter(own.loops.iter().flat_map(|(_, inner)| inner.patterns()));
    block.extend(inner.iter().map(|pattern| Statement::Start(found(pattern, place))));
    let mut loops = Block::new();
    for (next, inner) in &own.loops {
        let each = each(*next, inner, place + 1);
        if own.complete.len() + own.loops.len() > 1 {
            loops.push(Statement::IfWanted(
                inner.patterns().iter().map(|pattern| pattern.column).collect(),
                each,
            ));
        } else {
            loops.extend(each);
        }
    }
    if has(own.tested(), place) {
        block.push(Statement::Marked(loops));
    } else {
        block.extend(loops);
    }
    for pattern in inner {
        let sum = found(pattern, place);
        block.push(Statement::IfNotZero(sum, credit(pattern, place, &[Factor::Local(sum)])));
    }
    block
}

/// A last place that no copy is credited to is only counted.
fn each(next: Next, inner: &Scope, place: usize) -> Block {
    let is_credited = |pattern: &Credited| pattern.roots.iter().any(|&root| has(root, place));
    if !inner.loops.is_empty() || inner.complete.iter().any(is_credited) {
        return vec![Statement::Each { next, route: Route::Search, body: scope(inner, place) }];
    }
    let ways = found(&inner.complete[0], place);
    let count = Term { counted: vec![next], ..Term::number(Target::Local(ways), Vec::new()) };
    let add = |pattern| Term::number(Target::Local(found(pattern, place - 1)), vec![Factor::Local(ways)]);
    let terms = std::iter::once(count).chain(inner.complete.iter().map(add));
    std::iter::once(Statement::Start(ways)).chain(terms.map(Statement::Add)).collect()
}

/// Adds copies to the roots that the node at a place completes, and to the sum of the loop around it.
fn credit(pattern: &Credited, place: usize, copies: &[Factor]) -> Block {
    let roots = pattern.roots.iter().filter(|&&root| highest(root) == Some(place));
    let rows =
        roots.map(|&root| Target::Output(At { output: pattern.column, places: members(root).collect() }));
    let outer = place.checked_sub(1).map(|outer| Target::Local(found(pattern, outer)));
    rows.chain(outer).map(|target| Statement::Add(Term::number(target, copies.to_vec()))).collect()
}

fn found(pattern: &Credited, place: usize) -> Local {
    Local { output: pattern.column, place }
}
