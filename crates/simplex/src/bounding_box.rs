//! The cube `[0,k]ⁿ` around the region, in the user's units.

use num_traits::{Signed, Zero};
use shadows_geometry::Rational;

use crate::number::Z;
use crate::pricing::Pricing;
use crate::walker::{Halt, Walker};
use crate::{End, Error};

pub(crate) struct BoundingBox {
    /// The largest width of a coordinate.
    pub width: Rational,
    /// Zero for a coordinate that lies in `[0, width]`, and the least value of any other.
    corner: Vec<Rational>,
}

impl BoundingBox {
    /// Solves `2n` programs, each from the optimum of the last. `None` if one is unbounded.
    pub fn find(walker: &mut Walker) -> Result<Option<Self>, Error> {
        let mut scout = walker.scout();
        let ranges = extremes(&mut scout, &-&Z::ONE)
            .and_then(|least| Ok((least, extremes(&mut scout, &Z::ONE)?)));
        walker.pivots.bounding_box += scout.pivots.degenerate + scout.pivots.nondegenerate;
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

/// The value of each coordinate where `sign` times it is largest.
fn extremes(scout: &mut Walker, sign: &Z) -> Result<Vec<Rational>, Halt> {
    let n = scout.system.coordinates.len();
    let extreme = |j| {
        scout.maximize(Pricing::Dantzig, &mut scout.express(&[(j, sign.clone())]))?;
        Ok(scout.system.coordinate(&scout.dictionary, j))
    };
    (0..n).map(extreme).collect()
}
