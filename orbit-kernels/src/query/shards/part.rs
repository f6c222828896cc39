//! The sums of some shards of one round, and their form on the wire.

use crate::base::memory::Pages;
use crate::base::word::{Narrow, Wide, Word};
use crate::catalogue::shape::Shape;
use crate::engine::decomposition::Output;
use crate::generated::FINGERPRINT;
use crate::runtime::Sums;
use crate::{Error, Graph};

pub(super) const MOST_SHARDS: usize = 1 << 20;
/// A name and a version.
const MAGIC: &[u8; 8] = b"ORBPART1";

/// A hash of the kernels, the shape and the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Identity(u64);

impl Identity {
    pub(super) fn of(shape: Shape, wide: bool, graph: &Graph) -> Self {
        let job =
            [FINGERPRINT, shape.kind as u64, shape.size as u64, u64::from(wide), graph.node_count() as u64];
        Self(hash(
            job.into_iter().chain(graph.edges().iter().map(|&(a, b)| u64::from(a) << 32 | u64::from(b))),
        ))
    }
}

fn hash(words: impl Iterator<Item = u64>) -> u64 {
    words.fold(1, |hash, word| (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

#[derive(Clone, Debug)]
pub(super) enum AnyOutput {
    Narrow(Output<Narrow>),
    Wide(Output<Wide>),
}

pub(super) trait Words: Word {
    fn wrap(output: Output<Self>) -> AnyOutput;
    fn unwrap(output: &AnyOutput) -> Option<&Output<Self>>;
}

macro_rules! words {
    ($word:ident) => {
        impl Words for $word {
            fn wrap(output: Output<Self>) -> AnyOutput {
                AnyOutput::$word(output)
            }

            fn unwrap(output: &AnyOutput) -> Option<&Output<Self>> {
                if let AnyOutput::$word(output) = output { Some(output) } else { None }
            }
        }
    };
}

words!(Narrow);
words!(Wide);

pub(super) fn outputs<'a, W: Words>(parts: &[&'a Part]) -> Result<Vec<Sums<'a, W>>, Error> {
    parts.iter().map(|part| W::unwrap(&part.sums).map(Output::lend).ok_or_else(foreign)).collect()
}

fn invalid(reason: impl Into<String>) -> Error {
    Error::InvalidArgument(reason.into())
}

fn foreign() -> Error {
    invalid("the part is from another graph, size, round or build")
}

/// What one or more shards of a round found. See [`Job`](super::Job) for an example.
#[derive(Clone, Debug)]
pub struct Part {
    identity: Identity,
    round: usize,
    /// By shard: whether it is in here.
    shards: Vec<bool>,
    sums: AnyOutput,
}

impl Part {
    pub(super) fn new(
        identity: Identity,
        round: usize,
        (shard, shards): (usize, usize),
        sums: AnyOutput,
    ) -> Self {
        Self { identity, round, shards: (0..shards).map(|each| each == shard).collect(), sums }
    }

    pub(super) fn check_whole(&self, identity: Identity, round: usize) -> Result<(), Error> {
        if (self.identity, self.round) != (identity, round) {
            return Err(foreign());
        }
        self.shards
            .iter()
            .position(|&merged| !merged)
            .map_or(Ok(()), |shard| Err(invalid(format!("shard {shard} of round {round} is missing"))))
    }

    /// Adds in other shards of the same round, in any order. Fails, changing nothing, if one is in both.
    pub fn merge(&mut self, other: &Self) -> Result<(), Error> {
        fn add<W: Word>(own: &mut Output<W>, other: &Output<W>) {
            let cells =
                own.nodes.iter_mut().zip(&*other.nodes).chain(own.edges.iter_mut().zip(&*other.edges));
            cells.for_each(|(own, &other)| *own += other);
        }
        if (self.identity, self.round, self.shards.len()) != (other.identity, other.round, other.shards.len())
        {
            return Err(foreign());
        }
        if let Some(shard) = self.shards.iter().zip(&other.shards).position(|(&own, &other)| own && other) {
            return Err(invalid(format!("shard {shard} of round {} is merged twice", self.round)));
        }
        match (&mut self.sums, &other.sums) {
            (AnyOutput::Narrow(own), AnyOutput::Narrow(other)) => add(own, other),
            (AnyOutput::Wide(own), AnyOutput::Wide(other)) => add(own, other),
            _ => return Err(foreign()),
        }
        self.shards.iter_mut().zip(&other.shards).for_each(|(own, other)| *own |= other);
        Ok(())
    }

    /// The part, to send to a process with the same build. This is no format for storage.
    pub fn to_bytes(&self) -> Vec<u8> {
        fn cells<W: Word>(output: &Output<W>, words: &mut Vec<u64>) {
            words.extend([u64::from(W::IS_WIDE), output.nodes.len() as u64]);
            for cell in output.nodes.iter().chain(&*output.edges) {
                words.extend(&[cell.get() as u64, (cell.get() >> 64) as u64][..1 + usize::from(W::IS_WIDE)]);
            }
        }
        let mut words =
            vec![u64::from_le_bytes(*MAGIC), self.identity.0, self.round as u64, self.shards.len() as u64];
        words.extend(self.shards.iter().map(|&merged| u64::from(merged)));
        match &self.sums {
            AnyOutput::Narrow(output) => cells(output, &mut words),
            AnyOutput::Wide(output) => cells(output, &mut words),
        }
        words.push(hash(words.iter().copied()));
        words.into_iter().map(u64::to_le_bytes).collect::<Vec<_>>().into_flattened()
    }

    /// Reads what [`Part::to_bytes`] wrote, and checks that it arrived whole.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        fn cells<W: Words>(words: &[[u8; 8]], nodes: usize) -> Option<AnyOutput> {
            let cell = |words: &[[u8; 8]]| {
                W::truncated(
                    words
                        .iter()
                        .rev()
                        .fold(0, |cell, &word| cell << 64 | u128::from(u64::from_le_bytes(word))),
                )
            };
            let width = 1 + usize::from(W::IS_WIDE);
            let [nodes, edges] = <[_; 2]>::from(words.split_at_checked(nodes.checked_mul(width)?)?)
                .map(|words| Pages::default().collected(words.chunks(width).map(cell)));
            Some(W::wrap(Output { nodes, edges }))
        }
        let read = || {
            let number = |word: &[u8; 8]| u64::from_le_bytes(*word);
            let ([words @ .., sum], []) = bytes.as_chunks() else { return None };
            let [magic, identity, round, shards, rest @ ..] = words else { return None };
            (magic == MAGIC && number(sum) == hash(words.iter().map(number))).then_some(())?;
            let (shards, [wide, nodes, rest @ ..]) = rest.split_at_checked(number(shards) as usize)? else {
                return None;
            };
            let sums = if number(wide) == 1 { cells::<Wide> } else { cells::<Narrow> }(
                rest,
                number(nodes) as usize,
            )?;
            let shards = shards.iter().map(|word| number(word) == 1).collect();
            Some(Self { identity: Identity(number(identity)), round: number(round) as usize, shards, sums })
        };
        read().ok_or_else(|| invalid("the bytes are not a part of this version, or are damaged or cut short"))
    }
}
