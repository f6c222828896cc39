//! Whether the columns that were taken for the ends explain the table better than those that were left out.

use std::cmp::Reverse;

use foldhash::HashSet;

use super::survey::Survey;
use crate::model::Remark;
use crate::scan::Row;
use crate::scan::headings::{are_alike, names_a_circumstance, names_a_measure, names_a_node};
use crate::scan::profile::Column;
use crate::scan::words::{is_whole, value};

/// A column of words with no more values than this holds types.
const FEW_TYPES: usize = 8;
/// With fewer rows, any shape may be chance.
const FEW_ROWS: usize = 4;

/// Why the ends are in doubt, and the columns that are likelier, if any are.
struct Doubt(String, Option<[usize; 2]>);

pub fn check(survey: &Survey) -> Result<(), Remark> {
    let Some(ends) = survey.ends().filter(|_| survey.rows.len() >= FEW_ROWS) else { return Ok(()) };
    let doubt = are_times(survey, ends)
        .or_else(|| is_a_measure(survey, ends))
        .or_else(|| is_a_relation(survey, ends))
        .or_else(|| is_a_row_id(survey, ends))
        .or_else(|| is_a_circumstance(survey))
        .or_else(|| has_more_neighbours(survey, ends))
        .or_else(|| by_the_shape(survey, ends));
    let Some(Doubt(cause, likelier)) = doubt else { return Ok(()) };
    let [a, b] = survey.list.ends.map(|end| end + 1);
    let example =
        likelier.map(|[a, b]| format!(", perhaps {},{}", a.min(b) + 1, a.max(b) + 1)).unwrap_or_default();
    Err(survey.list.first_row.remark(format!(
        "columns {a} and {b} may not be the ends, since {cause}; pick them with --columns{example}"
    )))
}

/// Two columns that were left out, hold the same names, and unlike two weights are hardly ever equal.
/// Numbers must be unequal beyond chance, unless the ends are already `in_doubt`.
fn other_pair(survey: &Survey, in_doubt: bool) -> Option<[usize; 2]> {
    let candidates = survey
        .left_out()
        .filter(|&(place, _)| !names_a_measure(survey.list.heading(place)) && !survey.rises(place));
    let pairs =
        candidates.clone().flat_map(|a| candidates.clone().filter(move |b| a.0 < b.0).map(move |b| (a, b)));
    let are_ends = |&((a, first), (b, second)): &((usize, &Column), (usize, &Column))| {
        let (fewer, shared) = (first.distinct().min(second.distinct()), first.shared_with(second));
        if fewer < 3 || 2 * shared < fewer || !first.could_pair_with(second) {
            return false;
        }
        let (rows, equal) =
            (survey.rows.len(), survey.rows.iter().filter(|row| row.cell(a) == row.cell(b)).count());
        let by_chance = (rows * shared) as f64 / (first.distinct() * second.distinct()) as f64;
        let is_beyond_chance = by_chance >= 5.0 && 8.0 * equal as f64 <= by_chance;
        10 * equal <= rows && (first.has_words || is_beyond_chance || fewer > 100 || in_doubt)
    };
    pairs.clone().find(are_ends).map(|(a, b)| [a.0, b.0])
}

fn are_times(survey: &Survey, ends: [&Column; 2]) -> Option<Doubt> {
    let [start, end] = survey.list.ends;
    let number = |row: &Row, column: usize| value(row.cell(column));
    let ends_later =
        survey.rows.iter().all(|row| number(row, start).is_some() && number(row, end) >= number(row, start));
    let are_fresh = ends.iter().all(|column| column.is_varied());
    let rise = survey.rises(start) && (survey.rises(end) || ends_later && are_fresh);
    let are_headed = ends_later && survey.list.heading(start).to_lowercase().starts_with("start");
    // The ids of a sorted path or matching rise too, but in equal steps.
    let steps = survey
        .rows
        .windows(2)
        .filter_map(|rows| Some((number(&rows[1], start)? - number(&rows[0], start)?).to_bits()));
    let lengths =
        survey.rows.iter().filter_map(|row| Some((number(row, end)? - number(row, start)?).to_bits()));
    let is_uneven = HashSet::from_iter(steps).len() > 2 || HashSet::from_iter(lengths).len() > 2;
    let [a, b] = other_pair(survey, are_headed || are_fresh && is_uneven && survey.rises(end))
        .filter(|_| are_headed || rise && !survey.list.are_ends_named)?;
    // The ids of a sorted list rise too, and the names beside them are the same nodes.
    let pairs = HashSet::from_iter(survey.rows.iter().map(|row| (row.cell(start), row.cell(a)))).len();
    if ends[0].has_ids()
        && survey.columns[a].has_words
        && pairs == ends[0].distinct()
        && pairs == survey.columns[a].distinct()
    {
        return None;
    }
    let cause = format!("they run as times do, while columns {} and {} share their names", a + 1, b + 1);
    Some(Doubt(cause, Some([a, b])))
}

