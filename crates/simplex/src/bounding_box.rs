//! The cube `[0,k]ⁿ` around the region, in the user's units.

use num_traits::{Signed, Zero};
use shadows_geometry::Rational;

use crate::number::Z;
use crate::pricing::Pricing;
use crate::walker::{BasisWalker, Halt};
use crate::{End, Error};

pub(crate) struct BoundingBox {
    /// The largest width of a coordinate.
    pub width: Rational,
    /// Zero for a coordinate that lies in `[0, width]`, and the least value of any other.
    corner: Vec<Rational>,
}

impl BoundingBox {
    /// Solves `2n` programs. `None` if one is unbounded.
    pub fn find(walker: &mut BasisWalker) -> Result<Option<Self>, Error> {
        let n = walker.system.coordinates.len();
        let mut extremes = |sign: Z| -> Result<Vec<Rational>, Halt> {
            (0..n).map(|j| extreme(walker, j, &sign)).collect()
        };
        let ranges = extremes(-&Z::ONE).and_then(|least| Ok((least, extremes(Z::ONE)?)));
        match ranges {
            Ok((least, greatest)) => Ok(Some(Self::around(least, &greatest))),
            Err(Halt::Ray(_)) => Ok(None),
            Err(Halt::Failed(error)) => Err(error),
        }
    }

    fn around(mut least: Vec<Rational>, greatest: &[Rational]) -> Self {
        let widths = least.iter().zip(greatest).map(|(low, high)| high - low);
        let width = widths.max().unwrap_or_default();
        for (low, high) in least.iter_mut().zip(greatest) {
            if !low.is_negative() && *high <= width {
                low.set_zero();
            }
        }
        Self { width, corner: least }
    }

    /// How far the value `x` of coordinate `j` is from the nearer wall. The middle goes up.
    pub fn nearer_wall(&self, j: usize, x: &Rational) -> (Rational, End) {
        let below = x - &self.corner[j];
        let above = &self.width - &below;
        if above <= below { (above, End::Upper) } else { (below, End::Lower) }
    }
}

/// The value of coordinate `j` where `sign` times it is largest.
///
/// Each program starts afresh from the walker's basis. A chain of warm starts drifts into dense
/// dictionaries, where pivots cost far more.
fn extreme(walker: &mut BasisWalker, j: usize, sign: &Z) -> Result<Rational, Halt> {
    let mut goal = walker.costs(&[(j, sign.clone())]);
    if walker.dictionary.improving(&goal).next().is_none() {
        return Ok(walker.system.coordinate(&walker.dictionary, j));
    }
    let mut scout = walker.scout()?;
    let end = scout.maximize(Pricing::Dantzig, &mut goal);
    walker.pivots.bounding_box += scout.pivots.degenerate + scout.pivots.nondegenerate;
    end.map(|()| scout.system.coordinate(&scout.dictionary, j))
}
