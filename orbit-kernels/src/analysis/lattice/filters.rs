//! The paper's Propositions 1 and 2, and its reduced systems.

use super::Matrix;
use crate::Error;
use crate::base::word::{Wide, Word};
use crate::catalogue::Orbit;
use crate::catalogue::shape::{Kind, Shape};

/// Proves induced counts of one size zero from a node's other counts, and then finds the rest without counting cliques.
///
/// Both methods take a *partial row*: a node's induced counts of the smaller sizes, then its gross
/// counts of this size, all but the clique's, which comes last and is left off.
///
/// ```
/// use orbit_kernels::{Counter, Graph, lattice::Filters};
///
/// let graph = Graph::from_edges([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (3, 4)])?;
/// let induced = Counter::new().wide().nodes::<4>(&graph)?;
/// let gross = induced.to_gross()?;
/// let partial = [&induced.row(0)[..4], &gross.row(0)[4..14]].concat();
/// let filters = Filters::new(4)?;
/// assert!(filters.zeros(&partial)?.iter().all(|orbit| induced.row(0)[orbit.index()] == 0));
/// assert_eq!(filters.solve(&partial)?.unwrap(), induced.row(0));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Filters {
    shape: Shape,
    /// For each orbit of the size: the least that other columns must hold if it is to occur at all.
    needs: Vec<(Orbit, Vec<(Orbit, i64)>)>,
}

impl Filters {
    /// The filters for the node orbits of 3 to 6 nodes.
    pub fn new(size: usize) -> Result<Self, Error> {
        if size < 3 {
            return Err(Error::UnsupportedSize { size, offered: "the filters start at 3 nodes" });
        }
        let shape = Kind::Node.shape(size)?;
        let needs = |orbit: Orbit| {
            let all =
                [Matrix::INDUCED_WITHIN.column(orbit)?, Matrix::GROSS_FROM_INDUCED.column(orbit)?].concat();
            Ok((orbit, all.into_iter().filter(|need| need.0.index() + 1 < shape.columns()).collect()))
        };
        let family = Orbit::up_to(size)?.filter(|orbit| orbit.graphlet().node_count() == size);
        Ok(Self { shape, needs: family.map(needs).collect::<Result<_, Error>>()? })
    }

    /// The orbits whose induced count must be zero, since something that they contain is too rare.
    pub fn zeros(&self, partial: &[u128]) -> Result<Vec<Orbit>, Error> {
        if partial.len() + 1 != self.shape.columns() {
            let (wanted, given) = (self.shape.columns() - 1, partial.len());
            return Err(Error::InvalidArgument(format!("a partial row has {wanted} counts, not {given}")));
        }
        let unmet = |needs: &[(Orbit, i64)]| {
            needs.iter().any(|&(inner, least)| partial[inner.index()] < least as u128)
        };
        Ok(self.needs.iter().filter(|entry| unmet(&entry.1)).map(|entry| entry.0).collect())
    }

    /// The node's whole induced row, the clique included, if any count is proven zero.
    pub fn solve(&self, partial: &[u128]) -> Result<Option<Vec<u128>>, Error> {
        let Some(&zero) = self.zeros(partial)?.last() else { return Ok(None) };
        let (first, clique) = (self.needs[0].0.index(), Orbit(partial.len() as u16));
        let solved = |cliques: u128| {
            let mut row: Vec<_> =
                partial.iter().chain([&cliques]).map(|&count| Wide::truncated(count)).collect();
            row[..first].fill(Wide::ZERO);
            self.shape.induced_from_gross(&mut row);
            row
        };
        // With the cliques left out, the known zero comes out wrong by a known multiple of their number.
        let error = solved(0)[zero.index()].get() as i128;
        let cliques = error.wrapping_neg() / i128::from(Matrix::INDUCED_FROM_GROSS.get(zero, clique)?);
        let row: Vec<_> = partial[..first]
            .iter()
            .copied()
            .chain(solved(cliques as u128)[first..].iter().map(|count| count.get()))
            .collect();
        if row[zero.index()] != 0 || row.iter().any(|&count| (count as i128) < 0) {
            return Err(Error::InvalidArgument("no node of any graph has these counts".to_owned()));
        }
        Ok(Some(row))
    }
}
