//! What the user has said about a table, and about labels.

use crate::model::LabelOptions;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub delimiter: Option<char>,
    pub header: Option<bool>,
    pub columns: Option<[String; 2]>,
    pub labels: LabelOptions,
}
