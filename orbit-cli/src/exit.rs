//! How the process ends.

use std::io::ErrorKind;
use std::process::ExitCode;

use orbit_kernels::Error;
use orbit_kernels::io::ReadError;

use crate::failure::{BadInput, NoRoomForThreads, WriteError};
use crate::messages;

const OTHER: u8 = 1;
const USAGE: u8 = 2;
const INPUT: u8 = 3;
const OUTPUT: u8 = 4;
pub const TOO_LARGE: u8 = 5;
pub const INTERRUPTED: u8 = 130;

pub const HELP: &str = "\
Exit codes:
  0    done, or the reader of the output closed the pipe
  1    any other failure
  2    the arguments are wrong
  3    an input is missing, broken, ambiguous or past a limit
  4    the output could not be written
  5    the count is too large for the memory or for 128 bits
  130  interrupted: the process dies by Ctrl-C's signal, and a shell shows this code";

/// Reports the outcome, and gives its exit code.
pub fn code(outcome: anyhow::Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    let code = match (error.downcast_ref::<WriteError>(), error.downcast_ref::<Error>()) {
        (Some(failed), _) if failed.cause.kind() == ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        (Some(_), _) => OUTPUT,
        (_, Some(Error::Cancelled)) => INTERRUPTED,
        (
            _,
            Some(
                Error::GraphTooLarge { .. }
                | Error::OutOfMemory { .. }
                | Error::MatrixTooLarge { .. }
                | Error::Overflow { .. }
                | Error::CellOverflow { .. }
                | Error::SumsTooLarge { .. },
            ),
        ) => TOO_LARGE,
        (_, Some(Error::TriadsNotReached { .. })) => OTHER,
        (_, Some(_)) => USAGE,
        _ if error.downcast_ref().is_some_and(ReadError::is_out_of_memory) => TOO_LARGE,
        _ if error.is::<NoRoomForThreads>() => TOO_LARGE,
        _ if error.is::<ReadError>() || error.is::<BadInput>() => INPUT,
        _ => OTHER,
    };
    messages::always(format_args!("error: {error:#}"));
    ExitCode::from(code)
}
