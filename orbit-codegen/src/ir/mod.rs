//! The forms that a plan takes on its way to Rust, and how to print, check and run each. Nothing here makes a choice.

pub(crate) mod code;
pub(crate) mod cores;
pub(crate) mod directed;
pub(crate) mod frame;
#[cfg(test)]
pub(crate) mod interpret;
pub(crate) mod labelled;
pub(crate) mod listing;
pub(crate) mod loops;
pub(crate) mod nest;
pub(crate) mod numbered;
pub(crate) mod plan;
pub(crate) mod polynomial;
pub(crate) mod print;
pub(crate) mod solve;
pub(crate) mod stage;
pub(crate) mod sum;
pub(crate) mod verify;
