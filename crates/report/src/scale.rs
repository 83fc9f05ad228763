//! The axes of the charts, for non-negative integers of any size.

use itertools::Itertools;
use shadows_geometry::Int;
use shadows_harness::text::grouped;

use crate::text::ten_to;

/// An axis with larger numbers than this is logarithmic.
const LARGEST_LINEAR: u32 = 60;
const MOST_TICKS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    Linear,
    /// By `log(1 + x)`, which has a place for 0.
    Logarithmic,
}

/// Takes the numbers from `low` to `high` to the pixels from `from` to `to`.
pub struct Scale {
    pub spacing: Spacing,
    pub low: Int,
    pub high: Int,
    pub from: i64,
    pub to: i64,
}

pub struct Tick {
    pub at: i64,
    pub label: String,
}

impl Spacing {
    pub fn for_largest(x: &Int) -> Self {
        if *x <= Int::from(LARGEST_LINEAR) { Self::Linear } else { Self::Logarithmic }
    }

    /// An end for the axis that leaves some room past `x`.
    pub fn beyond(self, x: &Int) -> Int {
        if self == Self::Linear { x + x / 8 + 1 } else { x * 2 + 2 }
    }
}

impl Scale {
    pub fn place(&self, x: &Int) -> i64 {
        let offset = |x: &Int| match self.spacing {
            Spacing::Linear => x - &self.low,
            Spacing::Logarithmic => log2(&(x + 1)) - log2(&(&self.low + 1)),
        };
        let pixels = offset(x) * (self.to - self.from) / offset(&self.high).max(Int::ONE);
        self.from + i64::try_from(pixels).unwrap_or_default()
    }

    pub fn ticks(&self) -> Vec<Tick> {
        let marks = match self.spacing {
            Spacing::Linear => self.multiples(),
            Spacing::Logarithmic => self.powers(),
        };
        let within = marks.into_iter().filter(|(x, _)| self.low <= *x && *x <= self.high);
        within.map(|(x, label)| Tick { at: self.place(&x), label }).collect()
    }

    fn multiples(&self) -> Vec<(Int, String)> {
        let is_sparse = |&step: &usize| &self.high - &self.low <= Int::from(step * MOST_TICKS);
        let step = [1, 2, 5, 10].into_iter().find(is_sparse).unwrap_or(20);
        (0..=2 * LARGEST_LINEAR).step_by(step).map(|x| (x.into(), x.to_string())).collect()
    }

    fn powers(&self) -> Vec<(Int, String)> {
        let digits = self.high.to_string().len();
        let power = |exponent| {
            let x = Int::from(10).pow(exponent);
            let label = if exponent < 3 { grouped(&x) } else { ten_to(exponent) };
            (x, label)
        };
        let between = [3, 30].into_iter().filter(|_| digits <= 2).map(|x| (x.into(), grouped(x)));
        (0..digits).step_by(digits.div_ceil(MOST_TICKS)).map(power).chain(between).collect_vec()
    }
}

/// `⌊32 log₂ x⌋` for `x ≥ 1`, from the leading 64 bits. A float's logarithm may differ between machines.
fn log2(x: &Int) -> Int {
    let top_bit = |x: &Int| format!("{x:b}").len() - 1;
    let dropped = top_bit(x).saturating_sub(64);
    Int::from(32 * dropped + top_bit(&(x >> dropped).pow(32)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_logarithm_agrees_with_the_floats() {
        for x in [1_u128, 2, 3, 10, 999, 14_619_878_700, 10_u128.pow(38)] {
            assert_eq!(log2(&x.into()), Int::from((32.0 * (x as f64).log2()) as u64), "{x}");
        }
    }
}
