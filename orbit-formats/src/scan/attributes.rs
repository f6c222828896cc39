//! The node attribute that holds the labels, in XML formats that declare their attributes first.

use std::collections::BTreeSet;

use crate::model::{GivenLabels, LabelOptions, Names, Remark};

pub struct LabelAttribute<'t> {
    wanted: &'t LabelOptions,
    declared: BTreeSet<String>,
    /// networkx declares an attribute once for each type of value that it has.
    ids: Vec<String>,
    pub stated_default: String,
    pub labels: GivenLabels<'t>,
}

impl<'t> LabelAttribute<'t> {
    pub fn new(wanted: &'t LabelOptions) -> Self {
        let (declared, ids, stated_default, labels) = Default::default();
        Self { wanted, declared, ids, stated_default, labels }
    }

    /// Tells whether this is the wanted attribute.
    pub fn declare(&mut self, id: String, name: String) -> bool {
        let is_wanted = self.wanted.wants(&name);
        self.ids.extend(is_wanted.then_some(id));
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

    pub fn finish(self, names: &Names) -> Result<Option<Vec<String>>, Remark> {
        self.wanted.find_among(&self.declared)?;
        self.labels.if_wanted(names, self.wanted, &self.stated_default)
    }
}
