//! What the normalisations need to know of a two-mode query.

use super::support::Ability;
use super::{Family, Query, Root};
use crate::table::Columns;
use crate::{Count, Error};

pub(crate) struct Parts<'a> {
    pub root: Root,
    pub size: usize,
    /// The query with all its columns.
    pub uncut: Query<'a, u128>,
    /// The places of the wanted columns among those.
    pub places: Vec<usize>,
    /// The query for the totals of its motifs. It reports no progress.
    pub totals: Query<'a, u128>,
}

impl<'a, C: Count> Query<'a, C> {
    pub(crate) fn two_mode_parts(&self) -> Result<Parts<'a>, Error> {
        if self.family != Family::TwoMode {
            let cause = format!("only two-mode counts can be normalised, and not {}", self.family.name());
            return Err(Error::InvalidArgument(cause));
        }
        let size = self.supported(Ability::Dense)?;
        let all = Columns::two_mode(self.root.kind(), size)?;
        let places = match &self.columns {
            Some(choice) => choice.places(&all)?,
            None => Vec::from_iter(0..all.count()),
        };
        let uncut = Query { columns: None, ..self.clone().wide() };
        let mut totals = uncut.counter.query(self.family).size(size).root(Root::Totals);
        totals.counter.options.progress = None;
        Ok(Parts { root: self.root, size, uncut, places, totals })
    }
}
