//! The text form of every stage.

mod algebra;
mod code;
mod describe;
mod listing;
mod loops;
mod plan;
mod words;

use std::fmt::Display;

use super::polynomial::Polynomial;

/// Indented lines.
#[derive(Default)]
struct Page {
    text: String,
    depth: usize,
}

impl Page {
    fn line(&mut self, line: impl Display) {
        self.text += &format!("{}{line}\n", "  ".repeat(self.depth));
    }

    fn section(&mut self, heading: impl Display, inside: impl FnOnce(&mut Self)) {
        self.line(heading);
        self.depth += 1;
        inside(self);
        self.depth -= 1;
    }
}

fn listed<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(separator)
}

fn polynomial<F: Clone + Ord>(polynomial: &Polynomial<F>, factor: impl FnMut(&F) -> String) -> String {
    polynomial.written(factor, |number| number.to_string())
}
