//! The back ends of patterns that are given at run time.

use std::sync::Arc;

use super::Recipe;
use crate::Error;
use crate::catalogue::Pattern;
use crate::catalogue::shape::Kind;
use crate::engine::adapters::Joined;
use crate::engine::back_end::BackEnd;
use crate::engine::enumeration::Enumerated;
use crate::engine::walked::Walked;
use crate::table::Columns;

const LARGEST_WITH_MAPS: usize = 6;
/// At seven nodes only the decomposition beats a walk.
const LARGEST_AS_ORBIT: usize = if cfg!(feature = "k7-decomposition") { 7 } else { 6 };

impl Recipe {
    /// Those that are orbits are chosen columns, and the others are walked.
    pub(crate) fn parsed_patterns(kind: Kind, patterns: &[&Pattern], gross: bool) -> Result<Self, Error> {
        let (mut orbits, mut loops, mut is_orbit, mut size) = (Vec::new(), Vec::new(), Vec::new(), 2);
        for pattern in patterns {
            pattern.check(kind)?;
            let orbit = match kind {
                _ if pattern.node_count() > LARGEST_AS_ORBIT => None,
                Kind::Edge => pattern.edge_orbit().map(|orbit| orbit.index()),
                _ => pattern.orbit().map(|orbit| orbit.index()),
            };
            is_orbit.push(orbit.is_some());
            if let Some(orbit) = orbit {
                orbits.push(orbit);
                size = size.max(pattern.node_count());
            } else {
                loops.push(pattern.loops(kind, gross)?);
            }
        }
        let (columns, walked_columns, walked) =
            (names(patterns), Vec::from_iter(0..loops.len()), Walked::new(loops));
        let enumerated = || Box::new(Enumerated::new(walked.clone(), gross, walked_columns.clone(), None));
        if orbits.is_empty() {
            return Ok(Self::new(kind, size, columns, vec![enumerated()]));
        }
        let chosen = Self { columns, places: None, ..Self::some_orbits(kind.shape(size)?, &orbits, gross)? };
        if walked_columns.is_empty() {
            return Ok(chosen);
        }
        let join = |held| -> Box<dyn BackEnd> {
            Box::new(Joined { held, streamed: enumerated(), is_held: is_orbit.clone() })
        };
        Ok(Self { back_ends: chosen.back_ends.into_iter().map(join).collect(), stacks: None, ..chosen })
    }

    /// The job must be for gross counts.
    pub(crate) fn maps(kind: Kind, patterns: &[&Pattern]) -> Result<Self, Error> {
        if let Some(large) = patterns.iter().find(|pattern| pattern.node_count() > LARGEST_WITH_MAPS) {
            let (name, size) = (large.name(), large.node_count());
            return Err(Error::InvalidArgument(format!(
                "`{name}` has {size} nodes, and maps go up to {LARGEST_WITH_MAPS}"
            )));
        }
        let shape = kind.shape(patterns.iter().map(|pattern| pattern.node_count()).fold(2, usize::max))?;
        let mut maps = patterns.iter().map(|pattern| pattern.maps(kind)).collect::<Result<Vec<_>, _>>()?;
        let mut orbits = Vec::from_iter(maps.iter().flat_map(|own| &own.terms).map(|&(orbit, _)| orbit));
        orbits.sort_unstable();
        orbits.dedup();
        for (orbit, _) in maps.iter_mut().flat_map(|own| &mut own.terms) {
            *orbit = orbits.partition_point(|other| other < orbit);
        }
        Ok(Self::some_orbits(shape, &orbits, true)?.mapped(
            names(patterns),
            Arc::new(move |_, _, counts, cells| {
                for (cell, own) in cells.iter_mut().zip(&maps) {
                    *cell = own.constant
                        + own.terms.iter().map(|&(place, multiple)| multiple * counts[place]).sum::<u128>();
                }
            }),
        ))
    }
}

fn names(patterns: &[&Pattern]) -> Columns {
    Columns::Named(patterns.iter().map(|pattern| pattern.name().to_owned()).collect())
}
