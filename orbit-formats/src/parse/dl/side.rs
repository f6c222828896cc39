//! The nodes of a DL file's rows or columns, which go by number or by label.

use crate::model::{Names, Remark, excerpt, limits};
use crate::scan::words::node;
use crate::scan::{NamedNodes, labelled_from_one};

pub struct Side {
    count: usize,
    has_embedded: bool,
    /// In order of node. The nodes after them have none.
    labels: Vec<Box<str>>,
    /// UCINET takes labels in any letter case.
    by_label: foldhash::HashMap<String, u32>,
}

impl Side {
    pub fn new(count: usize, labels: &[&str], has_embedded: bool) -> Result<Self, Remark> {
        orbit_memory::ensure(limits::BYTES_OF_A_NAME * labels.len() as u128)?;
        let labels = &labels[..labels.len().min(count)];
        let by_label = labels.iter().map(|label| label.to_uppercase()).zip(0..).collect();
        Ok(Self { count, has_embedded, labels: labels.iter().map(|&label| label.into()).collect(), by_label })
    }

    /// The node that a word of a list stands for.
    pub fn node(&mut self, word: &str) -> Result<u32, Remark> {
        let is_a_label = || word.parse::<u64>().is_err() && self.by_label.contains_key(&word.to_uppercase());
        if self.has_embedded || is_a_label() { self.labelled(word) } else { node(word, 1, self.count) }
    }

    pub fn numbered(&self, number: usize, line: &str) -> Result<u32, Remark> {
        if number > self.count {
            return Err(Remark::at(line, format!("this is a line too many for {} nodes", self.count)));
        }
        Ok(number as u32 - 1)
    }

    /// The node with this label, or else the first that has none.
    pub fn labelled(&mut self, label: &str) -> Result<u32, Remark> {
        let key = label.to_uppercase();
        if let Some(&node) = self.by_label.get(&key) {
            return Ok(node);
        }
        if self.labels.len() == self.count {
            return Err(Remark::at(
                label,
                format!("{} is a label too many for {} nodes", excerpt(label), self.count),
            ));
        }
        if self.labels.len().is_power_of_two() {
            orbit_memory::ensure(limits::BYTES_OF_A_NAME * self.labels.len() as u128)?;
        }
        let node = self.labels.len() as u32;
        self.labels.push(label.into());
        self.by_label.insert(key, node);
        Ok(node)
    }

    pub fn into_names(self, notes: &mut Vec<Remark>) -> Names {
        // Writers that are given too large an `n` leave the labels of the data to tell the nodes.
        let names = Names::from_one(self.count, (0..).zip(self.labels.iter().cloned()).collect());
        if self.has_embedded && names.repeated().is_some() && self.by_label.len() == self.labels.len() {
            let spare = self.count - self.labels.len();
            notes.push(Remark::general(format!(
                "{spare} of the stated nodes have no label and no edge, and are left out"
            )));
            return self.labels.into_iter().collect();
        }
        labelled_from_one(self.count, (0..).zip(self.labels).collect(), notes)
    }

    /// The nodes of one side of two. Those without a label are called `{letter}1`, `{letter}2`, ….
    pub fn into_nodes(self, letter: &str) -> Result<NamedNodes, Remark> {
        if self.count > limits::UNION_NODES {
            return Err(Remark::general(format!(
                "a side has {} nodes, and the limit is {}",
                self.count,
                limits::UNION_NODES
            )));
        }
        let mut nodes = NamedNodes::default();
        for place in 0..self.count {
            let name = self
                .labels
                .get(place)
                .map_or_else(|| format!("{letter}{}", place + 1), |label| label.to_string());
            if nodes.number(&name)? as usize != place {
                return Err(Remark::general(format!(
                    "two nodes of one side have the label {}",
                    excerpt(&name)
                )));
            }
        }
        Ok(nodes)
    }
}
