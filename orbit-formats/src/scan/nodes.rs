//! Numbers for nodes that a file knows by name.

use std::borrow::Cow;

use foldhash::HashMap;

use crate::model::{Names, Remark, excerpt, limits};

/// Numbers each name at its first appearance.
#[derive(Default)]
pub struct NamedNodes<'t> {
    numbers: HashMap<Cow<'t, str>, u32>,
    names: Vec<Cow<'t, str>>,
}

impl<'t> NamedNodes<'t> {
    pub fn number(&mut self, name: Cow<'t, str>) -> Result<u32, Remark> {
        if let Some(&number) = self.numbers.get(&*name) {
            return Ok(number);
        }
        if self.names.len() as u64 == limits::NODES {
            return Err(Remark::general(format!("there are more nodes than the limit of {}", limits::NODES)));
        }
        if self.names.len().is_power_of_two() {
            // Enough for as many again.
            orbit_memory::ensure(limits::BYTES_OF_A_NAME * self.names.len() as u128)?;
        }
        let number = self.names.len() as u32;
        self.names.push(name.clone());
        self.numbers.insert(name, number);
        Ok(number)
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    pub fn names(&self) -> &[Cow<'t, str>] {
        &self.names
    }

    pub fn into_names(self) -> Names {
        self.names.into_iter().collect()
    }

    /// Calls nodes by their labels where they have one, unless that would confuse two of them.
    pub fn into_labelled(self, labels: Vec<(u32, Cow<'t, str>)>, notes: &mut Vec<Remark>) -> Names {
        let mut labelled = self.names.clone();
        for (node, label) in labels.into_iter().filter(|(_, label)| !label.is_empty()) {
            labelled[node as usize] = label;
        }
        distinct(labelled.into_iter().collect(), notes).unwrap_or_else(|| self.into_names())
    }
}

/// The names of `count` nodes numbered from 1, of which some have labels.
pub fn labelled_from_one(count: usize, mut labels: Vec<(u32, Box<str>)>, notes: &mut Vec<Remark>) -> Names {
    labels.retain(|(_, label)| !label.is_empty());
    labels.sort_by_key(|&(node, _)| node);
    labels.dedup_by_key(|&mut (node, _)| node);
    distinct(Names::from_one(count, labels), notes).unwrap_or_else(|| Names::from_one(count, Vec::new()))
}

fn distinct(names: Names, notes: &mut Vec<Remark>) -> Option<Names> {
    let Some(label) = names.repeated() else { return Some(names) };
    notes.push(Remark::general(format!(
        "several nodes have the label {}, so all go by their ids",
        excerpt(label)
    )));
    None
}
