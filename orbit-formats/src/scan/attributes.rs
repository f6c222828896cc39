//! The attributes that are asked for, in XML formats that declare their attributes first.

use std::collections::BTreeSet;

use super::conditions::{Condition, Sieve};
use super::xml::Tag;
use crate::model::{GivenLabels, LabelOptions, Names, Remark};

/// The node attribute that holds the labels.
pub struct LabelAttribute<'t> {
    wanted: &'t LabelOptions,
    declared: BTreeSet<String>,
    /// networkx declares an attribute once for each type of value that it has.
    ids: Vec<String>,
    is_numeric: bool,
    pub stated_default: String,
    pub labels: GivenLabels<'t>,
}

impl<'t> LabelAttribute<'t> {
    pub fn new(wanted: &'t LabelOptions) -> Self {
        let (declared, ids, stated_default, labels) = Default::default();
        Self { wanted, declared, ids, is_numeric: false, stated_default, labels }
    }

    /// Tells whether this is the wanted attribute.
    pub fn declare(&mut self, id: String, name: String, kind: Option<String>) -> bool {
        let is_wanted = self.wanted.wants(&name);
        if is_wanted {
            self.ids.push(id);
            self.is_numeric |= kind.is_some_and(|kind| kind == "double" || kind == "float");
        }
        self.declared.insert(name);
        is_wanted
    }

    pub fn is_declared(&self) -> bool {
        !self.ids.is_empty()
    }

    pub fn has_id(&self, id: &str) -> bool {
        self.ids.iter().any(|own| own == id)
    }

    /// Keeps the place of a node, for the message if it has no label.
    pub fn expect(&mut self, node: u32, place: &'t str) {
        if self.wanted.attribute.is_some() {
            self.labels.add(node, "", place);
        }
    }

    /// Takes a value that needs no declaration, unless a declared attribute has its name.
    pub fn offer(&mut self, name: &str, node: u32, value: &str, place: &'t str) {
        if !self.declared.contains(name) {
            self.declared.insert(name.to_owned());
        }
        if self.wanted.wants(name) && !self.is_declared() {
            self.labels.add(node, value, place);
        }
    }

    /// Takes a value as the file gives it. Writers spell a missing number `NaN` or `nan`.
    pub fn value<'v>(&self, value: &'v str) -> &'v str {
        let value_alone = value.trim();
        if value_alone == "NaN" || self.is_numeric && value_alone.eq_ignore_ascii_case("nan") {
            ""
        } else {
            value
        }
    }

    pub fn finish(self, names: &Names) -> Result<Option<Vec<String>>, Remark> {
        self.wanted.find_among(&self.declared)?;
        self.labels.if_wanted(names, self.wanted, &self.stated_default)
    }
}

/// The attributes that edges are declared to have, for the conditions that test them.
pub struct EdgeAttributes<'t> {
    pub sieve: Sieve<'t>,
    /// The id, the name and the default of each.
    declared: Vec<(String, String, Option<String>)>,
    first_edge: Option<&'t str>,
}

impl<'t> EdgeAttributes<'t> {
    pub fn new(conditions: &'t [Condition]) -> Self {
        Self { sieve: Sieve::new(conditions), declared: Vec::new(), first_edge: None }
    }

    pub fn declare(&mut self, id: String, name: String) {
        if !self.sieve.is_idle() {
            self.declared.push((id, name, None));
        }
    }

    /// Continues the default of the attribute that was declared last.
    pub fn extend_default(&mut self, piece: &str) {
        if let Some((.., default)) = self.declared.last_mut() {
            default.get_or_insert_default().push_str(piece);
        }
    }

    /// Gives a new edge the attributes of its element, and the defaults.
    pub fn open(&mut self, tag: &Tag<'t>) -> Result<(), Remark> {
        self.first_edge.get_or_insert(tag.place());
        for (_, name, default) in &self.declared {
            if let Some(default) = default {
                self.sieve.offer(name, default);
            }
        }
        if !self.sieve.is_idle() {
            tag.attributes()?.iter().for_each(|(name, value)| self.sieve.offer(name, value));
        }
        Ok(())
    }

    /// Gives the open edge a value of the attribute with this id.
    pub fn offer(&mut self, id: &str, value: &str) {
        let declared = self.declared.iter().find(|(own, ..)| own == id);
        self.sieve.offer(declared.map_or(id, |(_, name, _)| name), value);
    }

    /// The number of edges that failed a condition.
    pub fn finish(self, text: &str, notes: &mut Vec<Remark>) -> Result<usize, Remark> {
        self.sieve.finish(self.first_edge.unwrap_or(text), notes)
    }
}
