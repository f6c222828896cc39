//! Which columns a query asks for.

use crate::Error;
use crate::catalogue::choice::{Numbering, parse_list};
use crate::catalogue::shape::Kind;
use crate::table::Columns;

/// No family has a column with this number, so a list may be cut after the first such: a range may have no end.
const BEYOND_ANY_COLUMN: usize = 1 << 16;

#[derive(Clone, Debug)]
pub(super) enum Choice {
    Numbers(Vec<usize>),
    List(String),
}

impl Choice {
    pub(super) fn numbers(numbers: impl IntoIterator<Item = usize>) -> Self {
        let mut kept = Vec::new();
        for number in numbers {
            kept.push(number);
            if number >= BEYOND_ANY_COLUMN {
                break;
            }
        }
        Self::Numbers(kept)
    }

    /// The place of each among all the columns.
    pub(super) fn places(&self, all: &Columns) -> Result<Vec<usize>, Error> {
        let among = |numbering: &dyn Numbering| match self {
            Self::Numbers(numbers) => numbers.iter().map(|&number| numbering.place(number)).collect(),
            Self::List(list) => parse_list(numbering, list),
        };
        match all {
            Columns::Undirected(shape) if shape.kind != Kind::Total => among(shape),
            _ => among(&Headings::new(all.names())),
        }
    }
}

/// Columns that are known by their headings alone.
struct Headings {
    names: Vec<String>,
    /// What comes before the number in each, and the first number, if they count up as `np1`, `np2` and so on do.
    /// Otherwise a number is a place.
    prefix: String,
    first: usize,
}

impl Headings {
    fn new(names: Vec<String>) -> Self {
        let counted_up = names.first().and_then(|name| {
            let prefix = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let first: usize =
                name[prefix.len()..].parse().ok().filter(|&first| first < BEYOND_ANY_COLUMN)?;
            (first..)
                .zip(&names)
                .all(|(number, name)| *name == format!("{prefix}{number}"))
                .then_some((prefix, first))
        });
        let (prefix, first) = counted_up.unwrap_or(("", 0));
        Self { prefix: prefix.to_owned(), first, names }
    }

    fn span(&self) -> String {
        match &self.names[..] {
            [first, _, _, _, .., last] => format!("{first} to {last}"),
            [] => "none".to_owned(),
            few => few.join(", "),
        }
    }
}

impl Numbering for Headings {
    fn prefix(&self) -> &str {
        &self.prefix
    }

    fn named(&self, name: &str) -> Option<Result<Vec<usize>, Error>> {
        match self.names.iter().position(|own| own == name) {
            Some(place) => Some(Ok(vec![place])),
            None if name == "seira" => Some(Err(Error::InvalidArgument(format!(
                "only plain node orbits have a SEIRA order; {} come in order of number, or in that of a list",
                self.span()
            )))),
            None => None,
        }
    }

    fn place(&self, number: usize) -> Result<usize, Error> {
        number.checked_sub(self.first).filter(|&place| place < self.names.len()).ok_or_else(|| {
            Error::InvalidArgument(format!(
                "there is no column {}{number}; there are {}",
                self.prefix,
                self.span()
            ))
        })
    }

    fn expected(&self) -> String {
        format!("a column's heading, its number, or a rising range such as 4-14; there are {}", self.span())
    }
}
