//! The generated files, and their names.

use proc_macro2::Ident;
use quote::format_ident;

use crate::pattern::Kind;

/// A generated file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Catalogue,
    Disconnected,
    Conversions(Kind),
    Equations(Kind, usize),
    Decomposition(Kind, usize),
    /// The complete graphs alone.
    Cliques(Kind, usize),
    /// Node orbits in small graphs.
    InMasks(usize),
}

impl Part {
    pub(crate) fn name(self) -> String {
        match self {
            Self::Catalogue => "catalogue".to_owned(),
            Self::Disconnected => "disconnected".to_owned(),
            Self::Conversions(kind) => format!("{kind}_conversions"),
            Self::Equations(kind, size) => format!("{kind}_equations_{size}"),
            Self::Decomposition(kind, size) => format!("{kind}_decomposition_{size}"),
            Self::Cliques(kind, size) => format!("{kind}_cliques_{size}"),
            Self::InMasks(size) => format!("node_in_masks_{size}"),
        }
    }

    pub(super) fn module(self) -> Ident {
        format_ident!("{}", self.name())
    }
}
