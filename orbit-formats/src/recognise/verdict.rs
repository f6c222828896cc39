//! What recognition decides.

use crate::model::{InputFormat, Parsed, Remark};
use crate::parse::{self, table::Options};

pub struct Verdict {
    pub format: InputFormat,
    /// The evidence for the format.
    pub reasons: Vec<String>,
    /// The guesses, each with the flag that overrules it.
    pub notes: Vec<Remark>,
    /// Whether the evidence leaves so little doubt that it outweighs an extension.
    pub is_firm: bool,
    /// Whether the user has named the format.
    pub is_told: bool,
    /// Some evidence, such as a balance of counts, takes a whole reading to check. That is not done twice.
    reading: Option<Vec<Parsed>>,
}

impl Verdict {
    pub fn new(format: InputFormat, reason: impl Into<String>) -> Self {
        Self {
            format,
            reasons: vec![reason.into()],
            notes: Vec::new(),
            is_firm: true,
            is_told: false,
            reading: None,
        }
    }

    /// A verdict that the user is told of, as a guess about `place`.
    pub fn guess(format: InputFormat, place: &str, what: &str, reason: &str, flag: &str) -> Self {
        let note = Remark::at(place, format!("taken as {what} (overrule with {flag})"));
        Self { notes: vec![note], ..Self::new(format, reason) }
    }

    pub fn with_reading(mut self, graphs: Vec<Parsed>, notes: Vec<Remark>) -> Self {
        self.reading = Some(graphs);
        self.notes.extend(notes);
        self
    }

    /// Lets the summary stand in for the notes so far.
    pub fn routine(mut self, flag: &'static str) -> Self {
        self.notes = self.notes.into_iter().map(|note| note.routine(flag)).collect();
        self
    }

    pub fn reading(&self) -> Option<&[Parsed]> {
        self.reading.as_deref()
    }

    /// Takes the graphs out, by the format's parser unless they have been read.
    pub fn graphs<'t>(&mut self, text: &'t str, options: &Options) -> Result<parse::Graphs<'t>, Remark> {
        match self.reading.take() {
            Some(graphs) => Ok(parse::already_parsed(graphs)),
            None => parse::graphs(self.format, self.is_told, text, options, &mut self.notes),
        }
    }

    /// This verdict, if its parser reads the text.
    pub fn tried(mut self, text: &str, options: &Options) -> Result<Self, Remark> {
        let graphs = self.graphs(text, options)?.collect::<Result<_, _>>()?;
        Ok(self.with_reading(graphs, Vec::new()))
    }
}
