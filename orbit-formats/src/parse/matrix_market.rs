//! Matrix Market, in coordinate and in array form.

use orbit_memory::Grow;

use crate::model::{Direction, Names, Parsed, Remark, excerpt};
use crate::scan::words::{as_promised, edge, is_nonzero, lines, node_count, whole};
use crate::scan::{Condition, Sieve};

pub fn read(text: &str, conditions: &[Condition], notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    read_matrix(text, false, Sieve::new(conditions), notes)
}

/// The rows are one side, and the columns the other.
pub fn read_two_mode(
    text: &str,
    conditions: &[Condition],
    notes: &mut Vec<Remark>,
) -> Result<Parsed, Remark> {
    read_matrix(text, true, Sieve::new(conditions), notes)
}

fn read_matrix(
    text: &str,
    is_two_mode: bool,
    mut sieve: Sieve,
    notes: &mut Vec<Remark>,
) -> Result<Parsed, Remark> {
    let banner = text.trim_start().lines().next().unwrap_or_default().to_ascii_lowercase();
    let says =
        |word| banner.contains("matrixmarket") && banner.split_ascii_whitespace().any(|found| found == word);
    let mut lines = lines(text);
    let sizes = lines.next().ok_or_else(|| Remark::general("the line with the matrix's size is missing"))?;
    let numbers = sizes.split_ascii_whitespace().take(4).map(|word| whole(word, "the matrix's size"));
    let (rows, columns, entries) = match numbers.collect::<Result<Vec<_>, _>>()?[..] {
        [rows, columns] if says("array") => (rows, columns, None),
        [rows, columns, entries] if !says("array") => (rows, columns, Some(entries)),
        _ => {
            let cause =
                format!("expected the numbers of rows, columns and entries, and found {}", excerpt(sizes));
            return Err(Remark::at(sizes, cause + "; if this is an edge list, use --input-format edges"));
        }
    };
    let skew = says("skew-symmetric");
    if skew && !sieve.is_idle() {
        return Err(Remark::at(
            sizes,
            "each edge of a skew-symmetric matrix has two weights, so --where cannot test it",
        ));
    }
    let halved = skew || says("symmetric") || says("hermitian");
    if rows != columns && (halved || !is_two_mode) {
        return Err(Remark::at(
            sizes,
            format!("an adjacency matrix is square, and this one is {rows} by {columns}"),
        ));
    }
    let (count, width) = (node_count(rows, sizes)?, node_count(columns, sizes)?);

    // An array lists each column in turn: all of it, or from the diagonal down, or below the diagonal.
    let top = |column: u32| if halved { column + u32::from(skew) } else { 0 };
    let mut places =
        (0..width as u32).flat_map(|column| (top(column)..count as u32).map(move |row| (row, column)));
    let array_length = if halved { rows * (rows + 1) / 2 - u64::from(skew) * rows } else { rows * columns };

    let (pattern, value_count) = (says("pattern"), 1 + usize::from(says("complex")));
    let (mut edges, mut found) = (Vec::new(), 0);
    for line in lines {
        found += 1;
        let mut words = line.split_ascii_whitespace();
        let place = if entries.is_some() {
            Some(edge(line, &mut words, 1, count.max(width))?)
        } else {
            places.next()
        };
        if place.is_some_and(|(row, column)| row as usize >= count || column as usize >= width) {
            return Err(Remark::at(line, format!("this entry lies outside the {rows} by {columns} matrix")));
        }
        let mut values = words.take(value_count).peekable();
        let weight = values.peek().copied().filter(|_| !pattern);
        let mut present = weight.is_none();
        if !pattern {
            values.try_for_each(|word| is_nonzero(word).map(|nonzero| present |= nonzero))?;
        }
        if present
            && let Some(ends) = place
            && sieve.keeps_weight(weight.unwrap_or("1"), line)?
        {
            edges.try_push(ends)?;
        }
    }
    as_promised(sizes, entries.unwrap_or(array_length), found, "entries")?;
    let unwanted = sieve.finish(sizes, notes)?;
    if is_two_mode {
        let mirrored =
            edges.iter().filter(|(row, column)| halved && row != column).map(|&(row, column)| (column, row));
        let parsed =
            Parsed::numbered_by_side([count as u32, width as u32], edges.iter().copied().chain(mirrored))?;
        return Ok(Parsed { unwanted, ..parsed });
    }
    let direction = if halved || says("general") { Direction::stated(!halved) } else { Direction::Unstated };
    Ok(Parsed { unwanted, ..Parsed::new(Names::from_one(count, Vec::new()), edges) }.all(direction))
}
