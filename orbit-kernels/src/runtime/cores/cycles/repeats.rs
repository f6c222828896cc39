//! Picks out the paths v-a-x whose end another path shares. Only those lie on a 4-cycle, and in a large graph they are
//! few. Two bits for a node fit the cache, where its record does not.
//!
//! # Safety
//! - The bits are zero between two pins. Nodes beyond their number share them, which only lets more paths through.

use super::paths::Paths;
use crate::base::memory::{Buffer, CACHE, Pages, Room, Unchecked};

/// For 32 nodes: whether a path ends there, and whether a second does.
type Bits = [u32; 2];
const MOST_WORDS: usize = CACHE / 2 / size_of::<Bits>();

pub(super) struct RepeatFinder {
    bits: Buffer<Bits>,
    seconds: Room<u32>,
    firsts: Room<[u32; 2]>,
}

/// Some of a pin's paths.
#[derive(Clone, Copy)]
pub(super) struct Repeats<'a> {
    /// For each near node that has any: the step to it, and where its paths end in `seconds`.
    firsts: &'a [[u32; 2]],
    /// Each path's step from its near node.
    seconds: &'a Unchecked<u32>,
}

impl<'a> Repeats<'a> {
    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.seconds.len()
    }

    /// Each first step, with the second steps that follow it.
    #[inline(always)]
    pub(super) fn by_near(self) -> impl Iterator<Item = (usize, &'a [u32])> {
        let mut start = 0;
        self.firsts
            .iter()
            .map(move |&[step, end]| (step as usize, &self.seconds[std::mem::replace(&mut start, end)..end]))
    }
}

impl RepeatFinder {
    pub(super) fn new(pages: &Pages, node_count: usize) -> Self {
        let bits = pages.zeros(node_count.div_ceil(32).next_power_of_two().min(MOST_WORDS));
        Self { bits, seconds: Room::default(), firsts: Room::default() }
    }

    /// The paths must have their second steps. `request` is told each one's end and second step. None if there is none.
    #[inline(always)]
    pub(super) fn find(&mut self, paths: Paths, mut request: impl FnMut(u32, usize)) -> Option<Repeats<'_>> {
        let (last_word, bits) = (self.bits.len() as u32 - 1, Unchecked::buffer(&mut self.bits));
        let word = |x: u32| (x / 32) & last_word;
        let mut any = 0;
        for &x in paths.ends {
            let ([once, twice], own) = (bits[word(x)], 1 << (x % 32));
            bits[word(x)] = [once | own, twice | once & own];
            any |= once & own;
        }
        let (kept, mut count) = (Unchecked::room(&mut self.seconds, paths.ends.len() + 1), 0);
        if any != 0 {
            for (&x, path) in paths.ends.iter().zip(0..) {
                kept[count] = path;
                count += (bits[word(x)][1] >> (x % 32) & 1) as usize;
            }
        }
        paths.ends.iter().for_each(|&x| bits[word(x)] = [0; 2]);
        if count == 0 {
            return None;
        }

        let firsts = Unchecked::room(&mut self.firsts, paths.near.len() + 1);
        let (mut done, mut near_count) = (0usize, 0);
        kept[count] = u32::MAX;
        for position in 0..paths.near.len() {
            let (start, end) = (done, paths.through(position).end);
            while (kept[done] as usize) < end {
                let path = kept[done] as usize;
                request(Unchecked::of(paths.ends)[path], paths.second_step(path));
                kept[done] = paths.second_step(path) as u32;
                done += 1;
            }
            firsts[near_count] = [(paths.first_step + position) as u32, done as u32];
            near_count += usize::from(done > start);
        }
        Some(Repeats { firsts: &firsts[0..near_count], seconds: Unchecked::of(&kept[0..count]) })
    }
}
