//! Runs the stages, and gives their result its public form.

mod collection;
mod inspection;
mod labels;
mod network;
mod reader;
mod sides;
mod sources;

pub use collection::Collection;
pub use inspection::Inspection;
pub use labels::NodeLabels;
pub use network::Network;
pub use reader::Reader;
pub use sources::Member;
