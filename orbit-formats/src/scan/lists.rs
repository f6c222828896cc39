//! Cuts each line into a node and its neighbours: `a b c`, `a;b;c` or `a: b, c`.

use std::borrow::Cow;

use super::delimiter::BLANKS;
use super::rows::{Row, Table};
use super::words::{first_word, lines, value};
use crate::model::{Remark, limits};

/// What may stand between a node and the list of its neighbours, where that list has a delimiter of its own.
const MARKS: [&str; 3] = ["->", ":", "\t"];
const SAMPLE: usize = 200;

/// The lines of a file, each cut into a node and its neighbours.
pub enum Lists<'t> {
    /// One delimiter throughout.
    Cells(Table<'t>),
    /// A mark after the node, and then a list with this delimiter.
    Marked { text: &'t str, mark: &'static str, delimiter: u8 },
}

impl<'t> Lists<'t> {
    pub fn cells(text: &'t str, delimiter: Option<char>) -> Result<Self, Remark> {
        let table = Table::open(text, delimiter)?;
        // Where most nodes stand alone, too few lines hold the delimiter for it to be guessed.
        let is_unsplit = delimiter.is_none() && table.sample.iter().all(|row| row.cells.len() == 1);
        match [';', ','].into_iter().find(|&rare| is_unsplit && lines(text).any(|line| line.contains(rare))) {
            Some(rare) => Table::open(text, Some(rare)).map(Self::Cells),
            None => Ok(Self::Cells(table)),
        }
    }

    /// The lists, if the first lines have a mark that does not also separate the neighbours.
    pub fn marked(text: &'t str) -> Option<Self> {
        let sample: Vec<_> = lines(text).take(SAMPLE).collect();
        MARKS.into_iter().find_map(|mark| {
            let (nodes, lists): (Vec<_>, Vec<_>) = sample.iter().filter_map(|line| halve(line, mark)).unzip();
            let is_in_lists = |byte: &u8| lists.iter().any(|list| list.trim().as_bytes().contains(byte));
            let found = [b',', b';', b' ', b'\t'].into_iter().find(is_in_lists);
            let delimiter = found.filter(|&byte| byte != b'\t').unwrap_or(BLANKS);
            let is_once_a_line = !lists.iter().any(|list| list.contains(mark));
            let is_marked = if mark == "\t" {
                is_once_a_line && has_lists_in_cells(&sample, &lists, delimiter)
            } else {
                let is_set_off = |list: &&str| list.is_empty() || list.starts_with([' ', '\t', '[', '{']);
                let is_one_name =
                    |node: &&str| node.trim().bytes().all(|byte| byte != b'\t' && Some(byte) != found);
                let titles = usize::from(sample.len() > 2);
                nodes.len() + titles >= sample.len()
                    && nodes.iter().any(|node| !node.is_empty())
                    && (lists.iter().all(is_set_off) || is_once_a_line && nodes.iter().all(is_one_name))
            };
            is_marked.then_some(Self::Marked { text, mark, delimiter })
        })
    }

    /// Whether a line lacks the mark that must follow every node. A tab need not follow one that stands
    /// alone.
    pub fn lacks_the_mark(&self, line: &str) -> bool {
        matches!(*self, Self::Marked { mark, .. } if mark != "\t" && !line.contains(mark))
    }

    /// Gives `visit` each row, until it returns `false`.
    pub fn visit(&self, mut visit: impl FnMut(&Row<'t>) -> Result<bool, Remark>) -> Result<(), Remark> {
        let mut row = Row::default();
        match *self {
            Self::Cells(ref table) => {
                let mut rows = table.rows();
                while rows.read(&mut row)? {
                    // NetworkX lets a comment follow a node without neighbours, too.
                    if table.delimiter == BLANKS && row.cell(1) == "#" && row.line.contains(" # ") {
                        row.cells.truncate(1);
                    }
                    if !visit(&row)? {
                        break;
                    }
                }
            }
            Self::Marked { text, mark, delimiter } => {
                for line in lines(text) {
                    let (node, list) = halve(line, mark).unwrap_or((line, ""));
                    row.line = line;
                    row.cells = split(list.split_once(" # ").map_or(list, |(list, _)| list), delimiter);
                    if row.cells.len() >= limits::COLUMNS {
                        let cause = format!("the row has more cells than the limit of {}", limits::COLUMNS);
                        return Err(Remark::at(line, cause));
                    }
                    row.cells.insert(0, unquoted(node).into());
                    if !visit(&row)? {
                        break;
                    }
                }
            }
        }
        Ok(())
    }
}

/// Whether the second of two tab-separated cells is a list of numbers or of nodes, not a name with blanks in
/// it.
fn has_lists_in_cells(lines: &[&str], lists: &[&str], delimiter: u8) -> bool {
    let nodes: foldhash::HashSet<_> =
        lines.iter().filter_map(|line| line.split('\t').next()).map(str::trim).collect();
    let lists_nodes = |list: &&str| {
        let names = split(list, delimiter);
        names.len() > 1 && names.iter().all(|name| value(name).is_some() || nodes.contains(&**name))
    };
    !nodes.iter().any(|node| node.contains(' ')) && lists.iter().any(lists_nodes)
}

/// A line before and after its mark. Names such as `GO:0005` hold colons, so one before a blank is preferred.
fn halve<'t>(line: &'t str, mark: &str) -> Option<(&'t str, &'t str)> {
    let mut halves = line.match_indices(mark).map(|(place, _)| (&line[..place], &line[place + mark.len()..]));
    let is_set_off =
        |(_, list): &(&str, &str)| mark != ":" || list.is_empty() || list.starts_with([' ', '\t']);
    halves.clone().find(is_set_off).or_else(|| halves.next())
}

/// The names in a list, which may be printed as Python prints one.
fn split(list: &str, delimiter: u8) -> Vec<Cow<'_, str>> {
    let list = list.trim();
    let bracketed = [('[', ']'), ('{', '}')]
        .iter()
        .find_map(|&(open, close)| list.strip_prefix(open)?.strip_suffix(close));
    let mut rest = bracketed.unwrap_or(list);
    let mut next = || {
        let name;
        (name, rest) = match delimiter {
            BLANKS => first_word(rest)?,
            _ if rest.is_empty() => return None,
            _ => rest
                .split_once(char::from(delimiter))
                .map_or((rest.into(), ""), |(name, after)| (name.into(), after)),
        };
        Some(match name {
            Cow::Borrowed(name) => unquoted(name).into(),
            owned => owned,
        })
    };
    // A linked list is printed with an arrow before each neighbour.
    let names = std::iter::from_fn(&mut next).filter(|name| !name.is_empty() && name != "->");
    names.take(limits::COLUMNS).collect()
}

fn unquoted(name: &str) -> &str {
    let name = name.trim();
    ['"', '\''].iter().find_map(|&quote| name.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(name)
}
