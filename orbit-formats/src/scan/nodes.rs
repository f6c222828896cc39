//! Numbers for nodes that a file knows by name.

use std::borrow::Cow;
use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use orbit_memory::{Grow, prefetch};

use super::slots::Slots;
use super::words::plain_number;
use crate::model::{NameList, Names, Remark, excerpt, limits};

/// How many edges before its turn the places of an edge's names are fetched.
const AHEAD: usize = 12;
/// The longest names that fit slots of 16 and of 32 bytes.
const SHORT: usize = 11;
const LONG: usize = 27;

/// Numbers each name at its first appearance.
#[derive(Default)]
pub struct NamedNodes {
    names: NameList,
    keys: Keys,
    /// For each name that is a small number, its node plus one.
    by_number: Vec<u32>,
    /// The larger numbers, each as eight bytes.
    large: Slots<SHORT>,
    short: Slots<SHORT>,
    long: Slots<LONG>,
}

/// Works out where a name is looked up, which any thread may do.
#[derive(Clone, Default)]
pub struct Keys {
    hasher: RandomState,
    numbers_below: u32,
}

#[derive(Clone, Copy)]
pub enum Key {
    Number(u32),
    /// Any other number, with its hash.
    Large(u64, u32),
    /// The hash of a name that fits such a slot, and of any other.
    Short(u32),
    Long(u32),
}

impl Keys {
    #[inline(always)]
    pub fn of(&self, name: &str) -> Key {
        match plain_number(name.as_bytes()) {
            Some(number) if number < self.numbers_below.into() => return Key::Number(number as u32),
            Some(number) => return Key::Large(number, self.hash(&number.to_le_bytes())),
            None => {}
        }
        let hash = self.hash(name.as_bytes());
        if name.len() <= SHORT { Key::Short(hash) } else { Key::Long(hash) }
    }

    #[inline]
    fn hash(&self, name: &[u8]) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(name);
        let hash = hasher.finish();
        (hash >> 32) as u32 ^ hash as u32
    }
}

impl NamedNodes {
    /// For the names in a text of this length, which bounds the table of small numbers.
    pub fn for_text(length: usize) -> Self {
        let numbers_below = u32::try_from(length / 4).unwrap_or(u32::MAX);
        Self { keys: Keys { numbers_below, ..Keys::default() }, ..Self::default() }
    }

    pub fn keys(&self) -> Keys {
        self.keys.clone()
    }

    pub fn number(&mut self, name: &str) -> Result<u32, Remark> {
        self.number_by(name, self.keys.of(name))
    }

    /// Numbers the ends of many edges, and adds those to `edges`.
    pub fn number_edges(
        &mut self,
        ends: &[[(Cow<str>, Key); 2]],
        edges: &mut Vec<(u32, u32)>,
    ) -> Result<(), Remark> {
        edges.make_room(ends.len())?;
        for (place, [(a, key_of_a), (b, key_of_b)]) in ends.iter().enumerate() {
            for (_, key) in ends.get(place + AHEAD).into_iter().flatten() {
                match *key {
                    Key::Number(number) => prefetch(&self.by_number, number as usize),
                    Key::Short(hash) => self.short.prefetch(hash),
                    Key::Long(hash) => self.long.prefetch(hash),
                    Key::Large(_, hash) => self.large.prefetch(hash),
                }
            }
            edges.push((self.number_by(a, *key_of_a)?, self.number_by(b, *key_of_b)?));
        }
        Ok(())
    }

    #[inline(always)]
    fn number_by(&mut self, name: &str, key: Key) -> Result<u32, Remark> {
        match self.find_by(name, key) {
            Some(node) => Ok(node),
            None => self.add(name, key),
        }
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.find_by(name, self.keys.of(name))
    }

    #[inline(always)]
    fn find_by(&self, name: &str, key: Key) -> Option<u32> {
        match key {
            Key::Number(number) => self.by_number.get(number as usize)?.checked_sub(1),
            Key::Short(hash) => self.short.find(name.as_bytes(), hash, &self.names),
            Key::Long(hash) => self.long.find(name.as_bytes(), hash, &self.names),
            Key::Large(number, hash) => self.large.find(&number.to_le_bytes(), hash, &self.names),
        }
    }

    #[inline(never)]
    fn add(&mut self, name: &str, key: Key) -> Result<u32, Remark> {
        if self.len() as u64 == limits::NODES {
            return Err(Remark::general(format!("there are more nodes than the limit of {}", limits::NODES)));
        }
        self.names.try_push(name)?;
        let node = self.len() as u32;
        match key {
            Key::Number(number) => {
                let missing = (number as usize + 1).saturating_sub(self.by_number.len());
                self.by_number.make_room(missing)?;
                self.by_number.resize(self.by_number.len() + missing, 0);
                self.by_number[number as usize] = node;
            }
            Key::Large(number, _) => {
                self.large.add(&number.to_le_bytes(), &self.names, |name| self.keys.hash(name))?
            }
            Key::Short(_) => self.short.add(name.as_bytes(), &self.names, |name| self.keys.hash(name))?,
            Key::Long(_) => self.long.add(name.as_bytes(), &self.names, |name| self.keys.hash(name))?,
        }
        Ok(node - 1)
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, node: u32) -> &str {
        self.names.get(node as usize)
    }

    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator + Clone {
        self.names.iter()
    }

    pub fn into_names(self) -> Names {
        Names::of_list(self.names)
    }

    /// Calls nodes by their labels where they have one, unless that would confuse two of them.
    pub fn into_labelled(
        self,
        labels: &[(u32, impl AsRef<str>)],
        notes: &mut Vec<Remark>,
    ) -> Result<Names, Remark> {
        orbit_memory::ensure(limits::BYTES_OF_A_NAME * self.len() as u128)?;
        let mut labelled = Vec::from_iter(self.names());
        for (node, label) in labels.iter().filter(|(_, label)| !label.as_ref().is_empty()) {
            labelled[*node as usize] = label.as_ref();
        }
        let labelled = Names::of_list(labelled.into_iter().collect());
        Ok(distinct(labelled, notes).unwrap_or_else(|| self.into_names()))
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

/// The nodes of some edges in order of first appearance, and those edges between their numbers.
pub fn number_ends<'t>(
    mut ends: impl ExactSizeIterator<Item = [&'t str; 2]>,
) -> Result<(Names, Vec<(u32, u32)>), Remark> {
    const BATCH: usize = 4096;
    let (mut nodes, mut edges) = (NamedNodes::for_text(16 * ends.len()), Vec::new());
    let keys = nodes.keys();
    while ends.len() > 0 {
        let batch = Vec::from_iter(
            ends.by_ref().take(BATCH).map(|pair| pair.map(|name| (name.into(), keys.of(name)))),
        );
        nodes.number_edges(&batch, &mut edges)?;
    }
    Ok((nodes.into_names(), edges))
}