/// An end that is headed as a weight or a time, or that holds measurements.
fn is_a_measure(survey: &Survey, ends: [&Column; 2]) -> Option<Doubt> {
    let list = survey.list;
    let is_fraction = |cell: &str| value(cell).is_some_and(|number| number.fract() != 0.0);
    let is_apart = 10 * ends[0].shared_with(ends[1]) < ends[0].distinct().min(ends[1].distinct());
    let could_be_an_end = |&(place, column): &(usize, &Column)| {
        (column.has_words || column.has_ids()) && !names_a_measure(list.heading(place))
    };
    let other = survey.left_out().find(could_be_an_end).map(|(place, _)| place);
    (0..2).find_map(|side| {
        let (place, column) = (list.ends[side], ends[side]);
        let is_dated = other.is_some() && column.share(is_a_date) > 0.9;
        let is_headed = names_a_measure(list.heading(place)) && !column.has_words && other.is_some();
        let is_measured = is_apart && column.is_varied() && column.share(is_fraction) > 0.5;
        let likelier = other_pair(survey, true).or(other.map(|other| [list.ends[1 - side], other]));
        (is_dated || (is_headed || is_measured) && !list.are_ends_named)
            .then(|| Doubt(format!("{} seems to hold weights or times", survey.name(place)), likelier))
    })
}

/// Whether a cell starts as `2024-02-29` or `29/02/2024` does, or is a time such as `10:30:00`.
fn is_a_date(cell: &str) -> bool {
    let start = cell.split([' ', 'T']).next().unwrap_or(cell);
    let lengths =
        |sign| Vec::from_iter(start.split(sign).map(|part| if is_whole(part) { part.len() } else { 0 }));
    lengths('-') == [4, 2, 2]
        || matches!(lengths('/')[..], [1 | 2, 1 | 2, 4] | [4, 2, 2])
        || matches!(lengths(':')[..], [1 | 2, 2, 2])
}

/// An end with a few words, beside a column that holds ids as the other end does.
fn is_a_relation(survey: &Survey, ends: [&Column; 2]) -> Option<Doubt> {
    (0..2).filter(|_| !survey.list.are_ends_named).find_map(|side| {
        let (own, kept) = (ends[side], ends[1 - side]);
        let is_like_the_kept = |&(place, column): &(usize, &Column)| {
            column.has_words == kept.has_words
                && 2 * column.distinct() >= kept.distinct()
                && 50 * column.shared_with(kept) >= column.distinct()
                && !names_a_measure(survey.list.heading(place))
                && !survey.rises(place)
                && survey.rows.iter().any(|row| row.cell(place) != row.cell(survey.list.ends[1 - side]))
        };
        let has_few = own.has_words
            && own.distinct() > 1
            && 10 * own.distinct() <= kept.distinct()
            && own.shared_with(kept) == 0;
        let (other, _) = survey.left_out().filter(|_| has_few).find(is_like_the_kept)?;
        let (own, name) = (survey.name(survey.list.ends[side]), survey.name(other));
        Some(Doubt(
            format!("{own} has few values, while {name} holds names like those of the other end"),
            Some([survey.list.ends[1 - side], other]),
        ))
    })
}

/// An end that has a new value in most rows and determines the other, beside a column of names that the other does not.
fn is_a_row_id(survey: &Survey, ends: [&Column; 2]) -> Option<Doubt> {
    let (list, side) = (survey.list, usize::from(ends[1].distinct() > ends[0].distinct()));
    let (own, kept) = (list.ends[side], list.ends[1 - side]);
    let pairs_with_kept = |place: usize| {
        HashSet::from_iter(survey.rows.iter().map(|row| (row.cell(kept), row.cell(place)))).len()
    };
    let (id, other) = (ends[side], ends[1 - side]);
    let is_an_id = id.is_varied()
        && 2 * other.distinct() <= id.distinct()
        && other.distinct() > 1
        && 10 * id.shared_with(other) <= other.distinct();
    // In a sample, a large graph may look so too.
    let is_a_forest = || 20 * survey.shape().arcs <= 21 * survey.shape().sources.max(survey.shape().targets);
    let is_an_end = |&(place, column): &(usize, &Column)| {
        names_things(survey, place)
            && 4 * column.distinct() >= other.distinct()
            && 4 * column.distinct() <= 3 * id.distinct()
            && 4 * pairs_with_kept(place) > 5 * other.distinct()
    };
    let candidates = survey.left_out().filter(|_| is_an_id && !list.are_ends_named).filter(is_an_end);
    let (likelier, _) =
        candidates.min_by_key(|(_, column)| Reverse(column.distinct())).filter(|_| is_a_forest())?;
    let (own, name) = (survey.name(own), survey.name(likelier));
    Some(Doubt(
        format!("each value of {own} has one edge, as an edge's id does, while {name} is left out"),
        Some([kept, likelier]),
    ))
}

