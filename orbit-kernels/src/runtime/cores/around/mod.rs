//! Cores of six nodes that lie within two steps of the pin, whatever its rank. All start from its [`Surroundings`].
//!
//! [`Surroundings`]: surroundings::Surroundings

mod lanes;
mod matrices;
mod reach;
mod surroundings;
mod two_ends;

pub(super) use matrices::NearMatrices;
pub(super) use two_ends::TwoEnds;
