//! Counts what tells neighbour lists from edge lists.

use crate::model::Remark;
use crate::parse::neighbours;
use crate::parse::table::Options;
use crate::scan::words::{is_whole, value};
use crate::scan::{Lists, NamedNodes};

/// What the rows are like when each is taken as a node and its neighbours. An extra is a cell past the
/// second.
#[derive(Default)]
pub struct Census<'t> {
    pub rows: usize,
    pub widths: std::collections::BTreeSet<usize>,
    /// The first row with an extra, or else the first row.
    pub example: &'t str,
    /// Whether a node starts two rows.
    pub repeats_a_node: bool,
    /// Whether a row has a name twice, as an id and a weight often are.
    pub repeats_in_a_row: bool,
    pub neighbours: usize,
    pub neighbours_with_rows: usize,
    pub extras: usize,
    pub distinct_extras: usize,
    /// The extras that are the first or second cell of some row.
    pub known_extras: usize,
    pub has_words: bool,
    /// Whether a row has a fraction among its extras, or an empty cell before them, as no list has.
    pub is_tabular: bool,
    pub has_plain_names: bool,
    /// Whether no second cell occurs in another column, as is so with relations.
    pub has_seconds_apart: bool,
    /// Whether each row's second cell is the number of cells after it, or of their pairs.
    pub has_degrees: bool,
    pub is_symmetric: bool,
}

/// The columns in which a name occurs.
#[derive(Clone, Copy, Default)]
struct Places {
    first: bool,
    second: usize,
    later: usize,
    /// The last row that has it, from 1.
    row: usize,
}

impl<'t> Census<'t> {
    /// With `until_a_repeat`, it stops at the first node that starts a second row.
    pub fn of(lists: &Lists<'t>, options: &Options, until_a_repeat: bool) -> Result<Self, Remark> {
        let mut census = Self { has_degrees: true, ..Self::default() };
        let (mut nodes, mut places, mut pairs) = (NamedNodes::default(), Vec::<Places>::new(), Vec::new());
        let mut above = neighbours::start(lists, options.header)?;
        lists.visit(|row| {
            if above > 0 {
                above -= 1;
                return Ok(true);
            }
            census.rows += 1;
            if census.rows == 1 || row.filled() > 2 && census.widths.last() < Some(&3) {
                census.example = row.line;
            }
            census.widths.insert(row.filled());
            census.is_tabular |= row.filled() < row.cells.len();
            let after = row.cells.len().saturating_sub(2);
            census.has_degrees &= row
                .cell(1)
                .parse()
                .is_ok_and(|count: usize| count == after || Some(after) == count.checked_mul(2));
            let mut source = 0;
            for (column, name) in row.cells.iter().filter(|name| !name.is_empty()).enumerate() {
                let node = nodes.number(name)?;
                places.resize(nodes.len(), Places::default());
                let place = &mut places[node as usize];
                census.repeats_in_a_row |= std::mem::replace(&mut place.row, census.rows) == census.rows;
                if column == 0 {
                    census.repeats_a_node |= std::mem::replace(&mut place.first, true);
                    source = node;
                    continue;
                }
                pairs.push((source, node));
                *if column == 1 { &mut place.second } else { &mut place.later } += 1;
                if column > 1 && !is_whole(name) {
                    *if value(name).is_some() { &mut census.is_tabular } else { &mut census.has_words } =
                        true;
                }
            }
            // That settles it, however long the file is.
            Ok(!(census.is_tabular || until_a_repeat && census.repeats_a_node))
        })?;

        for place in &places {
            census.neighbours += place.second + place.later;
            census.neighbours_with_rows += if place.first { place.second + place.later } else { 0 };
            census.extras += place.later;
            census.distinct_extras += usize::from(place.later > 0);
            census.known_extras += if place.first || place.second > 0 { place.later } else { 0 };
        }
        census.has_seconds_apart =
            places.iter().all(|place| place.second == 0 || !place.first && place.later == 0);
        census.has_plain_names =
            nodes.names().all(|name| name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c)));
        census.is_symmetric = census.is_closed() && !census.repeats_a_node && {
            let listed: foldhash::HashSet<_> = pairs.iter().collect();
            pairs.iter().all(|&(a, b)| listed.contains(&(b, a)))
        };
        Ok(census)
    }

    /// Whether every neighbour has a row of its own.
    pub fn is_closed(&self) -> bool {
        self.neighbours == self.neighbours_with_rows
    }
}
