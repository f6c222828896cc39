//! The shape of what the generator writes for each kind and size, and for a user's patterns.

use super::data::Entries;
use super::enumeration::{Enumerator, SmallGraph};
use super::frame::Side;
use super::pass::Visit;
use super::roots::Root;
use super::rows_in_lanes::{LANES, SolveInLanes};
use super::solve::Elimination;
use super::tally::Tally;
use super::view::{Sums, View};
use super::walk::Walk;
use crate::base::word::{Narrow, Solve, Wide};

/// All that counts one kind of orbit up to one size. Lists go by size.
pub(crate) struct Kernels {
    pub columns: usize,
    pub systems: &'static [&'static System],
    pub program: Option<&'static Program>,
    /// One for the complete graphs alone, from 3 nodes on, where the whole table's rows would take longer than they do.
    pub cliques: Option<&'static Program>,
    /// Appends the numbers of maps that the program solves from, for each node of a small graph.
    pub in_masks: Option<fn(SmallGraph, &mut Vec<Narrow>)>,
    /// From gross to induced counts; none where the matrices are too large to keep.
    pub induced: Option<&'static [&'static Solve]>,
    /// The program's solve and those, for several rows at once, up to six nodes.
    pub in_lanes: Option<SolveInLanes>,
    /// By orbit: those that deleting one edge leaves.
    pub covers: &'static [&'static [Entries]],
}

/// The equations of one size.
pub(crate) struct System {
    pub everywhere: fn(&mut Walk, &mut Tally<Narrow>),
    /// The orbit of each column that `everywhere` adds to. Those of one base and root lie together.
    pub columns: &'static [u16],
    pub rooted: fn(&mut Walk, &mut [Narrow]),
    pub solve: Solve,
}

/// Multiplies the passes' sums into each pattern's number of maps at some roots. Each group of roots has a cell for
/// each pattern, with a lane for each root. The sums of some later roots are requested meanwhile.
pub type Products<W, V> = fn(View, &[Sums<W>], &[Root], &[Root], &mut [[V; LANES]]);

/// A plan, compiled.
pub struct Program {
    /// How many patterns it solves for.
    pub unknowns: usize,
    pub passes: &'static [Pass],
    pub narrow_products: Products<Narrow, Narrow>,
    pub widening_products: Products<Narrow, Wide>,
    pub wide_products: Products<Wide, Wide>,
    /// From numbers of maps to gross counts.
    pub gross: Solve,
    /// The same as data, unless it is small enough for straight-line code.
    pub gross_steps: &'static [Elimination],
}

pub struct Pass {
    /// Its core primitive, or else what its kernel's frame holds.
    pub name: &'static str,
    /// The number of nodes in each core that it sums over, ascending.
    pub core_sizes: &'static [usize],
    /// The wanted patterns that need it, and those that need the loops under each guard, as a bit for each.
    pub serves: &'static [u64],
    pub guards: &'static [&'static [u64]],
    /// Which of the pin's neighbours it reads.
    pub near: Side,
    /// Whether it reads only the pin's own edges.
    pub is_shallow: bool,
    /// Whether it reads the list of triangles.
    pub reads_triangles: bool,
    /// In the order that its core primitive takes them. None for one that no earlier pass has.
    pub earlier_columns: &'static [Option<EarlierColumn>],
    pub node_columns: usize,
    pub edge_columns: usize,
    /// The edge columns that hold an arc from its lower end, and are followed by the one from its higher.
    pub directed_columns: &'static [usize],
    /// How many members of a class of twins must be pinned to tell what all of them add: if they are not joined,
    /// and if they are.
    pub twins_pinned: usize,
    pub joined_twins_pinned: usize,
    /// Whether each pin writes its own row and no other.
    pub pin_only: bool,
    pub spoke_reads: &'static [Lane],
    pub spoke_writes: &'static [Lane],
    /// Each has an array to itself, since the walks from far nodes are long and write little.
    pub walk_writes: &'static [Lane],
    pub visit: &'static Visit,
}

/// An edge column that a core primitive reads: as a weight, or to skip work.
pub struct EarlierColumn {
    pub pass: usize,
    pub column: usize,
    /// The guard by which that pass may leave it out.
    pub guard: Option<usize>,
}

/// An edge column that is laid out by step for the length of one pass.
pub struct Lane {
    pub pass: usize,
    pub column: usize,
    /// Whether it holds the value of the arc against the step; none if the column pools both directions.
    pub backward: Option<bool>,
}

/// A user's patterns with one kind of root. Lists go by column.
pub struct Compiled {
    pub at_edges: bool,
    pub gross: bool,
    pub names: &'static [&'static str],
    pub sizes: &'static [usize],
    /// It finds them all.
    pub enumerator: Enumerator,
    pub decomposition: Option<Decomposition>,
}

/// A faster way to count some of them on large graphs.
pub struct Decomposition {
    pub program: &'static Program,
    /// The most nodes of any.
    pub size: usize,
    /// The program's wanted patterns.
    pub patterns: &'static [Decomposed],
}

pub struct Decomposed {
    pub column: usize,
    /// Its count, as some unknowns' gross counts, each with its multiple.
    pub terms: &'static [(usize, i64)],
    pub growth: Growth,
}

/// What bounds the sums behind a pattern. For each number of edges that share no node: the most nodes beside the root, of
/// any sum that has that many such edges among those nodes and no more.
pub type Growth = [u8; 4];
