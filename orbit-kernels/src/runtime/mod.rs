//! All that generated code may name. It knows graphs and bits, and no orbit.
//!
//! Some primitives index without a check. Each lists under "Safety" what it relies on, which the generator's verifier
//! checks of every kernel, and asserts it in debug builds.

mod data;
#[cfg(feature = "directed")]
pub(crate) mod directed;
mod frame;
mod kernel;
#[cfg(feature = "labelled")]
pub(crate) mod labelled;
mod masks;
mod outputs;
mod places;
mod program;
mod scratch;
#[cfg(any(feature = "k6", feature = "directed"))]
mod solve;
mod tally;
mod view;
mod walk;

pub(crate) use std::mem::take;

pub(crate) use data::{Entries, Family, GraphletData, KindData, OrbitData};
pub(crate) use frame::memo::Memos;
pub(crate) use frame::{Frame, Side};
pub(crate) use kernel::{AtPins, Copies, Inputs, Kernel, Needs, Pins, Workspace, at_pins};
pub(crate) use masks::{Detail, Masks, Rows};
pub(crate) use outputs::Outputs;
pub(crate) use program::{Kernels, Lane, Pass, Products, Program, System};
pub(crate) use scratch::Scratch;
#[cfg(any(feature = "k6", feature = "directed"))]
pub(crate) use solve::{Elimination, substitute};
pub(crate) use tally::{Tally, striped};
pub(crate) use view::{Root, Sums, View};
pub(crate) use walk::pairs::Pairs;
pub(crate) use walk::{Neighbourhoods, Walk, WholeTable};

pub(crate) use crate::base::word::{Narrow, Solve, Wide, Word};
