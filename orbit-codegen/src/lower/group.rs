//! Makes a block's writes to one row together, at its end, after one look-up.

use crate::ir::code::{Cell, Expression, Kernel, Statement, Write, change_blocks};
use crate::ir::plan::Plan;
use crate::ir::sum::Side;

pub(crate) fn group(_: &Plan, kernel: &mut Kernel) {
    // A pin's higher neighbours are few and often met, and its edges to them lie together.
    let are_at_hand = kernel.frame.near == Side::Above && kernel.frame.far.is_none();
    change_blocks(&mut kernel.body, &mut |block, scope| {
        let mut rows: Vec<Write> = Vec::new();
        for statement in block.extract_if(.., |statement| matches!(statement, Statement::Write(_))) {
            let Statement::Write(write) = statement else { continue };
            match rows.iter_mut().find(|row| row.output == write.output && row.key == write.key) {
                Some(row) => write.cells.into_iter().for_each(|cell| add_cell(&mut row.cells, cell)),
                None => rows.push(write),
            }
        }
        for mut row in rows {
            // A row that a pin visits once is seldom in the cache, so a test for zero may save a miss.
            row.unless_zero = scope.len() == 2 && !are_at_hand || row.cells.iter().any(is_deferred_link);
            block.push(Statement::Write(row));
        }
    });
}

fn add_cell(cells: &mut Vec<Cell>, new: Cell) {
    match cells.iter_mut().find(|cell| cell.column == new.column && cell.direction == new.direction) {
        Some(cell) => cell.addend.add(new.addend),
        None => cells.push(new),
    }
}

fn is_deferred_link(cell: &Cell) -> bool {
    cell.addend.factors().any(|factor| matches!(factor, Expression::Take(_)))
}
