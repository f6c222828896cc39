//! What every stage speaks of: formats, names, labels, parsed graphs, errors and limits.

mod error;
mod format;
mod labels;
pub mod limits;
mod names;
mod parsed;

pub use error::{ReadError, Remark, excerpt, line_after};
pub use format::InputFormat;
pub use labels::{GivenLabels, LabelOptions};
pub use names::Names;
pub use parsed::{Direction, Directions, Parsed};
