//! The command's own kinds of error.

use std::{fmt, io};

use orbit_kernels::Error;

/// The place of a fault in input that the command parses itself.
#[derive(Debug)]
pub struct BadInput(pub String);

impl fmt::Display for BadInput {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// An error for arguments that parse, but make no sense.
pub fn usage(reason: String) -> anyhow::Error {
    Error::InvalidArgument(reason).into()
}

#[derive(Debug)]
pub struct WriteError {
    pub target: String,
    pub cause: io::Error,
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot write {}: {}", self.target, self.cause)
    }
}

impl std::error::Error for WriteError {}

#[derive(Debug)]
pub struct NoRoomForThreads;

impl fmt::Display for NoRoomForThreads {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the threads do not fit the cap on memory; ask for fewer with --threads")
    }
}

impl std::error::Error for NoRoomForThreads {}
