//! How often a loop would run on the model network.
//!
//! Each scope has a sample of the node tuples that reach it, as in Knuth's estimate of a search tree.

use super::model::{Model, Nodes, Random, Tuple, select, size};
use super::tuning::{ENUMERATION_SAMPLE, NEST_SAMPLE};
use crate::ir::loops::Next;
use crate::ir::numbered::QuickMap;
use crate::ir::sum::Domain;

/// An estimate for one scope of an enumeration, summed over all pins.
pub(super) struct Visits {
    /// How often the scope is entered.
    pub entered: f64,
    /// How many candidates its loop looks at.
    pub scanned: f64,
    tuples: Vec<Tuple>,
}

impl Visits {
    pub(super) fn of_pins() -> Self {
        let tuples = Model::pins();
        Self { entered: tuples.len() as f64, scanned: 0.0, tuples }
    }

    /// The estimate for a loop inside this scope, which binds the node at `place`.
    pub(super) fn inside(&self, model: &Model, place: usize, next: Next) -> Self {
        let (options, scanned): (Vec<_>, Vec<_>) =
            self.tuples.iter().map(|tuple| model.enumerated(tuple, next)).unzip();
        Self {
            entered: scaled(self.entered, &self.tuples, options.iter().map(|nodes| size(nodes)).sum()),
            scanned: self.entered / (self.tuples.len() as f64).max(1.0)
                * scanned.iter().sum::<usize>() as f64,
            tuples: drawn(&self.tuples, &options, place, ENUMERATION_SAMPLE),
        }
    }
}

/// The tuples that some nested loops hold. Nests that find them by other routes share it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Population(usize);

struct Sample {
    /// The loop's variable.
    depth: usize,
    origin: Origin,
    entered: f64,
    /// They are drawn when a loop inside first asks, since most scopes have none.
    tuples: Option<Vec<Tuple>>,
}

/// The outer loops, and the domain and the fewest shared neighbours of the innermost.
type Origin = (Population, Domain, u8);

/// The estimates for the scopes of nests.
pub(super) struct Census {
    model: Model,
    samples: Vec<Sample>,
    known: QuickMap<Origin, Population>,
}

impl Census {
    pub(super) const PINS: Population = Population(0);

    pub(super) fn new() -> Self {
        let (tuples, origin) = (Model::pins(), (Self::PINS, Domain::PIN, 0));
        let pins = Sample { depth: 0, origin, entered: tuples.len() as f64, tuples: Some(tuples) };
        Self { model: Model::new(), samples: vec![pins], known: QuickMap::default() }
    }

    /// How many tuples there are over all pins.
    pub(super) fn size(&self, population: Population) -> f64 {
        self.samples[population.0].entered
    }

    /// With one more node, from a domain.
    pub(super) fn extended(&mut self, outer: Population, domain: Domain, least: u8) -> Population {
        let origin = (outer, domain, least);
        if let Some(&known) = self.known.get(&origin) {
            return known;
        }
        self.draw(outer);
        let Sample { depth, entered, .. } = self.samples[outer.0];
        let (mut rest, mut hits) = (self.tuples(outer), 0);
        while let [tuple, others @ ..] = rest {
            hits += size(&self.model.within(tuple, &domain, least));
            rest = others;
        }
        let entered = scaled(entered, self.tuples(outer), hits);
        self.samples.push(Sample { depth: depth + 1, origin, entered, tuples: None });
        *self.known.entry(origin).or_insert(Population(self.samples.len() - 1))
    }

    fn tuples(&self, population: Population) -> &[Tuple] {
        self.samples[population.0].tuples.as_ref().expect("they were drawn")
    }

    fn draw(&mut self, population: Population) {
        if let Sample { depth, origin: (outer, domain, least), tuples: None, .. } = self.samples[population.0]
        {
            let options = Vec::from_iter(
                self.tuples(outer).iter().map(|tuple| self.model.within(tuple, &domain, least)),
            );
            self.samples[population.0].tuples = Some(drawn(self.tuples(outer), &options, depth, NEST_SAMPLE));
        }
    }
}

/// From the hits in a sample to those in all the tuples that it stands for.
fn scaled(all: f64, sample: &[Tuple], hits: usize) -> f64 {
    // Half a hit keeps a scope that the sample missed from looking free.
    all / (sample.len() as f64).max(1.0) * (hits as f64).max(0.5)
}

/// Some of the tuples with one of its options at a place, each in proportion to its options.
fn drawn(tuples: &[Tuple], options: &[Nodes], place: usize, count: usize) -> Vec<Tuple> {
    let sizes = Vec::from_iter(options.iter().map(|nodes| size(nodes)));
    let total: usize = sizes.iter().sum();
    let (mut random, mut drawn, mut passed) = (Random(place as u64), Vec::with_capacity(count), 0);
    for ((tuple, nodes), &size) in tuples.iter().zip(options).zip(&sizes) {
        passed += size;
        while (2 * drawn.len() + 1) * total < 2 * count * passed {
            let mut tuple = *tuple;
            tuple[place] = select(nodes, random.below(size));
            drawn.push(tuple);
        }
    }
    drawn
}
