//! The distance of Wegner et al., "Identifying networks with common organizational principles", for one orbit.
//!
//! The earth mover's distance of two distributions is the area between their quantile functions. A shift adds a constant
//! to the gap between those, so the least area is that between the gap and its median.

use std::cmp::Ordering;

/// How many nodes have each count above 0, in rising order, and the nodes in all.
pub(super) type Distribution<'a> = (&'a [(u128, usize)], usize);

/// With `smooth`, each count is first spread evenly over a width of 1. Takes time linear in the distinct counts.
pub(super) fn distance(a: Distribution, b: Distribution, smooth: bool) -> f64 {
    // In a fixed order, so that rounding cannot make the distance depend on which comes first.
    let (a, b) = match a.cmp(&b) {
        Ordering::Less => (a, b),
        Ordering::Equal => return 0.0,
        Ordering::Greater => (b, a),
    };
    let gaps = gaps(&quantiles(a, smooth), &quantiles(b, smooth));
    let shift = median(&gaps);
    gaps.iter().map(|gap| gap.area_about(shift)).sum()
}

/// A straight piece of a quantile function, over the shares of the nodes from `start` to `end`.
struct Ramp {
    start: f64,
    end: f64,
    value: f64,
    slope: f64,
}

impl Ramp {
    fn at(&self, share: f64) -> f64 {
        self.value + self.slope * (share - self.start)
    }
}

/// The quantile function, at variance 1 unless it is constant. A graph with no nodes counts as one lone node.
fn quantiles((above_zero, nodes): Distribution, smooth: bool) -> Vec<Ramp> {
    let nodes = nodes.max(1);
    let zeros = nodes - above_zero.iter().map(|run| run.1).sum::<usize>();
    // Counts are taken from the least, which keeps the digits of large ones that lie close together.
    let least = if zeros > 0 { 0 } else { above_zero[0].0 };
    let runs = std::iter::once((0, zeros)).chain(above_zero.iter().copied()).filter(|run| run.1 > 0);
    let runs = Vec::from_iter(runs.map(|(count, holders)| ((count - least) as f64, holders as f64)));

    let nodes = nodes as f64;
    let width = if smooth { 1.0 } else { 0.0 };
    let mean = runs.iter().map(|(count, holders)| count * holders).sum::<f64>() / nodes;
    let squares: f64 = runs.iter().map(|(count, holders)| (count - mean) * (count - mean) * holders).sum();
    let variance = squares / nodes + width * width / 12.0;
    let scale = if variance > 0.0 { variance.sqrt().recip() } else { 1.0 };

    let mut below = 0.0;
    let ramp = |&(count, holders): &(f64, f64)| {
        let start = below / nodes;
        below += holders;
        let value = (count - mean - width / 2.0) * scale;
        Ramp { start, end: below / nodes, value, slope: width * scale * nodes / holders }
    };
    runs.iter().map(ramp).collect()
}

/// A share of the nodes over which two quantile functions' difference runs evenly between two values.
#[derive(Clone, Copy)]
struct Gap {
    share: f64,
    low: f64,
    high: f64,
}

impl Gap {
    fn share_up_to(&self, level: f64) -> f64 {
        if level >= self.high {
            self.share
        } else if level <= self.low {
            0.0
        } else {
            self.share * (level - self.low) / (self.high - self.low)
        }
    }

    fn area_about(&self, level: f64) -> f64 {
        let (under, over) = (level - self.low, self.high - level);
        if under > 0.0 && over > 0.0 {
            self.share * (under * under + over * over) / (2.0 * (under + over))
        } else {
            self.share * (over - under).abs() / 2.0
        }
    }
}

fn gaps(mut a: &[Ramp], mut b: &[Ramp]) -> Vec<Gap> {
    let mut gaps = Vec::with_capacity(a.len() + b.len());
    while let (Some(one), Some(other)) = (a.first(), b.first()) {
        let (start, end) = (one.start.max(other.start), one.end.min(other.end));
        let [first, last] = [start, end].map(|share| one.at(share) - other.at(share));
        gaps.push(Gap { share: end - start, low: first.min(last), high: first.max(last) });
        if one.end == end {
            a = &a[1..];
        }
        if other.end == end {
            b = &b[1..];
        }
    }
    gaps
}

/// Halves the gaps' ends until none is left between two that enclose the median. There the share grows evenly.
fn median(gaps: &[Gap]) -> f64 {
    let sloping = gaps.iter().filter(|gap| gap.high > gap.low);
    let mut ends = Vec::from_iter(gaps.iter().map(|gap| gap.low).chain(sloping.map(|gap| gap.high)));
    let mut ends = &mut ends[..];
    let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
    // The gaps that reach between those two, and the share that they must bring to make a half.
    let (mut open, mut wanted) = (gaps.to_vec(), 0.5);
    let share_up_to = |gaps: &[Gap], level| gaps.iter().map(|gap| gap.share_up_to(level)).sum::<f64>();
    while !ends.is_empty() {
        let (lower, &mut middle, higher) = ends.select_nth_unstable_by(ends.len() / 2, f64::total_cmp);
        // An end can occur many times, and the gaps that lie level with `high` are no longer open.
        if middle < high && share_up_to(&open, middle) < wanted {
            wanted -= open.iter().filter(|gap| gap.high <= middle).map(|gap| gap.share).sum::<f64>();
            open.retain(|gap| gap.high > middle);
            (low, ends) = (middle, higher);
        } else {
            open.retain(|gap| gap.low < middle);
            (high, ends) = (middle, lower);
        }
    }
    let density: f64 = open.iter().map(|gap| gap.share / (gap.high - gap.low)).sum();
    if density > 0.0 { (low + (wanted - share_up_to(&open, low)) / density).clamp(low, high) } else { high }
}
