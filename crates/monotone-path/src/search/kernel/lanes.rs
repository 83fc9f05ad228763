//! Eight floats at a time. The compiler vectorises their arithmetic; comparisons need the instruction set's own.

pub(super) const LANES: usize = 8;

pub(super) type Lanes = [f64; LANES];

pub(super) const ZERO: Lanes = [0.0; LANES];

/// An instruction set's way to compare.
pub(super) trait Compare: Copy {
    /// A bit for each lane in which `a < b`.
    fn less(self, a: Lanes, b: Lanes) -> u64;
}

impl Compare for pulp::Scalar {
    #[inline(always)]
    fn less(self, a: Lanes, b: Lanes) -> u64 {
        (0..LANES).fold(0, |mask, i| mask | u64::from(a[i] < b[i]) << i)
    }
}

#[cfg(target_arch = "x86_64")]
impl Compare for pulp::x86::V3 {
    #[inline(always)]
    fn less(self, a: Lanes, b: Lanes) -> u64 {
        let (a, b): ([pulp::f64x4; 2], [pulp::f64x4; 2]) = (pulp::cast(a), pulp::cast(b));
        let low = self.avx._mm256_movemask_pd(pulp::cast(self.cmp_lt_f64x4(a[0], b[0])));
        let high = self.avx._mm256_movemask_pd(pulp::cast(self.cmp_lt_f64x4(a[1], b[1])));
        (low | high << 4) as u64
    }
}

#[cfg(target_arch = "x86_64")]
impl Compare for pulp::x86::V4 {
    #[inline(always)]
    fn less(self, a: Lanes, b: Lanes) -> u64 {
        self.cmp_lt_f64x8(pulp::cast(a), pulp::cast(b)).0.into()
    }
}

/// `operation` on each pair of lanes.
#[inline(always)]
pub(super) fn pairwise(a: &Lanes, b: &Lanes, operation: impl Fn(f64, f64) -> f64) -> Lanes {
    let mut result = ZERO;
    for i in 0..LANES {
        result[i] = operation(a[i], b[i]);
    }
    result
}

/// The places of the bits that are set, ascending.
#[inline(always)]
pub(super) fn bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(bit)
    })
}
