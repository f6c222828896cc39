//! Finds the copies of a small graph that is known only at run time, each exactly once.

mod cursor;
mod plan;

pub(crate) use cursor::{Cursor, Host, Visit};
pub(crate) use plan::{MOST_NODES, Plan, Template};