/// An end that is headed as a site or a sample, where two other columns of names are not.
fn is_a_circumstance(survey: &Survey) -> Option<Doubt> {
    let list = survey.list;
    let side =
        (0..2).find(|&side| !list.are_ends_named && names_a_circumstance(list.heading(list.ends[side])))?;
    let is_an_end = |&(place, column): &(usize, &Column)| {
        column.has_words
            && column.distinct() > 2
            && !names_a_circumstance(list.heading(place))
            && !names_a_measure(list.heading(place))
    };
    let has_repeats = |_: &_| 4 * survey.shape().arcs <= 3 * survey.shape().rows;
    let (other, _) = survey.left_out().find(is_an_end).filter(has_repeats)?;
    let (own, name) = (survey.name(list.ends[side]), survey.name(other));
    Some(Doubt(
        format!("{own} seems to say where an edge was found, while {name} is left out"),
        Some([list.ends[1 - side], other]),
    ))
}

/// A row for each node, with columns such as `friend1` and `friend2` that all name nodes.
fn has_more_neighbours(survey: &Survey, [sources, _]: [&Column; 2]) -> Option<Doubt> {
    let list = survey.list;
    let names_nodes = |&(place, column): &(usize, &Column)| {
        are_alike(list.heading(list.ends[1]), list.heading(place))
            && 5 * column.shared_with(sources) >= 4 * column.distinct()
    };
    let (other, _) =
        survey.left_out().filter(|_| !sources.has_repeats() && !list.ends.contains(&2)).find(names_nodes)?;
    let name = survey.name(other);
    Some(Doubt(
        format!("{name} names nodes too (to read every column, use --input-format neighbours --header)"),
        None,
    ))
}

/// Whether a column has more words than types would need, and no heading that explains them.
fn names_things(survey: &Survey, place: usize) -> bool {
    let column = &survey.columns[place];
    column.has_words && column.distinct() > FEW_TYPES && !names_a_circumstance(survey.list.heading(place))
}

/// A graph that is too small or too regular for the table that it came from.
fn by_the_shape(survey: &Survey, ends: [&Column; 2]) -> Option<Doubt> {
    let list = survey.list;
    // Conditions may leave any shape.
    if survey.parsed.unwanted > 0 {
        return None;
    }
    let named = survey
        .left_out()
        .filter(|&(place, _)| names_things(survey, place))
        .min_by_key(|(_, column)| Reverse(column.distinct()));
    let pair = other_pair(survey, false);
    // Up to three may be weights and times.
    let spare = survey
        .left_out()
        .filter(|&(place, column)| column.distinct() > FEW_TYPES && !survey.rises(place))
        .count();
    let is_about_nodes = !list.are_ends_named && list.ends.iter().all(|&end| names_a_node(list.heading(end)));
    if is_about_nodes
        && ends.iter().all(|column| !column.has_repeats())
        && ends[0].has_words != ends[1].has_words
    {
        return Some(Doubt(
            "they pair one to one, as in a table of nodes with their ids and names".into(),
            None,
        ));
    }
    if named.is_none() && pair.is_none() && (spare < 4 || list.are_ends_named) {
        return None;
    }

    let shape = survey.shape();
    let (fewer, more) =
        (ends[0].distinct().min(ends[1].distinct()), ends[0].distinct().max(ends[1].distinct()));
    let kept = list.ends[usize::from(ends[1].distinct() > ends[0].distinct())];
    let outdone_by_pair =
        pair.filter(|pair| pair.iter().all(|&place| survey.columns[place].distinct() >= 2 * more));
    let outdone = named
        .filter(|(_, column)| column.distinct() >= more.max(if list.are_ends_named { 5 } else { 2 } * fewer));
    let left_out =
        |place: usize| Some((format!(", while {} is left out", survey.name(place)), Some([kept, place])));
    let pair_left_out = |[a, b]: [usize; 2]| {
        (format!(", while columns {} and {} share their names", a + 1, b + 1), Some([a, b]))
    };
    let anything = || named.and_then(|(place, _)| left_out(place)).or(pair.map(pair_left_out));

    let (cause, (rest, likelier)) = if 2 * shape.loops > shape.rows {
        ("most rows are loops", anything()?)
    } else if shape.has_mostly_repeats() && shape.is_nearly_a_matching() {
        ("they pair nearly one to one, as an id and its name do", anything()?)
    } else if shape.has_mostly_repeats() {
        let replaces_an_end = |&(_, column): &(usize, &Column)| {
            shape.has_ends_apart() && fewer > 1 && (!column.is_varied() || shape.is_nearly_complete())
        };
        let other = outdone.filter(replaces_an_end).and_then(|(place, _)| left_out(place));
        let are_words = |pair: &[usize; 2]| survey.columns[pair[0]].has_words && !list.are_ends_named;
        (
            "most rows repeat the ends of another",
            outdone_by_pair.filter(are_words).map(pair_left_out).or(other)?,
        )
    } else if shape.is_nearly_a_matching() && !list.are_ends_named {
        let too_many = (spare >= 4).then(|| (format!(", while {spare} other columns vary"), None));
        let varied = named.filter(|(_, column)| column.is_varied()).and_then(|(place, _)| left_out(place));
        ("nearly every node has only one edge", varied.or(pair.map(pair_left_out)).or(too_many)?)
    } else {
        return None;
    };
    Some(Doubt(format!("{cause}{rest}"), likelier))
}
