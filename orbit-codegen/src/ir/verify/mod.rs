//! Checks each stage's result for what later stages, and the runtime's unchecked indexing, rely on.

mod algebra;
mod code;
mod loops;
mod plan;
mod scopes;

pub(crate) use algebra::{folded, unknowns};
pub(crate) use code::{Finished, program};
pub(crate) use loops::Verified;
pub(crate) use plan::plan;

/// What is wrong, and where.
pub(crate) type Fault = String;
type Checked<T = ()> = Result<T, Fault>;

macro_rules! require {
    ($condition:expr, $($fault:tt)+) => {
        if !$condition {
            return Err(format!($($fault)+));
        }
    };
}
use require;
